#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>

#include <concepts>
#include <cstddef>

namespace shunt::detail {

/// A sink with `recover` gets errors after the first too, and says whether the core should go on.
template <class Sink>
concept recovering_sink = requires(Sink& output, const error& found) {
    { output.recover(found) } -> std::convertible_to<bool>;
};

/// Keeps the core's first error, and keeps from the sink those that only follow from another.
class error_log {
public:
    [[nodiscard]] constexpr bool stopped() const noexcept { return stopped_; }
    [[nodiscard]] constexpr const result<void>& outcome() const noexcept { return first_; }

    /// This token or the one before it caused an error, so the core is guessing where it is.
    [[nodiscard]] constexpr bool guessing() const noexcept { return failed_here_ || failed_last_; }

    constexpr void token_done() noexcept {
        failed_last_ = failed_here_;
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

    /// `damaged` says that there has been an error directly inside the innermost opening.
    template <class Sink>
    SHUNT_COLD constexpr void add(Sink& output, const error& found, bool damaged) {
        // A wrong count leaves the core as sure of its place as it was.
        const bool is_count = found.code == errc::wrong_argument_count;
        if (!recovering_sink<Sink> || is_count || !follows_on(found, damaged)) {
            add_independent(output, found);
        }
        failed_here_ = failed_here_ || !is_count;
    }

private:
    [[nodiscard]] constexpr bool follows_on(const error& found, bool damaged) noexcept {
        if (is_fatal(found.code) || found.code == errc::unclosed_bracket) {
            return false;
        }
        if (found.code < errc::empty_expression) {
            // What cannot be read is wrong wherever it stands, but a run of it is one error.
            const bool continues = unreadable_end_ != 0 && found.offset <= unreadable_end_;
            unreadable_end_ = found.offset + found.length;
            return continues;
        }
        if (found.code == errc::unclosed_ternary) {
            return damaged || stray_half_ > found.offset; // `a ? (b : c)` is one mistake
        }
        if (found.code == errc::unopened_ternary) {
            stray_half_ = found.offset;
            return damaged || guessing();
        }
        const bool in_brackets = found.related[0].length > 0;
        return guessing() || (found.code == errc::misplaced_separator && in_brackets && damaged);
    }

    /// Past a limit, or with the rest of the text unreadable, nothing more can be said.
    [[nodiscard]] static constexpr bool is_fatal(errc code) noexcept {
        return code >= errc::text_too_long || code == errc::utf16_text ||
               code == errc::unclosed_comment || code == errc::unclosed_quote;
    }

    result<void> first_;
    std::size_t unreadable_end_ = 0;
    std::size_t stray_half_ = 0;
    bool stopped_ = false;
    bool failed_here_ = false;
    bool failed_last_ = false;
};

} // namespace shunt::detail
