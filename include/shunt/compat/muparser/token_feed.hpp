#pragma once

// The source of tokens that hands muparser's lexemes to shunt's core, each operator spelled as its
// rung of the precedence ladder.

#include <shunt/compat/muparser/lexeme.hpp>
#include <shunt/compat/muparser/precedence.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

[[nodiscard]] constexpr bool is_binary(lexeme_kind kind) noexcept {
    return kind == lexeme_kind::built_in_operator || kind == lexeme_kind::user_operator;
}

/// Requires a binary or prefix operator. A precedence below that of `?:` counts as 0.
[[nodiscard]] inline std::size_t precedence_of(const lexeme& operation) noexcept {
    if (operation.callback != nullptr) {
        return static_cast<std::size_t>((std::max)(operation.callback->GetPri(), 0));
    }
    // clang-format off
    switch (operation.code) {
    case mu::cmLOR:  return mu::prLOR;
    case mu::cmLAND: return mu::prLAND;
    case mu::cmADD:
    case mu::cmSUB:  return mu::prADD_SUB;
    case mu::cmMUL:
    case mu::cmDIV:  return mu::prMUL_DIV;
    case mu::cmPOW:  return mu::prPOW;
    default:         return mu::prCMP;
    }
    // clang-format on
}

/// Of two binary operators with one precedence, muparser applies the left one first, unless the
/// right one is right-associative and both are the program's, or both are `^`. This says whether
/// the last of `lexemes`, a binary operator, is that exception.
[[nodiscard]] inline bool groups_to_the_right(std::span<const lexeme> lexemes) noexcept {
    using enum lexeme_kind;
    const lexeme& last = lexemes.back();
    if (last.kind == user_operator ? last.callback->GetAssociativity() != mu::oaRIGHT
                                   : last.code != mu::cmPOW) {
        return false;
    }
    constexpr lexeme_set boundaries{opening, separator, assignment, question_mark, colon};
    const std::size_t precedence = precedence_of(last);
    int depth = 0;
    for (auto earlier = lexemes.rbegin() + 1; depth > 0 || !boundaries.contains(earlier->kind);
         ++earlier) {
        depth += int{earlier->kind == closing} - int{earlier->kind == opening};
        if (depth == 0 && is_binary(earlier->kind) && precedence_of(*earlier) <= precedence) {
            return precedence_of(*earlier) == precedence && earlier->kind == last.kind;
        }
        if (depth == 0 && earlier->kind == prefix_operator &&
            precedence_of(*earlier) < precedence) {
            return false;
        }
    }
    return false;
}

/// The offset of each token is the index of its lexeme.
template <class Ladder = precedence_ladder<>>
class token_feed {
public:
    explicit token_feed(const scanned_text& text) : text_{text} {
        for (const lexeme& each : text.lexemes) {
            if (each.callback != nullptr && precedence_of(each) >= Ladder::usual_levels) {
                rank_precedences();
                break;
            }
        }
    }

    token_feed(const token_feed&) = delete;
    token_feed& operator=(const token_feed&) = delete;
    ~token_feed() = default;

    /// Throws the `mu::ParserError` that comes first: the sink's, the core's or the scanner's.
    template <sink Sink>
    void parse_into(Sink& output) {
        const result<void> parsed = ladder_->parse(*this, output);
        if (parsed) {
            return;
        }
        if (text_.error && parsed.error().offset >= text_.lexemes.size()) {
            throw mu::ParserError{*text_.error};
        }
        throw mu::ParserError{
            mu::ecINTERNAL_ERROR, text_.lexemes.at(parsed.error().offset).end, {}};
    }

    [[nodiscard]] token next() noexcept {
        const std::uint32_t index = given_++;
        if (index >= text_.lexemes.size()) {
            const bool has_failed = index == text_.lexemes.size() && text_.error;
            return has_failed
                       ? token{token_kind::invalid, {}, {index, 1}, errc::unexpected_character}
                       : token{token_kind::end, {}, {index, 0}};
        }
        const std::string_view spelling = spelling_for(index);
        return {kind_for(text_.lexemes[index].kind), spelling, {index, 1}};
    }

    /// The lexeme that the core is dealing with. The core reads one token ahead.
    [[nodiscard]] const lexeme& current() const noexcept { return text_.lexemes[given_ - 2]; }

private:
    [[nodiscard]] static token_kind kind_for(lexeme_kind kind) noexcept {
        using enum lexeme_kind;
        constexpr lexeme_set operands{value, variable, string};
        if (operands.contains(kind)) {
            return token_kind::literal;
        }
        return kind == function || kind == group ? token_kind::name : token_kind::symbol;
    }

    [[nodiscard]] std::string_view spelling_for(std::size_t index) const noexcept {
        using enum lexeme_kind;
        const lexeme& item = text_.lexemes[index];
        // clang-format off
        switch (item.kind) {
        case value:
        case variable:
        case string:           return {};
        case function:
        case group:            return "f";
        case opening:          return "(";
        case closing:
        case end:              return ")";
        case separator:        return ",";
        case postfix_operator: return "!";
        case assignment:       return "=";
        case question_mark:    return "?";
        case colon:            return ":";
        case prefix_operator:  return rung_for(item, rung::prefix);
        default:               break;
        }
        // clang-format on
        const bool is_right = groups_to_the_right({text_.lexemes.data(), index + 1});
        return rung_for(item, is_right ? rung::right_infix : rung::left_infix);
    }

    [[nodiscard]] std::string_view rung_for(const lexeme& item, rung row) const noexcept {
        std::size_t level = precedence_of(item);
        if (!ranked_.empty()) {
            level = static_cast<std::size_t>(std::ranges::lower_bound(ranked_, level) -
                                             ranked_.begin());
        }
        return ladder_->spelling(level, row);
    }

    /// Only the order of precedences matters, so large ones take their ranks as levels.
    void rank_precedences() {
        for (const lexeme& each : text_.lexemes) {
            if (is_binary(each.kind) || each.kind == lexeme_kind::prefix_operator) {
                const auto at = std::ranges::lower_bound(ranked_, precedence_of(each));
                if (at == ranked_.end() || *at != precedence_of(each)) {
                    ranked_.insert(at, precedence_of(each));
                }
            }
        }
        if (ranked_.size() > Ladder::usual_levels) {
            ladder_ = &longer_ladder_.emplace(ranked_.size());
        }
    }

    const scanned_text& text_;
    const Ladder* ladder_ = &Ladder::usual();
    std::optional<Ladder> longer_ladder_;
    /// The text's precedences in order, or empty if each is its own level.
    std::vector<std::size_t> ranked_;
    std::uint32_t given_ = 0;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
