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

/// Operands and operators by turns, with paired brackets: mostly valid, and seldom wrong by much.
class plausible {
public:
    explicit plausible(std::mt19937& engine) : engine_{engine} {
        for (auto left = engine() % 14; left > 0; --left) {
            add(engine() % 10);
        }
        while (operand_due_ || !closings_.empty()) {
            add(0);
        }
    }

    [[nodiscard]] const tokens& sequence() const { return out_; }

private:
    void add(std::size_t choice) { operand_due_ ? add_operand(choice) : add_operator(choice); }
    void pick(const tokens& from) { out_.push_back(from[engine_() % from.size()]); }

    void add_operand(std::size_t choice) {
        if (choice < 6) {
            pick({"2", "x"});
            operand_due_ = false;
        } else if (choice < 8) {
            pick({"-", "+", "!", "√", "not"});
        } else if (choice == 8) {
            pick({"(", "["});
            closings_.emplace_back(out_.back() == "[" ? "]" : ")");
        } else {
            pick({"f", "sin", "max"});
            out_.emplace_back("(");
            closings_.emplace_back(")");
        }
    }

    void add_operator(std::size_t choice) {
        operand_due_ = true;
        if (choice < 2 && !closings_.empty()) {
            out_.push_back(closings_.back());
            operand_due_ = closings_.back() == ":";
            closings_.pop_back();
        } else if (choice == 2) {
            pick({"!", "²"});
            operand_due_ = false;
        } else if (choice == 3) {
            out_.emplace_back("?");
            closings_.emplace_back(":");
        } else if (choice == 4 && !closings_.empty()) {
            out_.emplace_back(",");
        } else if (choice != 5) { // which leaves the product implied
            pick({"or", "and", "==", "!=", "<", ">=", "+", "-", "*", "/", "%", "^"});
        }
    }

    std::mt19937& engine_;
    tokens out_;
    tokens closings_;
    bool operand_due_ = true;
};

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
        tokens sequence = plausible{engine}.sequence();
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
