#pragma once

// Errors in words, and all the errors of a text at once.

#include <shunt/core/dependent.hpp>
#include <shunt/diagnose/diagnostic.hpp>
#include <shunt/editor/name_check.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/parse.hpp>
#include <shunt/parse/check_sink.hpp>

#include <string_view>
#include <vector>

namespace shunt {
namespace detail {

template <grammar G>
[[nodiscard]] constexpr std::vector<error>
find_errors(const rulebook<G>& book, std::string_view text, const options& settings) {
    tokenizer<G, small_storage> input{book, text, settings};
    check_sink output{settings.max_errors};
    // The result is only the first error, and the sink has them all.
    static_cast<void>(detail::parse_with<small_storage>(book, input, output, settings));
    return output.errors<std::vector<detail::dependent<error, G>>>();
}

} // namespace detail

// The name is in brackets because Unreal Engine defines `check` as a macro.

/// Every independent syntax error, up to `settings.max_errors`, in the order in which they come to
/// light. The first is the error of `to_rpn`, and there is none exactly when that succeeds.
template <grammar G = grammars::math>
[[nodiscard]] constexpr std::vector<error>(check)(const source_text& text,
                                                  const options& settings = {}) {
    return detail::find_errors(detail::rulebook_of<G>, text.view(), settings);
}

/// As above, followed by every name that neither `names` nor the text defines. The first error is
/// that of `evaluate`, and there is none exactly when that would start to compute.
template <grammar G = grammars::math, value_like T>
[[nodiscard]] std::vector<error>(check)(const source_text& text, const environment<T>& names,
                                        const options& settings = {}) {
    const auto bind = [&] {
        detail::program<T, small_storage> code;
        detail::no_parameters none;
        return detail::bind_text(
            text.view(), settings,
            detail::bind_request{detail::rulebook_of<G>, scope<T>{names}, none, code});
    };
    return detail::check_with_names(detail::rulebook_of<G>,
                                    detail::scope_for_editor(detail::rulebook_of<G>, names), names,
                                    text.view(), settings, bind);
}

} // namespace shunt
