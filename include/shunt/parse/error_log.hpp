#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>

#include <concepts>
#include <cstddef>

namespace shunt::detail {

/// A sink with `recover` gets every independent error, and says whether the core should go on.
template <class Sink>
concept recovering_sink = requires(Sink& output, const error& found) {
    { output.recover(found) } -> std::convertible_to<bool>;
};

/// Keeps the core's first error, and keeps from the sink those that only follow from another.
class error_log {
public:
    [[nodiscard]] constexpr bool stopped() const noexcept { return stopped_; }
    [[nodiscard]] constexpr const result<void>& outcome() const noexcept { return first_; }

    /// After a token that caused no error, the next error is one of its own.
    constexpr void token_done() noexcept {
        muted_ = failed_here_;
        failed_here_ = false;
    }

    /// An error that an earlier one cannot have caused.
    template <class Sink>
    SHUNT_COLD constexpr void add_independent(Sink& output, const error& found) {
        if (stopped_) {
            return;
        }
        if (first_) {
            first_ = found;
        }
        stopped_ = true;
        if constexpr (recovering_sink<Sink>) {
            stopped_ = !output.recover(found) || is_fatal(found.code);
        }
    }

    template <class Sink>
    SHUNT_COLD constexpr void add(Sink& output, const error& found) {
        const bool unpaired = found.code == errc::unclosed_bracket ||
                              found.code == errc::unopened_bracket ||
                              found.code == errc::mismatched_bracket;
        const bool half_ternary =
            found.code == errc::unclosed_ternary || found.code == errc::unopened_ternary;
        const bool never_closed =
            found.code == errc::unclosed_bracket || found.code == errc::unclosed_ternary;
        // A bracket that was never closed is no less so for an error just before the end.
        const bool follows_on = (unpaired && lost_brackets_) || (half_ternary && lost_ternaries_) ||
                                ((muted_ || failed_here_) && !never_closed && !unpaired &&
                                 !is_fatal(found.code) && found.code != errc::malformed_literal);
        if (!follows_on) {
            add_independent(output, found);
        }
        failed_here_ = true;
        lost_brackets_ = lost_brackets_ || found.code == errc::mismatched_bracket;
        lost_ternaries_ = lost_ternaries_ || half_ternary || unpaired;
    }

private:
    /// Past a limit, or with the rest of the text unreadable, nothing more can be said.
    [[nodiscard]] static constexpr bool is_fatal(errc code) noexcept {
        return code >= errc::text_too_long || code == errc::utf16_text ||
               code == errc::unclosed_comment || code == errc::unclosed_quote;
    }

    result<void> first_;
    bool stopped_ = false;
    bool failed_here_ = false;
    bool muted_ = false;
    bool lost_brackets_ = false;
    bool lost_ternaries_ = false;
};

} // namespace shunt::detail
