#pragma once

// Splits a corpus line into tokens, so that it can be respelled without any other change.

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

namespace bench {

using tokens = std::vector<std::string>;

inline bool is_name(const std::string& token) {
    return std::isalpha(static_cast<unsigned char>(token[0])) != 0 || token[0] == '_';
}
inline bool is_number(const std::string& token) {
    return std::isdigit(static_cast<unsigned char>(token[0])) != 0 || token[0] == '.';
}

inline std::size_t token_length(const std::string& rest) {
    if (is_number(rest)) {
        char* end = nullptr;
        static_cast<void>(std::strtod(rest.c_str(), &end));
        return std::max<std::size_t>(1, static_cast<std::size_t>(end - rest.c_str()));
    }
    if (is_name(rest)) {
        const auto end = std::ranges::find_if(
            rest, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; });
        return static_cast<std::size_t>(end - rest.begin());
    }
    constexpr std::array<std::string_view, 7> pairs{"**", "&&", "||", "<=", ">=", "==", "!="};
    return std::ranges::find(pairs, std::string_view{rest}.substr(0, 2)) != pairs.end() ? 2 : 1;
}

/// Each blank is a token too.
inline tokens split(const std::string& text) {
    tokens all;
    for (std::size_t at = 0; at < text.size(); at += all.back().size()) {
        all.push_back(text.substr(at, token_length(text.substr(at))));
    }
    return all;
}

/// The first token after `at` that is not a blank, or an empty text.
inline std::string token_after(const tokens& all, std::size_t at) {
    const auto found = std::find_if(all.begin() + static_cast<std::ptrdiff_t>(at) + 1, all.end(),
                                    [](const std::string& each) { return each != " "; });
    return found == all.end() ? "" : *found;
}

} // namespace bench
