#pragma once

#include <shunt/grammar/traits.hpp>
#include <shunt/grammars/math.hpp>

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace support {

/// Valid, fully bracketed expressions over every operator and function in a grammar's tables. A
/// seed gives the same texts with every standard library.
template <shunt::grammar G = shunt::grammars::math>
class random_text {
public:
    explicit random_text(std::uint32_t seed,
                         std::vector<std::string> leaves = {"x", "y", "z", "x", "y", "0", "1", "2",
                                                            "3", "4", "0.5", "7.25", "pi"})
        : engine_{seed}, leaves_{std::move(leaves)} {
        for (const shunt::rule& rule : shunt::detail::rules_of<G>) {
            if (rule.fixity != shunt::fixity::constant && rule.spellings.size() > 0 &&
                rule.meaning != shunt::builtin::define &&
                rule.meaning != shunt::builtin::sequence) {
                // Arithmetic is most of real input, and most of what the optimiser rewrites.
                const bool common =
                    rule.meaning >= shunt::builtin::add && rule.meaning <= shunt::builtin::negate;
                rules_.insert(rules_.end(), common ? 16U : 1U + (rule.is_operator() ? 2U : 0U),
                              &rule);
            }
        }
    }

    std::size_t below(std::size_t bound) { return engine_() % bound; }

    /// An expression of up to `operations` distinct operations, some of them repeated.
    std::string next(std::size_t operations) {
        std::vector<std::string> parts{leaves_[below(leaves_.size())]};
        for (std::size_t i = below(operations + 1); i > 0; --i) {
            parts.push_back(combine(*rules_[below(rules_.size())], parts));
        }
        return parts.back();
    }

private:
    std::string operand(const std::vector<std::string>& parts) {
        const std::string& recent =
            parts[parts.size() - 1 - below(parts.size() < 3 ? parts.size() : 3)];
        return below(3) == 0 || recent.size() > 600 ? leaves_[below(leaves_.size())] : recent;
    }

    std::string combine(const shunt::rule& rule, const std::vector<std::string>& parts) {
        using shunt::fixity;
        const std::string spelling{rule.spellings.begin()[below(rule.spellings.size())]};
        const std::size_t spread = rule.arity.most - rule.arity.least;
        std::size_t count = rule.arity.least + below(1 + (spread < 3 ? spread : 3));
        std::string text = rule.fixity == fixity::function ? "" : "(";
        if (rule.fixity != fixity::prefix && rule.fixity != fixity::function) {
            text += operand(parts) + " ";
            --count;
        }
        const bool bracketed = rule.fixity == fixity::function || rule.fixity == fixity::list;
        text += spelling + (bracketed ? "(" : " ");
        const std::string between = bracketed ? ", " : " " + std::string{rule.second} + " ";
        for (std::size_t i = 0; i < count; ++i) {
            text += (i == 0 ? "" : between) + operand(parts);
        }
        return text + (rule.fixity == fixity::list ? "))" : ")");
    }

    std::mt19937 engine_;
    std::vector<std::string> leaves_;
    std::vector<const shunt::rule*> rules_;
};

} // namespace support
