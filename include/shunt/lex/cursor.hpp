#pragma once

// A position in UTF-8 text, with the steps that every part of the scanner is made of.

#include <shunt/core/ascii.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/lex/name_classes.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <string_view>

namespace shunt::detail {

/// A place in the text. It yields bytes, except that it can read a full-width form as its ASCII
/// twin, which spares every scanner from knowing about them. Copy it to look ahead.
class cursor {
public:
    constexpr cursor(std::string_view text, bool full_width) noexcept
        : text_{text.data()}, size_{text.size()}, full_width_{full_width} {}

    [[nodiscard]] constexpr std::size_t offset() const noexcept { return at_; }
    [[nodiscard]] constexpr bool at_end() const noexcept { return at_ == size_; }
    [[nodiscard]] constexpr const char* begin() const noexcept { return text_; }
    [[nodiscard]] constexpr const char* here() const noexcept { return text_ + at_; }
    [[nodiscard]] constexpr const char* end() const noexcept { return text_ + size_; }
    [[nodiscard]] constexpr std::string_view rest() const noexcept {
        return {text_ + at_, size_ - at_};
    }
    [[nodiscard]] constexpr std::string_view since(std::size_t start) const noexcept {
        return {text_ + start, at_ - start};
    }

    /// NUL at the end.
    [[nodiscard]] constexpr char peek() const noexcept {
        if (at_ == size_) {
            return '\0';
        }
        return text_[at_] != full_width_lead ? text_[at_] : fold();
    }
    /// Requires `!at_end()`.
    constexpr void advance() noexcept {
        at_ += text_[at_] != full_width_lead || fold() == full_width_lead ? 1U : 3U;
    }
    constexpr void skip(std::size_t bytes) noexcept { at_ += bytes; }
    constexpr void move_to(std::size_t offset) noexcept { at_ = offset; }

    /// Requires `!at_end()`.
    [[nodiscard]] constexpr decoded character() const noexcept { return decode_utf8(rest(), 0); }

    constexpr bool accept(char wanted) noexcept {
        const bool found = peek() == wanted;
        if (found) {
            advance();
        }
        return found;
    }

    /// Never accepts an empty text.
    SHUNT_COLD constexpr bool accept(std::string_view wanted) noexcept {
        const std::size_t start = at_;
        for (const char c : wanted) {
            if (!accept(c)) {
                at_ = start;
                break;
            }
        }
        return at_ != start;
    }

    /// Accepts one character of a name.
    SHUNT_COLD constexpr bool accept_name_character(bool first) noexcept {
        const char c = peek();
        if (!is_ascii(c)) {
            return accept_foreign_letter(first);
        }
        const bool fits = is_letter(c) || c == '_' || (!first && is_digit(c));
        if (fits) {
            advance();
        }
        return fits;
    }

private:
    static constexpr char full_width_lead = '\xEF';

    [[nodiscard]] constexpr char fold() const noexcept {
        const char32_t code = character().code;
        const bool folds = full_width_ && code >= 0xFF01 && code <= 0xFF5E;
        return folds ? static_cast<char>(code - 0xFF01 + '!') : full_width_lead;
    }

    constexpr bool accept_foreign_letter(bool first) noexcept {
        const decoded next = character();
        const name_class kind = next.valid ? name_class_of(next.code) : name_class::other;
        const bool fits = kind == name_class::letter || (!first && kind == name_class::follower);
        at_ += fits ? next.width : 0;
        return fits;
    }

    const char* text_;
    std::size_t size_;
    std::size_t at_ = 0;
    bool full_width_;
};

/// Accepts what is left of a name after its first character, and says whether there was any.
constexpr bool accept_rest_of_name(cursor& at, bool dotted) noexcept {
    const std::size_t start = at.offset();
    for (;;) {
        while (at.accept_name_character(false)) {
        }
        if (!dotted || at.peek() != '.') {
            break;
        }
        cursor ahead = at;
        ahead.advance();
        if (!ahead.accept_name_character(false)) {
            break;
        }
        at = ahead;
    }
    return at.offset() != start;
}

} // namespace shunt::detail
