#pragma once

// Makes the routine for a row that is added to a language at run time.

#include <shunt/eval/user_function.hpp>
#include <shunt/grammar/traits.hpp>

#include <concepts>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// A pointer that owns nothing, for a routine that lasts as long as the program.
template <class T>
[[nodiscard]] std::shared_ptr<const routine<T>> unowned(const routine<T>& lasting) noexcept {
    return {std::shared_ptr<const void>{}, &lasting};
}

/// A fixed grammar of one row. It gives a meaning without state the routine that any fixed grammar
/// would, which runs as fast. The row admits every count of operands, since the parser checks that.
template <class Meaning, std::uint32_t Most, bool Pure>
struct one_row_grammar {
    static constexpr entry<Meaning> row = shunt::function("", {0, Most}, Meaning{});
    static constexpr auto operators = table{Pure ? row : row.impure()};
};

template <class T, class Meaning, std::uint32_t Most>
[[nodiscard]] const routine<T>& stateless_routine(bool pure) noexcept {
    if constexpr (builtin_of<Meaning> == builtin::none) {
        if (!pure) {
            return routines_of<one_row_grammar<Meaning, Most, false>, T>[0];
        }
    }
    return routines_of<one_row_grammar<Meaning, Most, true>, T>[0];
}

/// The routine of a row that assigns. Its meaning gets the variable itself as the first operand.
template <class T, class Meaning>
class held_assignment : public user_function<T> {
public:
    static constexpr bool is_unary = computes<Meaning, T, T&>;

    explicit held_assignment(Meaning meaning) : meaning_{std::move(meaning)} {
        this->general = [](const routine<T>& self, [[maybe_unused]] std::span<const T> operands,
                           T* target, T& out, result<void>* failure) {
            Meaning& call = static_cast<const held_assignment&>(self).meaning_;
            if constexpr (is_unary) {
                return detail::deliver(call(*target), out, failure);
            } else {
                return detail::deliver(call(*target, operands[1]), out, failure);
            }
        };
        this->arity = is_unary ? 1 : 2;
        this->counts = this->count_flag(this->arity.least);
        this->assigns = this->can_fail = this->is_user_defined = true;
        this->pure = false;
    }

private:
    mutable Meaning meaning_;
};

template <class Meaning, class T>
concept operator_meaning =
    count_parameters<Meaning, T>() != arity::unbounded || calls_with_span<Meaning, T>;

template <class Meaning, class T>
concept assigning_meaning = computes<Meaning, T, T&> || computes<Meaning, T, T&, const T&>;

template <class T, operator_meaning<T> Meaning>
[[nodiscard]] std::shared_ptr<const routine<T>> operator_routine(const rule& row, Meaning meaning) {
    constexpr std::uint32_t count = count_parameters<Meaning, T>();
    constexpr auto most = static_cast<std::uint32_t>(most_separate_operands);
    if constexpr (std::is_empty_v<Meaning> && std::default_initializable<Meaning>) {
        if constexpr (count == arity::unbounded || builtin_of<Meaning> != builtin::none) {
            if (count == arity::unbounded || row.arity.most > most) {
                return unowned(stateless_routine<T, Meaning, arity::unbounded>(row.pure));
            }
        }
        return unowned(stateless_routine<T, Meaning, most>(row.pure));
    } else {
        static_assert(!lazy_meaning<Meaning, T>,
                      "shunt: a meaning that has `needs` cannot have state");
        const routine<T> traits{.arity = count == arity::unbounded ? row.arity : arity{count},
                                .pure = row.pure};
        return detail::make_user_function<T, count>(row.spellings.front(), std::move(meaning),
                                                    traits);
    }
}

template <class T, constant_of<T> Meaning>
[[nodiscard]] std::shared_ptr<const routine<T>> constant_routine(const Meaning& meaning) {
    T value{};
    const errc fault = detail::constant_value(meaning, value);
    const auto give = [fault, value]() -> result<T> {
        return fault == errc::none ? result<T>{value} : fault;
    };
    return detail::make_user_function<T, 0>({}, give, {});
}

/// A meaning that does not suit the row gives a routine that supports no count of operands, so a
/// text that uses the row gets `errc::unsupported_for_type`, as in a fixed grammar.
template <class T, class Meaning>
[[nodiscard]] std::shared_ptr<const routine<T>> run_time_routine(const rule& row, Meaning meaning) {
    if constexpr (operator_meaning<Meaning, T> || assigning_meaning<Meaning, T>) {
        if constexpr (assigning_meaning<Meaning, T> && builtin_of<Meaning> == builtin::none) {
            if (row.assigns) {
                return std::make_shared<held_assignment<T, Meaning>>(std::move(meaning));
            }
        }
        if constexpr (operator_meaning<Meaning, T>) {
            return detail::operator_routine<T>(row, std::move(meaning));
        }
    } else if constexpr (!std::same_as<Meaning, no_meaning> && constant_of<Meaning, T>) {
        if (row.fixity == fixity::constant) {
            return detail::constant_routine<T>(meaning);
        }
    }
    return std::make_shared<const routine<T>>(routine<T>{.arity = row.arity, .id = row.meaning});
}

} // namespace shunt::detail
