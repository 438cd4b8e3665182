#pragma once

// Reads the names that have marks in them: quoted ones, `"t"."a"`, and parameters such as `:p` and
// `?`.

#include <shunt/grammar/syntax.hpp>
#include <shunt/lex/typeset.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// The highest number of a parameter such as `?3`, as in SQLite.
inline constexpr std::uint32_t most_numbered_names = 32766;
inline constexpr std::string_view numbered_name_advice =
    "a parameter's number runs from 1 to 32766";
/// How many bytes a bare `?` can become.
inline constexpr std::size_t longest_numbered_name = 6;

/// Moves a cursor past one name, and appends to `Text` what the name is without its quotes.
template <class Text>
class marked_name_reader {
public:
    constexpr marked_name_reader(cursor& at, const syntax_rules& syntax, Text& out) noexcept
        : at_{at}, syntax_{syntax}, out_{out} {}

    /// What is wrong with the name, if anything.
    [[nodiscard]] constexpr errc fault() const noexcept { return fault_; }
    /// The opening quote of the latest quoted part.
    [[nodiscard]] constexpr source_span opening() const noexcept { return opening_; }

    /// Says whether a quote was next. What stands between the quotes is taken as it is.
    constexpr bool accept_quoted() {
        const std::size_t start = at_.offset();
        const char closing = accept_opening_quote(at_, syntax_);
        if (closing == '\0') {
            return false;
        }
        opening_ = {static_cast<std::uint32_t>(start),
                    static_cast<std::uint32_t>(at_.offset() - start)};
        const std::size_t kept = out_.size();
        for (; !at_.at_end(); at_.skip(1)) {
            const std::string_view rest = at_.rest();
            // A full-width quote closes a name only if one opened it.
            if (rest.size() > 1 && rest[0] == closing && rest[1] == closing) {
                at_.skip(1);
            } else if ((rest[0] == closing || opening_.length > 1) && at_.accept(closing)) {
                fault_ = fault_ == errc::none && out_.size() == kept ? errc::empty_name : fault_;
                return true;
            }
            append(rest.substr(0, 1));
        }
        fault_ = errc::unclosed_quote;
        return true;
    }

    /// Reads any number of parts that each follow a dot, and are plain or quoted.
    constexpr void accept_qualified_parts() {
        for (cursor ahead = at_; ahead.accept('.') && starts_part(ahead); ahead = at_) {
            at_ = ahead;
            append(".");
            if (!accept_quoted()) {
                accept_plain_part();
            }
        }
    }

    /// Says whether `:p`, or a name with another of the grammar's prefixes, was next.
    constexpr bool accept_prefixed() {
        const char prefix = at_.peek();
        cursor ahead = at_;
        if (syntax_.name_prefixes.find(prefix) == std::string_view::npos || !ahead.accept(prefix) ||
            !ahead.accept_name_character(false)) {
            return false;
        }
        at_.advance();
        append({&prefix, 1});
        accept_plain_part();
        return true;
    }

    /// Says whether `?` or `?3` was next. A bare one gets the number after the `highest` so far.
    /// Requires that the grammar has a `numbered_mark`.
    constexpr bool accept_numbered(std::uint32_t& highest) {
        if (!at_.accept(syntax_.numbered_mark)) {
            return false;
        }
        std::uint32_t number = is_digit(at_.peek()) ? 0 : highest + 1;
        for (; is_digit(at_.peek()); at_.advance()) {
            number = number > most_numbered_names ? number : 10 * number + digit_value(at_.peek());
        }
        if (number == 0 || number > most_numbered_names) {
            fault_ = errc::refused_spelling;
            return true;
        }
        highest = number > highest ? number : highest;
        append({&syntax_.numbered_mark, 1});
        for (std::uint32_t place = 10'000; place > 0; place /= 10) {
            const auto digit = static_cast<char>('0' + number / place % 10);
            append({&digit, number >= place ? 1U : 0U});
        }
        return true;
    }

    /// Appends a part that had no quotes, with its full-width forms as ASCII.
    constexpr void append_unquoted(std::string_view part) {
        fault_ = detail::append_in_ascii(out_, {part, syntax_.full_width}) ? fault_
                                                                           : errc::out_of_capacity;
    }

    /// Accepts an opening quote, and returns the closing one that goes with it, or else NUL.
    static constexpr char accept_opening_quote(cursor& at, const syntax_rules& syntax) noexcept {
        for (std::size_t i = 0; i < syntax.name_quotes.size(); i += 2) {
            if (at.accept(syntax.name_quotes[i])) {
                return syntax.name_quotes[i + 1];
            }
        }
        return '\0';
    }

private:
    [[nodiscard]] constexpr bool starts_part(cursor at) const noexcept {
        return at.accept_name_character(true) || accept_opening_quote(at, syntax_) != '\0';
    }

    constexpr void accept_plain_part() {
        const std::size_t start = at_.offset();
        accept_rest_of_name(at_, false);
        append_unquoted(at_.since(start));
    }

    constexpr void append(std::string_view part) {
        for (const char c : part) {
            fault_ = out_.push(c) ? fault_ : errc::out_of_capacity;
        }
    }

    cursor& at_;
    const syntax_rules& syntax_;
    Text& out_;
    errc fault_ = errc::none;
    source_span opening_{};
};

} // namespace shunt::detail
