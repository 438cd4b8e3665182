#pragma once

#include "workload.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <random>
#include <string>
#include <vector>

namespace bench {

struct corpus {
    std::string name;
    std::vector<std::string> lines;
};

/// Stands in for a corpus: operations applied one after another, some of them calls.
inline corpus generate_corpus(const std::string& name, std::uint32_t most_operations, bool brackets,
                              std::uint32_t calls_in_ten) {
    std::mt19937 random{most_operations};
    const auto leaf = [&] {
        return random() % 3 == 0
                   ? std::to_string(1 + random() % 9) + "." + std::to_string(random() % 100)
                   : std::string{variable_names[random() % variable_count]};
    };
    corpus made{name + " (generated)", {}};
    while (made.lines.size() < 100) {
        std::string text{variable_names[random() % variable_count]};
        for (auto left = 1 + random() % most_operations; left > 0; --left) {
            const bool calls = random() % 10 < calls_in_ten;
            text += "+-*/"[random() % 4] + leaf();
            if (calls || brackets) {
                text.insert(0, calls ? std::array{"sin(", "cos(", "abs("}[random() % 3] : "(") +=
                    ')';
            }
        }
        made.lines.push_back(text);
    }
    return made;
}

/// The four speed corpora from SHUNT_CORPUS_DIR, or seeded stand-ins.
inline std::vector<corpus> load_corpora() {
    std::vector<corpus> all{
        generate_corpus("everyday", 4, false, 2), generate_corpus("precedence", 12, false, 0),
        generate_corpus("arithmetic", 30, true, 0), generate_corpus("functions", 40, true, 3)};
    const char* const folder = std::getenv("SHUNT_CORPUS_DIR");
    for (corpus& each : all) {
        const std::string name = each.name.substr(0, each.name.find(' '));
        if (std::ifstream file{folder == nullptr ? "" : folder + ("/speed-" + name + ".txt")}) {
            each = {name, {}};
            for (std::string line; std::getline(file, line);) {
                each.lines.push_back(line);
            }
        }
    }
    return all;
}

} // namespace bench
