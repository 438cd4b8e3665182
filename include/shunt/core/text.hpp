#pragma once

// The parameter types through which an expression's text enters the library.

#include <array>
#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace shunt {

/// A parameter that takes UTF-8 as any kind of `char` or `char8_t` string. A null pointer is empty.
class source_text {
public:
    constexpr source_text(const char* text) noexcept
        : view_{text == nullptr ? std::string_view{} : std::string_view{text}} {}

    template <std::convertible_to<std::string_view> Text>
        requires(!std::convertible_to<Text, const char*>)
    constexpr source_text(const Text& text) : view_{text} {}

    template <std::convertible_to<std::u8string_view> Text>
    constexpr source_text(const Text& text) {
        if constexpr (std::is_pointer_v<Text> || std::is_null_pointer_v<Text>) {
            if (text == nullptr) {
                return;
            }
        }
        const std::u8string_view units = text;
        // A constant evaluation may not read char8_t through a char pointer, so it makes a copy.
        if (std::is_constant_evaluated()) {
            copy_ = new char[units.size() + 1];
            for (std::size_t i = 0; i < units.size(); ++i) {
                copy_[i] = static_cast<char>(units[i]);
            }
            view_ = {copy_, units.size()};
        } else {
            view_ = {reinterpret_cast<const char*>(units.data()), units.size()};
        }
    }

    source_text(const source_text&) = delete;
    source_text& operator=(const source_text&) = delete;
    constexpr ~source_text() {
        if (std::is_constant_evaluated()) {
            delete[] copy_;
        }
    }

    [[nodiscard]] constexpr std::string_view view() const noexcept { return view_; }

private:
    std::string_view view_;
    char* copy_ = nullptr;
};

/// A string literal as a template argument.
template <std::size_t Size>
struct fixed_string {
    std::array<char, Size> characters{};

    template <class Char>
        requires std::same_as<Char, char> || std::same_as<Char, char8_t>
    constexpr fixed_string(const Char (&literal)[Size]) noexcept { // NOLINT(*-avoid-c-arrays)
        for (std::size_t i = 0; i < Size; ++i) {
            characters[i] = static_cast<char>(literal[i]);
        }
    }

    [[nodiscard]] constexpr std::string_view view() const noexcept {
        return {characters.data(), Size - 1};
    }
};

} // namespace shunt
