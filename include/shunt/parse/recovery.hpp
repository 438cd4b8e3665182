#pragma once

// What happens to an error once the core has found it. Most sinks stop at the first. For one that
// wants them all, this keeps back those that only follow from another.

#include <shunt/core/result.hpp>
#include <shunt/core/storage.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>

namespace shunt::detail {

/// A sink with `recover` gets errors after the first too, and says whether the core should go on.
template <class Sink>
concept recovering_sink = requires(Sink& output, const error& found) {
    { output.recover(found) } -> std::convertible_to<bool>;
};

/// Past a limit, or with the rest of the text unreadable, nothing more can be said.
[[nodiscard]] constexpr bool is_fatal(errc code) noexcept {
    return (code >= errc::text_too_long && code <= errc::out_of_capacity) ||
           code == errc::utf16_text || code == errc::unclosed_comment ||
           code == errc::unclosed_quote;
}

/// Tells cascading errors, which would go if an earlier error were mended, from independent ones.
/// Its `nesting` parameters are the number of openings that enclose the current token.
class cascade_filter {
public:
    constexpr cascade_filter() { has_error_.push(false); }

    /// Whether there has been an error directly inside this opening, so that a separator or half a
    /// ternary operator may have been lost.
    [[nodiscard]] constexpr bool has_error_at(std::size_t nesting) const noexcept {
        return nesting < has_error_.size() && has_error_[nesting];
    }

    /// Notes the error, and says whether it is worth reporting.
    [[nodiscard]] constexpr bool admit(const error& found, std::size_t nesting) noexcept {
        // A wrong count leaves the core as sure of its place as it was.
        const bool is_count = found.code == errc::wrong_argument_count;
        const bool admitted = is_count || !is_cascade(found, has_error_at(nesting));
        failed_here_ = failed_here_ || !is_count;
        if (just_failed() && nesting < has_error_.size()) {
            has_error_[nesting] = true;
        }
        return admitted;
    }

    /// A ternary operator with an error in its middle may have taken the `:` of an outer one.
    constexpr void leave_ternary(std::size_t nesting) noexcept {
        has_error_[nesting - 1] = has_error_[nesting - 1] || has_error_at(nesting);
    }

    /// A token opens at most one level, but can close several.
    constexpr void token_done(std::size_t nesting) {
        if (nesting == has_error_.size()) {
            has_error_.push(just_failed());
        }
        has_error_.set_size(nesting + 1);
        failed_last_ = failed_here_;
        failed_here_ = false;
    }

private:
    /// This token or the one before it caused an error.
    [[nodiscard]] constexpr bool just_failed() const noexcept {
        return failed_here_ || failed_last_;
    }

    [[nodiscard]] constexpr bool is_cascade(const error& found, bool after_error) noexcept {
        if (is_fatal(found.code) || found.code == errc::unclosed_bracket) {
            return false;
        }
        if (found.code < errc::empty_expression) {
            // What cannot be read is wrong wherever it stands, but a run of it is one error.
            const bool continues = unreadable_end_ != 0 && found.offset <= unreadable_end_;
            unreadable_end_ = found.offset + found.length;
            return continues;
        }
        if (found.code == errc::unclosed_ternary || found.code == errc::unclosed_form) {
            return after_error || stray_half_ > found.offset; // `a ? (b : c)` is one mistake
        }
        if (found.code == errc::unopened_ternary || found.code == errc::misplaced_mark) {
            stray_half_ = found.offset;
            return after_error || just_failed();
        }
        const bool in_brackets = found.related[0].length > 0;
        const bool needs_whole_operand = found.code == errc::unused_value ||
                                         (found.code == errc::misplaced_separator && in_brackets);
        return just_failed() || (needs_whole_operand && after_error);
    }

    /// By nesting, with the text outside all openings first.
    growing_list<bool> has_error_;
    std::size_t unreadable_end_ = 0;
    std::size_t stray_half_ = 0;
    bool failed_here_ = false;
    bool failed_last_ = false;
};

/// Stands in for the filter where the first error ends the parse.
struct no_cascade_filter {
    [[nodiscard]] static constexpr bool has_error_at(std::size_t /*nesting*/) noexcept {
        return false;
    }
    [[nodiscard]] static constexpr bool admit(const error& /*found*/,
                                              std::size_t /*nesting*/) noexcept {
        return true;
    }
    static constexpr void leave_ternary(std::size_t /*nesting*/) noexcept {}
    static constexpr void token_done(std::size_t /*nesting*/) noexcept {}
};

/// Keeps the first error, hands errors to a sink that recovers, and knows when to stop.
template <class Sink>
class error_log {
public:
    std::conditional_t<recovering_sink<Sink>, cascade_filter, no_cascade_filter> cascades;

    constexpr explicit error_log(Sink& output) : output_{output} {}

    [[nodiscard]] constexpr bool stopped() const noexcept { return stopped_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return first_.has_value(); }
    /// The first error, if any. A new success is quicker than a copy, which includes an error's
    /// room.
    [[nodiscard]] constexpr result<void> outcome() const noexcept {
        return empty() ? result<void>{} : first_;
    }

    SHUNT_COLD constexpr void report(const error& found, std::size_t nesting) {
        if (cascades.admit(found, nesting)) {
            report_independent(found);
        } else {
            release();
        }
    }

    /// For an error that no earlier one can have caused, and that causes no later one.
    SHUNT_COLD constexpr void report_independent(const error& found) {
        release();
        deliver(found);
    }

    /// Holds back an error whose details depend on text that is still to come. It is reported by
    /// `release`, or before the next error.
    SHUNT_COLD constexpr void hold(const error& found) {
        release();
        held_ = found;
    }

    [[nodiscard]] constexpr bool is_holding() const noexcept { return !held_; }

    /// Requires `is_holding()`.
    SHUNT_COLD constexpr void amend_held(std::size_t index, source_span related) noexcept {
        error amended = held_.error();
        amended.related[index] = related;
        held_ = amended;
    }

    constexpr void release() {
        if (is_holding()) {
            deliver(held_.error());
            held_ = {};
        }
    }

private:
    SHUNT_COLD constexpr void deliver(const error& found) {
        if (stopped_) {
            return;
        }
        if (first_) {
            first_ = found;
        }
        stopped_ = true;
        if constexpr (recovering_sink<Sink>) {
            stopped_ = !output_.recover(found) || is_fatal(found.code);
        }
    }

    Sink& output_;
    result<void> first_;
    result<void> held_;
    bool stopped_ = false;
};

} // namespace shunt::detail
