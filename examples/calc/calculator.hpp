#pragma once

#include "command_line.hpp"
#include "line_reader.hpp"
#include "number_text.hpp"

#include <shunt/derivative.hpp>
#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/notation.hpp>
#include <shunt/pictures.hpp>
#include <shunt/trace.hpp>

#include <concepts>
#include <deque>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace calc {

/// Answers expressions in the language `G`, with values of type `T`.
template <shunt::grammar G, shunt::value_like T>
class calculator {
public:
    /// Throws `usage_error` if a variable cannot be given its value.
    explicit calculator(const request& wanted)
        : wanted_{wanted}, settings_{.decimal_comma = wanted.decimal_comma} {
        for (const auto& [name, text] : wanted.variables) {
            const shunt::result<tree> parsed = shunt::to_ast<G>(text, settings_);
            const shunt::result<T> value =
                parsed ? shunt::evaluate<T>(*parsed, names_) : parsed.error();
            if (!value) {
                throw usage_error{"--set " + name + ": " + shunt::describe(value.error(), text)};
            }
            // Bound by pointer, so that C's assignments can change it.
            names_.variable(name, &variables_.emplace_back(*value));
        }
    }

    /// True if the line holds nothing but what the grammar ignores: white space and comments.
    [[nodiscard]] bool is_blank(const std::string& line) const {
        // After an operand, a lone `=` is not taken for the start of a spreadsheet formula.
        const std::string text = "0 " + line;
        shunt::tokenizer<G> tokens{text, settings_};
        return tokens.next().kind == shunt::token_kind::literal &&
               tokens.next().kind == shunt::token_kind::end;
    }

    /// Prints what was asked for, or `error`. Returns whether all went well.
    bool answer(const input_line& line) {
        shunt::result<tree> parsed = read(line.text);
        if (!parsed && wanted_.from == notation::infix) {
            return refuse(shunt::check<G>(line.text, settings_), line);
        }
        for (const std::string& variable : wanted_.derive_by) {
            parsed = parsed ? derive(*parsed, variable) : parsed.error();
        }
        const shunt::result<std::string> shown =
            parsed ? show_all(*parsed, line.text) : parsed.error();
        if (!shown) {
            return refuse({shown.error()}, line);
        }
        std::cout << *shown;
        return true;
    }

private:
    using tree = shunt::basic_ast<G>;

    [[nodiscard]] shunt::result<tree> read(std::string_view text) const {
        if (wanted_.from == notation::infix) {
            return shunt::to_ast<G>(text, settings_);
        }
        const shunt::result<shunt::basic_rpn<G>> words =
            wanted_.from == notation::postfix ? shunt::from_postfix<G>(text, settings_)
                                              : shunt::from_prefix<G>(text, settings_);
        return words ? shunt::result<tree>{shunt::to_ast(*words)} : words.error();
    }

    [[nodiscard]] static shunt::result<tree> derive(const tree& subject,
                                                    std::string_view variable) {
        if constexpr (std::floating_point<T>) {
            return shunt::derivative(subject, variable);
        } else {
            return shunt::errc::no_derivative;
        }
    }

    [[nodiscard]] shunt::result<std::string> show_all(const tree& subject, std::string_view text) {
        std::string all;
        for (const view how : wanted_.views) {
            const shunt::result<std::string> one = show(subject, how, text);
            if (!one) {
                return one.error();
            }
            all.append(*one).append(one->ends_with('\n') && how != view::value ? "" : "\n");
        }
        return all;
    }

    [[nodiscard]] shunt::result<std::string> show(const tree& subject, view how,
                                                  std::string_view text) {
        switch (how) {
        case view::postfix:
            return shunt::to_postfix(subject);
        case view::prefix:
            return shunt::to_prefix(subject);
        case view::infix:
            return shunt::to_infix(subject);
        case view::tree:
            return shunt::to_outline(subject);
        case view::latex:
            return shunt::to_latex(subject);
        case view::dot:
            return shunt::to_dot(subject);
        case view::trace:
        case view::svg:
            return show_steps(subject, how, text);
        default:
            return show_value(subject);
        }
    }

    [[nodiscard]] shunt::result<std::string> show_value(const tree& subject) {
        const shunt::result<T> value = shunt::evaluate<T>(subject, names_);
        if (!value) {
            return value.error();
        }
        if constexpr (std::floating_point<T>) {
            return number_text(*value, wanted_.decimal_comma);
        } else {
            using std::to_string;
            return to_string(*value);
        }
    }

    /// The algorithm reads infix, so what was not typed as infix is first printed so.
    [[nodiscard]] shunt::result<std::string> show_steps(const tree& subject, view how,
                                                        std::string_view text) const {
        const bool as_typed = wanted_.from == notation::infix && wanted_.derive_by.empty();
        const shunt::result<shunt::trace> steps =
            as_typed ? shunt::to_trace<G>(text, settings_)
                     : shunt::to_trace<G>(shunt::to_infix(subject));
        if (!steps) {
            shunt::error failure = steps.error();
            if (!as_typed) {
                failure.offset = failure.length = 0; // it lies in a text that the user never saw
            }
            return failure;
        }
        return how == view::svg ? shunt::to_svg(*steps) : shunt::to_table(*steps);
    }

    static bool refuse(const std::vector<shunt::error>& errors, const input_line& line) {
        std::cout << "error\n";
        for (const shunt::error& each : errors) {
            std::string message = shunt::describe(each, line.text);
            if (line.number > 0) {
                // The library saw one line, and calls it line 1.
                const bool has_place = message.starts_with("1:");
                message.replace(0, has_place ? 2 : 0,
                                std::to_string(line.number) + (has_place ? ":" : ": "));
            }
            std::cerr << message << '\n';
        }
        if (line.guessed) {
            std::cerr << line.number << ": this line is not UTF-8, and was read as Windows-1252\n";
        }
        return false;
    }

    const request& wanted_;
    shunt::options settings_;
    /// A deque, because `names_` points into it.
    std::deque<T> variables_;
    shunt::environment<T> names_;
};

} // namespace calc
