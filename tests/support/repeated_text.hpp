#pragma once

#include <shunt/core/text.hpp>

#include <cstddef>
#include <string_view>

namespace support {

/// `Before` and `After`, each `Count` times, around `Middle`.
template <shunt::fixed_string Before, std::size_t Count, shunt::fixed_string Middle,
          shunt::fixed_string After>
consteval auto repeated() {
    constexpr std::size_t size =
        Count * (Before.view().size() + After.view().size()) + Middle.view().size();
    char text[size + 1]{}; // NOLINT(*-avoid-c-arrays): what a fixed_string is made from
    char* next = text;
    const auto add = [&next](std::string_view part, std::size_t times) {
        for (; times > 0; --times) {
            for (const char c : part) {
                *next++ = c;
            }
        }
    };
    add(Before.view(), Count);
    add(Middle.view(), 1);
    add(After.view(), Count);
    return shunt::fixed_string{text};
}

} // namespace support
