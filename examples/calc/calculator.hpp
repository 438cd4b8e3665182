#pragma once

// Answers one line after another.

#include "command_line.hpp"
#include "line_reader.hpp"
#include "memory.hpp"
#include "number_text.hpp"

#include <shunt/derivative.hpp>
#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/notation.hpp>
#include <shunt/pictures.hpp>
#include <shunt/trace.hpp>
#include <shunt/warnings.hpp>

#include <concepts>
#include <cstddef>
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
        : wanted_{wanted},
          settings_{.decimal_comma = wanted.decimal_comma, .strict = wanted.strict} {
        for (const auto& [name, text] : wanted.variables) {
            const shunt::result<tree> parsed = shunt::to_ast<G>(text, settings_);
            const shunt::result<T> value =
                parsed ? shunt::evaluate<T>(*parsed, names_) : parsed.error();
            if (!value) {
                throw usage_error{"--set " + name + ": " + shunt::describe(value.error(), text)};
            }
            for (const shunt::error& doubt : shunt::warnings<G>(text, settings_)) {
                std::cerr << "--set " << name << ": " << message(doubt, {.text = text}, "warning: ")
                          << '\n';
            }
            // Bound by pointer, so that C's assignments can change it.
            names_.variable(name, &variables_.emplace_back(*value));
        }
    }

    /// True if the line holds nothing but what the grammar ignores: white space and comments.
    [[nodiscard]] bool is_blank(const std::string& line) const {
        // After an operand, a lone `=` is not taken for the start of a spreadsheet formula.
        const std::string text = "0 " + line;
        shunt::tokenizer<G> tokens{text, {.decimal_comma = wanted_.decimal_comma}};
        return tokens.next().kind == shunt::token_kind::literal &&
               tokens.next().kind == shunt::token_kind::end;
    }

    /// Prints what was asked for, or `error`. Returns whether all went well.
    bool answer(const input_line& line) {
        const shunt::result<tree> parsed = read(line.text);
        if (!parsed) {
            return refuse(is_infix() ? shunt::check<G>(line.text, settings_)
                                     : std::vector{parsed.error()},
                          line);
        }
        for (const shunt::error& doubt :
             shunt::warnings<G>(is_infix() ? line.text : "", settings_)) {
            std::cerr << message(doubt, line, "warning: ") << '\n';
        }
        const shunt::result<std::string> shown = show_all(*parsed, line.text);
        if (!shown) {
            return refuse({shown.error()}, line);
        }
        if constexpr (has_definitions) {
            remember(*parsed, line.text);
        }
        std::cout << *shown;
        return true;
    }

private:
    using tree = shunt::basic_ast<G>;
    static constexpr bool has_definitions = std::same_as<G, shunt::grammars::math>;

    [[nodiscard]] bool is_infix() const noexcept { return wanted_.from == notation::infix; }

    [[nodiscard]] shunt::result<tree> read(std::string_view text) const {
        if (is_infix()) {
            return shunt::to_ast<G>(text, settings_);
        }
        const shunt::result<shunt::basic_rpn<G>> words =
            wanted_.from == notation::postfix ? shunt::from_postfix<G>(text, settings_)
                                              : shunt::from_prefix<G>(text, settings_);
        return words ? shunt::result<tree>{shunt::to_ast(*words)} : words.error();
    }

    [[nodiscard]] shunt::result<std::string> show_all(const tree& typed, std::string_view text) {
        if constexpr (has_definitions) {
            return show_with_memory(typed, text);
        } else {
            return show_views(typed, text, [&] { return show_value(typed); });
        }
    }

    [[nodiscard]] shunt::result<std::string> show_with_memory(const tree& typed,
                                                              std::string_view text) {
        const extended_line whole{memory_, typed, is_infix() ? text : "", settings_};
        if (wanted_.derive_by.empty() || !whole.defined_function().empty()) {
            return show_views(typed, text, [&]() -> shunt::result<std::string> {
                const shunt::result<std::string> value =
                    whole.tree() ? show_value(*whole.tree()) : whole.tree().error();
                if (!value && (wanted_.derive_by.empty() || whole.defined_function().empty())) {
                    return whole.in_line(value.error());
                }
                return whole.defined_function().empty() ? *value : whole.defined_function();
            });
        }
        shunt::result<tree> derived = whole.tree();
        for (const std::string& variable : wanted_.derive_by) {
            derived = derived ? shunt::derivative(*derived, variable) : derived.error();
        }
        const shunt::result<std::string> shown =
            derived ? show_views(*derived, text, [&] { return show_value(*derived); })
                    : derived.error();
        return shown ? shown : whole.in_line(shown.error());
    }

    /// Keeps each definition of the line. A value is kept as a number, so that a long chain of them
    /// is not computed again, unless a derivative has to see how it came about.
    void remember(const tree& typed, std::string_view text) {
        if (is_infix()) {
            remember_parts(typed, text, {.decimal_comma = wanted_.decimal_comma});
            return;
        }
        const std::string infix = shunt::to_infix(typed);
        if (const shunt::result<tree> again = shunt::to_ast(infix)) {
            remember_parts(*again, infix, {});
        }
    }

    void remember_parts(const tree& typed, std::string_view text, const shunt::options& settings) {
        for (std::size_t at = 0; at < typed.size(); ++at) {
            if (typed[at].meaning != shunt::builtin::define) {
                continue;
            }
            const std::size_t head = typed.first_child(at);
            const std::string source = text_at(text, typed[at].extent);
            const bool is_folded =
                typed[head].kind == shunt::node_kind::name && wanted_.derive_by.empty();
            const shunt::result<T> value =
                is_folded ? shunt::evaluate(memory_.preamble(typed, head + 1, at) + source + ";",
                                            names_, settings)
                          : shunt::errc::not_a_value;
            memory_.keep(typed, at,
                         value ? text_at(text, typed[head].span) +
                                     " := " + exact_text(*value, settings.decimal_comma)
                               : source,
                         value.has_value());
        }
    }

    /// `value_text()` gives the view of the value.
    template <std::invocable ValueText>
    [[nodiscard]] shunt::result<std::string> show_views(const tree& subject, std::string_view text,
                                                        ValueText value_text) const {
        std::string all;
        for (const view how : wanted_.views) {
            const shunt::result<std::string> one =
                how == view::value ? value_text() : show(subject, how, text);
            if (!one) {
                return one.error();
            }
            all.append(*one).append(one->ends_with('\n') && how != view::value ? "" : "\n");
        }
        return all;
    }

    [[nodiscard]] shunt::result<std::string> show(const tree& subject, view how,
                                                  std::string_view text) const {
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
        default:
            return show_steps(subject, how, text);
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
        const bool as_typed = is_infix() && wanted_.derive_by.empty();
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

    /// The library's message, with the line's number in the input and `label` before the cause.
    [[nodiscard]] static std::string message(const shunt::error& found, const input_line& line,
                                             std::string_view label = {}) {
        std::string words = shunt::describe(found, line.text);
        const bool has_place = shunt::diagnose(found, line.text).line > 0;
        words.insert(has_place ? words.find(' ') + 1 : 0, label);
        if (line.number > 0) {
            // The library saw one line, and calls it line 1.
            words.replace(0, has_place ? 2 : 0,
                          std::to_string(line.number) + (has_place ? ":" : ": "));
        }
        return words;
    }

    static bool refuse(const std::vector<shunt::error>& errors, const input_line& line) {
        std::cout << "error\n";
        for (const shunt::error& each : errors) {
            std::cerr << message(each, line) << '\n';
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
    memory memory_;
};

} // namespace calc
