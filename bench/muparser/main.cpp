// Times one muparser program on the real formulas, built against shunt and against muparser.

#include "corpora.hpp"
#include "harness.hpp"
#include "muparser/contestant.hpp"
#include "tokens.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace {

using bench::muparser_jobs;

struct measure {
    const char* name;
    std::function<double()> muparser_jobs::* job;
    /// muparser's bulk mode has threads, so only the wall clock sees all its time.
    bench::clock by;
    double target;
};

constexpr std::array measures{
    measure{"Eval", &muparser_jobs::eval, bench::clock::thread, 2.5},
    measure{"SetExpr and the first Eval", &muparser_jobs::set_and_eval, bench::clock::thread, 5},
    measure{"bulk mode, 10,000 rows", &muparser_jobs::bulk, bench::clock::wall, 8},
};

bool is_close(double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b)) ||
           std::abs(a - b) <= 1e-9 * (1 + std::abs(b));
}

void compare(const std::string& title, const std::vector<bench::formula>& formulas,
             bool has_targets) {
    std::array<bench::geometric_mean, measures.size()> ratios;
    std::size_t count = 0;
    for (const bench::formula& source : formulas) {
        const bench::respelled text = bench::for_muparser(source);
        const auto own = bench::jobs_on_shunt(source, text);
        const auto theirs = bench::jobs_on_muparser(source, text);
        bench::require(own.has_value() == theirs.has_value(), text.text);
        if (!own || !theirs) {
            continue;
        }
        ++count;
        bench::harness timer;
        for (const measure& each : measures) {
            bench::require(is_close(((*own).*each.job)(), ((*theirs).*each.job)()), text.text);
            timer.add((*own).*each.job, each.by);
            timer.add((*theirs).*each.job, each.by);
        }
        timer.run(3, 0.0005);
        for (std::size_t i = 0; i < measures.size(); ++i) {
            ratios[i].add(timer.seconds(2 * i + 1) / timer.seconds(2 * i));
        }
    }
    bench::print_heading("muParser.h, times as fast as muparser: " + std::to_string(count) + " " +
                         title);
    for (std::size_t i = 0; count > 0 && i < measures.size(); ++i) {
        bench::print_row(measures[i].name, ratios[i].value(),
                         has_targets ? bench::at_least(measures[i].target) : bench::target{});
    }
}

/// Many hosts define `if` as a function. These are the formulas that have one, calling `choose`.
std::vector<bench::formula> with_if_as_callback(const std::vector<bench::formula>& formulas) {
    std::vector<bench::formula> changed;
    for (const bench::formula& source : formulas) {
        bench::formula copy = source;
        copy.text.clear();
        for (const std::string& token : bench::split(source.text)) {
            copy.text += token == "if" ? "choose" : token;
        }
        if (copy.text.find("choose") != std::string::npos) {
            changed.push_back(copy);
        }
    }
    return changed;
}

} // namespace

/// An argument N times only one formula in every N.
int main(int count, char** arguments) {
    const std::vector<bench::formula> real =
        bench::load_corpora(count > 1 ? std::stoul(arguments[1]) : 1).front().formulas;
    compare("real formulas", real, true);
    compare("of them with `if` as a callback", with_if_as_callback(real), false);
}
