#pragma once

// The corrected texts that hints offer, made from the text at fault. Each function gives an empty
// string unless it is sure that its rewrite is valid and keeps what the writer meant.

#include <shunt/core/ascii.hpp>
#include <shunt/diagnose/error_context.hpp>
#include <shunt/lex/cursor.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

namespace shunt::detail::rewrite {

inline constexpr std::size_t npos = std::string_view::npos;
inline constexpr std::string_view digits = "0123456789";

/// The length of the bracketed group that `text` starts with, or 0 if it is not closed properly.
[[nodiscard]] inline std::size_t group_length(std::string_view text) {
    std::string closers;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (const std::size_t kind = std::string_view{"([{"}.find(text[at]); kind != npos) {
            closers += ")]}"[kind];
        } else if (closers.ends_with(text[at])) {
            closers.pop_back();
        } else if (closers.empty() || std::string_view{")]}"}.find(text[at]) != npos) {
            return 0;
        }
        if (closers.empty()) {
            return at + 1;
        }
    }
    return 0;
}

/// The length of the name, decimal number, call or bracketed group that `text` starts with, or 0.
[[nodiscard]] inline std::size_t operand_length(std::string_view text) {
    cursor at{text, false};
    if (at.accept_name_character(true)) {
        accept_rest_of_name(at, true);
    } else if (is_digit(at.peek())) {
        const std::size_t whole = count_leading(text, digits);
        const bool has_point = text.substr(whole).starts_with('.');
        return has_point ? whole + 1 + count_leading(text.substr(whole + 1), digits) : whole;
    }
    return at.offset() + (at.peek() == '(' ? group_length(at.rest()) : 0);
}

/// Whether an operand that comes before `rest` surely ends there, whatever operator it belongs to.
[[nodiscard]] inline bool ends_term(std::string_view rest) noexcept {
    return trim_start(rest).substr(0, 1).find_first_not_of("+-)]},;<>=?:&|") == npos;
}

/// The parts on one line. Empty if a part is missing, would be abridged or escaped, or may end in a
/// line comment, or if the brackets of the whole do not pair up.
[[nodiscard]] inline std::string join(std::initializer_list<std::string_view> parts) {
    std::string all;
    for (const std::string_view part : parts) {
        const std::string shown = quotation(part);
        const bool may_hold_comment =
            part.find_first_of("\r\n") != npos &&
            (part.find('#') != npos || part.find("--") != npos || part.find("//") != npos);
        if (part.empty() || may_hold_comment || shown.find(ellipsis_mark) != npos ||
            shown.find('\\') != npos) {
            return {};
        }
        all += shown;
    }
    return group_length("(" + all + ")") == all.size() + 2 ? all : std::string{};
}

/// `sin x` is `sin(x)`.
[[nodiscard]] inline std::string bracketed_call(const error_context& at) {
    const std::string_view argument = at.typed();
    const bool is_whole =
        operand_length(argument) == argument.size() && ends_term(at.after_typed());
    return is_whole && at.failure.count == 0 && at.failure.expected.admits(1)
               ? join({at.failure.hint.view(), "(", argument, ")"})
               : "";
}

/// `5 mod 3` is `mod(5, 3)`. In `2*5 mod 3` it is not clear what the first argument would be.
[[nodiscard]] inline std::string infix_call(const error_context& at) {
    if (at.failure.count != 2) { // 2 says that the function's name follows an operand
        return {};
    }
    const std::string_view lead = trim_end(at.before(at.failure.related[0].offset));
    const bool starts_term = lead.empty() || lead.find_last_of("+([{,;<>=?:&|") + 1 == lead.size();
    const std::string_view rest = trim_start(at.after_typed());
    const std::size_t length = operand_length(rest);
    const bool has_decimal_comma = rest.substr(length).starts_with(',') && is_digit(rest.front());
    const std::string call =
        join({at.typed(), "(", at.related(0), ", ", rest.substr(0, length), ")"});
    return starts_term && ends_term(rest.substr(length)) && !has_decimal_comma && !call.empty()
               ? call
               : join({at.failure.hint.view(), "(a, b)"});
}

/// The length of the exponent that `text` starts with: `²`, `⁻¹`, `^2`, `**-1` or `^(n+1)`.
[[nodiscard]] inline std::size_t exponent_length(std::string_view text) {
    if (cursor at{text, false}; at.accept('^') || at.accept("**")) {
        const std::string_view power = trim_start(at.rest(), " -");
        // A power that is a name is one letter, and the bracket after it holds the argument.
        cursor name{power, false};
        const bool is_name = name.accept_name_character(true);
        if (is_name && accept_rest_of_name(name, true)) {
            return 0;
        }
        const std::size_t length = is_name ? name.offset() : operand_length(power);
        return length == 0 ? 0 : text.size() - power.size() + length;
    }
    std::size_t length = 0;
    while (length < text.size()) {
        const decoded next = decode_utf8(text, length);
        if (!next.valid || std::u32string_view{U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻"}.find(next.code) == npos) {
            break;
        }
        length += next.width;
    }
    return length;
}

/// `sin^2(x)` and `sin²x` are `sin(x)^2` and `sin(x)²`. `rest` is the text after the name.
[[nodiscard]] inline std::string power_of_call(std::string_view name, std::string_view rest,
                                               arity arguments) {
    rest = trim_start(rest);
    const std::string_view exponent = rest.substr(0, exponent_length(rest));
    rest = trim_start(rest.substr(exponent.size()));
    const std::string_view argument = rest.substr(0, operand_length(rest));
    const bool lacks_arguments = arguments.least > 1 && argument.find(',') == npos;
    std::string call = lacks_arguments ? "" : join({argument});
    if (!argument.starts_with('(') || call.empty()) {
        call =
            ends_term(rest.substr(argument.size())) && !call.empty() ? "(" + call + ")" : "(...)";
    }
    const std::string power = join({name, call, exponent});
    const bool may_be_inverse = exponent == "^-1" || exponent == "^(-1)" || exponent == "⁻¹";
    const bool has_inverse =
        name.size() >= 3 && name.size() <= 4 && name.substr(3).find_first_not_of("hH") == npos &&
        (name.starts_with("sin") || name.starts_with("cos") || name.starts_with("tan"));
    return may_be_inverse && has_inverse && !power.empty()
               ? join({"a", name, call}) + " for the inverse, or " + power
               : power;
}

/// Both bracketings of an ambiguous product: `1/2x` is `(1/2)*x or 1/(2*x)`.
[[nodiscard]] inline std::string both_readings(const error_context& at) {
    const std::string_view product = at.related(1);
    const std::size_t split = at.failure.offset - at.failure.related[1].offset;
    if (split >= product.size()) {
        return {};
    }
    const std::string_view lead = at.related(0);
    const std::string_view first = trim_end(product.substr(0, split));
    const std::string_view times = at.failure.subject.view();
    const std::string_view second = product.substr(split);
    const std::string loose = join({"(", lead, first, ")", times, second});
    const std::string tight = join({lead, "(", first, times, second, ")"});
    // A line comment before the second factor would swallow the closing bracket.
    const bool one_line = !join({product}).empty();
    const bool lacks_operand = second.ends_with("√") || second.ends_with("∛");
    return loose.empty() || tight.empty() || !one_line || lacks_operand ? ""
                                                                        : loose + " or " + tight;
}

/// The digits, points and commas around the comma at `comma`, if they can be one number.
[[nodiscard]] inline std::string_view number_around(const error_context& at, std::size_t comma) {
    constexpr std::string_view characters = "0123456789.,";
    const std::size_t begin = at.before(comma).find_last_not_of(characters) + 1;
    const std::string_view rest = at.after(begin);
    const std::string_view number = rest.substr(0, count_leading(rest, characters));
    const bool ends_a_name =
        begin > 0 && (is_letter(at.text[begin - 1]) || at.text[begin - 1] == '_');
    const std::size_t place = comma - begin;
    const bool between_digits = place > 0 && place < number.size() && number[place] == ',' &&
                                is_digit(number.front()) && is_digit(number.back());
    return between_digits && !ends_a_name && number.size() < 40 ? number : "";
}

/// `1,5` is `1.5`.
[[nodiscard]] inline std::string with_decimal_point(std::string_view number) {
    std::string rewritten{number};
    const std::size_t mark = rewritten.find_first_of(".,");
    return mark == npos || mark != rewritten.find_last_of(".,") ? ""
                                                                : rewritten.replace(mark, 1, ".");
}

/// `1,000,000.5` is `1000000.5`.
[[nodiscard]] inline std::string without_thousands_commas(std::string_view number) {
    std::string_view rest = trim_start(number, digits);
    std::string rewritten{number.substr(0, number.size() - rest.size())};
    for (; rest.starts_with(',') && count_leading(rest.substr(1), digits) == 3;
         rest.remove_prefix(4)) {
        rewritten += rest.substr(1, 3);
    }
    const bool is_fraction = rest.starts_with('.') && trim_start(rest.substr(1), digits).empty();
    return rest.empty() || is_fraction ? rewritten.append(rest) : "";
}

/// Fortran's `1.5d-3` is `1.5e-3`, and C's `1.0f` is `1.0`.
[[nodiscard]] inline std::string native_number(const error_context& at) {
    const std::string_view suffix = at.after(at.failure.offset);
    if (!suffix.starts_with('d') && !suffix.starts_with('D')) {
        return join({at.related(0)});
    }
    const std::string_view rest = suffix.substr(1);
    const std::size_t sign = rest.starts_with('-') || rest.starts_with('+') ? 1 : 0;
    const std::size_t end = sign + count_leading(rest.substr(sign), digits);
    const bool has_exponent = at.related(0).find_first_of("eE") != npos;
    return end == sign || has_exponent ? "" : join({at.related(0), "e", rest.substr(0, end)});
}

/// The name or product that an error suggests. A product gets brackets where it needs them to stay
/// one operand, as in `1/(π*r)`.
[[nodiscard]] inline std::string suggestion(const error_context& at) {
    const std::string_view hint = at.failure.hint.view();
    const std::string_view lead = trim_end(at.before(at.failure.offset));
    const bool is_product = at.failure.code == errc::unknown_name && hint.find('*') != npos;
    const bool binds_tightly = lead.ends_with('/') || lead.ends_with('^') || lead.ends_with('%') ||
                               lead.ends_with("**") || lead.ends_with("÷") || lead.ends_with("√");
    const std::string shown = visible_copy(hint);
    return is_product && binds_tightly ? "(" + shown + ")" : shown;
}

} // namespace shunt::detail::rewrite
