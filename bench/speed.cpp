// Evaluating, compiling and one-shot evaluation, beside the peers that this build has.
// Usage: bench_speed [--every N] [--each]   takes every Nth line; prints each line's times.

#include "corpora.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"
#include "peers/peer.hpp"

#include <shunt/shunt.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using bench::geometric_mean;

enum task : std::uint8_t { by_span, by_binding, compiling, one_shot, task_count };
constexpr std::array<const char*, task_count> task_names{
    "Evaluating by span", "Evaluating with bound variables", "Text to compiled expression",
    "One-shot evaluate"};
constexpr std::array<double, task_count> exprtk_targets{1.5, 1.5, 10, 15};
constexpr std::size_t short_text_bytes = 80;

struct named_peer {
    std::string name;
    std::unique_ptr<bench::peer> engine;
};

/// The harness's case for each task.
using cases = std::array<std::size_t, task_count>;

struct measured_line {
    std::string text;
    cases own;
    std::vector<cases> peers;
};

alignas(64) bench::inputs live = bench::first_inputs;

std::vector<named_peer> make_peers() {
    std::vector<named_peer> peers;
#ifdef SHUNT_HAVE_EXPRTK
    peers.push_back({"ExprTk", bench::make_exprtk()});
#endif
#ifdef SHUNT_HAVE_MUPARSER
    peers.push_back({"muparser", bench::make_muparser()});
#endif
    return peers;
}

shunt::expression<double> compile_by_position(const std::string& text) {
    return shunt::compile(text, bench::variable_names).value();
}

double evaluate_once(const std::string& text) {
    const auto [a, b, c, x, y, z, w] = live;
    return shunt::evaluate(text,
                           {{"a", a}, {"b", b}, {"c", c}, {"x", x}, {"y", y}, {"z", z}, {"w", w}})
        .value();
}

template <class Body>
std::size_t add_case(bench::harness& timer, const Body& body) {
    return timer.add([body] {
        auto outcome = body();
        benchmark::DoNotOptimize(outcome);
    });
}

struct tally {
    std::size_t call_allocations = 0;
    std::size_t one_shot_allocations = 0;
    std::size_t peer_differences = 0;
};

measured_line add_line(bench::harness& timer, const std::string& text,
                       std::span<const named_peer> peers, tally& seen) {
    shunt::environment names;
    for (std::size_t i = 0; i < bench::variable_count; ++i) {
        names.variable(bench::variable_names[i], &live[i]);
    }
    const auto span_batch = [f = compile_by_position(text)] {
        return bench::run_batch(live, [&] { return f(live); });
    };
    const auto bound_batch = [f = shunt::compile(text, {}, names).value()] {
        return bench::run_batch(live, f);
    };

    double expected = 0;
    {
        const bench::heap_meter meter;
        expected = bench::run_batch(live, [&] { return evaluate_once(text); });
        seen.one_shot_allocations += text.size() <= short_text_bytes ? meter.allocations : 0;
    }
    const auto agrees = [&](double found, double tolerance) {
        return found == expected || (std::isnan(found) && std::isnan(expected)) ||
               std::abs(found - expected) <= tolerance * std::max(1.0, std::abs(expected));
    };
    const bench::heap_meter meter;
    const bool exact = agrees(span_batch(), 0) && agrees(bound_batch(), 0);
    seen.call_allocations += meter.allocations;
    bench::require(exact, text);

    measured_line line{text, {}, {}};
    line.own = {add_case(timer, span_batch), add_case(timer, bound_batch),
                add_case(timer, [text] { return compile_by_position(text); }),
                add_case(timer, [text] { return evaluate_once(text); })};
    for (const named_peer& each : peers) {
        bench::peer& engine = *each.engine;
        const auto batch = engine.prepare(text);
        bench::require(static_cast<bool>(batch), each.name + " refuses " + text);
        // Peers reassociate, and nested tangents magnify the last bit.
        seen.peer_differences += agrees(batch(), 1e-6) ? 0U : 1U;
        const std::size_t evaluating = add_case(timer, batch);
        line.peers.push_back(
            {evaluating, evaluating,
             add_case(timer, [&engine, text] { return engine.compile(text, false); }),
             add_case(timer, [&engine, text] { return engine.compile(text, true); })});
    }
    return line;
}

using measured_corpus = std::pair<std::string, std::vector<measured_line>>;

/// The geometric mean of `figure` over the lines that count for the task.
template <class Figure>
geometric_mean mean_of(const std::vector<measured_line>& lines, task which, Figure figure) {
    geometric_mean mean;
    for (const measured_line& line : lines) {
        if (which != one_shot || line.text.size() <= short_text_bytes) {
            mean.add(figure(line));
        }
    }
    return mean;
}

void report(const bench::harness& timer, const std::vector<measured_corpus>& corpora,
            std::span<const named_peer> peers, task which) {
    bench::print_heading(task_names[which]);
    const double calls = which <= by_binding ? bench::calls_per_batch : 1;
    for (const auto& [name, lines] : corpora) {
        bench::print_row("ns, " + name, mean_of(lines, which, [&](const measured_line& line) {
                                            return timer.seconds(line.own[which]) * 1e9 / calls;
                                        }).value());
    }
    for (std::size_t p = 0; p < peers.size(); ++p) {
        const bool has_targets = peers[p].name == "ExprTk";
        const std::string label = "times as fast as " + peers[p].name + ", ";
        const auto ratio_of = [&](const std::vector<measured_line>& lines) {
            return mean_of(lines, which,
                           [&](const measured_line& line) {
                               return timer.seconds(line.peers[p][which]) /
                                      timer.seconds(line.own[which]);
                           })
                .value();
        };
        geometric_mean overall;
        std::vector<measured_line> all;
        for (const auto& [name, lines] : corpora) {
            overall.add(ratio_of(lines));
            all.insert(all.end(), lines.begin(), lines.end());
            bench::print_row(label + name, ratio_of(lines),
                             has_targets && which <= by_binding ? bench::at_least(1)
                                                                : bench::target{});
        }
        const auto goal = has_targets ? bench::at_least(exprtk_targets[which]) : bench::target{};
        bench::print_row(label + "mean of the four", overall.value(), goal);
        bench::print_row(label + "mean of all lines", ratio_of(all), goal);
    }
}

void report_each(const bench::harness& timer, const std::vector<measured_line>& lines) {
    for (const measured_line& line : lines) {
        std::printf("%8.2f", timer.seconds(line.own[by_span]) * 1e9 / bench::calls_per_batch);
        for (const cases& peer : line.peers) {
            std::printf("%8.2f", timer.seconds(peer[by_span]) * 1e9 / bench::calls_per_batch);
        }
        std::printf("  %s\n", line.text.c_str());
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string_view> arguments(argv + 1, argv + argc);
    const auto every = std::ranges::find(arguments, "--every");
    const std::size_t stride = arguments.end() - every > 1 ? std::stoul(std::string{every[1]}) : 1;

    const std::vector<named_peer> peers = make_peers();
    bench::harness timer;
    tally seen;
    std::vector<measured_corpus> corpora;
    for (const bench::corpus& each : bench::load_corpora()) {
        corpora.push_back({each.name, {}});
        for (std::size_t i = 0; i < each.lines.size();
             i += each.lines.size() > 100 ? std::max(stride, std::size_t{1}) : 1) {
            corpora.back().second.push_back(add_line(timer, each.lines[i], peers, seen));
        }
    }
    timer.run(8, 0.0003);

    for (const auto& [name, lines] : corpora) {
        if (std::ranges::find(arguments, "--each") != arguments.end()) {
            report_each(timer, lines);
        }
    }
    for (const task which : {by_span, by_binding, compiling, one_shot}) {
        report(timer, corpora, peers, which);
    }
    bench::print_heading("Checks");
    bench::print_row("allocations in calls of compiled expressions",
                     static_cast<double>(seen.call_allocations), bench::at_most(0));
    bench::print_row("allocations in one-shot evaluation of short text",
                     static_cast<double>(seen.one_shot_allocations), bench::at_most(0));
    bench::print_row("results of peers that differ by more than 1e-6",
                     static_cast<double>(seen.peer_differences));
}
