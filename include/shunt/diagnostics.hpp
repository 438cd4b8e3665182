#pragma once

// Errors in words, and all the errors of a text at once.

#include <shunt/diagnose/diagnostic.hpp>
#include <shunt/parse.hpp>
#include <shunt/parse/check_sink.hpp>

#include <vector>

namespace shunt {

/// Every independent syntax error, up to `settings.max_errors`, in the order in which they come to
/// light. The first is the error of `to_rpn`, and there is none exactly when that succeeds.
template <grammar G = grammars::math>
[[nodiscard]] constexpr std::vector<error> check(const source_text& text,
                                                 const options& settings = {}) {
    tokenizer<G, small_storage> input{text.view(), settings};
    detail::check_sink output{settings.max_errors};
    static_cast<void>(shunt::parse<G, small_storage>(input, output, settings));
    return output.errors<std::vector<error>>();
}

} // namespace shunt
