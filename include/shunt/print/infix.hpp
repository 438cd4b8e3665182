#pragma once

#include <shunt/parse/syntax_errors.hpp>
#include <shunt/print/bracketing.hpp>
#include <shunt/print/spelling.hpp>
#include <shunt/print/token_writer.hpp>
#include <shunt/tree/walk.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace shunt {

enum class brackets : std::uint8_t {
    fewest, ///< `1+2*3`
    all,    ///< `(1+(2*3))`
};

namespace detail {

template <grammar G, storage S>
class infix_printer {
public:
    infix_printer(const basic_ast<G, S>& tree, brackets style)
        : tree_{tree}, fewest_{tree}, style_{style} {}

    [[nodiscard]] std::string print() {
        shunt::walk(
            tree_, [this](std::size_t index) { enter(index); },
            [this](std::size_t index) { leave(tree_[index]); });
        return out_.joined();
    }

private:
    static constexpr std::string_view pair =
        syntax_of<G>.brackets.empty() ? "()" : syntax_of<G>.brackets;

    /// What stands next to an operand, where that is more than a matter of precedence.
    struct neighbours {
        /// The operator before it, or empty. An implied operator has no spelling.
        std::string_view before = {};
        std::string_view after = {};
        bool implied_before = false;
        bool implied_after = false;
    };

    struct open_node {
        surroundings around;
        neighbours beside;
        std::uint32_t operands_begun;
        bool bracketed;
    };

    void enter(std::size_t index) {
        const node item = tree_[index];
        open_node opened = path_.empty() ? open_node{} : begin_operand(tree_[tree_.parent(index)]);
        if ((style_ == brackets::all && item.kind == node_kind::operation) ||
            fewest_.needed(index, opened.around) || is_misread(item, opened.beside)) {
            if (opened.beside.implied_before && after_name_) {
                out_.enclose_last(pair); // or the name would be called
            }
            opened = {{}, {}, 0, true};
            add_bracket(0);
        }
        path_.push(opened);
        if (item.kind == node_kind::literal) {
            add(item.text);
        } else if (item.kind != node_kind::operation) {
            add_name(item.text);
        } else if (fixity_of<G>(item) == fixity::prefix) {
            add_operator(item.text, false, true);
        }
        if (item.kind == node_kind::call) {
            add_bracket(0);
        }
    }

    /// Writes what stands before the next operand of `parent`.
    open_node begin_operand(const node& parent) {
        open_node& outer = path_.back();
        const fixity place = fixity_of<G>(parent);
        const std::uint32_t position = outer.operands_begun++;
        open_node operand{operand_surroundings<G>(parent, position, outer.around), {}, 0, false};
        const bool has_middle = takes_right_operand(place) && parent.arity == 3;
        const std::string_view second =
            has_middle ? rule_of<G>(parent.symbol).second : std::string_view{};
        if (position == 0 && takes_left_operand(place)) {
            operand.beside = {outer.beside.before, parent.text, outer.beside.implied_before,
                              parent.text.empty()};
        } else if (place == fixity::list && position == 1) {
            open_list(parent);
        } else if (place == fixity::list || place == fixity::function) {
            add(position == 0 ? std::string_view{} : syntax_of<G>.separator);
        } else if (has_middle && position == 1) {
            add_operator(parent.text, true, true);
            operand.beside = {parent.text, second};
        } else {
            const std::string_view before = has_middle ? second : parent.text;
            if (place != fixity::prefix) {
                add_operator(before, true, true);
            }
            operand.beside = {before, outer.beside.after, before.empty(),
                              outer.beside.implied_after};
        }
        return operand;
    }

    void leave(const node& item) {
        const fixity place = fixity_of<G>(item);
        if (place == fixity::postfix) {
            add_operator(item.text, true, false);
        } else if (place == fixity::list && item.arity == 1) {
            open_list(item);
        }
        if (place == fixity::list || place == fixity::function) {
            add_bracket(1);
        }
        if (path_.back().bracketed) {
            add_bracket(1);
        }
        path_.pop();
    }

    /// Whether the node's own first or last token would be misread beside its neighbours.
    [[nodiscard]] bool is_misread(const node& item, const neighbours& beside) const {
        const fixity place = fixity_of<G>(item);
        const bool is_first = !takes_left_operand(place);
        const bool is_last = place == fixity::postfix || place == fixity::constant;
        if (item.kind != node_kind::name || is_plain_name<G>(item.text)) {
            const std::string_view before = beside.implied_before ? out_.last() : beside.before;
            if ((is_first && tokens_merge<G>(before, item.text)) ||
                (is_last && tokens_merge<G>(item.text, beside.after))) {
                return true;
            }
        }
        return (beside.implied_before && is_first && !may_follow_implied(item)) ||
               (beside.implied_after && !may_precede_implied(item));
    }

    [[nodiscard]] static bool may_follow_implied(const node& item) noexcept {
        if (item.kind == node_kind::operation) {
            return implied_of<G>.anywhere &&
                   lexeme_spelled<G>(item.text).after_operand == no_symbol;
        }
        return implied_of<G>.anywhere || item.kind != node_kind::literal;
    }

    [[nodiscard]] static bool may_precede_implied(const node& item) noexcept {
        if (item.kind == node_kind::name) {
            return implied_of<G>.anywhere;
        }
        return !takes_right_operand(fixity_of<G>(item)) || !is_never_closed<G>(item);
    }

    void open_list(const node& item) {
        add_operator(item.text, true, true);
        add_bracket(0);
    }

    void add_operator(std::string_view spelling, bool after_operand, bool before_operand) {
        const bool is_word = !spelling.empty() && ends_as_name(spelling);
        if (is_word && after_operand) {
            out_.pad();
        }
        add(spelling);
        if (is_word && before_operand) {
            out_.pad();
        }
    }

    void add_name(std::string_view name) {
        if (!quotes_names<G> || is_plain_name<G>(name)) {
            add(name);
        } else {
            std::string quoted;
            append_quoted<G>(quoted, name);
            add(quoted);
        }
        after_name_ = true;
    }

    void add_bracket(std::size_t side) { add(pair.substr(side, 1)); }

    void add(std::string_view token) {
        if (!token.empty()) {
            out_.add(token);
            after_name_ = false;
        }
    }

    const basic_ast<G, S>& tree_;
    bracketing<G, S> fewest_;
    brackets style_;
    growing_list<open_node> path_;
    token_writer<G> out_;
    bool after_name_ = false;
};

} // namespace detail
} // namespace shunt
