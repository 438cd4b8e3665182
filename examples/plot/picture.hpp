#pragma once

// Writes the strokes of a curve as an SVG picture, with axes.

#include "curve.hpp"
#include "xml.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <ostream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace plot {

/// Multiples of 1, 2 or 5 times a power of ten, about eight of them.
inline std::vector<double> ticks(interval range) {
    const double rough = range.width() / 8;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    double step = power;
    for (const double factor : {2, 5, 10}) {
        step = rough > 0.7 * factor * power ? factor * power : step;
    }
    std::vector<double> found;
    const long long last = std::llround(std::floor(range.high / step));
    for (long long i = std::llround(std::ceil(range.low / step)); i <= last; ++i) {
        found.push_back(static_cast<double>(i) * step);
    }
    return found;
}

inline std::string label(double tick) {
    std::ostringstream text;
    text << std::setprecision(12) << tick;
    return text.str();
}

class picture {
public:
    picture(std::ostream& out, const curve& shown) : out_{out}, curve_{shown} {}

    void write(std::string_view title) {
        out_ << std::fixed << std::setprecision(1)
             << "<svg xmlns='http://www.w3.org/2000/svg' width='840' height='500' "
                "viewBox='-110 -50 840 500' font-family='sans-serif' font-size='12'>\n"
             << "<rect x='-110' y='-50' width='840' height='500' fill='white'/>\n"
             << "<text x='" << width / 2 << "' y='-20' text-anchor='middle' font-size='16'>"
             << escaped(title) << "</text>\n";
        write_axes();
        // An inner picture clips what leaves the frame.
        out_ << "<svg width='" << width << "' height='" << height
             << "' fill='none' stroke='#1565c0' stroke-width='2' stroke-linejoin='round' "
                "stroke-linecap='round'>\n";
        for (const stroke& each : curve_.strokes) {
            write_stroke(each);
        }
        out_ << "</svg>\n</svg>\n";
    }

private:
    static constexpr double width = 700;
    static constexpr double height = 410;

    void write_axes() {
        double free_from = -width; // long labels would run into each other
        for (const double x : ticks(curve_.across)) {
            out_ << "<path d='M" << left_of(x) << " 0V" << height << "' stroke='" << ink(x)
                 << "'/>";
            const double reach = 4 * static_cast<double>(label(x).size());
            if (left_of(x) - reach >= free_from) {
                out_ << "<text x='" << left_of(x) << "' y='" << height + 18
                     << "' text-anchor='middle'>" << label(x) << "</text>\n";
                free_from = left_of(x) + reach;
            }
        }
        for (const double y : ticks(curve_.up)) {
            out_ << "<path d='M0 " << top_of(y) << 'H' << width << "' stroke='" << ink(y)
                 << "'/><text x='-8' y='" << top_of(y) + 4 << "' text-anchor='end'>" << label(y)
                 << "</text>\n";
        }
        out_ << "<rect width='" << width << "' height='" << height
             << "' fill='none' stroke='#999'/>\n";
    }

    /// It starts with a line of no length, so that a lone point shows as a dot.
    void write_stroke(const stroke& points) {
        out_ << "<polyline points='" << left_of(points[0].x) << ',' << top_of(points[0].y);
        for (const point& each : points) {
            out_ << ' ' << left_of(each.x) << ',' << top_of(each.y);
        }
        out_ << "'/>\n";
    }

    [[nodiscard]] static const char* ink(double tick) { return tick == 0 ? "#333" : "#e4e4e4"; }

    [[nodiscard]] double left_of(double x) const {
        return (x - curve_.across.low) / curve_.across.width() * width;
    }
    /// Renderers lose a line that ends too far outside the picture.
    [[nodiscard]] double top_of(double y) const {
        return std::clamp((curve_.up.high - y) / curve_.up.width(), -20.0, 20.0) * height;
    }

    std::ostream& out_;
    const curve& curve_;
};

} // namespace plot
