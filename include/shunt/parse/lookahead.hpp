#pragma once

// The core's input: the token that is being read, and the one after it.

#include <shunt/lex/tokenizer.hpp>

#include <utility>

namespace shunt::detail {

template <class Source>
inline constexpr bool reads_in_place = false;

template <class G, class S>
inline constexpr bool reads_in_place<tokenizer<G, S>> = true;

/// Two buffers take turns in holding the current token and the next, so neither is ever copied.
template <token_source Source>
class lookahead {
public:
    constexpr explicit lookahead(Source& input) : input_{input} { advance(); }

    lookahead(const lookahead&) = delete;
    lookahead& operator=(const lookahead&) = delete;
    constexpr ~lookahead() = default;

    /// The current token. Requires a first `advance`.
    [[nodiscard]] constexpr const token& operator*() const noexcept { return *now_; }
    [[nodiscard]] constexpr const token* operator->() const noexcept { return now_; }

    /// Requires that the current token is not the end.
    [[nodiscard]] constexpr const token& next() const noexcept { return *next_; }

    constexpr void advance() { advance_inline(); }

    /// As `advance`, for the core's main loop, which is worth its own copy of the tokenizer.
    SHUNT_ALWAYS_INLINE constexpr void advance_inline() {
        std::swap(now_, next_);
        if (now_->kind == token_kind::end) {
            return;
        }
        if constexpr (reads_in_place<Source>) {
            input_.read(*next_);
        } else {
            *next_ = input_.next();
        }
    }

private:
    Source& input_;
    // Side by side, the two pointers would be swapped by one wide load, which has to wait for the
    // narrow stores before it.
    token one_{token_kind::invalid};
    token* now_ = &one_;
    token other_{token_kind::invalid};
    token* next_ = &other_;
};

} // namespace shunt::detail
