#pragma once

// The Levenberg–Marquardt method, on a model that gives a value and its gradient.

#include "data.hpp"

#include <shunt/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <random>
#include <span>
#include <utility>
#include <vector>

namespace fit {

using numbers = std::vector<double>;
using matrix = std::vector<numbers>;

/// The fit near one choice of parameters: JᵀJ and Jᵀr, for the Jacobian J and the residuals r.
struct normal_equations {
    matrix curvature;
    numbers descent;
    double sum_of_squares = 0;
    /// The first point at which the formula or a derivative is not finite.
    std::optional<point> undefined_at = std::nullopt;
};

/// `formula` takes x and then the parameters. It gives the value and then a slope for each
/// parameter.
inline normal_equations linearise(const shunt::model<double>& formula, const numbers& parameters,
                                  std::span<const point> points) {
    const std::size_t count = parameters.size();
    normal_equations sums{matrix(count, numbers(count)), numbers(count)};
    numbers in(count + 1);
    std::ranges::copy(parameters, in.begin() + 1);
    numbers out(count + 1);
    const std::span<const double> slopes = std::span{out}.subspan(1);
    for (const point& each : points) {
        in[0] = each.x;
        formula(in, out);
        if (!std::ranges::all_of(out, [](double v) { return std::isfinite(v * v); })) {
            sums.undefined_at = each;
            break;
        }
        const double residual = each.y - out[0];
        sums.sum_of_squares += residual * residual;
        for (std::size_t i = 0; i < count; ++i) {
            sums.descent[i] += slopes[i] * residual;
            for (std::size_t j = 0; j < count; ++j) {
                sums.curvature[i][j] += slopes[i] * slopes[j];
            }
        }
    }
    return sums;
}

/// Solves `a*x = b` by elimination, or gives nothing unless the symmetric `a` is positive definite.
inline std::optional<numbers> solve(matrix a, numbers b) {
    const matrix original = a;
    for (std::size_t pivot = 0; pivot < b.size(); ++pivot) {
        if (!(a[pivot][pivot] > 1e-14 * original[pivot][pivot])) {
            return std::nullopt;
        }
        for (std::size_t row = pivot + 1; row < b.size(); ++row) {
            const double factor = a[row][pivot] / a[pivot][pivot];
            for (std::size_t column = pivot; column < b.size(); ++column) {
                a[row][column] -= factor * a[pivot][column];
            }
            b[row] -= factor * b[pivot];
        }
    }
    for (std::size_t row = b.size(); row-- > 0;) {
        for (std::size_t column = row + 1; column < b.size(); ++column) {
            b[row] -= a[row][column] * b[column];
        }
        b[row] /= a[row][row];
    }
    return b;
}

struct solution {
    numbers parameters;
    normal_equations sums;
    bool converged = false;

    /// Nothing if the data do not determine the parameters, or no point is left over to judge by.
    [[nodiscard]] std::optional<double> standard_error(std::size_t which,
                                                       std::size_t points) const {
        numbers unit(parameters.size());
        unit[which] = 1;
        const std::optional<numbers> column = solve(sums.curvature, unit);
        if (!column || points <= parameters.size()) {
            return std::nullopt;
        }
        const auto degrees_of_freedom = static_cast<double>(points - parameters.size());
        return std::sqrt((*column)[which] * sums.sum_of_squares / degrees_of_freedom);
    }
};

/// Little damping gives a Gauss–Newton step, and much damping a short step downhill. It grows
/// while steps fail, so the search ends when not even the shortest step lowers the sum of squares.
inline solution minimise(const shunt::model<double>& formula, const numbers& start,
                         std::span<const point> points, int most_steps) {
    solution best{start, linearise(formula, start, points)};
    // Damping each parameter by its largest curvature so far makes the search independent of units.
    numbers scale(start.size(), std::numeric_limits<double>::min());
    double damping = 1e-3;
    for (int steps = 0; steps < most_steps && !best.converged && !best.sums.undefined_at; ++steps) {
        matrix damped = best.sums.curvature;
        for (std::size_t i = 0; i < scale.size(); ++i) {
            scale[i] = std::max(scale[i], damped[i][i]);
            damped[i][i] += damping * scale[i];
        }
        numbers trial = solve(damped, best.sums.descent).value_or(numbers(scale.size()));
        for (std::size_t i = 0; i < trial.size(); ++i) {
            trial[i] += best.parameters[i];
        }
        normal_equations sums = linearise(formula, trial, points);
        if (!sums.undefined_at && sums.sum_of_squares < best.sums.sum_of_squares) {
            best = {std::move(trial), std::move(sums)};
            damping = std::max(damping / 5, 1e-30);
        } else {
            damping *= 4;
            best.converged = damping > 1e16;
        }
    }
    return best;
}

/// The method finds the nearest minimum, which may be a poor one. So parameters without a start are
/// tried briefly at 1 and at the sizes that occur in the data, and the best attempt is the start.
inline numbers choose_start(const shunt::model<double>& formula,
                            std::span<const std::optional<double>> given,
                            std::span<const point> points) {
    std::vector<point> sample;
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / 200) {
        sample.push_back(points[i]);
    }
    const bool has_all =
        std::ranges::all_of(given, [](const auto& each) { return each.has_value(); });
    std::mt19937 random{1};
    numbers best;
    double least = std::numeric_limits<double>::infinity();
    for (int attempt = 0; attempt < (has_all ? 1 : 60); ++attempt) {
        numbers start;
        for (const std::optional<double>& each : given) {
            const point& any = sample[random() % sample.size()];
            const std::array sizes{1.0, -1.0, any.x, any.y, any.x == 0 ? 1 : 1 / any.x};
            start.push_back(each.value_or(attempt == 0 ? 1 : sizes[random() % sizes.size()]));
        }
        const normal_equations reached = minimise(formula, start, sample, 50).sums;
        // An attempt must be clearly better, so that equivalent solutions favour the plain start.
        const bool is_better = !reached.undefined_at && reached.sum_of_squares < 0.99 * least;
        best = is_better || attempt == 0 ? start : best;
        least = is_better ? reached.sum_of_squares : least;
    }
    return best;
}

} // namespace fit
