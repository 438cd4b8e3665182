// Reads the corpora, and finds inputs for the real formulas.

#include "corpora.hpp"

#include "tokens.hpp"

#include <shunt/parse.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <random>
#include <span>

namespace bench {
namespace {

const std::vector<std::string> speed_names{"a", "b", "x", "y", "c", "z", "w"};

/// The inputs of the speed corpora. Every other row swaps a with b and x with y, so that no engine
/// can keep a result.
formula with_fixed_inputs(const std::string& text) {
    formula made{text, speed_names, {1.1, 2.2, 2.123456, 3.123456, 3.3, 4.123456, 5.123456}};
    for (std::size_t row = 0; row < row_count; ++row) {
        for (std::size_t i = 0; i < changing_count; ++i) {
            made.rows[row][i] = made.values[i ^ (row % 2)];
        }
    }
    return made;
}

struct stand_in {
    const char* name;
    std::uint32_t most_operations;
    bool brackets;
    std::uint32_t calls_in_ten;
    std::uint32_t conditionals_in_ten;
};

/// Operations applied one after another, some of them calls.
std::vector<std::string> generate_lines(const stand_in& kind) {
    std::mt19937 random{kind.most_operations};
    const auto name = [&] { return speed_names[random() % speed_names.size()]; };
    const auto leaf = [&] {
        const std::string whole = std::to_string(1 + random() % 9);
        return random() % 3 == 0 ? whole + "." + std::to_string(random() % 100) : name();
    };
    std::vector<std::string> lines(100);
    for (std::string& text : lines) {
        text = name();
        for (auto left = 1 + random() % kind.most_operations; left > 0; --left) {
            const bool calls = random() % 10 < kind.calls_in_ten;
            text += "+-*/"[random() % 4];
            text += leaf();
            if (calls || kind.brackets) {
                text.insert(0, calls ? std::array{"sin(", "cos(", "abs("}[random() % 3] : "(") +=
                    ')';
            }
        }
        if (random() % 10 < kind.conditionals_in_ten) {
            text.insert(0, "if(" + name() + " < 2.5, ");
            text += ", " + leaf() + ")";
        }
    }
    return lines;
}

/// The formula's variables in the order of the text, with those of its conditions first.
std::vector<std::string> variables_of(const std::string& text,
                                      const std::vector<std::string>& conditions) {
    const tokens whole = split(text);
    std::vector<std::string> excluded{"pi", "and", "or"};
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if (const std::string next = token_after(whole, i); next == "=" || next == "(") {
            excluded.push_back(whole[i]);
        }
    }
    std::vector<std::string> parts = conditions;
    parts.push_back(text);
    std::vector<std::string> names;
    for (const std::string& part : parts) {
        for (const std::string& token : split(part)) {
            if (is_name(token) && std::ranges::count(excluded, token) == 0) {
                names.push_back(token);
                excluded.push_back(token);
            }
        }
    }
    return names;
}

/// The text of each conditional's condition, and then of each comparison. Each starts with the
/// formula's definitions. Gives the count of the conditionals.
std::size_t find_conditions(const std::string& text, std::vector<std::string>& found) {
    const std::size_t body = text.rfind(';') + 1;
    const std::string last_part = text.substr(body);
    const auto tree = shunt::to_ast(last_part);
    std::size_t conditionals = 0;
    for (std::size_t i = 0; tree && i < tree->size(); ++i) {
        const shunt::builtin meaning = (*tree)[i].meaning;
        const bool chooses = meaning == shunt::builtin::choose;
        if (chooses || shunt::detail::is_comparison(meaning)) {
            const shunt::source_span extent = (*tree)[chooses ? tree->first_child(i) : i].extent;
            found.insert(chooses ? found.begin() : found.end(),
                         text.substr(0, body) + last_part.substr(extent.offset, extent.length));
            conditionals += chooses ? 1 : 0;
        }
    }
    return conditionals;
}

/// A seeded search for rows on which each condition is true at times and false at times.
class input_search {
public:
    input_search(formula& target, const std::vector<std::string>& conditions) : target_{target} {
        for (const std::string& token : split(target.text)) {
            if (is_number(token) && std::stod(token) != 0) {
                scales_.push_back(std::stod(token));
            }
        }
        for (const std::string& text : conditions) {
            if (const auto made = compile_by_position({text, target.names})) {
                conditions_.push_back(*made);
            }
        }
    }

    /// Gives how many of the first `count` conditions go both ways.
    std::size_t run(const shunt::expression<double>& whole, std::size_t count) {
        formula best = target_;
        int best_score = -1;
        outcomes best_seen;
        for (int attempt = 0; attempt < 40 && best_score < perfect_score(); ++attempt) {
            const auto [seen, score] = try_rows(whole);
            if (score > best_score) {
                best = target_;
                best_score = score;
                best_seen = seen;
            }
        }
        target_ = best;
        const std::uint64_t first = (std::uint64_t{1} << count) - 1;
        return static_cast<std::size_t>(std::popcount(best_seen.true_ & best_seen.false_ & first));
    }

private:
    /// One bit for each condition.
    struct outcomes {
        std::uint64_t true_ = 0;
        std::uint64_t false_ = 0;

        [[nodiscard]] outcomes with(outcomes more) const {
            return {true_ | more.true_, false_ | more.false_};
        }
        [[nodiscard]] int count() const { return std::popcount(true_) + std::popcount(false_); }
    };

    [[nodiscard]] int perfect_score() const {
        return static_cast<int>(2 * conditions_.size() + row_count);
    }

    /// Draws the fixed variables, and then for each row keeps the candidate that adds the most
    /// outcomes. A row also scores if its value is an ordinary number, as real values are.
    std::pair<outcomes, int> try_rows(const shunt::expression<double>& whole) {
        const std::span<double> values{target_.values.data(), target_.names.size()};
        std::ranges::generate(values, [this] { return draw(); });
        outcomes seen;
        int ordinary_rows = 0;
        for (std::size_t row = 0; row < row_count; ++row) {
            // Start afresh once all has been seen, so that later rows take both sides too.
            const outcomes before = row % 4 == 0 && seen.count() + int{row_count} == perfect_score()
                                        ? outcomes{}
                                        : recent_;
            int best = -1;
            for (std::size_t i = 0; i < 8 + 40 * conditions_.size(); ++i) {
                std::generate_n(target_.values.begin(), changing_count, [this] { return draw(); });
                const outcomes now = (row == 0 ? outcomes{} : before).with(outcomes_at(values));
                const double value = whole(values);
                const int score = 2 * now.count() + (std::isnormal(value) || value == 0 ? 1 : 0);
                if (score > best) {
                    best = score;
                    recent_ = now;
                    std::copy_n(target_.values.begin(), changing_count, target_.rows[row].begin());
                }
            }
            seen = seen.with(recent_);
            ordinary_rows += best % 2;
        }
        return {seen, seen.count() + ordinary_rows};
    }

    [[nodiscard]] outcomes outcomes_at(std::span<const double> values) const {
        outcomes found;
        for (std::size_t i = 0; i < conditions_.size(); ++i) {
            (conditions_[i](values) != 0 ? found.true_ : found.false_) |= std::uint64_t{1} << i;
        }
        return found;
    }

    /// Near 1 if there is no condition. Otherwise mostly near one of the formula's own numbers,
    /// since those are what it compares with.
    double draw() {
        const double near_one = 0.25 + static_cast<double>(random_() % 1500) / 1000;
        if (conditions_.empty()) {
            return near_one;
        }
        const auto kind = random_() % 16;
        if (kind == 0) {
            return 0;
        }
        return (kind == 1 ? -near_one : near_one) * scales_[random_() % scales_.size()];
    }

    formula& target_;
    std::vector<double> scales_{1};
    std::vector<shunt::expression<double>> conditions_;
    outcomes recent_;
    std::mt19937 random_{2026};
};

void add_real_formula(corpus& into, const std::string& text) {
    std::vector<std::string> conditions;
    const std::size_t conditionals = find_conditions(text, conditions);
    formula made{text, variables_of(text, conditions)};
    made.is_conditional = conditionals != 0;
    const auto whole = compile_by_position(made);
    if (!whole || made.names.size() > most_variables || conditions.size() >= 64) {
        std::fprintf(stderr, "left out: %s\n", text.c_str());
        return;
    }
    into.conditions += conditionals;
    into.conditions_both_ways += input_search{made, conditions}.run(*whole, conditionals);
    into.formulas.push_back(made);
}

} // namespace

const shunt::environment<double>& host_functions() {
    static const shunt::environment<double> functions = [] {
        shunt::environment<double> made;
        made.function("rand", host_random);
        return made;
    }();
    return functions;
}

shunt::result<shunt::expression<double>> compile_by_position(const formula& source) {
    return source.text.find("rand") == std::string::npos
               ? shunt::compile(source.text, source.names)
               : shunt::compile(source.text, source.names, host_functions());
}

std::vector<corpus> load_corpora(std::size_t stride) {
    constexpr std::array<stand_in, 5> kinds{{{"real", 6, false, 2, 4},
                                             {"everyday", 4, false, 2, 0},
                                             {"precedence", 12, false, 0, 0},
                                             {"arithmetic", 30, true, 0, 0},
                                             {"functions", 40, true, 3, 0}}};
    const char* const folder = std::getenv("SHUNT_CORPUS_DIR");
    std::vector<corpus> all;
    for (const stand_in& kind : kinds) {
        const std::string name = kind.name;
        const bool is_real = all.empty();
        const std::string file_name = is_real ? "/formulas.txt" : "/speed-" + name + ".txt";
        std::vector<std::string> lines;
        std::ifstream file{folder == nullptr ? "" : folder + file_name};
        for (std::string line; std::getline(file, line);) {
            lines.push_back(line);
        }
        all.push_back({lines.empty() ? name + " (generated)" : name, {}});
        lines = lines.empty() ? generate_lines(kind) : lines;
        for (std::size_t i = 0; i < lines.size(); i += lines.size() > 100 ? stride : 1) {
            is_real ? add_real_formula(all.back(), lines[i])
                    : all.back().formulas.push_back(with_fixed_inputs(lines[i]));
        }
    }
    return all;
}

} // namespace bench
