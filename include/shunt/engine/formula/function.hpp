#pragma once

// The callable type of a compile-time formula.

#include <shunt/engine/formula/code.hpp>
#include <shunt/engine/formula/refusal.hpp>
#include <shunt/engine/formula/source.hpp>
#include <shunt/engine/formula/values.hpp>
#include <shunt/eval/value_traits.hpp>

#include <array>
#include <concepts>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt {

/// The type of a `formula`. It has no state: all of it is in the type.
template <detail::tree_source Source, fixed_string... Names>
class formula_function {
    static constexpr const auto& outline = detail::outline_of<Source, Names...>;
    static_assert(detail::accepted<outline.size.refusal.code, outline.size.refusal.offset>);

public:
    using grammar_type = typename Source::grammar_type;

    /// The names whose values a call takes, in that order.
    [[nodiscard]] static constexpr auto variables() noexcept {
        return std::array<std::string_view, sizeof...(Names)>{Names.view()...};
    }

    /// The syntax tree, exactly sized.
    [[nodiscard]] static consteval auto tree() { return detail::exact_tree<basic_ast, Source>(); }

    /// Computes in the common type `T` of the values. It gives `result<T>` for an integer type, and
    /// where a step can fail in a type that has no NaN. Otherwise it gives `T`, with NaN for an
    /// error.
    template <class... Values,
              class T = typename detail::formula_value<grammar_type, Values...>::type>
        requires value_like<T> && (detail::formula_argument<Values, T> && ...)
    [[nodiscard]] constexpr auto operator()(const Values&... values) const {
        constexpr bool gives_bare_value =
            !detail::integer<T> && (detail::has_nan<T> || !code<T>::plan.can_fail);
        return run<T, std::conditional_t<gives_bare_value, T, result<T>>>(values...);
    }

    /// The value in the type `T`, or the error with its position.
    template <value_like T = typename detail::formula_value<grammar_type>::type,
              detail::formula_argument<T>... Values>
    [[nodiscard]] constexpr result<T> evaluate(const Values&... values) const {
        return run<T, result<T>>(values...);
    }

private:
    template <class T>
    using code = detail::formula_code<grammar_type, T, detail::outline_of<Source, Names...>>;

    template <class T, class Outcome, class... Values>
    SHUNT_ALWAYS_INLINE static constexpr Outcome run(const Values&... values) {
        constexpr detail::build_error refusal = code<T>::plan.refusal;
        // If one of these is false the build has failed, and the body would add more errors.
        if constexpr (outline.size.nodes > 0 &&
                      detail::counts_agree<sizeof...(Names), sizeof...(Values)> &&
                      detail::accepted<refusal.code, refusal.offset>) {
            if constexpr (detail::integer<T>) {
                if (!(detail::fits_in<T>(values) && ...)) {
                    return errc::overflow;
                }
            }
            // NOLINTNEXTLINE(*-avoid-c-arrays)
            T frame[outline.frame_size]{detail::convert_to<T>(values)...};
            detail::formula_fault fault;
            if (!detail::action_at<code<T>, 0>::run(code<T>::at[0], frame, fault)) {
                if constexpr (!std::same_as<Outcome, T>) {
                    return detail::error_of_call(fault.code, fault.where, fault.original);
                } else if constexpr (detail::has_nan<T>) {
                    return detail::nan_of<T>();
                }
            }
            return std::move(frame[outline.result_slot]);
        } else {
            return T{};
        }
    }
};

} // namespace shunt
