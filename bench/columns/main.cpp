// Usage: bench_columns [ROWS...]

#include "formulas.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"
#include "peers.hpp"

#include <shunt/columns.hpp>
#ifdef SHUNT_HAVE_XBYAK
#include <shunt/native.hpp>
#endif

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bench {
namespace {

constexpr std::size_t million = 1'000'000;

/// What the ratios should be at one count of rows.
struct goals {
    target arithmetic = {};
    target native_arithmetic = {};
    target transcendental = {};
    target numexpr = {};
    target muparser = {};
};

goals goals_for(std::size_t rows) {
    switch (rows) {
    case 64:
        return {at_most(15), at_most(6)};
    case 1024:
        return {at_most(4), at_most(2)};
    case million:
        return {at_most(1.5), at_most(1.15), at_least(2), at_least(4), at_least(10)};
    default:
        return {};
    }
}

shunt::expression<double> compiled(const char* text) {
    return shunt::compile(text, {"x", "y", "z"}).value();
}

/// Nothing if native code is not to be had.
std::optional<shunt::expression<double>> in_native_code([[maybe_unused]] const char* text) {
#ifdef SHUNT_HAVE_XBYAK
    if (auto f = shunt::to_native(compiled(text)); f.is_native()) {
        return f;
    }
#endif
    return std::nullopt;
}

/// Seconds for one formula over the whole table.
struct times {
    double shunt = 0;
    double loop = 0;
    std::optional<double> native;
    std::optional<double> muparser;
    std::optional<double> numexpr;
};

double cpu_seconds_of(const std::function<void()>& body) {
    const std::clock_t start = std::clock();
    body();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void require_close(const std::vector<double>& got, const std::vector<double>& wanted,
                   const std::string& what) {
    bool close = true;
    for (std::size_t row = 0; row < wanted.size(); ++row) {
        close = close && std::abs(got[row] - wanted[row]) <= 1e-12 * (1 + std::abs(wanted[row]));
    }
    require(close, what);
}

times measure(const formula& which, table& data, std::optional<numexpr_result> numexpr) {
    const auto loop = [&](std::vector<double>& out) {
        which.loop(data.x.data(), data.y.data(), data.z.data(), out.data(), data.rows);
    };
    loop(data.wanted);
    if (numexpr) {
        double total = 0;
        for (const double value : data.wanted) {
            total += std::abs(value);
        }
        require(std::abs(numexpr->absolute_sum - total) <= 1e-9 * total, "numexpr");
    }

    harness timer;
    const auto enter = [&](const char* name, const std::function<void()>& body) {
        std::ranges::fill(data.out, std::nan(""));
        const double first = cpu_seconds_of(body);
        require_close(data.out, data.wanted, std::string{name} + " for " + which.text);
        return first;
    };
    const auto f = compiled(which.text);
    const auto ours = [&] { shunt::evaluate_columns(f, {data.x, data.y, data.z}, data.out); };
    enter("shunt", ours);
    const std::size_t our_case = timer.add(ours);
    const std::size_t loop_case = timer.add([&] { loop(data.out); });

    std::optional<std::size_t> native_case;
    if (const auto native = in_native_code(which.text)) {
        const auto fused = [g = *native, &data] {
            shunt::evaluate_columns(g, {data.x, data.y, data.z}, data.out);
        };
        enter("native code", fused);
        native_case = timer.add(fused);
    }

    times found;
    std::optional<std::size_t> muparser_case;
    if (const std::function<void()> bulk = muparser_bulk(which, data)) {
        found.muparser = enter("muparser", bulk);
        if (data.rows <= million) { // beyond that, one call is long enough to time
            muparser_case = timer.add(bulk);
        }
    }
    timer.run(data.rows <= million ? 5 : 2, 0.005);
    found.shunt = timer.seconds(our_case);
    found.loop = timer.seconds(loop_case);
    if (native_case) {
        found.native = timer.seconds(*native_case);
    }
    if (muparser_case) {
        found.muparser = timer.seconds(*muparser_case);
    }
    if (numexpr) {
        found.numexpr = numexpr->seconds;
    }
    return found;
}

/// The ratios of one way of running shunt to the other contestants.
class ratios {
public:
    void add(family kind, double ours, const times& took) {
        if (kind == family::arithmetic) {
            arithmetic_.add(ours / took.loop);
        } else {
            transcendental_.add(took.loop / ours);
        }
        if (took.numexpr) {
            numexpr_.add(*took.numexpr / ours);
        }
        if (took.muparser) {
            muparser_.add(*took.muparser / ours);
        }
    }

    void print(const std::string& name, const goals& wanted) const {
        const auto report = [&](const char* what, const geometric_mean& mean, target goal) {
            if (mean.empty()) {
                std::printf("  %s: %s: skipped, as a package is missing\n", name.c_str(), what);
            } else {
                print_row(name + ": " + what, mean.value(), goal);
            }
        };
        report("arithmetic and conditionals, time over the loop's", arithmetic_, wanted.arithmetic);
        report("sin, cos, exp and log, speed over the loop's", transcendental_,
               wanted.transcendental);
        report("speed over numexpr's", numexpr_, wanted.numexpr);
        report("speed over muparser's bulk mode", muparser_, wanted.muparser);
    }

private:
    geometric_mean arithmetic_;
    geometric_mean transcendental_;
    geometric_mean numexpr_;
    geometric_mean muparser_;
};

void compare(table& data) {
    print_heading(std::to_string(data.rows) + " rows, one thread: ns a row");
    std::printf("  %-44s %8s %8s %8s %8s %8s\n", "", "kernels", "native", "loop", "numexpr",
                "muparser");
    const std::vector<numexpr_result> numexpr = time_numexpr(data);
    const auto per_row = [&](std::optional<double> seconds) {
        return seconds.value_or(std::nan("")) * 1e9 / static_cast<double>(data.rows);
    };
    ratios kernels;
    ratios native;
    for (std::size_t i = 0; i < formulas().size(); ++i) {
        const formula& which = formulas()[i];
        const times took =
            measure(which, data, numexpr.empty() ? std::nullopt : std::optional{numexpr[i]});
        std::printf("  %-44.44s %8.2f %8.2f %8.2f %8.2f %8.2f\n", which.text, per_row(took.shunt),
                    per_row(took.native), per_row(took.loop), per_row(took.numexpr),
                    per_row(took.muparser));
        kernels.add(which.kind, took.shunt, took);
        if (took.native) {
            native.add(which.kind, *took.native, took);
        }
    }
    goals wanted = goals_for(data.rows);
    kernels.print("kernels", wanted);
    wanted.arithmetic = wanted.native_arithmetic;
    native.print("native", wanted);
}

constexpr const char* compute_bound = "sin(x)*cos(y) + exp(-z)*ln(z) + sin(x*y)*cos(x + z)";

void compare_threads(table& data) {
    const auto f = compiled(compute_bound);
    harness timer;
    const auto on = [&](int threads, std::vector<double>& out) {
        return timer.add(
            [&, threads] {
                shunt::evaluate_columns(f, {data.x, data.y, data.z}, out, {.threads = threads});
            },
            clock::wall);
    };
    const std::size_t one = on(1, data.wanted);
    const std::size_t two = on(2, data.out);
    timer.run(10, 0.03);
    require(data.out == data.wanted, "two threads");
    print_row("two threads, speed over one's", timer.seconds(one) / timer.seconds(two),
              at_least(1.7));
}

/// A reduction should cost about as much as storing the rows would.
void compare_reductions(table& data) {
    const auto f = compiled("x*y + z");
    harness timer;
    const std::size_t stored =
        timer.add([&] { shunt::evaluate_columns(f, {data.x, data.y, data.z}, data.out); });
    const std::size_t sum = timer.add(
        [&] { benchmark::DoNotOptimize(shunt::column_sum(f, {data.x, data.y, data.z})); });
    const std::size_t least = timer.add(
        [&] { benchmark::DoNotOptimize(shunt::column_minimum(f, {data.x, data.y, data.z})); });
    timer.run(5, 0.01);
    print_row("column_sum, time over storing the rows", timer.seconds(sum) / timer.seconds(stored));
    print_row("column_minimum, time over storing the rows",
              timer.seconds(least) / timer.seconds(stored));
}

double peak_heap_bytes(table& data, std::size_t rows) {
    const auto f = compiled(compute_bound);
    const auto first = [rows](std::vector<double>& all) { return std::span{all}.first(rows); };
    const heap_meter meter;
    shunt::evaluate_columns(f, {first(data.x), first(data.y), first(data.z)}, first(data.out));
    return static_cast<double>(meter.peak_bytes);
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
    std::vector<std::size_t> sizes{64, 1024, bench::million};
    if (argc > 1) {
        sizes.clear();
        for (const char* argument : std::span{argv + 1, argv + argc}) {
            sizes.push_back(std::stoul(argument));
        }
    }
    for (const std::size_t rows : sizes) {
        bench::table data{rows};
        bench::compare(data);
        if (rows == bench::million) {
            bench::compare_threads(data);
            bench::compare_reductions(data);
            bench::print_row("peak heap bytes, beyond those for 1000 rows",
                             bench::peak_heap_bytes(data, rows) -
                                 bench::peak_heap_bytes(data, 1'000),
                             bench::at_most(0));
        }
    }
}
