#pragma once

// Checks that the brackets, separators and conditionals of a text nest, with muparser's errors.

#include <shunt/compat/muparser/lexeme.hpp>

#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

class nesting {
public:
    /// Takes the kind and the place of the next lexeme. Throws `mu::ParserError`.
    void follow(lexeme_kind kind, int from, int to) {
        using enum lexeme_kind;
        const place next{from, to};
        switch (kind) {
        case opening:
            ++open_brackets_;
            enter({});
            break;
        case closing:
            close_bracket(next);
            break;
        case question_mark:
            ++open_conditions_;
            innermost_.has_operator = true;
            enter({.is_condition = true});
            break;
        case colon:
            close_condition(next);
            break;
        case separator:
            separate(next);
            break;
        case built_in_operator:
        case user_operator:
        case prefix_operator:
        case assignment:
            innermost_.has_operator = true;
            break;
        case end:
            finish(next);
            break;
        default:
            break;
        }
    }

    [[nodiscard]] bool is_at_top() const noexcept { return outer_.empty(); }

    void mark_broken() noexcept { is_broken_ = true; }

    /// The text cannot be valid. muparser reads on, so a later error decides what is reported.
    [[nodiscard]] bool is_broken() const noexcept { return is_broken_; }

private:
    struct place {
        int begin;
        int end;
    };

    /// The whole text, the inside of a bracket, or what follows a `?` until its `:`.
    struct level {
        bool is_condition = false;
        bool has_separator = false;
        /// Since the last separator.
        bool has_operator = false;
        /// It has a `:` whose `?` lies outside its bracket.
        bool has_stray_colon = false;
    };

    void enter(level inner) {
        outer_.push_back(innermost_);
        innermost_ = inner;
    }

    void leave() noexcept {
        innermost_ = outer_.back();
        outer_.pop_back();
    }

    void close_bracket(place bracket) {
        if (open_brackets_-- == 0) {
            throw mu::ParserError{mu::ecUNEXPECTED_PARENS, bracket.begin, SHUNT_COMPAT_TEXT(")")};
        }
        refuse_stray_colon(bracket);
        if (innermost_.is_condition) {
            is_broken_ = true;
            innermost_.has_operator = false;
        } else {
            leave();
        }
    }

    void close_condition(place colon) {
        if (innermost_.has_separator) {
            throw mu::ParserError{mu::ecUNEXPECTED_ARG_SEP, colon.end, {}};
        }
        if (open_conditions_-- == 0) {
            throw mu::ParserError{mu::ecMISPLACED_COLON, colon.end, {}};
        }
        refuse_stray_colon(colon);
        if (innermost_.is_condition) {
            leave();
        } else {
            is_broken_ = innermost_.has_stray_colon = true;
        }
    }

    /// muparser notices a stray `:` only where the operand after it ends.
    void refuse_stray_colon(place ending) const {
        if (innermost_.has_stray_colon) {
            throw mu::ParserError{mu::ecMISPLACED_COLON, ending.end, {}};
        }
    }

    void separate(place separator) {
        refuse_stray_colon(separator);
        if (innermost_.is_condition && !innermost_.has_operator) {
            throw mu::ParserError{mu::ecUNEXPECTED_ARG_SEP, separator.end, {}};
        }
        is_broken_ = is_broken_ || innermost_.is_condition;
        innermost_.has_separator = true;
        innermost_.has_operator = false;
    }

    void finish(place end) const {
        if (open_brackets_ > 0) {
            throw mu::ParserError{mu::ecMISSING_PARENS, end.begin, SHUNT_COMPAT_TEXT(")")};
        }
        if (open_conditions_ > 0) {
            throw mu::ParserError{mu::ecMISSING_ELSE_CLAUSE};
        }
        if (is_broken_) {
            throw mu::ParserError{mu::ecINTERNAL_ERROR, end.begin, {}};
        }
    }

    level innermost_;
    std::vector<level> outer_;
    int open_brackets_ = 0;
    int open_conditions_ = 0;
    bool is_broken_ = false;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
