#pragma once

// The sinks behind `check` and `warnings`, which list findings and ignore nodes.

#include <shunt/core/error.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>
#include <utility>

namespace shunt::detail {

/// The sink that lists errors. One bracket too many or too few upsets the commas, counts and
/// conditionals around it, and only shows itself later. So errors of those kinds are suspects
/// until then, and a bracket without a partner takes the blame for all that it can have caused.
class check_sink {
public:
    /// The first error is listed whatever the limit.
    constexpr explicit check_sink(std::size_t limit) noexcept : limit_{limit > 0 ? limit : 1} {}

    constexpr void push(const node& /*item*/) const noexcept {}

    constexpr bool recover(const error& found) {
        if (found.code == errc::mismatched_bracket && !suspects_.empty() &&
            found_[suspects_.back()].offset == found.related[0].offset) {
            return true; // its opening is listed already: `sin[x)`
        }
        if (is_unpaired(found) && blame(found)) {
            ++settled_; // the first suspect stands for them all
        } else if (!is_suspect(found)) {
            if (settled_ < limit_) {
                found_.push(found);
                ++settled_;
            }
        } else if (settled_ < limit_ && suspects_.size() < limit_) {
            suspects_.push(found_.size());
            found_.push(found);
        }
        return settled_ < limit_ || !suspects_.empty();
    }

    template <class List>
    [[nodiscard]] constexpr List errors() const {
        List listed;
        for (const error& each : found_) {
            if (each.code != errc::none && listed.size() < limit_) {
                listed.push_back(each);
            }
        }
        return listed;
    }

private:
    [[nodiscard]] static constexpr bool is_unpaired(const error& found) noexcept {
        return found.code == errc::unclosed_bracket || found.code == errc::unopened_bracket;
    }

    [[nodiscard]] static constexpr bool is_suspect(const error& found) noexcept {
        switch (found.code) {
        case errc::missing_list:
        case errc::mismatched_bracket:
        case errc::unclosed_ternary:
        case errc::unopened_ternary:
        case errc::misplaced_separator:
        case errc::chained_operator:
        case errc::ambiguous_product:
        case errc::wrong_argument_count:
            return true;
        case errc::missing_operator:
            return !found.hint.empty(); // after a function's name
        default:
            return false;
        }
    }

    /// Strikes out all but the first of the suspects on the side where `bracket` lacks its
    /// partner. False if there are none.
    constexpr bool blame(const error& bracket) noexcept {
        error* earliest = nullptr;
        for (; !suspects_.empty(); suspects_.pop()) {
            error& suspect = found_[suspects_.back()];
            if (bracket.code == errc::unclosed_bracket && suspect.offset <= bracket.offset) {
                break;
            }
            if (error* const later = std::exchange(earliest, &suspect); later != nullptr) {
                later->code = errc::none;
            }
        }
        return earliest != nullptr;
    }

    std::size_t limit_;
    /// How many of `found_` are certain to be listed.
    std::size_t settled_ = 0;
    growing_list<error> found_;
    growing_list<std::size_t> suspects_;
};

/// The sink that lists warnings. It has the core go on after errors, and ignores those.
class warning_sink {
public:
    constexpr explicit warning_sink(std::size_t limit) noexcept : limit_{limit > 0 ? limit : 1} {}

    constexpr void push(const node& /*item*/) const noexcept {}
    [[nodiscard]] constexpr bool recover(const error& /*found*/) const noexcept {
        return found_.size() < limit_;
    }

    constexpr void warn(const error& doubt) {
        if (found_.size() < limit_) {
            found_.push(doubt);
        }
    }

    [[nodiscard]] constexpr const growing_list<error>& warnings() const noexcept { return found_; }

private:
    std::size_t limit_;
    growing_list<error> found_;
};

} // namespace shunt::detail
