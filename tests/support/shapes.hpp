#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

namespace support {

/// A way for text to be large: `before` many times, `middle`, and `after` as many times. An `@`
/// stands for the number of the repetition.
struct shape {
    std::string_view name;
    std::string_view before;
    std::string_view middle;
    std::string_view after;
    /// How many tokens one repetition adds. A byte of one long token counts as a token.
    std::size_t tokens;
    /// With every variable at 1, the value is `base + step * repetitions` for an even count.
    double base;
    double step;
    /// What stands before and after it all.
    std::string_view opening = {};
    std::string_view closing = {};

    [[nodiscard]] std::string text(std::size_t repetitions) const {
        std::string out{opening};
        repeat(out, before, repetitions);
        repeat(out += middle, after, repetitions);
        return out += closing;
    }

    [[nodiscard]] double value(std::size_t repetitions) const {
        return base + step * static_cast<double>(repetitions);
    }

    /// Its derivative repeats each level in the next, so it soon passes the size limit.
    [[nodiscard]] bool has_quadratic_derivative() const {
        return name == "nested calls" || name == "powers";
    }

private:
    static void repeat(std::string& out, std::string_view piece, std::size_t times) {
        const std::size_t mark = (std::min)(piece.find('@'), piece.size());
        for (std::size_t i = 0; i < times && !piece.empty(); ++i) {
            out.append(piece.substr(0, mark));
            if (mark < piece.size()) {
                out.append(std::to_string(i)).append(piece.substr(mark + 1));
            }
        }
    }
};

inline constexpr std::array shapes{
    shape{"long sum", "x+", "x", "", 2, 1, 1},
    shape{"deep brackets", "(", "x", ")", 2, 1, 0},
    shape{"nested sums", "x+(", "x", ")", 4, 1, 1},
    shape{"nested calls", "abs(", "x", ")", 3, 1, 0},
    shape{"signs", "-", "x", "", 1, 1, 0},
    shape{"powers", "x^", "x", "", 2, 1, 0},
    shape{"else chain", "x<0?2:", "x", "", 6, 1, 0},
    shape{"then chain", "x?", "x", ":2", 4, 1, 0},
    shape{"and chain", "x and ", "x", "", 2, 1, 0},
    shape{"nested or", "!x or(", "x", ")", 5, 1, 0},
    shape{"arguments", "x,", "x", "", 2, 1, 1, "sum(", ")"},
    shape{"variables", "v@+", "x", "", 2, 1, 1},
    shape{"literals", "(x<2.@)+", "x", "", 6, 1, 1},
    shape{"long literal", "0", "1.", "0", 2, 1, 0, "x*"},
    shape{"long name", "n", "n", "", 1, 1, 0, "x*"},
    shape{"comments", "/**/", "x", "#\n", 2, 1, 0},
};

} // namespace support
