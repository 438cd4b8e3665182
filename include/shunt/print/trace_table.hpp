#pragma once

// A trace as a table of text.

#include <shunt/diagnose/visible_text.hpp>
#include <shunt/print/trace.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace shunt {

/// One row a step, aligned for a fixed-width font. Each line ends in a newline.
[[nodiscard]] inline std::string to_table(const trace& steps) {
    constexpr std::size_t widest_track = 200;
    using row = std::array<std::string, 5>;
    std::vector<row> rows{{"token", "action", "reason", "output", "stack, top first"}, {}};
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const trace_step& step = steps[i];
        yard_state yard = steps.after(i + 1);
        std::ranges::reverse(yard.stack);
        const bool same_token = i > 0 && step.span == steps[i - 1].span;
        const std::string token = step.token.empty() ? "end" : step.token;
        rows.push_back({same_token ? "" : token, detail::action_words(step),
                        detail::reason_words(steps, i),
                        detail::join_tokens(yard.output, widest_track),
                        detail::join_tokens(yard.stack, widest_track)});
    }

    std::array<std::size_t, 5> widths{};
    for (std::size_t column = 0; column < widths.size(); ++column) {
        for (const row& cells : rows) {
            widths[column] = (std::max)(widths[column], detail::visible_width(cells[column]));
        }
        rows[1][column].assign(widths[column], '-');
    }

    std::string out;
    for (const row& cells : rows) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            out.append(widths[column] + 2 - detail::append_visible(out, cells[column]), ' ');
        }
        out.resize(out.find_last_not_of(' ') + 1);
        out += '\n';
    }
    return out;
}

} // namespace shunt
