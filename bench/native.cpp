// Native code beside compiled C++, and the time to make it beside ExprTk's time to compile. The
// figures for native columns come from bench_columns.
// Usage: bench_native [--every N] [--each]   takes every Nth line; prints each line's times.

#include "corpora.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"
#include "peers/peer.hpp"

#include <shunt/native.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using bench::formula;
using job = std::function<double()>;

/// The harness's cases for one formula.
struct measured_line {
    const formula* source;
    std::size_t native;
    std::size_t machine;
    std::size_t compiled_cpp;
    /// Includes freeing the result, as ExprTk's case does.
    std::size_t to_native;
    std::optional<std::size_t> exprtk_compile;
};

struct measured_group {
    std::string name;
    std::vector<measured_line> lines;
};

std::size_t add_case(bench::harness& timer, const job& body) {
    return timer.add([body] {
        double outcome = body();
        benchmark::DoNotOptimize(outcome);
    });
}

job batch_of(const shunt::expression<double>& f, const formula& source) {
    const auto live = std::make_shared<bench::live_inputs>(source);
    return [live, f, count = source.names.size()] {
        // As for compiled C++, the address of the values is worked out once a batch.
        const std::span<const double> values{live->values.data(), count};
        return bench::run_batch(*live, [&f, values] { return f(values); });
    };
}

measured_line add_line(bench::harness& timer, const formula& source, bench::peer& compiled_cpp,
                       bench::peer* exprtk) {
    const shunt::expression<double> slow = bench::compile_by_position(source).value();
    const shunt::expression<double> fast = shunt::to_native(slow);
    const job machine = batch_of(slow, source);
    const job native = batch_of(fast, source);
    const double expected = machine();
    {
        const bench::heap_meter meter;
        const double found = native();
        const bool agrees = found == expected || (std::isnan(found) && std::isnan(expected));
        const bool allocates = meter.allocations != 0;
        bench::require(fast.is_native() && agrees && !allocates, source.text);
    }
    const job compile = exprtk != nullptr ? exprtk->prepare(source).compile : job{};
    return {&source,
            add_case(timer, native),
            add_case(timer, machine),
            add_case(timer, compiled_cpp.prepare(source).evaluate),
            add_case(timer, [slow] { return shunt::to_native(slow).is_native() ? 1.0 : 0.0; }),
            compile ? std::optional{add_case(timer, compile)} : std::nullopt};
}

/// Prints the geometric mean of `figure` for each group. A figure of zero is a missing one.
void report(const std::string& title, const std::vector<measured_group>& groups,
            const std::function<double(const measured_line&)>& figure, bench::target goal = {}) {
    bench::print_heading(title);
    for (const measured_group& group : groups) {
        bench::geometric_mean mean;
        for (const measured_line& line : group.lines) {
            if (const double each = figure(line); each != 0) {
                mean.add(each);
            }
        }
        if (mean.empty()) {
            std::printf("  %s: skipped, as the peer is not installed\n", group.name.c_str());
        } else {
            bench::print_row(group.name, mean.value(), goal);
        }
    }
}

/// What the operating system takes for one page of code, whatever is in it.
std::size_t add_page_case([[maybe_unused]] bench::harness& timer) {
#if SHUNT_NATIVE_CODE
    return timer.add([] {
        static constexpr std::array<std::uint8_t, 1> only_return{0xC3};
        const shunt::detail::native::executable_memory page{{only_return}};
    });
#else
    return 0;
#endif
}

void report_all(const bench::harness& timer, const std::vector<measured_group>& groups,
                std::size_t page_case) {
    const auto time = [&timer](std::size_t which) { return timer.seconds(which); };
    using line = const measured_line&;
    report("Native code, ns a call", groups,
           [&](line at) { return time(at.native) * 1e9 / bench::calls_per_batch; });
    report("Native code, times as fast as the machine", groups,
           [&](line at) { return time(at.machine) / time(at.native); });
    report(
        "Native code, time over compiled C++", groups,
        [&](line at) { return time(at.native) / time(at.compiled_cpp); }, bench::at_most(1.1));
    report("to_native and freeing its result, microseconds", groups,
           [&](line at) { return time(at.to_native) * 1e6; });
    bench::print_row("of which to map, protect and unmap one page", time(page_case) * 1e6);
    report(
        "to_native, time over ExprTk's compile", groups,
        [&](line at) {
            return at.exprtk_compile ? time(at.to_native) / time(*at.exprtk_compile) : 0;
        },
        bench::at_most(2));
}

void report_each(const bench::harness& timer, const std::vector<measured_line>& lines) {
    for (const measured_line& line : lines) {
        for (const std::size_t which : {line.native, line.compiled_cpp, line.machine}) {
            std::printf("%8.2f", timer.seconds(which) * 1e9 / bench::calls_per_batch);
        }
        std::printf("  %s\n", line.source->text.c_str());
    }
}

} // namespace

int main(int argc, char** argv) {
    if (!shunt::to_native(shunt::compile("x").value()).is_native()) {
        std::puts("Native code: skipped, as this system cannot have it");
        return 0;
    }
    const std::vector<std::string_view> arguments(argv + 1, argv + argc);
    const auto every = std::ranges::find(arguments, "--every");
    const std::size_t stride = arguments.end() - every > 1 ? std::stoul(std::string{every[1]}) : 1;

    const std::vector<bench::corpus> corpora =
        bench::load_corpora(std::max<std::size_t>(stride, 1));
    std::vector<formula> all;
    for (const bench::corpus& each : corpora) {
        all.insert(all.end(), each.formulas.begin(), each.formulas.end());
    }
    const std::unique_ptr<bench::peer> compiled_cpp = bench::make_compiled_cpp(all);
#ifdef SHUNT_HAVE_EXPRTK
    const std::unique_ptr<bench::peer> exprtk = bench::make_exprtk();
#else
    const std::unique_ptr<bench::peer> exprtk;
#endif

    bench::harness timer;
    std::vector<measured_group> groups;
    for (const bench::corpus& each : corpora) {
        groups.push_back({each.name, {}});
        for (const formula& source : each.formulas) {
            groups.back().lines.push_back(add_line(timer, source, *compiled_cpp, exprtk.get()));
        }
    }
    const std::size_t page_case = add_page_case(timer);
    timer.run(6, 0.00015);

    if (std::ranges::find(arguments, "--each") != arguments.end()) {
        for (const measured_group& each : groups) {
            report_each(timer, each.lines);
        }
    }
    measured_group conditionals{"real conditionals", groups[0].lines};
    std::erase_if(conditionals.lines,
                  [](const measured_line& line) { return !line.source->is_conditional; });
    groups.insert(groups.begin() + 1, conditionals);
    report_all(timer, groups, page_case);
}
