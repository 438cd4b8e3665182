#pragma once

// Writes a tree as infix text that reads back as an equal tree.

#include <shunt/parse/proofreader.hpp>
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
        : book_{rulebook_in(tree)}, tree_{tree}, fewest_{tree}, style_{style} {}

    [[nodiscard]] std::string print() {
        shunt::walk(
            tree_, [this](std::size_t index) { enter(index); },
            [this](std::size_t index) { leave(tree_[index]); });
        return out_.joined();
    }

private:
    /// The tokens on either side of an operand, which could merge with its own.
    struct neighbours {
        /// Empty if there is no operator, or an implied one.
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
        if (is_bracketed(index, opened)) {
            if (opened.beside.implied_before && after_name_) {
                out_.enclose_last(opening_, closing_); // or the name would become a call
            }
            opened = {{}, {}, 0, true};
            add(opening_);
        }
        path_.push(opened);
        if (item.kind == node_kind::literal) {
            add_literal(item.text);
        } else if (item.kind != node_kind::operation) {
            add_name(item);
            after_name_ = item.kind != node_kind::word;
        } else if (!takes_left_operand(fixity_of(book_, item))) {
            add_operator(item.text, false, true);
        }
        if (item.kind == node_kind::call) {
            add(opening_);
        }
    }

    [[nodiscard]] bool is_bracketed(std::size_t index, const open_node& place) const {
        const node item = tree_[index];
        if (item.kind == node_kind::word || item.meaning == builtin::define ||
            item.meaning == builtin::sequence) {
            return false; // these cannot stand in brackets, and never need them
        }
        return (style_ == brackets::all && item.kind == node_kind::operation) ||
               fewest_.needed(index, place.around) || is_misread(item, place.beside);
    }

    /// Writes what stands before the next operand of `parent`.
    open_node begin_operand(const node& parent) {
        open_node& outer = path_.back();
        const fixity place = fixity_of(book_, parent);
        const std::uint32_t position = outer.operands_begun++;
        open_node operand{
            operand_surroundings(book_, parent, position, outer.around), {}, 0, false};
        const bool has_middle = takes_right_operand(place) && parent.arity == 3;
        const std::string_view second =
            has_middle ? book_.rules[parent.symbol].second : std::string_view{};
        if (position == 0 && takes_left_operand(place)) {
            operand.beside = {outer.beside.before, parent.text, outer.beside.implied_before,
                              parent.text.empty()};
        } else if (place == fixity::circumfix || place == fixity::postcircumfix) {
            operand.beside.before = add_mark_before(parent, position);
        } else if (place == fixity::list && position == 1) {
            open_list(parent);
        } else if (place == fixity::list || place == fixity::function) {
            add(position == 0 ? std::string_view{} : book_.syntax.separator);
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
        const fixity place = fixity_of(book_, item);
        if (place == fixity::postfix) {
            add_operator(item.text, true, false);
        } else if (place == fixity::list && item.arity == 1) {
            open_list(item);
        } else if (place == fixity::circumfix || place == fixity::postcircumfix) {
            close_form(item);
        }
        if (place == fixity::list || place == fixity::function) {
            add(closing_);
        }
        if (path_.back().bracketed) {
            add(closing_);
        }
        path_.pop();
    }

    /// Whether the node's own first or last token would be misread beside its neighbours.
    [[nodiscard]] bool is_misread(const node& item, const neighbours& beside) const {
        const fixity place = fixity_of(book_, item);
        const bool is_first = !takes_left_operand(place);
        const bool is_last = place == fixity::postfix || place == fixity::constant;
        if (!spaces_suffice_ &&
            (item.kind != node_kind::name || !needs_quotes_in_infix(book_, item.text))) {
            const std::string_view before = beside.implied_before ? out_.last() : beside.before;
            if ((is_first && tokens_merge(book_, before, item.text)) ||
                (is_last && tokens_merge(book_, item.text, beside.after))) {
                return true;
            }
        }
        return (beside.implied_before && is_first && !may_follow_implied(item)) ||
               (beside.implied_after && !may_precede_implied(item));
    }

    [[nodiscard]] bool may_follow_implied(const node& item) const noexcept {
        if (item.kind == node_kind::operation) {
            return book_.implied.anywhere &&
                   book_.lexicon.spelled(item.text).after_operand == no_symbol;
        }
        return book_.implied.anywhere || item.kind != node_kind::literal;
    }

    [[nodiscard]] bool may_precede_implied(const node& item) const noexcept {
        if (item.kind == node_kind::name) {
            return book_.implied.anywhere;
        }
        return !takes_right_operand(fixity_of(book_, item)) ||
               !is_spelled_as_any(book_.rules[item.symbol], book_.implied.never_closes);
    }

    void open_list(const node& item) {
        add_operator(item.text, true, true);
        add(opening_);
    }

    /// Writes and returns the opening or the mark that comes before a form's enclosed operand.
    std::string_view add_mark_before(const node& form, std::uint32_t position) {
        const rule& row = book_.rules[form.symbol];
        const std::uint32_t outside = operands_before_opening(row);
        if (position > outside) {
            const std::string_view mark =
                form_pattern{row.marks}.before(position - outside, form.arity - outside);
            add_operator(mark, true, true);
            return mark;
        }
        if (outside > 0) {
            if (after_name_ && form.text == opening_) {
                out_.enclose_last(opening_, closing_); // or the name would become a call
            }
            add_operator(form.text, true, true);
        }
        return form.text;
    }

    void close_form(const node& form) {
        const rule& row = book_.rules[form.symbol];
        if (form.arity == operands_before_opening(row)) {
            add_mark_before(form, form.arity);
        }
        add_operator(row.marks.closing, true, false);
    }

    void add_literal(std::string_view text) {
        if (book_.syntax.proofread && out_.last() == book_.syntax.separator &&
            text.starts_with('0') && leading_digits(text) == 3) {
            out_.pad(); // `f(1,000)` would be refused as a thousands separator
        }
        add(text);
    }

    /// An operator that is a word gets a space on each side that has an operand.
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

    void add_name(const node& name) {
        if (quotes_names(book_) &&
            (name.meaning == builtin::variable || needs_quotes_in_infix(book_, name.text))) {
            add(in_quotes(book_, name.text));
        } else {
            add(name.text);
        }
    }

    void add(std::string_view token) {
        if (!token.empty()) {
            out_.add(token);
            after_name_ = false;
        }
    }

    const rulebook<G>& book_;
    std::string_view opening_ =
        book_.syntax.brackets.empty() ? "(" : book_.syntax.brackets.substr(0, 1);
    std::string_view closing_ =
        book_.syntax.brackets.empty() ? ")" : book_.syntax.brackets.substr(1, 1);
    /// Whether a space can always keep two tokens apart.
    bool spaces_suffice_ = book_.syntax.skip_spaces && !has_phrases(book_);
    const basic_ast<G, S>& tree_;
    bracketing<G, S> fewest_;
    brackets style_;
    /// From the root to the node that is being written.
    growing_list<open_node> path_;
    token_writer<G> out_{book_};
    bool after_name_ = false;
};

} // namespace detail
} // namespace shunt
