#pragma once

// The facts that a message's wording can name in braces, and the filling in of a wording.

#include <shunt/core/ascii.hpp>
#include <shunt/diagnose/error_context.hpp>
#include <shunt/diagnose/excerpt.hpp>
#include <shunt/diagnose/rewrites.hpp>
#include <shunt/diagnose/visible_text.hpp>
#include <shunt/lex/soundness.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

/// The first four characters at most, as `U+0065 U+0301`.
[[nodiscard]] inline std::string code_points(std::string_view characters) {
    std::string codes;
    for (int count = 0; !characters.empty() && count < 4; ++count) {
        const decoded next = decode_utf8(characters, 0);
        codes.append(codes.empty() ? "U+" : " U+").append(to_hex(next.code, 4));
        characters.remove_prefix(next.width);
    }
    return codes;
}

/// Takes the first character off `name`, with the marks that combine with it.
inline std::string_view take_letter(std::string_view& name) noexcept {
    std::size_t size = decode_utf8(name, 0).width;
    while (size < name.size() && !is_ascii(name[size]) &&
           display_class_of(decode_utf8(name, size).code) == display_class::combining) {
        size += decode_utf8(name, size).width;
    }
    const std::string_view letter = name.substr(0, size);
    name.remove_prefix(size);
    return letter;
}

/// Describes the first difference between a name and its suggestion that involves a character
/// outside ASCII, since the two may look alike. Empty unless the names have as many letters.
[[nodiscard]] inline std::string hidden_difference(const error_context& at) {
    std::string_view typed = at.failure.subject.view();
    std::string_view known = at.failure.hint.view();
    std::string words;
    for (std::size_t place = 1; !typed.empty() && !known.empty(); ++place) {
        const std::string_view here = take_letter(typed);
        const std::string_view there = take_letter(known);
        if (words.empty() && here != there && here.size() + there.size() > 2) {
            words = "character " + std::to_string(place) + " is " + code_points(here) +
                    " here, but " + code_points(there) + " in that name";
        }
    }
    return typed.empty() && known.empty() ? words : "";
}

/// `1 argument`, `2 or 3 values`, `at least 1 operand`
[[nodiscard]] inline std::string expected_count(const error_context& at, std::string_view noun) {
    const auto [least, most] = at.failure.expected;
    const bool is_open = most == arity::unbounded;
    std::string words = (is_open ? "at least " : "") + std::to_string(least);
    if (most > least && !is_open) {
        words.append(most == least + 1 ? " or " : " to ").append(std::to_string(most));
    }
    return words.append(" ").append(noun).append((is_open ? least : most) == 1 ? "" : "s");
}

/// The column of `related[0]`, and its line if that is not the error's own.
[[nodiscard]] inline std::string related_place(const error_context& at) {
    const std::size_t offset = at.failure.related[0].offset;
    if (offset >= at.text.size() || at.failure.offset >= at.text.size()) {
        return {};
    }
    const text_place place = locate(at.text, offset);
    const std::string column = "column " + std::to_string(place.column);
    return place.line == locate(at.text, at.failure.offset).line
               ? column
               : "line " + std::to_string(place.line) + ", " + column;
}

/// Three digits that follow a number across a space: `000` of `1 000`.
[[nodiscard]] inline std::string digit_group(const error_context& at) {
    const bool follows_number =
        !at.related(0).empty() && trim_start(at.related(0), "0123456789._").empty();
    const bool is_group = count_leading(at.typed(), rewrite::digits) == 3;
    return follows_number && is_group ? quotation(at.typed()) : "";
}

/// A fact is unknown if its function gives an empty string.
struct message_fact {
    std::string_view name;
    std::string (*value)(const error_context& at);
};

// clang-format off
inline constexpr std::array message_facts{
    // Quotations. `typed` is the text at the error's place. If it or `subject` is empty, the other
    // is used; `subject_only` has no such fallback.
    message_fact{"typed", [](const error_context& at) {
        return quotation(at.typed().empty() ? at.failure.subject.view() : at.typed()); }},
    message_fact{"subject", [](const error_context& at) {
        return quotation(at.failure.subject.empty() ? at.typed() : at.failure.subject.view()); }},
    message_fact{"subject_only", [](const error_context& at) {
        return quotation(at.failure.subject.view()); }},
    message_fact{"hint", [](const error_context& at) {
        return visible_copy(at.failure.hint.view()); }},
    message_fact{"related", [](const error_context& at) {
        return quotation(trim_end(at.related(0))); }},
    message_fact{"related_place", related_place},
    message_fact{"code_point", [](const error_context& at) {
        return code_points(at.typed()).substr(0, code_points(at.typed()).find(' ')); }},
    message_fact{"literal_kind", [](const error_context& at) -> std::string {
        return at.typed().find_first_of("'\"") == rewrite::npos ? "number" : "literal"; }},
    message_fact{"defined_function", [](const error_context& at) {
        return trim_start(at.after_typed()).starts_with('(') ? quotation(at.typed()) : ""; }},
    message_fact{"digit_group", digit_group},
    message_fact{"hidden_difference", hidden_difference},

    // Counts.
    message_fact{"contradiction", [](const error_context& at) {
        const bool is_known = at.failure.count < contradiction_sentences.size();
        return std::string{contradiction_sentences[is_known ? at.failure.count : 0]}; }},
    message_fact{"count", [](const error_context& at) {
        return std::to_string(at.failure.count); }},
    message_fact{"limit", [](const error_context& at) {
        return at.failure.count == 0 ? "" : std::to_string(at.failure.count); }},
    message_fact{"shortfall", [](const error_context& at) {
        const std::size_t least = at.failure.expected.least;
        return at.failure.count < least ? std::to_string(least - at.failure.count) : ""; }},
    message_fact{"excess", [](const error_context& at) {
        const std::size_t most = at.failure.expected.most;
        return at.failure.count > most ? std::to_string(at.failure.count - most) : ""; }},
    message_fact{"arguments", [](const error_context& at) { return expected_count(at, "argument"); }},
    message_fact{"operands", [](const error_context& at) { return expected_count(at, "operand"); }},
    message_fact{"values", [](const error_context& at) { return expected_count(at, "value"); }},

    // Rewrites.
    message_fact{"suggestion", rewrite::suggestion},
    message_fact{"bracketed_call", rewrite::bracketed_call},
    message_fact{"infix_call", rewrite::infix_call},
    message_fact{"both_readings", rewrite::both_readings},
    message_fact{"power_of_typed", [](const error_context& at) {
        return rewrite::power_of_call(at.typed(), at.after_typed(), at.failure.expected); }},
    message_fact{"power_of_hint", [](const error_context& at) {
        const std::string_view name = at.failure.hint.view();
        const std::size_t start = at.before(at.failure.offset).rfind(name);
        const std::string_view rest = start == rewrite::npos ? "" : at.after(start + name.size());
        return rewrite::power_of_call(name, rest, at.failure.expected); }},
    message_fact{"decimal_point", [](const error_context& at) {
        return rewrite::with_decimal_point(rewrite::number_around(at, at.failure.offset)); }},
    message_fact{"no_commas", [](const error_context& at) {
        return rewrite::without_thousands_commas(rewrite::number_around(at, at.failure.offset)); }},
    message_fact{"related_no_commas", [](const error_context& at) {
        return rewrite::join({rewrite::without_thousands_commas(at.related(0))}); }},
    message_fact{"per_cent", [](const error_context& at) {
        return rewrite::join({"(", trim_end(at.related(0)), "/100)"}); }},
    message_fact{"related_in_brackets", [](const error_context& at) {
        return rewrite::join({"(", at.related(0), ")"}); }},
    message_fact{"explicit_product", [](const error_context& at) {
        return rewrite::join({at.related(0), "*", at.typed()}); }},
    message_fact{"native_number", rewrite::native_number},
};
// clang-format on

/// `wording` with its facts filled in, or nothing if one of them is unknown.
[[nodiscard]] inline std::string fill_wording(std::string_view wording, const error_context& at) {
    std::string out;
    for (std::size_t open = wording.find('{'); open != rewrite::npos; open = wording.find('{')) {
        const std::size_t close = wording.find('}', open);
        std::string value;
        for (const message_fact& fact : message_facts) {
            if (fact.name == wording.substr(open + 1, close - open - 1)) {
                value = fact.value(at);
            }
        }
        if (value.empty()) {
            return {};
        }
        out.append(wording.substr(0, open)).append(value);
        wording.remove_prefix(close + 1);
    }
    return out.append(wording);
}

/// The first of the wordings, which `|` separates, whose facts are all known.
[[nodiscard]] inline std::string choose_wording(std::string_view wordings,
                                                const error_context& at) {
    for (;;) {
        const std::size_t bar = wordings.find('|');
        std::string filled = fill_wording(wordings.substr(0, bar), at);
        if (!filled.empty() || bar == rewrite::npos) {
            return filled;
        }
        wordings.remove_prefix(bar + 1);
    }
}

} // namespace shunt::detail
