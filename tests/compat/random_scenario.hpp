#pragma once

// Seeded random text in muparser's language, with random operators.

#include "observer.hpp"

#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace observer {

class random_scenario {
public:
    explicit random_scenario(unsigned seed) : random_{seed} {}

    /// Text that follows the grammar. Its spelling may still make it wrong, as `- -1` is.
    scenario grammatical() { return finish(grow()); }

    /// Grammatical text in which a few tokens are then lost, added or replaced.
    scenario damaged() {
        words text = grow();
        for (std::size_t left = 1 + below(2); left > 0 && !text.empty(); --left) {
            const auto at = text.begin() + static_cast<std::ptrdiff_t>(below(text.size()));
            switch (below(3)) {
            case 0:
                text.erase(at);
                break;
            case 1:
                text.insert(at, any_word());
                break;
            default:
                *at = any_word();
            }
        }
        return finish(text);
    }

private:
    using words = std::vector<std::string>;
    static constexpr const char* hole = "@";

    std::size_t below(std::size_t bound) { return random_() % bound; }
    std::string one_of(const words& choices) { return choices[below(choices.size())]; }

    void choose_operators() {
        operators_.clear();
        binary_ = {"+", "-",  "*", "/",  "^",  "+",  "-",  "*",
                   "<", "<=", ">", ">=", "==", "!=", "&&", "||"};
        prefix_ = {"-", "-", "+"};
        postfix_.clear();
        const auto add = [this](const char* spelling, operator_kind kind, words& to) {
            if (below(3) == 0) {
                const std::size_t precedence = below(8) == 0 ? below(100) : below(9);
                operators_.push_back({spelling, kind, static_cast<int>(precedence), below(2) == 0});
                to.insert(to.end(), 3, spelling);
            }
        };
        for (const char* const spelling : {"%", "**", "&", "<<", "mod", "|>"}) {
            add(spelling, below(2) == 0 ? operator_kind::left : operator_kind::right, binary_);
        }
        for (const char* const spelling : {"~", "!", "%"}) {
            add(spelling, operator_kind::prefix, prefix_);
        }
        for (const char* const spelling : {"'", "{k}", "deg"}) {
            add(spelling, operator_kind::postfix, postfix_);
        }
    }

    std::string leaf() {
        return one_of(
            {"a", "b", "c", "a", "b", "c", "0", "1", "2", "3", "0.5", ".25", "1.5e1", "_e"});
    }

    words phrase() {
        switch (below(20)) {
        case 0:
        case 1:
            return {"(", hole, ")"};
        case 2:
        case 3:
            return {one_of(prefix_), hole};
        case 4:
            return postfix_.empty() ? words{hole} : words{hole, one_of(postfix_)};
        case 5:
            return {hole, "?", hole, ":", hole};
        case 6:
            return {one_of({"one(", "live(", "row(", "abs(", "sign(", "rint(", "sqrt(", "atan("}),
                    hole, ")"};
        case 7:
            return {one_of({"two(", "many(", "min(", "max(", "sum(", "avg("}), hole, ",", hole,
                    ")"};
        case 8:
            return below(2) == 0 ? words{"scaled(", one_of({"S", R"("x\"y")"}), ",", hole, ")"}
                                 : words{"zero(", ")"};
        case 9:
            return {"(", one_of({"a", "b"}), "=", hole, ")"};
        default:
            return {hole, one_of(binary_), hole};
        }
    }

    /// Replaces holes with phrases, and then those that are left with leaves.
    words grow() {
        choose_operators();
        words text = below(8) == 0 ? words{"c", "=", hole, ",", hole} : words{hole};
        for (std::size_t left = below(24); left > 0; --left) {
            const auto at = text.begin() + static_cast<std::ptrdiff_t>(below(text.size()));
            if (*at == hole) {
                const words inner = phrase();
                text.insert(text.erase(at), inner.begin(), inner.end());
            }
        }
        for (std::string& each : text) {
            each = each == hole ? leaf() : each;
        }
        return text;
    }

    std::string any_word() {
        const words marks{"(",  ")",   "(",    ")",     ",",    "?",       ":",  "=",
                          "q",  "sin", "sin(", "size(", "S",    "\"s\"",   "\"", "$",
                          "1e", ".",   "'",    "\t",    "\x1b", "\xc3\xa9"};
        const std::size_t kind = below(5);
        return kind == 0 ? leaf()
                         : one_of(*std::array{&marks, &marks, &std::as_const(binary_),
                                              &std::as_const(prefix_)}
                                       .at(kind - 1));
    }

    scenario finish(const words& text) {
        scenario made{"", operators_, below(4) != 0, below(8) == 0, below(4) == 0};
        const bool is_spaced = below(3) != 0;
        for (const std::string& each : text) {
            made.text += is_spaced ? each + " " : each;
        }
        return made;
    }

    std::mt19937 random_;
    std::vector<user_operator> operators_;
    words binary_;
    words prefix_;
    words postfix_;
};

} // namespace observer
