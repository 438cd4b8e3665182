// Usage: bench_columns [ROWS...]

#include "formulas.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"
#include "peers.hpp"

#include <shunt/columns.hpp>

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

/// The targets are set for this many.
constexpr std::size_t usual_rows = 1'000'000;

shunt::expression<double> compiled(const char* text) {
    return shunt::compile(text, {"x", "y", "z"}).value();
}

/// Seconds for one formula over the whole table.
struct times {
    double shunt = 0;
    double loop = 0;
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

    times found;
    std::optional<std::size_t> muparser_case;
    if (const std::function<void()> bulk = muparser_bulk(which, data)) {
        found.muparser = enter("muparser", bulk);
        if (data.rows <= usual_rows) { // beyond that, one call is long enough to time
            muparser_case = timer.add(bulk);
        }
    }
    timer.run(data.rows <= usual_rows ? 5 : 2, 0.005);
    found.shunt = timer.seconds(our_case);
    found.loop = timer.seconds(loop_case);
    if (muparser_case) {
        found.muparser = timer.seconds(*muparser_case);
    }
    if (numexpr) {
        found.numexpr = numexpr->seconds;
    }
    return found;
}

void compare(table& data) {
    print_heading(std::to_string(data.rows) + " rows, one thread: ns a row");
    std::printf("  %-44s %8s %8s %8s %8s\n", "", "shunt", "loop", "numexpr", "muparser");
    const std::vector<numexpr_result> numexpr = time_numexpr(data);
    const double scale = 1e9 / static_cast<double>(data.rows);
    geometric_mean arithmetic;
    geometric_mean transcendental;
    geometric_mean over_numexpr;
    geometric_mean over_muparser;
    for (std::size_t i = 0; i < formulas().size(); ++i) {
        const formula& which = formulas()[i];
        const times took =
            measure(which, data, numexpr.empty() ? std::nullopt : std::optional{numexpr[i]});
        std::printf("  %-44.44s %8.2f %8.2f %8.2f %8.2f\n", which.text, took.shunt * scale,
                    took.loop * scale, took.numexpr.value_or(std::nan("")) * scale,
                    took.muparser.value_or(std::nan("")) * scale);
        if (which.kind == family::arithmetic) {
            arithmetic.add(took.shunt / took.loop);
        } else {
            transcendental.add(took.loop / took.shunt);
        }
        if (took.numexpr) {
            over_numexpr.add(*took.numexpr / took.shunt);
        }
        if (took.muparser) {
            over_muparser.add(*took.muparser / took.shunt);
        }
    }
    const auto report = [&](const char* what, const geometric_mean& ratios, target goal) {
        if (ratios.empty()) {
            std::printf("  %s: skipped, as it is not installed\n", what);
        } else {
            print_row(what, ratios.value(), data.rows == usual_rows ? goal : target{});
        }
    };
    report("arithmetic and conditionals, time over the loop's", arithmetic, at_most(1.5));
    report("sin, cos, exp and log, speed over the loop's", transcendental, at_least(2));
    report("speed over numexpr's", over_numexpr, at_least(3));
    report("speed over muparser's bulk mode", over_muparser, at_least(10));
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
    std::vector<std::size_t> sizes{1'000, bench::usual_rows, 10'000'000};
    if (argc > 1) {
        sizes.clear();
        for (const char* argument : std::span{argv + 1, argv + argc}) {
            sizes.push_back(std::stoul(argument));
        }
    }
    for (const std::size_t rows : sizes) {
        bench::table data{rows};
        bench::compare(data);
        if (rows == bench::usual_rows) {
            bench::compare_threads(data);
            bench::print_row("peak heap bytes, beyond those for 1000 rows",
                             bench::peak_heap_bytes(data, rows) -
                                 bench::peak_heap_bytes(data, 1'000),
                             bench::at_most(0));
        }
    }
}
