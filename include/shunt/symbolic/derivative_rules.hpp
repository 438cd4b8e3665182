#pragma once

// The partial derivatives that a caller gives, as text, for their own functions and operators.

#include <shunt/core/result.hpp>
#include <shunt/core/text.hpp>
#include <shunt/tree/assembler.hpp>
#include <shunt/tree/tree_sink.hpp>
#include <shunt/tree/words.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>

namespace shunt {

/// One parameter of a function, and the derivative with respect to it as infix text. Without a
/// text, the function has none in that parameter.
struct partial {
    std::string_view parameter;
    std::string_view derivative = {};
};

namespace detail {

/// The partial derivatives of one function or operator, parsed, in the order of its parameters.
template <grammar G>
struct stored_rule {
    struct stored_partial {
        heap_storage::text parameter;
        basic_rpn<G> derivative;
    };

    node_kind kind{};
    symbol_id symbol = no_symbol;
    /// Whether the names of the parameters match in any letter case.
    bool ignores_case = false;
    heap_storage::text name;
    growing_list<stored_partial> partials;

    [[nodiscard]] constexpr bool covers(const rulebook<G>& book, const node& item) const noexcept {
        const auto count = static_cast<std::uint32_t>(partials.size());
        return same_node(book, item,
                         {kind, {}, symbol, count, {name.begin(), name.size()}, {}, {}});
    }

    /// The position of the parameter with this name, or the number of parameters if none has it.
    [[nodiscard]] constexpr std::size_t position_of(std::string_view wanted) const noexcept {
        std::size_t position = 0;
        for (const stored_partial& held : partials) {
            if (same_text({held.parameter.begin(), held.parameter.size()}, wanted, ignores_case)) {
                break;
            }
            ++position;
        }
        return position;
    }
};

template <grammar G, storage Source>
class differentiator;

} // namespace detail

/// Derivatives of the caller's own functions and operators. It owns copies of all its texts.
template <grammar G>
class basic_derivative_rules {
public:
    basic_derivative_rules() = default;

    /// Rules for the trees of a `language` that was made at run time.
    template <class Language>
        requires detail::run_time_grammar<G> && std::same_as<typename Language::grammar_type, G>
    explicit basic_derivative_rules(const Language& language)
        : book_{detail::rulebook_in(language)} {}

    /// `add("area", {{"w", "h"}, {"h", "w"}})`. `function` may also be an operator, as postfix text
    /// has it. The rule holds for this number of arguments, and comes before any earlier or
    /// built-in one. A syntax error's position is in the first text that has one.
    constexpr result<void> add(const source_text& function, std::span<const partial> partials) {
        if (function.view().empty()) {
            return errc::empty_name;
        }
        const auto count = static_cast<std::uint32_t>(partials.size());
        const symbol_id symbol = detail::find_operator(*book_, function.view());
        const bool is_call =
            symbol == no_symbol || detail::find_function(*book_, function.view()) != no_symbol;
        node target = is_call ? detail::call_node(*book_, function.view(), count)
                              : detail::symbol_node(*book_, symbol, function.view());
        target.arity = count;
        if (const result<void> counted = detail::check_count(*book_, target); !counted) {
            return counted;
        }

        detail::stored_rule<G> added{
            target.kind, target.symbol, detail::ignores_case_of_variables(*book_), {}, {}};
        static_cast<void>(detail::append(added.name, function.view()));
        for (const partial& given : partials) {
            if (const result<void> stored = store(added, given); !stored) {
                return stored;
            }
        }
        rules_.push(std::move(added));
        return {};
    }

    constexpr result<void> add(const source_text& function,
                               std::initializer_list<partial> partials) {
        return add(function, std::span{partials.begin(), partials.size()});
    }

private:
    template <grammar, storage>
    friend class detail::differentiator;

    constexpr result<void> store(detail::stored_rule<G>& rule, const partial& given) const {
        if (given.parameter.empty()) {
            return errc::empty_name;
        }
        if (rule.position_of(given.parameter) < rule.partials.size()) {
            return detail::error_at(errc::duplicate_name, {}, given.parameter);
        }
        rule.partials.push({});
        auto& [parameter, derivative] = rule.partials.back();
        static_cast<void>(detail::append(parameter, given.parameter));
        detail::tree_access::set_book(derivative, *book_);
        return given.derivative.empty() ? result<void>{}
                                        : detail::parse_into(derivative, given.derivative, {});
    }

    detail::rulebook_handle<G> book_;
    detail::growing_list<detail::stored_rule<G>> rules_;
};

template <class Language>
basic_derivative_rules(const Language&) -> basic_derivative_rules<typename Language::grammar_type>;

} // namespace shunt
