// Evaluating, compiling and one-shot evaluation, beside the peers that this build has.
// Usage: bench_speed [--every N] [--each]   takes every Nth line; prints each line's times.

#include "corpora.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"
#include "peers/peer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using bench::formula;
using bench::geometric_mean;

enum task : std::uint8_t { by_span, by_binding, compiling, one_shot, task_count };
constexpr std::array<const char*, task_count> task_names{
    "Evaluating by span", "Evaluating with bound variables", "Text to compiled expression",
    "One-shot evaluate"};
constexpr std::size_t short_text_bytes = 80;

/// How many times as fast as ExprTk shunt should be. Zero is no target.
struct goals {
    double real;
    double conditionals;
    double each_speed_corpus;
    double mean_of_four;
};
constexpr std::array<goals, task_count> exprtk_goals{
    {{1.3, 1.4, 1, 1.5}, {1.3, 1.4, 1, 1.5}, {10, 0, 0, 10}, {0, 0, 0, 15}}};

struct named_peer {
    std::string name;
    std::unique_ptr<bench::peer> engine;
};

/// The harness's case for each task that a contestant has.
using cases = std::array<std::optional<std::size_t>, task_count>;

struct measured_line {
    const formula* source;
    cases own;
    std::vector<cases> peers;
};

struct measured_group {
    std::string name;
    std::vector<measured_line> lines;
};

std::vector<named_peer> make_peers(const std::vector<bench::corpus>& corpora) {
    std::vector<named_peer> peers;
#ifdef SHUNT_HAVE_EXPRTK
    peers.push_back({"ExprTk", bench::make_exprtk()});
#endif
#ifdef SHUNT_HAVE_MUPARSER
    peers.push_back({"muparser", bench::make_muparser()});
#endif
    std::vector<formula> all;
    for (const bench::corpus& each : corpora) {
        all.insert(all.end(), each.formulas.begin(), each.formulas.end());
    }
    peers.push_back({"compiled C++", bench::make_compiled_cpp(all)});
    return peers;
}

std::optional<std::size_t> add_case(bench::harness& timer, const std::function<double()>& body) {
    if (!body) {
        return std::nullopt;
    }
    return timer.add([body] {
        double outcome = body();
        benchmark::DoNotOptimize(outcome);
    });
}

struct tally {
    std::size_t call_allocations = 0;
    std::size_t one_shot_allocations = 0;
    std::size_t peer_refusals = 0;
    std::size_t peer_differences = 0;
};

/// shunt's own job for each task.
std::array<std::function<double()>, task_count> own_jobs(const formula& source) {
    const auto live = std::make_shared<bench::live_inputs>(source);
    shunt::environment names = bench::host_functions();
    std::vector<shunt::binding<double>> bindings;
    for (std::size_t i = 0; i < source.names.size(); ++i) {
        names.variable(source.names[i], &live->values[i]);
        bindings.emplace_back(source.names[i], &live->values[i]);
    }
    const bool needs_host = !shunt::evaluate(source.text, bindings);
    return {[live, f = bench::compile_by_position(source).value(),
             values = std::span<const double>{live->values.data(), source.names.size()}] {
                return bench::run_batch(*live, [&f, values] { return f(values); });
            },
            [live, f = shunt::compile(source.text, {}, names).value()] {
                return bench::run_batch(*live, [&f] { return f(); });
            },
            [&source] { return bench::compile_by_position(source) ? 1.0 : 0.0; },
            [live, &source, names, bindings, needs_host] {
                return (needs_host ? shunt::evaluate(source.text, names)
                                   : shunt::evaluate(source.text, bindings))
                    .value();
            }};
}

/// What a batch should give, by the RPN evaluator.
double reference_batch(const formula& source) {
    bench::live_inputs live{source};
    shunt::environment names = bench::host_functions();
    for (std::size_t i = 0; i < source.names.size(); ++i) {
        names.variable(source.names[i], &live.values[i]);
    }
    return bench::run_batch(live, [&] { return shunt::evaluate(source.text, names).value(); });
}

measured_line add_line(bench::harness& timer, const formula& source,
                       std::span<const named_peer> peers, tally& seen) {
    const double expected = reference_batch(source);
    const auto agrees = [&](double found, double tolerance) {
        return found == expected || (std::isnan(found) && std::isnan(expected)) ||
               std::abs(found - expected) <= tolerance * std::max(1.0, std::abs(expected));
    };
    const auto own = own_jobs(source);
    {
        const bench::heap_meter meter;
        const bool exact = agrees(own[by_span](), 0) && agrees(own[by_binding](), 0);
        seen.call_allocations += meter.allocations;
        bench::require(exact, source.text);
    }
    const bool is_short = source.text.size() <= short_text_bytes;
    if (const bench::heap_meter meter; is_short) {
        own[one_shot]();
        seen.one_shot_allocations += meter.allocations;
    }

    const auto add_one_shot = [&](const std::function<double()>& job) {
        return is_short ? add_case(timer, job) : std::nullopt;
    };
    measured_line line{&source,
                       {add_case(timer, own[by_span]), add_case(timer, own[by_binding]),
                        add_case(timer, own[compiling]), add_one_shot(own[one_shot])},
                       {}};
    for (const named_peer& each : peers) {
        const bench::jobs theirs = each.engine->prepare(source);
        // Peers reassociate, and nested tangents magnify the last bit.
        if (!theirs.evaluate || !agrees(theirs.evaluate(), 1e-6)) {
            ++(theirs.evaluate ? seen.peer_differences : seen.peer_refusals);
            std::fprintf(stderr, "%s %s %.100s\n", each.name.c_str(),
                         theirs.evaluate ? "differs on" : "refuses", source.text.c_str());
        }
        const auto evaluating = add_case(timer, theirs.evaluate);
        line.peers.push_back({evaluating, evaluating, add_case(timer, theirs.compile),
                              add_one_shot(theirs.compile_and_evaluate)});
    }
    return line;
}

/// The groups are the real formulas, their conditionals, and the four speed corpora.
void compare(const bench::harness& timer, const std::vector<measured_group>& groups,
             const std::string& peer_name, std::size_t peer, task which) {
    const goals wanted = peer_name == "ExprTk" ? exprtk_goals[which] : goals{};
    const auto print = [&](const std::string& name, const geometric_mean& mean, double goal) {
        if (!mean.empty()) {
            bench::print_row("times as fast as " + peer_name + ", " + name, mean.value(),
                             goal == 0 ? bench::target{} : bench::at_least(goal));
        }
    };
    geometric_mean of_four;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        geometric_mean ratio;
        for (const measured_line& line : groups[i].lines) {
            if (const auto theirs = line.peers[peer][which], ours = line.own[which];
                theirs && ours) {
                ratio.add(timer.seconds(*theirs) / timer.seconds(*ours));
            }
        }
        const std::array goal{wanted.real, wanted.conditionals, wanted.each_speed_corpus};
        print(groups[i].name, ratio, goal[std::min<std::size_t>(i, 2)]);
        if (i >= 2 && !ratio.empty()) {
            of_four.add(ratio.value());
        }
    }
    print("mean of the last four", of_four, wanted.mean_of_four);
}

void report(const bench::harness& timer, const std::vector<measured_group>& groups,
            std::span<const named_peer> peers, task which) {
    bench::print_heading(task_names[which]);
    const double calls = which <= by_binding ? bench::calls_per_batch : 1;
    for (const auto& [name, lines] : groups) {
        geometric_mean nanoseconds;
        for (const measured_line& line : lines) {
            if (const auto ours = line.own[which]) {
                nanoseconds.add(timer.seconds(*ours) * 1e9 / calls);
            }
        }
        bench::print_row("ns, " + name, nanoseconds.value());
    }
    for (std::size_t peer = 0; peer < peers.size(); ++peer) {
        compare(timer, groups, peers[peer].name, peer, which);
    }
}

void report_each(const bench::harness& timer, const std::vector<measured_line>& lines) {
    const auto print = [&timer](const cases& of) {
        const auto job = of[by_span];
        std::printf("%8.2f", job ? timer.seconds(*job) * 1e9 / bench::calls_per_batch : 0);
    };
    for (const measured_line& line : lines) {
        print(line.own);
        std::ranges::for_each(line.peers, print);
        std::printf("  %s\n", line.source->text.c_str());
    }
}

void report_checks(const tally& seen, const bench::corpus& real) {
    const auto print = [](const char* what, std::size_t count, bench::target goal = {}) {
        bench::print_row(what, static_cast<double>(count), goal);
    };
    bench::print_heading("Checks");
    print("allocations in calls of compiled expressions", seen.call_allocations, bench::at_most(0));
    print("allocations in one-shot evaluation of short text", seen.one_shot_allocations,
          bench::at_most(0));
    print("real formulas", real.formulas.size());
    print("their conditions", real.conditions);
    print("their conditions that the inputs take both ways", real.conditions_both_ways);
    print("formulas that a peer refuses", seen.peer_refusals);
    print("results of peers that differ by more than 1e-6", seen.peer_differences);
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<std::string_view> arguments(argv + 1, argv + argc);
    const auto every = std::ranges::find(arguments, "--every");
    const std::size_t stride = arguments.end() - every > 1 ? std::stoul(std::string{every[1]}) : 1;

    const std::vector<bench::corpus> corpora =
        bench::load_corpora(std::max<std::size_t>(stride, 1));
    const std::vector<named_peer> peers = make_peers(corpora);
    bench::harness timer;
    tally seen;
    std::vector<measured_group> groups;
    for (const bench::corpus& each : corpora) {
        groups.push_back({each.name, {}});
        for (const formula& source : each.formulas) {
            groups.back().lines.push_back(add_line(timer, source, peers, seen));
        }
    }
    timer.run(6, 0.00015);

    if (std::ranges::find(arguments, "--each") != arguments.end()) {
        for (const measured_group& each : groups) {
            report_each(timer, each.lines);
        }
    }
    groups.push_back({"real conditionals", groups[0].lines});
    std::erase_if(groups.back().lines,
                  [](const measured_line& line) { return !line.source->is_conditional; });
    std::rotate(groups.begin() + 1, groups.end() - 1, groups.end());
    for (const task which : {by_span, by_binding, compiling, one_shot}) {
        report(timer, groups, peers, which);
    }
    report_checks(seen, corpora[0]);
}
