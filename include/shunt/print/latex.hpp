#pragma once

// Writes a tree as LaTeX, by filling each node's pattern with its operands.

#include <shunt/print/bracketing.hpp>
#include <shunt/print/latex_layout.hpp>
#include <shunt/print/latex_text.hpp>
#include <shunt/tree/ast.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace shunt::detail {

template <grammar G, storage S>
class latex_printer {
public:
    explicit latex_printer(const basic_ast<G, S>& tree) : book_{rulebook_in(tree)}, tree_{tree} {}

    [[nodiscard]] std::string print() && {
        if (!tree_.empty()) {
            open(tree_.root(), false, false);
        }
        while (!path_.empty()) {
            step(path_.back());
        }
        return std::move(out_);
    }

private:
    static constexpr std::string_view opening = "\\left(";
    static constexpr std::string_view closing = "\\right)";

    struct open_node {
        std::size_t index;
        /// Its pattern is what remains to be written.
        latex_layout layout;
        /// The operand that `#*` or `#f` goes on with.
        std::size_t next_listed;
        bool bracketed;
        /// It stands right after an arithmetic operator, so a leading sign needs brackets.
        bool after_sign;
        /// How many operands `#*` or `#f` has written.
        std::uint32_t listed = 0;
    };

    [[nodiscard]] latex_layout layout_of(const node& item) const noexcept {
        if (item.meaning != builtin::none) {
            for (const latex_layout& layout : latex_layouts) {
                if (layout.meaning == item.meaning &&
                    (layout.operands == 0 || layout.operands == item.arity)) {
                    return layout;
                }
            }
        }
        const fixity place = fixity_of(book_, item);
        latex_layout layout =
            spelled_layout(place == fixity::infix && item.arity == 3 ? fixity::ternary : place);
        if (item.kind == node_kind::literal &&
            find_exponent_mark(item.text) != std::string_view::npos) {
            layout.level = latex_level::product;
        }
        return layout;
    }

    void open(std::size_t index, bool bracketed, bool after_sign) {
        out_ += bracketed ? opening : "";
        path_.push({index, layout_of(tree_[index]), tree_.first_child(index), bracketed,
                    after_sign && !bracketed});
    }

    /// Writes the pattern up to its next field, such as `#1`, and then writes or opens that field.
    void step(open_node& at) {
        std::string_view& pattern = at.layout.pattern;
        const std::size_t mark = pattern.find('#');
        out_ += pattern.substr(0, mark);
        if (mark == std::string_view::npos) {
            out_ += at.bracketed ? closing : "";
            path_.pop();
            return;
        }
        const char field = pattern[mark + 1];
        const bool lists_more = (field == '*' || field == 'f') && at.next_listed != tree_.no_node;
        pattern.remove_prefix(lists_more ? mark : mark + 2);
        if (lists_more) {
            open_listed(at, field == 'f');
        } else if (field == 'f') {
            write_mark(book_.rules[tree_[at.index].symbol].marks.closing);
        } else if (is_digit(field)) {
            open_operand(at, digit_value(field) - 1);
        } else if (field == '<' || field == '>') {
            out_ += field == '<' ? opening : closing;
        } else if (field == 't') {
            append_latex_sign(out_, book_.rules[tree_[at.index].symbol].second);
        } else if (field == 's') {
            write_symbol(tree_[at.index]);
        }
    }

    void open_listed(open_node& parent, bool is_form) {
        if (parent.listed > 0 && is_form) {
            const node form = tree_[parent.index];
            const rule& row = book_.rules[form.symbol];
            write_mark(form_pattern{row.marks}.before(parent.listed,
                                                      form.arity - operands_before_opening(row)));
        } else if (parent.listed > 0) {
            out_ += ", ";
        }
        ++parent.listed;
        open(std::exchange(parent.next_listed, tree_.next_sibling(parent.next_listed)), false,
             false);
    }

    void write_mark(std::string_view mark) {
        out_ += starts_as_name(mark) ? "\\;" : "";
        append_latex_sign(out_, mark);
        out_ += ends_as_name(mark) ? "\\;" : " ";
    }

    void open_operand(open_node& parent, std::size_t position) {
        std::size_t index = tree_.first_child(parent.index);
        for (std::size_t i = 0; i < position; ++i) {
            index = tree_.next_sibling(index);
        }
        parent.next_listed = tree_.next_sibling(index);

        const latex_layout& outer = parent.layout;
        const latex_layout inner = layout_of(tree_[index]);
        const latex_level least = position == 0 ? outer.first : outer.others;
        const bool is_arithmetic = outer.level >= latex_level::sum && least != latex_level::any;
        const bool leads = position == 0 && outer.level != latex_level::sign;
        const bool after_sign = is_arithmetic && (!leads || parent.after_sign);
        const bool by_grammar = outer.meaning == builtin::none && inner.meaning == builtin::none &&
                                tree_[index].kind == node_kind::operation;
        open(index,
             by_grammar ? needs_brackets(tree_[index], tree_[parent.index], position)
                        : inner.level < least || (inner.level == latex_level::sign && after_sign),
             after_sign);
    }

    /// Between two operators with no conventional notation, the grammar's precedence decides.
    [[nodiscard]] bool needs_brackets(const node& operand, const node& parent,
                                      std::size_t position) const noexcept {
        if (fixity_of(book_, operand) == fixity::circumfix) {
            return false;
        }
        const rank inner = written_rank(book_, operand);
        const rank outer = written_rank(book_, parent);
        return position == 0 && takes_left_operand(fixity_of(book_, parent))
                   ? !binds_first(inner, outer) || chains(inner, outer)
                   : binds_first(outer, inner) || position + 1 < parent.arity;
    }

    void write_symbol(const node& item) {
        if (item.kind == node_kind::literal) {
            append_latex_literal(out_, item.text);
        } else if (item.kind == node_kind::operation && book_.rules[item.symbol].is_form()) {
            write_mark(item.text);
        } else if (item.kind == node_kind::word) {
            append_latex_word(out_, item.text, "\\mathrm");
        } else if (item.kind == node_kind::operation) {
            append_latex_sign(out_, item.text);
        } else if (item.kind == node_kind::call) {
            append_latex_word(out_, item.text, "\\operatorname");
        } else if (const std::string_view command = name_command(item.text); !command.empty()) {
            out_.append("\\").append(command);
        } else {
            append_latex_word(out_, item.text, "\\mathit");
        }
    }

    /// A constant is drawn as whichever of its spellings is a sign: `inf` as `∞`.
    [[nodiscard]] std::string_view name_command(std::string_view name) const noexcept {
        std::string_view command = latex_command(name);
        if (const symbol_id symbol = find_constant(book_, name); symbol != no_symbol) {
            for (const std::string_view spelling : book_.rules[symbol].spellings) {
                command = command.empty() ? latex_command(spelling) : command;
            }
        }
        return command;
    }

    const rulebook<G>& book_;
    const basic_ast<G, S>& tree_;
    growing_list<open_node> path_;
    std::string out_;
};

} // namespace shunt::detail
