#pragma once

// The sink that gives muparser's meaning to each node of the core, and makes muparser's checks of
// operands: their count, which may be strings, and what can be assigned to.

#include <shunt/compat/muparser/program.hpp>
#include <shunt/compat/muparser/token_feed.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// It is a template so that only the files that parse have to compile the core.
template <class Writer = program_writer<>, class Feed = token_feed<>>
class translator {
public:
    /// `optimizes` is muparser's switch for folding constants.
    translator(const scanned_text& scanned, const mu::string_type& text, bool optimizes,
               Writer& output)
        : scanned_{scanned}, text_{text}, output_{output}, optimizes_{optimizes} {
        operands_.reserve(scanned.lexemes.size() / 2);
    }

    /// Gives the count of expressions in the text. Throws `mu::ParserError`.
    std::size_t run() {
        input_.parse_into(*this);
        return result_count_;
    }

    void push(const node& item) {
        const lexeme& source = scanned_.lexemes[item.span.offset];
        const operand made =
            translate(source, std::span<const operand>{operands_}.last(item.arity));
        operands_.resize(operands_.size() - item.arity);
        operands_.push_back(made);
    }

private:
    /// What is known about a complete operand.
    struct operand {
        /// Set if it is one variable, or one string. A string is not a step of the program.
        const lexeme* leaf = nullptr;
        /// muparser would have folded it.
        bool is_constant = false;
        bool reads_variable = false;
        /// Computing it assigns, or calls a function of the program's.
        bool has_effects = false;
        bool is_assignment = false;

        [[nodiscard]] bool is(lexeme_kind kind) const noexcept {
            return leaf != nullptr && leaf->kind == kind;
        }
    };
    using operand_list = std::span<const operand>;

    operand translate(const lexeme& source, operand_list operands) {
        switch (source.kind) {
        case lexeme_kind::value:
            output_.value(source.value);
            return {.is_constant = optimizes_};
        case lexeme_kind::variable:
            output_.variable(source.variable);
            return {.leaf = &source, .reads_variable = true};
        case lexeme_kind::string:
            return {.leaf = &source};
        case lexeme_kind::group:
            return &source == scanned_.lexemes.data() ? whole_text(operands) : group(operands);
        case lexeme_kind::built_in_operator:
            return built_in_operator(source, operands);
        case lexeme_kind::assignment:
            return assignment(source, operands);
        case lexeme_kind::question_mark:
            return conditional(operands);
        default:
            return call(source, operands);
        }
    }

    operand whole_text(operand_list operands) {
        if (has_string(operands)) {
            throw mu::ParserError{mu::ecSTR_RESULT};
        }
        result_count_ = operands.size();
        if (result_count_ > 1) {
            output_.list(result_count_);
        }
        return {};
    }

    [[nodiscard]] operand group(operand_list operands) const {
        if (operands.size() > 1) {
            throw mu::ParserError{mu::ecUNEXPECTED_ARG, input_.current().end, {}};
        }
        operand enclosed = operands.front();
        enclosed.is_assignment = false;
        return enclosed;
    }

    operand built_in_operator(const lexeme& source, operand_list operands) {
        require(!has_string(operands), mu::ecOPRT_TYPE_CONFLICT, source);
        const operand made = combined(operands);
        auto symbol = static_cast<symbol_id>(source.code);
        const bool is_and = source.code == mu::cmLAND;
        if (is_and || source.code == mu::cmLOR) {
            // muparser computes both sides. The right one is skipped only if it has no effects.
            if (made.is_constant) {
                symbol = is_and ? symbol_named("whole_and") : symbol_named("whole_or");
            } else if (operands[1].has_effects) {
                symbol = is_and ? symbol_named("eager_and") : symbol_named("eager_or");
            }
        }
        output_.operation(symbol, 2);
        return made;
    }

    operand assignment(const lexeme& source, operand_list operands) {
        require(!has_string(operands), mu::ecOPRT_TYPE_CONFLICT, source);
        // muparser reads `a = b = 1` as `(a = b) = 1`.
        if (!operands[0].is(lexeme_kind::variable) || operands[1].is_assignment) {
            throw mu::ParserError{mu::ecUNEXPECTED_OPERATOR, -1, spelling_of(source)};
        }
        output_.assignment(operands[0].leaf->variable);
        return {.reads_variable = true, .has_effects = true, .is_assignment = true};
    }

    operand conditional(operand_list operands) {
        if (has_string(operands)) {
            throw mu::ParserError{mu::ecUNEXPECTED_STR, input_.current().end, {}};
        }
        output_.operation(symbol_named("choose"), 3);
        operand made = combined(operands);
        made.is_constant = false;
        return made;
    }

    /// A function, or an operator that is not built in.
    operand call(const lexeme& source, operand_list operands) {
        const mu::ParserCallback& function = *source.callback;
        const bool takes_string = function.GetCode() == mu::cmFUNC_STR;
        check_arguments(source, operands, takes_string);
        const operand_list numbers = operands.subspan(takes_string ? 1 : 0);

        operand made = combined(numbers);
        const bool may_optimize =
            function.IsOptimizable() && !takes_string && function.GetCode() != mu::cmFUNC_BULK;
        made.is_constant = made.is_constant && may_optimize && function.GetArgc() > 0;
        if (const symbol_id symbol = find_row(function, numbers.size()); symbol != no_symbol) {
            output_.operation(symbol, numbers.size());
            return made;
        }
        // Many programs leave the flag set on a function that counts or draws random numbers. So a
        // call is pure only if muparser folds it, or if bulk mode makes it for each row anyway.
        const bool is_pure = made.is_constant || (may_optimize && made.reads_variable &&
                                                  output_.mode() == addressing::columns);
        output_.callback(function, numbers.size(), is_pure ? purity::pure : purity::impure,
                         takes_string ? scanned_.strings[operands[0].leaf->string]
                                      : mu::string_type{});
        made.has_effects = !made.is_constant;
        return made;
    }

    void check_arguments(const lexeme& source, operand_list operands, bool takes_string) const {
        const int count = static_cast<int>(operands.size()) - int{takes_string};
        const int wanted = source.callback->GetArgc();
        if (wanted >= 0 && count != wanted) {
            throw mu::ParserError{count > wanted ? mu::ecTOO_MANY_PARAMS : mu::ecTOO_FEW_PARAMS,
                                  input_.current().begin, spelling_of(source)};
        }
        require(wanted >= 0 || count > 0, mu::ecTOO_FEW_PARAMS, source);
        require(!takes_string || operands[0].is(lexeme_kind::string), mu::ecSTRING_EXPECTED,
                source);
        require(!has_string(operands.subspan(takes_string ? 1 : 0)), mu::ecVAL_EXPECTED, source);
    }

    [[nodiscard]] static operand combined(operand_list operands) noexcept {
        operand all{.is_constant = true};
        for (const operand& each : operands) {
            all.is_constant = all.is_constant && each.is_constant;
            all.reads_variable = all.reads_variable || each.reads_variable;
            all.has_effects = all.has_effects || each.has_effects;
        }
        return all;
    }

    [[nodiscard]] bool has_string(operand_list operands) const noexcept {
        return !scanned_.strings.empty() &&
               std::any_of(operands.begin(), operands.end(),
                           [](const operand& each) { return each.is(lexeme_kind::string); });
    }

    /// muparser's position is where it had read to, and its token is the operator or function.
    void require(bool holds, mu::EErrorCodes otherwise, const lexeme& source) const {
        if (!holds) {
            throw mu::ParserError{otherwise, input_.current().end, spelling_of(source)};
        }
    }

    [[nodiscard]] mu::string_type spelling_of(const lexeme& source) const {
        return text_.substr((std::min)(static_cast<std::size_t>(source.begin), text_.size()),
                            static_cast<std::size_t>(source.end - source.begin));
    }

    const scanned_text& scanned_;
    const mu::string_type& text_;
    Writer& output_;
    Feed input_{scanned_};
    std::vector<operand> operands_;
    std::size_t result_count_ = 0;
    bool optimizes_;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
