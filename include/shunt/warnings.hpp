#pragma once

// Text that has a value, but that its author may have meant in another way.

#include <shunt/core/dependent.hpp>
#include <shunt/core/text.hpp>
#include <shunt/grammars/math.hpp>
#include <shunt/lex/text_checks.hpp>
#include <shunt/parse/check_sink.hpp>
#include <shunt/parse/shunting_yard.hpp>

#include <string_view>
#include <vector>

namespace shunt {
namespace detail {

template <grammar G>
[[nodiscard]] constexpr std::vector<error> find_warnings(const rulebook<G>& book,
                                                         std::string_view text, options settings) {
    warning_sink output{settings.max_errors};
    if (const source_span control = right_to_left_control(text.substr(0, text_limit(settings)));
        control.length != 0) {
        output.warn(error_at(errc::direction_control, control));
    }
    settings.strict = false; // a strict tokenizer would turn that control into an error
    tokenizer<G, small_storage> input{book, text, settings};
    settings.strict = true;
    // Errors are for `check` to list.
    static_cast<void>(detail::parse_with<small_storage>(book, input, output, settings));
    return std::vector<dependent<error, G>>(output.warnings().begin(), output.warnings().end());
}

} // namespace detail

/// The doubtful places in a text, up to `settings.max_errors` of them, each ready for `describe`.
/// With `options::strict`, every function that reads the text refuses it at the first of these.
template <grammar G = grammars::math>
[[nodiscard]] constexpr std::vector<error> warnings(const source_text& text,
                                                    const options& settings = {}) {
    return detail::find_warnings(detail::rulebook_of<G>, text.view(), settings);
}

} // namespace shunt
