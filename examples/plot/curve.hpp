#pragma once

// Samples an expression, and splits its curve into strokes at poles and steps.

#include <shunt/columns.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace plot {

struct interval {
    double low;
    double high;

    [[nodiscard]] double width() const { return high - low; }
};

struct point {
    double x;
    double y;
};

/// Points to be joined. There is a gap between one stroke and the next.
using stroke = std::vector<point>;

struct curve {
    interval across;
    interval up;
    std::vector<stroke> strokes;
};

inline std::vector<double> sample(const shunt::expression<double>& f,
                                  const std::vector<double>& xs) {
    std::vector<double> ys(xs.size());
    shunt::evaluate_columns(f, {xs}, ys).value();
    return ys;
}

/// Two neighbouring samples, and the one halfway between them.
struct bracket {
    point left;
    point middle;
    point right;

    [[nodiscard]] double left_rise() const { return std::abs(middle.y - left.y); }
    [[nodiscard]] double right_rise() const { return std::abs(right.y - middle.y); }
};

/// Says whether to look for a break in the left half of a bracket, or else in the right.
using bisection_rule = bool (*)(const bracket&);

/// A step is in the steeper half, and a pole like that of 1/x² is beside the more extreme end.
inline constexpr std::array<bisection_rule, 3> bisection_rules{
    [](const bracket& at) { return at.left_rise() > at.right_rise(); },
    [](const bracket& at) { return at.left.y > at.right.y; },
    [](const bracket& at) { return at.left.y < at.right.y; },
};

/// Bisects the interval between each pair of samples many times, and gives the rise across what is
/// left of it. The rise shrinks where the function is continuous, but not at a pole or a step.
inline std::vector<double> rises_after_bisection(const shunt::expression<double>& f,
                                                 const std::vector<double>& xs,
                                                 const std::vector<double>& ys,
                                                 bisection_rule goes_left) {
    std::vector<bracket> brackets;
    for (std::size_t i = 0; i + 1 < xs.size(); ++i) {
        brackets.push_back({{xs[i], ys[i]}, {}, {xs[i + 1], ys[i + 1]}});
    }
    std::vector<double> middles(brackets.size());
    std::vector<double> rises(brackets.size());
    for (int round = 0; round < 36; ++round) {
        std::ranges::transform(brackets, middles.begin(), [](const bracket& each) {
            return std::midpoint(each.left.x, each.right.x);
        });
        const std::vector<double> values = sample(f, middles);
        for (std::size_t i = 0; i < brackets.size(); ++i) {
            bracket& at = brackets[i];
            at.middle = {middles[i], values[i]};
            if (std::isfinite(rises[i])) {
                rises[i] = at.left_rise() + at.right_rise();
            }
            (goes_left(at) ? at.right : at.left) = at.middle;
        }
    }
    return rises;
}

/// For each pair of neighbouring samples, whether the function runs unbroken between them.
inline std::vector<bool> find_joins(const shunt::expression<double>& f,
                                    const std::vector<double>& xs, const std::vector<double>& ys,
                                    double unseen_step) {
    std::vector<bool> joined(xs.size() - 1, true);
    for (const bisection_rule each : bisection_rules) {
        const std::vector<double> rises = rises_after_bisection(f, xs, ys, each);
        for (std::size_t i = 0; i < rises.size(); ++i) {
            const double dwindled = std::abs(ys[i + 1] - ys[i]) / 64;
            joined[i] =
                joined[i] && std::isfinite(rises[i]) && rises[i] <= std::max(unseen_step, dwindled);
        }
    }
    return joined;
}

/// The values worth showing: all, unless a few near a pole would flatten the rest.
inline interval visible_range(std::vector<double> ys, bool may_have_poles) {
    std::erase_if(ys, [](double y) { return !std::isfinite(y); });
    if (ys.empty()) {
        return {-1, 1};
    }
    for (double& y : ys) {
        y = std::clamp(y, -1e300, 1e300); // so that widths do not overflow
    }
    std::ranges::sort(ys);
    const std::size_t few = ys.size() / 25;
    const interval most{ys[few], ys[ys.size() - 1 - few]};
    interval shown{ys.front(), ys.back()};
    if (may_have_poles && most.width() > 0 && shown.width() > 10 * most.width()) {
        shown = most;
    }
    const double size = std::max(std::abs(shown.low), std::abs(shown.high));
    const bool flat = shown.width() <= std::max(size * 1e-9, 1e-300);
    const double margin = flat ? std::max(size / 2, 1.0) : shown.width() / 20;
    return {shown.low - margin, shown.high + margin};
}

inline curve trace(const shunt::expression<double>& f, interval across) {
    constexpr std::size_t steps = 1400;
    std::vector<double> xs;
    for (std::size_t i = 0; i <= steps; ++i) {
        xs.push_back(std::lerp(across.low, across.high, static_cast<double>(i) / steps));
    }
    const std::vector<double> ys = sample(f, xs);
    const std::vector<bool> joined = find_joins(f, xs, ys, visible_range(ys, true).width() / 1000);
    curve traced{across, visible_range(ys, std::ranges::count(joined, false) != 0), {}};
    for (std::size_t i = 0; i < xs.size(); ++i) {
        if (!std::isfinite(ys[i])) {
            continue;
        }
        if (i == 0 || !joined[i - 1]) {
            traced.strokes.emplace_back();
        }
        traced.strokes.back().push_back({xs[i], ys[i]});
    }
    // A sample that all but hits a pole is a stroke of its own, far out of sight.
    std::erase_if(traced.strokes, [up = traced.up](const stroke& each) {
        return each.size() == 1 && (each[0].y < up.low || each[0].y > up.high);
    });
    return traced;
}

} // namespace plot
