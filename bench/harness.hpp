#pragma once

// Times cases, and prints figures beside their targets.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace bench {

enum class clock : bool { thread, wall };

/// Times cases with Google Benchmark. The machine's noise only ever adds time, so all cases run in
/// turn for several rounds, and each keeps its best.
class harness : benchmark::BenchmarkReporter {
public:
    /// Returns the case's number, for `seconds`. Cases that will be compared should be neighbours.
    std::size_t add(std::function<void()> body, clock by = clock::thread) {
        cases_.push_back({std::move(body), by});
        return cases_.size() - 1;
    }

    /// Each case runs for about `seconds_each` a round, and at least once.
    void run(int rounds, double seconds_each) {
        // Google Benchmark's start takes time quadratic in the number of registered cases.
        constexpr std::size_t group = 32;
        for (int round = 0; round < rounds; ++round) {
            for (std::size_t first = 0; first < cases_.size(); first += group) {
                run_once(first, std::min(first + group, cases_.size()), seconds_each);
            }
        }
    }

    /// The best time of one call of the case's body.
    [[nodiscard]] double seconds(std::size_t which) const { return cases_[which].best; }

private:
    struct timed {
        std::function<void()> body;
        clock by;
        double best = std::numeric_limits<double>::infinity();
    };

    /// A case's first run finds its count of iterations, and later runs reuse that.
    void run_once(std::size_t first, std::size_t end, double seconds_each) {
        for (std::size_t i = first; i < end; ++i) {
            auto* const registered = benchmark::RegisterBenchmark(
                std::to_string(i).c_str(), [this, i](benchmark::State& state) {
                    for ([[maybe_unused]] auto iteration : state) {
                        cases_[i].body();
                    }
                });
            if (const double best = cases_[i].best; std::isfinite(best) && best > 0) {
                registered->Iterations(
                    static_cast<benchmark::IterationCount>(std::ceil(seconds_each / best)));
            } else {
                registered->MinTime(seconds_each);
            }
            if (cases_[i].by == clock::wall) {
                registered->UseRealTime();
            }
        }
        benchmark::RunSpecifiedBenchmarks(this);
        benchmark::ClearRegisteredBenchmarks();
    }

    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& each : runs) {
            timed& which = cases_[std::stoul(each.run_name.function_name)];
            const double total =
                which.by == clock::wall ? each.real_accumulated_time : each.cpu_accumulated_time;
            which.best = std::min(which.best, total / static_cast<double>(each.iterations));
        }
    }

    std::vector<timed> cases_;
};

class geometric_mean {
public:
    void add(double ratio) {
        logarithms_ += std::log(ratio);
        ++count_;
    }
    [[nodiscard]] double value() const {
        return std::exp(logarithms_ / static_cast<double>(count_));
    }
    [[nodiscard]] bool empty() const { return count_ == 0; }

private:
    double logarithms_ = 0;
    std::size_t count_ = 0;
};

struct target {
    enum class side : std::uint8_t { none, at_least, at_most };
    side is = side::none;
    double bound = 0;
};

inline target at_least(double bound) {
    return {target::side::at_least, bound};
}
inline target at_most(double bound) {
    return {target::side::at_most, bound};
}

inline void print_heading(const std::string& title) {
    std::printf("\n%s\n", title.c_str());
}

inline void print_row(const std::string& what, double measured, target goal = {}) {
    std::printf("  %-64s %10.2f", what.c_str(), measured);
    if (goal.is != target::side::none) {
        const bool floor = goal.is == target::side::at_least;
        const bool met = floor ? measured >= goal.bound : measured <= goal.bound;
        std::printf("   %s %g: %s", floor ? "at least" : "at most", goal.bound,
                    met ? "met" : "MISSED");
    }
    std::printf("\n");
}

/// Ends the program: the time of a wrong answer is worth nothing.
inline void require(bool holds, const std::string& what) {
    if (!holds) {
        std::fprintf(stderr, "wrong result: %s\n", what.c_str());
        std::exit(EXIT_FAILURE);
    }
}

} // namespace bench
