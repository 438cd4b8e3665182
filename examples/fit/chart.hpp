#pragma once

// Draws the data and the fitted curve, in characters or as SVG.

#include "../plot/xml.hpp"
#include "data.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iomanip>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fit {

class chart {
public:
    chart(const data& shown, std::function<double(double)> curve)
        : data_{shown},
          curve_{std::move(curve)},
          across_{range_of(&point::x)},
          up_{range_of(&point::y)} {}

    void write_text(std::ostream& out) const {
        constexpr std::size_t width = 64;
        constexpr std::size_t height = 18;
        std::vector<std::string> lines(height, std::string(width, ' '));
        const auto mark = [&](double x, double y, char sign) {
            if (up_.holds(y)) {
                lines[height - 1 - up_.cell_of(y, height)][across_.cell_of(x, width)] = sign;
            }
        };
        for (std::size_t column = 0; column < width; ++column) {
            const double x = across_.at((static_cast<double>(column) + 0.5) / width);
            mark(x, curve_(x), '.');
        }
        for (const point& each : data_.points) {
            mark(each.x, each.y, 'o');
        }
        out << std::setprecision(4);
        for (std::size_t line = 0; line < height; ++line) {
            out << std::setw(11);
            if (line == 0 || line == height - 1) {
                out << (line == 0 ? up_.high : up_.low);
            } else {
                out << "";
            }
            out << " |" << lines[line].substr(0, lines[line].find_last_not_of(' ') + 1) << '\n';
        }
        out << std::setw(13) << '+' << std::string(width, '-') << '\n'
            << std::setw(13) << "" << std::left << std::setw(width / 2) << across_.low << std::right
            << std::setw(width / 2) << across_.high << '\n';
    }

    void write_svg(std::ostream& out, std::string_view title) const {
        constexpr int width = 700;
        constexpr int height = 400;
        const auto label = [&out](double x, double y, std::string_view anchor, const auto& text) {
            out << "<text x='" << x << "' y='" << y << "' text-anchor='" << anchor << "'>" << text
                << "</text>\n";
        };
        out << std::setprecision(5)
            << "<svg xmlns='http://www.w3.org/2000/svg' width='840' height='500' "
               "viewBox='-100 -45 840 500' font-family='sans-serif' font-size='13'>\n"
               "<rect x='-100' y='-45' width='840' height='500' fill='white'/>\n";
        label(0, -14, "start", plot::escaped(data_.y_name + " = " + std::string{title}));
        label(width / 2.0, height + 42, "middle", plot::escaped(data_.x_name));
        for (const double part : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            out << "<path stroke='#ddd' d='M" << part * width << " 0V" << height << "M0 "
                << part * height << 'H' << width << "'/>\n";
            label(part * width, height + 20, "middle", across_.at(part));
            label(-8, (1 - part) * height + 4, "end", up_.at(part));
        }
        out << "<path fill='none' stroke='#1565c0' stroke-width='2' d='";
        bool pen_is_down = false;
        for (int left = 0; left <= width; ++left) {
            const double y = curve_(across_.at(static_cast<double>(left) / width));
            if (up_.holds(y)) {
                out << (pen_is_down ? 'L' : 'M') << left << ' ' << (1 - up_.part_at(y)) * height;
            }
            pen_is_down = up_.holds(y);
        }
        out << "'/>\n";
        for (const point& each : data_.points) {
            out << "<circle r='3' fill='#c62828' cx='" << across_.part_at(each.x) * width
                << "' cy='" << (1 - up_.part_at(each.y)) * height << "'/>\n";
        }
        out << "</svg>\n";
    }

private:
    struct range {
        double low;
        double high;

        [[nodiscard]] bool holds(double value) const { return low <= value && value <= high; }
        [[nodiscard]] double at(double part) const { return std::lerp(low, high, part); }
        /// Halving first keeps the differences finite.
        [[nodiscard]] double part_at(double value) const {
            return (value / 2 - low / 2) / (high / 2 - low / 2);
        }
        [[nodiscard]] std::size_t cell_of(double value, std::size_t cells) const {
            const double place = part_at(value) * static_cast<double>(cells);
            return place > 0 ? std::min(static_cast<std::size_t>(place), cells - 1) : 0;
        }
    };

    /// From the least to the greatest value, or round the value if all are the same.
    [[nodiscard]] range range_of(double point::* axis) const {
        range found{data_.points[0].*axis, data_.points[0].*axis};
        for (const point& each : data_.points) {
            found = {std::min(found.low, each.*axis), std::max(found.high, each.*axis)};
        }
        const double margin = found.low == found.high ? 1 + std::abs(found.low) / 1e3 : 0;
        return {found.low - margin, found.high + margin};
    }

    const data& data_;
    std::function<double(double)> curve_;
    range across_;
    range up_;
};

} // namespace fit
