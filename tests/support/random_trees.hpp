#pragma once

#include <shunt/trees.hpp>

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace support {

/// Everything that makes printing hard, in one table: loose prefix and postfix operators, marks
/// that are also operators, phrases, and spellings that run together.
struct awkward {
    static constexpr auto operators = shunt::table{
        shunt::infix(",", 1, shunt::left),
        shunt::infix("or", 2, shunt::left),
        shunt::infix("and", 3, shunt::left),
        shunt::ternary("?", ":", 4, shunt::right),
        shunt::prefix("not", 5),
        shunt::postfix("is null", 6).named("null?"),
        shunt::ternary("between", "and", 7, shunt::left),
        shunt::infix("like", 7, shunt::left).continuing("escape"),
        shunt::infix("not like", 7, shunt::left).named("unlike"),
        shunt::infix_list("in", 7),
        shunt::infix({"<", "<-"}, 8, shunt::non_associative),
        shunt::infix("-", 9, shunt::left),
        shunt::infix("/", 10, shunt::left),
        shunt::prefix("-", 10).named("neg"),
        shunt::prefix("*", 12),
        shunt::prefix("--", 12).named("predec"),
        shunt::postfix("--", 11).named("postdec"),
        shunt::infix({"^", "."}, 11, shunt::right),
    };
    static constexpr auto functions =
        shunt::table{shunt::function("f", {0, 2}), shunt::function("neg", 1)};
    static constexpr shunt::syntax_rules syntax{.name_quotes = "[]",
                                                .line_comment = "---",
                                                .comment_open = "/*",
                                                .comment_close = "*/",
                                                .dotted_names = true};
};

/// Trees of every shape over a grammar's tables, made without the parser. A seed gives the same
/// trees with every standard library.
template <shunt::grammar G>
class random_trees {
public:
    random_trees(std::uint32_t seed, std::vector<std::string> names,
                 std::vector<std::string> literals)
        : engine_{seed}, names_{std::move(names)}, literals_{std::move(literals)} {}

    shunt::basic_ast<G> next(std::size_t operations) {
        shunt::basic_tree_builder<G> build;
        std::size_t operands = 0;
        for (std::size_t left = 1 + below(operations); left > 0 || operands > 1;) {
            const shunt::rule& rule = pick_rule();
            const std::uint32_t spread = rule.arity.most - rule.arity.least;
            const auto count =
                rule.arity.least + static_cast<std::uint32_t>(below(spread < 2 ? spread + 1 : 3));
            if ((left == 0 && (count < 2 || count > operands)) ||
                rule.meaning == shunt::builtin::define ||
                rule.meaning == shunt::builtin::sequence) {
                continue;
            }
            for (; operands < count || (left > 1 && below(3) == 0); ++operands) {
                add_leaf(build);
            }
            const std::string_view spelling = rule.spellings.begin()[below(rule.spellings.size())];
            rule.is_operator() ? build.operation(rule.name.empty() ? spelling : rule.name, count)
                               : build.call(spelling, count);
            operands = operands - count + 1;
            left -= left > 0 ? 1 : 0;
        }
        return build.finish().value();
    }

private:
    std::size_t below(std::size_t bound) { return engine_() % bound; }

    const shunt::rule& pick_rule() {
        constexpr std::size_t operators = G::operators.rules.size();
        constexpr std::size_t all = operators + shunt::detail::functions_of<G>().rules.size();
        return shunt::detail::rules_of<G>[below(below(5) == 0 ? all : operators)];
    }

    void add_leaf(shunt::basic_tree_builder<G>& build) {
        const std::size_t which = below(names_.size() + literals_.size());
        which < names_.size() ? build.name(names_[which])
                              : build.literal(literals_[which - names_.size()]);
    }

    std::mt19937 engine_;
    std::vector<std::string> names_;
    std::vector<std::string> literals_;
};

inline std::string repeated(std::string_view piece, std::size_t times) {
    std::string text;
    for (; times > 0; --times) {
        text += piece;
    }
    return text;
}

} // namespace support
