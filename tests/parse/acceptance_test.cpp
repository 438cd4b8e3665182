#include "parse/recogniser.hpp"
#include "support/catch.hpp"

#include <shunt/parse.hpp>

#include <cstddef>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace acceptance_test {

using tokens = std::vector<std::string_view>;

const tokens alphabet{"2", "x", "f",  "sin", "max", "(",  ")",  "[", "]",  ",",
                      "?", ":", "or", "and", "not", "==", "!=", "<", ">=", "+",
                      "-", "*", "/",  "%",   "^",   "!",  "√",  "²"};

/// Returns whether the tokens are an expression.
bool require_same_verdict(const tokens& sequence) {
    std::string text;
    std::vector<std::size_t> offsets;
    for (const std::string_view token : sequence) {
        offsets.push_back(text.size());
        text.append(token).append(" ");
    }
    offsets.push_back(text.size());

    const support::recogniser expected{sequence};
    const auto parsed = shunt::to_rpn(text);
    if (parsed.has_value() != expected.accepted()) {
        FAIL(text << (parsed ? "is accepted" : "is refused"));
    }
    if (parsed) {
        std::string postfix;
        for (const shunt::node item : *parsed) {
            postfix.append(item.text).append("/").append(std::to_string(item.arity)).append(" ");
        }
        if (postfix != expected.postfix()) {
            FAIL(text << "is " << postfix << "and not " << expected.postfix());
        }
        return true;
    }
    using enum shunt::errc;
    const shunt::error& failure = parsed.error();
    const bool points_back = failure.code == unclosed_bracket || failure.code == unclosed_ternary ||
                             failure.code == wrong_argument_count;
    const std::size_t stop = offsets[expected.stopped_at()];
    if (points_back ? failure.offset >= stop : failure.offset != stop) {
        FAIL(text << "fails at " << failure.offset << ", and cannot go on at " << stop);
    }
    return false;
}

/// Operands and operators by turns, with paired brackets: mostly valid, and seldom by much.
tokens plausible(std::mt19937& engine) {
    static const tokens openings{"(", "(", "[", "f", "sin", "max"};
    static const tokens prefixes{"-", "+", "!", "√", "not"};
    static const tokens infixes{"or", "and", "==", "!=", "<", ">=", "+", "-", "*", "/", "%", "^"};
    const auto pick = [&engine](const tokens& from) { return from[engine() % from.size()]; };

    tokens out;
    tokens closings;
    bool operand_due = true;
    for (auto left = engine() % 14; left > 0 || operand_due || !closings.empty();
         left -= left > 0 ? 1 : 0) {
        const auto choice = left > 0 ? engine() % 10 : 0;
        if (operand_due && choice < 6) {
            out.emplace_back(engine() % 2 == 0 ? "2" : "x");
            operand_due = false;
        } else if (operand_due && choice < 8) {
            out.push_back(pick(prefixes));
        } else if (operand_due) {
            out.push_back(pick(openings));
            closings.emplace_back(out.back() == "[" ? "]" : ")");
            if (out.back() != "(" && out.back() != "[") {
                out.emplace_back("(");
            }
        } else if (choice < 2 && !closings.empty()) {
            out.push_back(closings.back());
            operand_due = closings.back() == ":";
            closings.pop_back();
        } else if (choice == 2) {
            out.push_back(pick({"!", "²"}));
        } else {
            operand_due = true;
            if (choice == 3) {
                out.emplace_back("?");
                closings.emplace_back(":");
            } else if (choice != 4) {
                out.push_back(choice == 5 && !closings.empty() ? "," : pick(infixes));
            }
        }
    }
    return out;
}

TEST_CASE("every sequence of up to three tokens gets the recogniser's verdict") {
    int accepted = 0;
    for (const std::string_view a : alphabet) {
        accepted += require_same_verdict({a}) ? 1 : 0;
        for (const std::string_view b : alphabet) {
            require_same_verdict({a, b});
            for (const std::string_view c : alphabet) {
                require_same_verdict({a, b, c});
            }
        }
    }
    CHECK(accepted == 5);
}

TEST_CASE("random token sequences get the recogniser's verdict, tree and place") {
    constexpr int rounds = 12'000;
    std::mt19937 engine{2};
    int accepted = 0;
    for (int round = 0; round < rounds; ++round) {
        tokens sequence = plausible(engine);
        if (round % 3 == 0) {
            const std::size_t at = engine() % sequence.size();
            sequence[at] = alphabet[engine() % alphabet.size()];
        }
        accepted += require_same_verdict(sequence) ? 1 : 0;
    }
    CHECK(accepted > rounds / 4);
    CHECK(accepted < rounds * 3 / 4);
}

} // namespace acceptance_test
} // namespace
