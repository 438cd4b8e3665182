#include "encoding.hpp"

#include <array>
#include <bit>
#include <cstddef>

namespace calc {
namespace {

constexpr bool is_surrogate(char32_t unit) noexcept {
    return unit >= 0xD800 && unit <= 0xDFFF;
}

void append_utf8(std::string& out, char32_t code) {
    if (is_surrogate(code) || code > 0x10FFFF) {
        code = broken_unit;
    }
    constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    std::size_t trailing = 0;
    for (const char32_t first_longer : {U'\x80', U'\x800', U'\x10000'}) {
        trailing += code >= first_longer ? 1U : 0U;
    }
    out += static_cast<char>(leads[trailing] | code >> (6 * trailing));
    while (trailing-- > 0) {
        out += static_cast<char>(0x80U | (code >> (6 * trailing) & 0x3FU));
    }
}

} // namespace

bool is_utf8(std::string_view bytes) {
    // Only the shape is checked: that tells the encodings apart, and the parser checks the rest.
    int due = 0;
    for (const char c : bytes) {
        const int ones = std::countl_one(static_cast<unsigned char>(c));
        if ((ones == 1) != (due > 0) || ones > 4) {
            return false;
        }
        due = ones > 1 ? ones - 1 : due - ones;
    }
    return due == 0;
}

std::string from_windows_1252(std::string_view bytes) {
    // It is Latin-1 but for these, from 0x80. The five unused bytes become U+FFFD.
    constexpr std::u32string_view extras = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                           U"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(extras.size() == 32);
    std::string out;
    for (const char c : bytes) {
        const char32_t byte = static_cast<unsigned char>(c);
        append_utf8(out, byte >= 0x80 && byte < 0xA0 ? extras[byte - 0x80] : byte);
    }
    return out;
}

std::string from_wide_units(std::u32string_view units) {
    std::string out;
    for (std::size_t i = 0; i < units.size(); ++i) {
        char32_t code = units[i];
        const bool is_pair = is_surrogate(code) && code < 0xDC00 && i + 1 < units.size() &&
                             is_surrogate(units[i + 1]) && units[i + 1] >= 0xDC00;
        if (is_pair) {
            code = 0x10000 + ((code - 0xD800) << 10U | (units[++i] - 0xDC00));
        }
        append_utf8(out, code);
    }
    return out;
}

} // namespace calc
