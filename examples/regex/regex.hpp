#pragma once

// Regular expressions as Ken Thompson compiled them: to postfix, and from there to an automaton.

#include <shunt/parse.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace thompson {

/// Syntax only: the automaton gives the meaning.
struct grammar {
    static constexpr auto operators = shunt::table{
        shunt::infix("|", 1, shunt::left),
        shunt::infix("", 2, shunt::left).named("·"),
        shunt::postfix("*", 3),
        shunt::postfix("+", 3),
        shunt::postfix("?", 3),
    };
    static constexpr shunt::implied_operator implied{.spelling = "·", .anywhere = true};
    static constexpr shunt::syntax_rules syntax{
        .separator = "", .numbers = false, .names = false, .skip_spaces = false};

    /// Any ASCII character that is not special, or a special one after a backslash.
    static constexpr shunt::literal_match scan_literal(std::string_view rest) {
        // What other dialects give a meaning, such as `.` or `\d`, is refused.
        constexpr std::string_view special = "|*+?().[]{}^$\\";
        if (rest.starts_with('\\')) {
            const bool escapes = rest.substr(1, 1).find_first_of(special) == 0;
            return {escapes ? 2U : 1U, escapes ? shunt::errc::none : shunt::errc::malformed_literal,
                    "a backslash goes before a special character"};
        }
        const bool is_ascii = static_cast<unsigned char>(rest.front()) < 0x80;
        return {is_ascii && special.find(rest.front()) == std::string_view::npos ? 1U : 0U};
    }
};

/// Follows every path at once, so matching takes time linear in the text.
class automaton {
public:
    explicit automaton(const shunt::basic_rpn<grammar>& pattern) {
        std::vector<fragment> stack;
        for (const shunt::node item : pattern) {
            const fragment whole{add_state(), add_state()};
            if (item.kind == shunt::node_kind::literal) {
                states_[whole.entry].reads = item.text.back();
            } else {
                connect(whole, item.text, stack[stack.size() - item.arity], stack.back());
            }
            stack.resize(stack.size() - item.arity);
            stack.push_back(whole);
        }
        whole_ = stack.back();
    }

    /// Whether the pattern matches all of `text`.
    [[nodiscard]] bool matches(std::string_view text) const {
        std::vector<bool> active = reach({whole_.entry});
        for (const char c : text) {
            std::vector<std::size_t> moved;
            for (std::size_t at = 0; at < states_.size(); ++at) {
                if (active[at] && states_[at].reads == c) {
                    moved.push_back(at + 1);
                }
            }
            active = reach(std::move(moved));
        }
        return active[whole_.exit];
    }

private:
    struct state {
        /// The character that leads on to the next state.
        std::optional<char> reads;
        /// The states that it leads to without reading.
        std::vector<std::size_t> jumps;
    };

    struct fragment {
        std::size_t entry;
        std::size_t exit;
    };

    std::size_t add_state() {
        states_.emplace_back();
        return states_.size() - 1;
    }

    /// An operator with one operand has it as both `first` and `last`.
    void connect(fragment whole, std::string_view operation, fragment first, fragment last) {
        const auto jump = [this](std::size_t from, std::size_t to) {
            states_[from].jumps.push_back(to);
        };
        jump(whole.entry, first.entry);
        jump(last.exit, whole.exit);
        if (operation.empty()) {
            jump(first.exit, last.entry);
        }
        if (operation == "|") {
            jump(whole.entry, last.entry);
            jump(first.exit, whole.exit);
        }
        if (operation == "*" || operation == "+") {
            jump(last.exit, first.entry);
        }
        if (operation == "*" || operation == "?") {
            jump(whole.entry, whole.exit);
        }
    }

    [[nodiscard]] std::vector<bool> reach(std::vector<std::size_t> pending) const {
        std::vector<bool> reached(states_.size());
        while (!pending.empty()) {
            const std::size_t at = pending.back();
            pending.pop_back();
            if (!reached[at]) {
                reached[at] = true;
                pending.insert(pending.end(), states_[at].jumps.begin(), states_[at].jumps.end());
            }
        }
        return reached;
    }

    std::vector<state> states_;
    fragment whole_{};
};

} // namespace thompson
