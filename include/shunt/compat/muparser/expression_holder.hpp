#pragma once

// The half of `mu::ParserBase` that holds the expression, and compiles it when it is first needed.

#include <shunt/compat/muparser/bulk.hpp>
#include <shunt/compat/muparser/scanner.hpp>
#include <shunt/compat/muparser/translator.hpp>

#include <atomic>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming,modernize-use-nodiscard): the interface is muparser's
namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// It is a template so that a file pays only for the members that it calls: the parser and the
/// machine are compiled with `SetExpr`, and the column engine with the bulk `Eval`.
template <class Writer = program_writer<>>
class expression_holder : protected variable_watcher {
public:
    /// The text is not read until it is evaluated.
    void SetExpr(const mu::string_type& text) {
        if (vocabulary_.argument_separator == decimal_separator.load(std::memory_order_relaxed)) {
            throw mu::ParserError{mu::ecLOCALE, {}, expression_text_};
        }
        if (text.size() >= std::size_t{mu::MaxLenExpression}) {
            throw mu::ParserError{mu::ecEXPRESSION_TOO_LONG, text, expression_text_, 0};
        }
        expression_text_ = text;
        expression_text_ += ' '; // muparser's positions count this space, and GetExpr shows it
        first_evaluation_ = [](const expression_holder& self) { return self.compile_and_run(); };
        forget_compiled_code();
    }

    const mu::string_type& GetExpr() const { return expression_text_; }

    /// The value of the last expression in the text.
    double Eval() const {
        if (scalar_code_.is_current) [[likely]] {
            return scalar_code_.formula();
        }
        return first_evaluation_(*this);
    }

    /// The values of all the expressions in the text. They last until the next evaluation.
    double* Eval(int& count) const {
        only_result_ = Eval();
        count = result_count_;
        return count == 1 ? &only_result_ : scalar_code_.state.results.data();
    }

    /// Bulk mode: every variable is an array of `rows` values.
    void Eval(double* results, int rows) {
        if (!bulk_code_.is_current) {
            with_text_in_errors([this] {
                const scanned_text scanned = scan_expression(nullptr);
                compile_into(bulk_code_, scanned,
                             needs_rows(scanned) ? addressing::rows : addressing::columns);
            });
        }
        const std::span all{results, static_cast<std::size_t>(rows > 0 ? rows : 0)};
        if (bulk_code_.mode == addressing::rows) {
            run_rows(bulk_code_.formula, bulk_code_.state, all);
        } else {
            run_columns(bulk_code_.formula, all);
        }
    }

    /// How many expressions the text had when it was last read.
    int GetNumResults() const { return result_count_; }

    /// The variables of the text. One that is not defined has a null address.
    const mu::varmap_type& GetUsedVar() const {
        used_variables_.clear();
        with_text_in_errors([this] {
            run_state unused;
            Writer output{addressing::direct, unused};
            translate_into(output, scan_expression(&used_variables_));
        });
        return used_variables_;
    }

protected:
    expression_holder() = default;

    /// Compiled code belongs to one parser, so a copy compiles its own.
    expression_holder(const expression_holder& other)
        : variable_watcher{other},
          vocabulary_{other.vocabulary_},
          expression_text_{other.expression_text_},
          first_evaluation_{other.first_evaluation_} {}

    expression_holder& operator=(const expression_holder& other) {
        if (this != &other) {
            vocabulary_ = other.vocabulary_;
            expression_text_ = other.expression_text_;
            first_evaluation_ = other.first_evaluation_;
            forget_compiled_code();
        }
        return *this;
    }

    ~expression_holder() = default;

    /// Only marks the code as stale: a callback may call this while the code is running.
    void forget_compiled_code() const noexcept {
        scalar_code_.is_current = false;
        bulk_code_.is_current = false;
    }

    /// Adds the expression's text to each `mu::ParserError` that `work` throws.
    template <std::invocable Work>
    auto with_text_in_errors(const Work& work) const {
        try {
            return work();
        } catch (mu::ParserError& thrown) {
            thrown.SetFormula(expression_text_);
            throw;
        }
    }

    // The members are mutable because muparser's const `Eval` compiles, and may define variables.
    mutable vocabulary vocabulary_;

private:
    static constexpr std::size_t most_spare_lexemes = 128;

    struct compiled_code {
        bool is_current = false;
        addressing mode = addressing::direct;
        expression<double> formula;
        run_state state;
    };

    scanned_text scan_expression(mu::varmap_type* used) const {
        if (expression_text_.empty()) {
            refuse_missing_expression(*this);
        }
        auto& watcher = const_cast<expression_holder&>(*this);
        return scanner{expression_text_, vocabulary_, watcher, used}.scan(
            std::move(spare_lexemes_));
    }

    void translate_into(Writer& output, const scanned_text& scanned) const {
        result_count_ = static_cast<int>(
            translator<Writer>{scanned, expression_text_, vocabulary_.optimizes, output}.run());
    }

    void compile_into(compiled_code& code, const scanned_text& scanned, addressing mode) const {
        code.state.copies.clear();
        Writer output{mode, code.state};
        translate_into(output, scanned);
        code.formula = output.compile();
        code.mode = mode;
        code.is_current = true;
    }

    double compile_and_run() const {
        return with_text_in_errors([this] {
            scanned_text scanned = scan_expression(nullptr);
            compile_into(scalar_code_, scanned, addressing::direct);
            if (scanned.lexemes.capacity() <= most_spare_lexemes) {
                spare_lexemes_ = std::move(scanned.lexemes);
            }
            return scalar_code_.formula();
        });
    }

    [[noreturn]] static double refuse_missing_expression(const expression_holder& /*self*/) {
        throw mu::ParserError{mu::ecUNEXPECTED_EOF, 0, {}};
    }

    mutable compiled_code scalar_code_;
    mutable compiled_code bulk_code_;
    mutable mu::string_type expression_text_;
    mutable mu::varmap_type used_variables_;
    /// The list from the last scan, if it was short, so that the next scan need not allocate.
    mutable std::vector<lexeme> spare_lexemes_;
    mutable double only_result_ = 0;
    mutable int result_count_ = 0;
    /// `SetExpr` sets this, so that a file that only calls `Eval` does not compile the parser.
    double (*first_evaluation_)(const expression_holder&) = refuse_missing_expression;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
// NOLINTEND(readability-identifier-naming,modernize-use-nodiscard)
