#pragma once

// The language in which shunt's core parses muparser's lexemes. It is only a ladder of precedence
// levels: what an operator means stays with its lexeme.

#include <shunt/compat/muParserFwd.h>
#include <shunt/language.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shunt::compat {

/// The rows of one level, from the loosest to the tightest.
enum class rung : std::uint8_t { left_infix, right_infix, prefix };
inline constexpr std::size_t rungs_per_level = 3;

/// The operators that lie below and above every level.
struct ladder_ends {
    static constexpr int loosest = -1;
    static constexpr int tightest = 1'000'000;

    static constexpr auto operators = table{
        ternary("?", ":", loosest, right).named("?:"),
        infix("=", loosest, right),
        postfix("!", tightest),
    };
};

/// It is a template so that only the files that parse have to compile the core.
template <grammar Ends = ladder_ends>
class precedence_ladder {
public:
    /// Enough for nearly every text.
    static constexpr std::size_t usual_levels = 16;

    explicit precedence_ladder(std::size_t levels)
        : spellings_{spell_rungs(levels)}, language_{make_language(spellings_)} {}

    [[nodiscard]] static const precedence_ladder& usual() {
        static const precedence_ladder shared{usual_levels};
        return shared;
    }

    [[nodiscard]] std::string_view spelling(std::size_t level, rung row) const noexcept {
        return spellings_[level * rungs_per_level + static_cast<std::size_t>(row)];
    }

    template <token_source Source, sink Sink>
    result<void> parse(Source& input, Sink& output) const {
        return language_.parse(input, output);
    }

private:
    /// Invents a spelling for each rung. First letters vary, since the core looks words up by them.
    [[nodiscard]] static std::vector<std::string> spell_rungs(std::size_t levels) {
        std::vector<std::string> spellings;
        spellings.reserve(levels * rungs_per_level);
        for (std::size_t index = 0; index < levels * rungs_per_level; ++index) {
            spellings.push_back(static_cast<char>('a' + index % 26) + std::to_string(index / 26));
        }
        return spellings;
    }

    [[nodiscard]] static language<double, Ends>
    make_language(const std::vector<std::string>& spellings) {
        language_builder<double, Ends> builder;
        for (std::size_t index = 0; index < spellings.size(); ++index) {
            const auto row = static_cast<rung>(index % rungs_per_level);
            const auto precedence = static_cast<int>(index);
            builder.add(row == rung::prefix ? prefix(spellings[index], precedence)
                                            : infix(spellings[index], precedence,
                                                    row == rung::left_infix ? left : right));
        }
        return builder.finish().value();
    }

    std::vector<std::string> spellings_;
    language<double, Ends> language_;
};

} // namespace shunt::compat
