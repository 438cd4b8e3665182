#pragma once

// One row of a grammar's tables: how a symbol is spelled, where it stands and how tightly it binds.

#include <shunt/core/builtin.hpp>
#include <shunt/core/error.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt {

/// Where a symbol stands among its operands.
enum class fixity : std::uint8_t {
    prefix,        ///< `-a`
    infix,         ///< `a + b`
    postfix,       ///< `a!`
    ternary,       ///< `a ? b : c`
    list,          ///< `a IN (b, c)`
    function,      ///< `f(a, b)`
    constant,      ///< `pi`
    member,        ///< `a.b`, where `b` is a word that is never looked up
    circumfix,     ///< `[a, b]`, `CASE WHEN a THEN b END`
    postcircumfix, ///< `a[b]`, `a(b, c)`
};

enum class associativity : std::uint8_t { left, right, none };

inline constexpr associativity left = associativity::left;
inline constexpr associativity right = associativity::right;
inline constexpr associativity non_associative = associativity::none;

/// The ways to write one symbol; the first is the one that the library writes itself. A space in
/// a spelling stands for any white space: `NOT LIKE`. It views the texts, and does not own them.
class spellings {
public:
    static constexpr std::size_t capacity = 6;

    constexpr spellings() noexcept = default;

    template <std::convertible_to<std::string_view>... Texts>
        requires(sizeof...(Texts) <= capacity)
    constexpr spellings(const Texts&... texts) noexcept
        : texts_{std::string_view{texts}...}, size_{sizeof...(Texts)} {}

    [[nodiscard]] constexpr const std::string_view* begin() const noexcept { return texts_.data(); }
    [[nodiscard]] constexpr const std::string_view* end() const noexcept { return begin() + size_; }
    [[nodiscard]] constexpr std::size_t size() const noexcept { return size_; }

    /// GCC 12 cannot read an element that was only default-initialised in a constant expression.
    [[nodiscard]] constexpr std::string_view front() const noexcept {
        return size_ > 0 ? texts_[0] : std::string_view{};
    }

    [[nodiscard]] constexpr bool contains(std::string_view text) const noexcept {
        for (std::size_t i = 0; i < size_; ++i) {
            if (texts_[i] == text) {
                return true;
            }
        }
        return false;
    }

    /// Requires `size() < capacity`.
    constexpr void push_back(std::string_view text) noexcept { texts_[size_++] = text; }

private:
    std::array<std::string_view, capacity> texts_{};
    std::size_t size_ = 0;
};

/// The marks of a form, which is an operator that encloses its operands: `[a, b]`, or `CASE … END`.
/// One operand follows the opening, and one follows each mark but the closing. The three lists in
/// the middle hold marks that are separated by spaces.
struct form_marks {
    std::string_view opening = {};
    /// These come once.
    std::string_view required = {};
    /// Then these come, all together, any number of times.
    std::string_view repeated = {};
    /// Then these may come, all together, once.
    std::string_view optional = {};
    std::string_view closing = {};
    /// The closing may directly follow the opening, as in `[]`.
    bool may_be_empty = false;
};

/// One row of a grammar's tables, without its meaning.
struct rule {
    shunt::fixity fixity = shunt::fixity::constant;
    shunt::spellings spellings = {};
    /// What stands between an operator's second and third operands.
    std::string_view second = {};
    /// What postfix and prefix text show where the spelling alone would not read back.
    /// Operators with one name are one operation when trees are compared.
    std::string_view name = {};
    /// The hint that is given when the right operand is missing.
    std::string_view advice = {};
    /// Higher binds tighter.
    int precedence = 0;
    shunt::associativity associativity = shunt::associativity::left;
    /// How many operands or arguments it takes.
    shunt::arity arity = {};
    /// The count that postfix and prefix text leave unwritten.
    std::uint32_t usual_count = 0;
    builtin meaning = builtin::none;
    /// The first operand is a variable, and reaches the meaning as `T&`.
    bool assigns = false;
    /// It assigns without reading the old value, as `=` does and `+=` does not.
    bool overwrites = false;
    /// Each operand is complete, with its side effects, before the next begins.
    bool sequences = false;
    /// It has no effects and depends on its operands alone, so calls may be folded and shared.
    bool pure = true;
    /// For a value type that lacks this constant, its name is free for a variable.
    bool optional = false;
    /// It reserves nothing: it gives way to any other row with one of its spellings, and a function
    /// leaves its bare name, and calls with other counts of arguments, to the caller.
    bool yields = false;
    /// Its last operand is a word that is never looked up, such as a member's or a type's name.
    bool takes_word = false;
    /// Filled in only where `is_form()`.
    form_marks marks = {};

    [[nodiscard]] constexpr bool is_operator() const noexcept {
        return fixity != shunt::fixity::function && fixity != shunt::fixity::constant;
    }

    [[nodiscard]] constexpr bool is_form() const noexcept {
        return fixity == shunt::fixity::circumfix || fixity == shunt::fixity::postcircumfix;
    }

    /// Whether it is the `:=` or the `;` of definitions, which compute nothing.
    [[nodiscard]] constexpr bool is_structural() const noexcept {
        return meaning == builtin::define || meaning == builtin::sequence;
    }

    /// Whether `text` is one of its spellings, or its name.
    [[nodiscard]] constexpr bool is_known_as(std::string_view text) const noexcept {
        return !text.empty() && (name == text || spellings.contains(text));
    }
};

/// A rule's place in its grammar: the operators come first, then functions, then constants.
using symbol_id = std::uint16_t;

inline constexpr symbol_id no_symbol = UINT16_MAX;

} // namespace shunt
