#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace support {

// NOLINTBEGIN(misc-no-recursion): it is to be as unlike the library's parser as it can

/// The math language by recursive descent, one function a level, written from its description. It
/// knows the number `2`, the names `x`, `f`, `sin` and `max`, and one spelling of most operators.
class recogniser {
public:
    explicit recogniser(const std::vector<std::string_view>& tokens) : tokens_{tokens} {
        conditional();
        require(at_ == tokens_.size());
    }

    [[nodiscard]] bool accepted() const { return !failed_; }
    /// The number of the first token with which the text cannot go on.
    [[nodiscard]] std::size_t stopped_at() const { return at_; }
    /// Each node as `spelling/operands`, in postfix order.
    [[nodiscard]] const std::string& postfix() const { return postfix_; }

private:
    using choices = std::initializer_list<std::string_view>;

    static bool is_one_of(std::string_view token, choices wanted) {
        return std::ranges::find(wanted, token) != wanted.end();
    }
    [[nodiscard]] bool sees(choices wanted) const {
        return !failed_ && at_ < tokens_.size() && is_one_of(tokens_[at_], wanted);
    }
    bool accept(choices wanted) { return sees(wanted) && ++at_ > 0; }
    [[nodiscard]] std::string_view last() const { return tokens_[at_ - 1]; }
    void require(bool holds) { failed_ = failed_ || !holds; }
    void emit(std::string_view spelling, int operands) {
        postfix_.append(spelling).append("/").append(std::to_string(operands)).append(" ");
    }

    void conditional() {
        disjunction();
        if (accept({"?"})) {
            conditional();
            require(accept({":"}));
            conditional();
            emit("?", 3);
        }
    }

    void binary(choices spellings, void (recogniser::*operand)(), bool chains) {
        (this->*operand)();
        while (accept(spellings)) {
            const std::string_view spelling = last();
            (this->*operand)();
            emit(spelling, 2);
            require(chains || !sees(spellings));
        }
    }
    void disjunction() { binary({"or"}, &recogniser::conjunction, true); }
    void conjunction() { binary({"and"}, &recogniser::equality, true); }
    void equality() { binary({"==", "!="}, &recogniser::order, false); }
    void order() { binary({"<", ">="}, &recogniser::sum, false); }
    void sum() { binary({"+", "-"}, &recogniser::product, true); }

    void product() {
        for (bool ambiguous = sign(); !failed_;) {
            std::string_view spelling = "*";
            if (accept({"*", "/", "%"})) {
                spelling = last();
            } else if ((is_one_of(last(), {"2", ")", "]", "!", "²"}) &&
                        sees({"x", "f", "sin", "max", "(", "["}) && !sees_infix_function()) ||
                       (!is_one_of(last(), {"sin", "max"}) && sees({"√"}))) {
                require(!ambiguous);
            } else {
                return;
            }
            ambiguous = sign() || spelling != "*";
            emit(spelling, 2);
        }
    }

    /// In `2 max 2`, the error is at the function that is used as an operator.
    [[nodiscard]] bool sees_infix_function() const {
        return sees({"max"}) && at_ + 1 < tokens_.size() &&
               is_one_of(tokens_[at_ + 1], {"2", "x", "f", "sin", "max"});
    }

    /// Says whether what it read ends inside a `^` or a `√`.
    bool sign() {
        if (accept({"not"})) {
            equality();
            emit("not", 1);
            return false;
        }
        if (accept({"-", "+", "!", "√"})) {
            const std::string_view spelling = last();
            const bool open = sign();
            emit(spelling, 1);
            return open || spelling == "√";
        }
        for (primary(); accept({"!", "²"});) {
            emit(last(), 1);
        }
        if (!accept({"^"})) {
            return false;
        }
        sign();
        emit("^", 2);
        return true;
    }

    void primary() {
        if (accept({"(", "["})) {
            const std::string_view closing = last() == "(" ? ")" : "]";
            conditional();
            require(accept({closing}));
        } else if (accept({"2", "x", "f", "sin", "max"})) {
            const std::string_view spelling = last();
            emit(spelling, spelling != "2" && accept({"("}) ? arguments(spelling) : 0);
        } else {
            require(false);
        }
    }

    int arguments(std::string_view function) {
        int count = 0;
        for (bool more = !sees({")"}); more; more = accept({","})) {
            conditional();
            ++count;
        }
        require(accept({")"}));
        require(function == "sin" ? count == 1 : function != "max" || count > 0);
        return count;
    }

    const std::vector<std::string_view>& tokens_;
    std::size_t at_ = 0;
    bool failed_ = false;
    std::string postfix_;
};

// NOLINTEND(misc-no-recursion)

} // namespace support
