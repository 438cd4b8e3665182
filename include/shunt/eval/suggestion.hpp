#pragma once

// Chooses what to suggest for an unknown name or function: another name, a product or a call.

#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/eval/speller.hpp>
#include <shunt/lex/cursor.hpp>
#include <shunt/lex/rulebook.hpp>
#include <shunt/parse/node.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace shunt::detail {

/// A built-in name, and what other languages and textbooks call the same thing.
struct synonyms {
    const char* ours;
    const char* theirs;
};

// clang-format off
inline constexpr std::array known_synonyms{
    synonyms{"log10", "lg alog10"},       synonyms{"log2", "lg lb ld"},
    synonyms{"ln", "loge alog"},          synonyms{"abs", "fabs"},
    synonyms{"sign", "signum"},           synonyms{"pow", "power"},
    synonyms{"mod", "fmod rem modulo"},   synonyms{"ceil", "ceiling"},
    synonyms{"trunc", "int fix truncate"}, synonyms{"floor", "int"},
    synonyms{"tan", "tg"},                synonyms{"cot", "ctg cotan"},
    synonyms{"csc", "cosec"},             synonyms{"atan", "arctg atn"},
    synonyms{"sinh", "sh"},               synonyms{"cosh", "ch"},
    synonyms{"tanh", "th"},               synonyms{"gamma", "tgamma"},
    synonyms{"lgamma", "gammaln"},        synonyms{"fact", "factorial"},
    synonyms{"ncr", "comb choose binom"}, synonyms{"npr", "perm"},
    synonyms{"min", "fmin minimum least"}, synonyms{"max", "fmax maximum greatest"},
    synonyms{"avg", "mean average"},      synonyms{"clamp", "clip"},
    synonyms{"lerp", "mix"},              synonyms{"if", "iif where"},
    synonyms{"radians", "rad deg2rad"},   synonyms{"degrees", "deg rad2deg"},
    synonyms{"length", "len"},            synonyms{"ifnull", "nvl"},
    synonyms{"lower", "lcase"},           synonyms{"upper", "ucase"},
    synonyms{"inf", "infinity"},          synonyms{"pi", "m_pi _pi"},
};
// clang-format on

/// Well-known functions that are one or two letters away from a different one. Whoever types `sinc`
/// means it, so a language that lacks it must not suggest `sin`.
inline constexpr std::string_view distinct_functions =
    "sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc "
    "asinh acosh atanh acoth asech acsch arccot arcsec arccsc arcsinh arccosh arctanh arccoth "
    "arcsech arccsch arcsin arccos arctan sinc cosc sind cosd tand cotd secd cscd asind acosd "
    "atand atan2d sinpi cospi tanpi sincos cis erf erfc erfi erfcx ierf expi exp10 expn logb logn "
    "logit ilogb isqrt rsqrt digamma trigamma polygamma igamma rgamma gammainc min max amin amax "
    "argmin argmax mode modf rand rint dot nor cumsum sumsq fract trim ltrim rtrim btrim log "
    "floor ceil round roundup mround isint isnum lerp slerp";

/// Whether `word`, in any case, is one of the words that spaces separate in `list`.
[[nodiscard]] constexpr bool is_listed(std::string_view word, std::string_view list) noexcept {
    for (std::size_t begin = 0, end = 0; end <= list.size(); ++end) {
        if (end == list.size() || list[end] == ' ') {
            if (same_text(list.substr(begin, end - begin), word, true)) {
                return true;
            }
            begin = end + 1;
        }
    }
    return false;
}

/// Builds a suggestion without the heap. One that does not fit is dropped whole.
class suggestion_text {
public:
    constexpr suggestion_text& operator+=(std::string_view part) noexcept {
        for (const char c : part) {
            characters_[size_++ % characters_.size()] = c;
        }
        return *this;
    }
    [[nodiscard]] constexpr std::string_view view() const noexcept {
        return {characters_.data(), size_ <= characters_.size() ? size_ : 0};
    }

private:
    std::array<char, short_text::capacity> characters_{};
    std::size_t size_ = 0;
};

/// Works out the suggestion for one name, once its two spellers have seen the caller's names.
class suggester {
public:
    SHUNT_COLD constexpr suggester(std::string_view typed, std::span<const rule> rules,
                                   const syntax_rules& syntax, bool implies_product) noexcept
        : typed_{typed},
          rules_{rules},
          syntax_{syntax},
          implies_product_{implies_product},
          values_{typed},
          functions_{typed} {}

    [[nodiscard]] constexpr speller& values() noexcept { return values_; }
    [[nodiscard]] constexpr speller& functions() noexcept { return functions_; }

    /// `kind` is `fixity::function` for a call, and `fixity::constant` for any other name.
    [[nodiscard]] SHUNT_COLD constexpr short_text suggest(fixity kind) noexcept {
        values_.consider(rules_, fixity::constant);
        functions_.consider(rules_, fixity::function);
        const bool is_call = kind == fixity::function;
        const speller& same_kind = is_call ? functions_ : values_;
        if (same_kind.found_look_alike()) {
            return write_name(same_kind.nearest());
        }
        if (write_synonyms(kind) || (is_call && is_listed(typed_, distinct_functions)) ||
            (implies_product_ && write_product(same_kind)) || (!is_call && write_call())) {
            return out_.view();
        }
        const std::string_view nearest = same_kind.nearest();
        return write_name(is_call && differs_in_digits(nearest) ? "" : nearest);
    }

private:
    /// `log3` is no slip for `log2`, nor `sin2` for `sin`.
    [[nodiscard]] constexpr bool differs_in_digits(std::string_view other) const noexcept {
        const std::size_t stem = typed_.find_last_not_of("0123456789") + 1;
        return stem < typed_.size() && !other.ends_with(typed_.substr(stem));
    }

    /// Writes a name as the text must spell it, which may be in quotes.
    constexpr short_text write_name(std::string_view name) noexcept {
        cursor plain{name, false};
        if (plain.accept_name_character(true)) {
            accept_rest_of_name(plain, syntax_.dotted_names);
        }
        if (plain.at_end() || syntax_.name_quotes.empty()) {
            return name;
        }
        const std::string_view closing = syntax_.name_quotes.substr(1, 1);
        out_ += syntax_.name_quotes.substr(0, 1);
        for (const char& c : name) {
            (out_ += {&c, 1}) += c == closing.front() ? closing : "";
        }
        return (out_ += closing).view();
    }

    /// `lg` is `log10 or log2`. Returns whether the name is another language's, even if this one
    /// has no counterpart.
    SHUNT_COLD constexpr bool write_synonyms(fixity kind) noexcept {
        bool is_synonym = false;
        for (const synonyms& entry : known_synonyms) {
            if (!is_listed(typed_, entry.theirs)) {
                continue;
            }
            is_synonym = kind == fixity::function;
            for (const rule& row : rules_) {
                if (row.fixity == kind && same_text(row.spellings.front(), entry.ours, true)) {
                    (out_ += out_.view().empty() ? "" : " or ") += row.spellings.front();
                }
            }
        }
        return is_synonym || !out_.view().empty();
    }

    /// `πr` is `π*r`, and the function `xsin` is `x*sin`. `last` judges the last factor.
    SHUNT_COLD constexpr bool write_product(const speller& last) noexcept {
        const std::size_t size = typed_.size();
        if (size > visible_name::most_bytes) {
            return false;
        }
        // Where the factor that starts at a byte ends, or 0 if the rest cannot be split from there.
        std::array<std::size_t, visible_name::most_bytes + 1> factor_end{};
        for (std::size_t begin = size; begin-- > 0;) {
            for (std::size_t end = begin + 1; end < size; ++end) {
                if (values_.is_known(begin, end) && factor_end[end] != 0) {
                    factor_end[begin] = end;
                }
            }
            if (last.is_known(begin, size) || (&last == &values_ && is_lone_last_letter(begin))) {
                factor_end[begin] = size;
            }
        }
        for (std::size_t begin = 0; factor_end[begin] != 0; begin = factor_end[begin]) {
            (out_ += begin == 0 ? "" : "*") += typed_.substr(begin, factor_end[begin] - begin);
        }
        return factor_end[0] != 0;
    }

    /// A Latin letter after a symbol such as `π` is a factor of its own, even if it has no value.
    [[nodiscard]] constexpr bool is_lone_last_letter(std::size_t at) const noexcept {
        return at > 0 && at + 1 == typed_.size() && is_letter(typed_[at]) &&
               !is_ascii(typed_[at - 1]);
    }

    /// `sinx` is `sin(x)`, and `sqrt2` is `sqrt(2)`. The longest function's name wins.
    SHUNT_COLD constexpr bool write_call() noexcept {
        std::size_t length = 0;
        for (const rule& row : rules_) {
            const std::string_view name = row.spellings.front();
            if (row.fixity == fixity::function && row.arity.admits(1) && name.size() > length &&
                typed_.starts_with(name) && is_argument(name.size())) {
                length = name.size();
            }
        }
        if (length == 0 || !syntax_.brackets.starts_with('(')) {
            return false;
        }
        (((out_ += typed_.substr(0, length)) += "(") += typed_.substr(length)) += ")";
        return true;
    }

    /// Whether the rest of the typed name is a known value or a whole number.
    [[nodiscard]] constexpr bool is_argument(std::size_t begin) const noexcept {
        return values_.is_known(begin, typed_.size()) ||
               (begin < typed_.size() &&
                typed_.find_first_not_of("0123456789", begin) == std::string_view::npos);
    }

    std::string_view typed_;
    std::span<const rule> rules_;
    const syntax_rules& syntax_;
    bool implies_product_;
    speller values_;
    speller functions_;
    suggestion_text out_;
};

/// Whether two operands side by side are multiplied, as if `*` stood between them.
template <grammar G>
[[nodiscard]] constexpr bool implies_product(const rulebook<G>& book) noexcept {
    const symbol_id symbol = book.summary.implied;
    return symbol != no_symbol && book.rules[symbol].spellings.contains("*");
}

/// The error for a call of something that is no function. Where the call may have been meant as a
/// product, as in `x(2+1)`, `related[0]` is the name.
template <grammar G>
[[nodiscard]] constexpr error call_error(const rulebook<G>& book, errc code,
                                         const node& call) noexcept {
    error found = error_at(code, call.span, call.text);
    found.related[0] = detail::implies_product(book) && call.arity == 1 ? call.span : source_span{};
    return found;
}

/// Fills the `hint` of an `unknown_name` or `unknown_function`, and leaves other errors alone.
/// A name from a feature that the grammar leaves out is refused as such.
/// `offer_names(judge, of_functions)` shows a speller the caller's functions, or else its values.
template <grammar G, class OfferNames>
constexpr void add_suggestion(const rulebook<G>& book, error& found,
                              const OfferNames& offer_names) {
    // A hint that offers a call must know how many arguments to give it.
    if (const symbol_id function = find_function<G>(found.subject.view());
        found.code == errc::not_a_value && function != no_symbol) {
        found.expected = rule_of<G>(function).arity;
    }
    if (found.code != errc::unknown_name && found.code != errc::unknown_function) {
        return;
    }
    found.hint = advice_against(book.syntax.unsupported,
                                found.code == errc::unknown_name ? &unsupported_feature::names
                                                                 : &unsupported_feature::functions,
                                found.subject.view());
    if (!found.hint.empty()) {
        found.code = errc::refused_spelling;
    } else {
        suggester work{found.subject.view(), book.all_rules, book.syntax,
                       detail::implies_product(book)};
        offer_names(work.values(), false);
        offer_names(work.functions(), true);
        found.hint =
            work.suggest(found.code == errc::unknown_name ? fixity::constant : fixity::function);
    }
}

} // namespace shunt::detail
