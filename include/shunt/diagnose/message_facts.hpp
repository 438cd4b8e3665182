#pragma once

#include <shunt/core/ascii.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/diagnose/excerpt.hpp>
#include <shunt/diagnose/visible_text.hpp>
#include <shunt/lex/cursor.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

/// Fills the patterns of print/messages.hpp from an error and its text, which need not match.
class message_facts {
public:
    message_facts(const error& failure, std::string_view text) noexcept
        : failure_{failure}, text_{text} {}

    /// The first wording in `pattern` whose facts are all known, or nothing.
    [[nodiscard]] SHUNT_COLD std::string word(std::string_view pattern) const {
        std::string out;
        bool known = true;
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            if (pattern[i] == '$') {
                const std::size_t before = out.size();
                append_fact(out, pattern[++i]);
                known = known && (out.size() > before || pattern[i] == '+');
            } else if (pattern[i] != '|') {
                out += pattern[i];
            } else if (known) {
                break;
            } else {
                out.clear();
                known = true;
            }
        }
        return known ? out : std::string{};
    }

private:
    static constexpr std::string_view blanks = " \t\r\n";
    static constexpr std::string_view digits = "0123456789";

    SHUNT_COLD void append_fact(std::string& out, char letter) const {
        const arity expected = failure_.expected;
        const std::size_t count = failure_.count;
        const bool too_few = letter == '<' && count < expected.least;
        const bool too_many = letter == '>' && count > expected.most;
        if (letter == 'n' || (letter == 'm' && count > 0)) {
            append_digits(out, count);
        } else if (too_few || too_many) {
            append_digits(out, too_few ? expected.least - count : count - expected.most);
        } else if (letter == 'e') {
            append_expected(out);
        } else if (letter == 'h') {
            append_visible(out, failure_.hint.view());
        } else if (letter == 'p') {
            append_related_place(out);
        } else if (letter == 'u') {
            append_code_point(out);
        } else if (letter == 'd' || letter == 'g') {
            append_without_commas(out, letter == 'd');
        } else {
            append_quotation(out, quotation(letter));
        }
    }

    [[nodiscard]] SHUNT_COLD std::string_view quotation(char letter) const noexcept {
        const std::string_view subject = failure_.subject.view();
        const arity expected = failure_.expected;
        const source_span first = failure_.related[0];
        const source_span second = failure_.related[1];
        const std::size_t at = failure_.offset;
        const bool inside_second = second.offset < at && at < second.end();
        switch (letter) {
        case 's':
            return subject.empty() ? typed() : subject;
        case 'w':
            return subject;
        case 't':
            return typed().empty() ? subject : typed();
        case '+':
            return (expected.most == arity::unbounded ? expected.least : expected.most) == 1 ? ""
                                                                                             : "s";
        case 'j':
            return is_digit_group() ? typed() : "";
        case 'k':
            return typed().find_first_of("'\"") == std::string_view::npos ? "number" : "literal";
        case 'a':
            return lone_argument();
        case '1':
            return trimmed(slice(first.offset, first.length));
        case 'o':
            return slice(first.offset, first.length);
        case 'l':
            return inside_second ? trimmed(slice(second.offset, at - second.offset)) : "";
        case 'r':
            return inside_second ? slice(at, second.end() - at) : "";
        default:
            return {};
        }
    }

    /// A quotation stays short, and on one line.
    SHUNT_COLD static void append_quotation(std::string& out, std::string_view quoted) {
        std::string flat;
        for (const char c : quoted) {
            if (blanks.find(c) == std::string_view::npos) {
                flat += c;
            } else if (!flat.ends_with(' ')) {
                flat += ' ';
            }
        }
        append_abridged(out, flat, 40);
    }

    void append_expected(std::string& out) const {
        const arity expected = failure_.expected;
        out += expected.most == arity::unbounded ? "at least " : "";
        append_digits(out, expected.least);
        if (expected.most > expected.least && expected.most != arity::unbounded) {
            append_digits(out += expected.most == expected.least + 1 ? " or " : " to ",
                          expected.most);
        }
    }

    void append_related_place(std::string& out) const {
        if (failure_.related[0].offset < text_.size() && failure_.offset < text_.size()) {
            const text_place place = locate(text_, failure_.related[0].offset);
            if (place.line != locate(text_, failure_.offset).line) {
                append_digits(out += "line ", place.line);
                out += ", ";
            }
            append_digits(out += "column ", place.column);
        }
    }

    void append_code_point(std::string& out) const {
        if (!typed().empty()) {
            append_digits(out += "U+", decode_utf8(typed(), 0).code, 16, 4);
        }
    }

    /// The number around a comma, if that can be a decimal comma, or else can group thousands.
    void append_without_commas(std::string& out, bool as_decimal) const {
        const std::size_t comma = failure_.offset;
        if (typed() != "," || comma == 0 || comma + 1 == text_.size() ||
            !is_digit(text_[comma - 1]) || !is_digit(text_[comma + 1])) {
            return;
        }
        constexpr std::string_view parts = "0123456789.,";
        const std::size_t begin = text_.find_last_not_of(parts, comma) + 1;
        const std::string_view number = slice(begin, 40).substr(0, run_of(parts, begin));
        const bool one_mark = number.find_first_of(".,") == number.find_last_of(".,");
        std::string plain;
        for (std::size_t i = 0; i < number.size(); ++i) {
            if (number[i] != ',') {
                plain += number[i];
            } else if (as_decimal ? !one_mark : run_of(digits, begin + i + 1) != 3) {
                return;
            } else if (as_decimal) {
                plain += '.';
            }
        }
        out += number.size() < 40 ? plain : std::string{};
    }

    /// The token at fault, if it is plainly all of an argument: `x` of `sin x + 1`.
    [[nodiscard]] std::string_view lone_argument() const noexcept {
        const std::string_view next = slice(failure_.offset + typed().size(), 1);
        const bool alone = next.find_first_not_of(" \t\r\n+-),") == std::string_view::npos;
        return alone && cursor{typed(), false}.accept_name_character(false) ? typed() : "";
    }

    /// Three digits that follow a digit across a space: `000` of `1 000`.
    [[nodiscard]] bool is_digit_group() const noexcept {
        const std::string_view before = slice(failure_.related[0].end() - 1, 1);
        return !before.empty() && is_digit(before[0]) && !typed().empty() &&
               run_of(digits, failure_.offset) == 3;
    }

    /// How many of `characters` stand in a row from `start`.
    [[nodiscard]] std::size_t run_of(std::string_view characters,
                                     std::size_t start) const noexcept {
        const std::size_t end = text_.find_first_not_of(characters, start);
        return (end < text_.size() ? end : text_.size()) - start;
    }

    [[nodiscard]] static std::string_view trimmed(std::string_view part) noexcept {
        return part.substr(0, part.find_last_not_of(blanks) + 1);
    }

    [[nodiscard]] std::string_view typed() const noexcept {
        return slice(failure_.offset, failure_.length);
    }

    [[nodiscard]] std::string_view slice(std::size_t offset, std::size_t length) const noexcept {
        return offset < text_.size() ? text_.substr(offset, length) : std::string_view{};
    }

    const error& failure_;
    std::string_view text_;
};

} // namespace shunt::detail
