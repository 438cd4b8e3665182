#pragma once

#include "support/random_text.hpp"

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace support {

struct model_text {
    /// Definitions that each end in `;`, over the inputs x, y and z.
    std::string text;
    /// Some of the values that it defines, in no particular order. There is at least one.
    std::vector<std::string> outputs;
};

/// Valid models in the math language, with unused definitions, names that are defined again, and
/// functions that call earlier ones. A seed gives the same models with every standard library.
class random_model {
public:
    /// `leaves` may hold calls of an environment's functions.
    explicit random_model(std::uint32_t seed,
                          std::vector<std::string> leaves = {"x", "y", "z", "x", "y", "0", "1", "2",
                                                             "0.5", "7.25"})
        : engine_{seed}, leaves_{std::move(leaves)} {}

    model_text next(std::size_t definitions = 6, std::size_t operations = 4) {
        model_text made;
        std::vector<std::string> values;
        std::vector<std::string> leaves = leaves_;
        for (std::size_t left = 1 + below(definitions); left > 0; --left) {
            const std::string number = std::to_string(left);
            if (left > 1 && below(4) == 0) {
                std::vector<std::string> inside = leaves;
                inside.insert(inside.end(), 4, "p");
                made.text += "f" + number + "(p, y) = " + expression(inside, operations) + "; ";
                std::string call = "f" + number + "(" + expression(leaves, 1);
                call += ", " + expression(leaves, 1) + ")";
                leaves.insert(leaves.end(), 4, call);
                continue;
            }
            const bool again = !values.empty() && below(6) == 0;
            const std::string name = again ? values[below(values.size())] : "v" + number;
            made.text += name + " = " + expression(leaves, operations) + "; ";
            if (!again) {
                values.push_back(name);
                leaves.insert(leaves.end(), 4, name);
            }
        }
        for (const std::string& name : values) {
            if (below(2) == 0 || (made.outputs.empty() && name == values.back())) {
                made.outputs.insert(below(2) == 0 ? made.outputs.begin() : made.outputs.end(),
                                    name);
            }
        }
        return made;
    }

private:
    std::size_t below(std::size_t bound) { return engine_() % bound; }

    std::string expression(const std::vector<std::string>& leaves, std::size_t operations) {
        return random_text<>{static_cast<std::uint32_t>(engine_()), leaves}.next(operations);
    }

    std::mt19937 engine_;
    std::vector<std::string> leaves_;
};

} // namespace support
