#pragma once

// The value type of the SQL grammar.

#include <shunt/grammars/sql/numerals.hpp>
#include <shunt/grammars/sql/shared_text.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace shunt::detail::sql_language {

/// A few of SQLite's rules go by how an operand is written, not by its value. So a value recalls
/// where it came from, until an operator or function makes a new one.
enum class origin : std::uint8_t {
    computed,
    truth_word,          ///< `2 IS TRUE` tests for truth, where `2 IS 1` compares.
    int64_min_magnitude, ///< `9223372036854775808` is real, but an integer after a minus sign.
    numeric_affinity,    ///< A numeric column or cast. Text compared with it is read as a number.
    text_affinity,       ///< A text column or cast. A number compared with it is written as text.
    value_column,        ///< A column of `sql::value`, which no affinity converts to text.
    skipped,             ///< It stands in for an operand that was not evaluated.
};

/// How text is compared. The last three come from a `COLLATE`, and the first two compare bytes.
enum class collation : std::uint8_t { none, of_column, binary, nocase, rtrim };

struct value_access;

/// Character types are left out, since `'A'` would silently become 65.
template <class T>
concept whole_number =
    std::integral<T> && !std::same_as<T, char> && !std::same_as<T, wchar_t> &&
    !std::same_as<T, char8_t> && !std::same_as<T, char16_t> && !std::same_as<T, char32_t>;

} // namespace shunt::detail::sql_language

namespace shunt::sql {

enum class type : std::uint8_t { null, integer, real, text };

/// NULL, a 64-bit integer, a `double` or UTF-8 text. It owns its text, and is cheap to copy.
class value {
public:
    value() noexcept = default;
    value(std::nullopt_t /*null*/) noexcept {}

    /// An integer that does not fit 64 signed bits becomes a real.
    template <detail::sql_language::whole_number Integer>
    value(Integer number) noexcept
        : type_{sql::type::integer}, integer_{static_cast<std::int64_t>(number)} {
        if (!std::in_range<std::int64_t>(+number)) {
            *this = static_cast<double>(number);
        }
    }

    /// NaN becomes NULL.
    template <std::floating_point Real>
    value(Real number) noexcept
        : type_{std::isnan(number) ? sql::type::null : sql::type::real},
          real_{std::isnan(number) ? 0 : static_cast<double>(number)} {}

    template <std::convertible_to<std::string_view> Text>
        requires(!std::convertible_to<const Text&, const char*>)
    value(const Text& text) : type_{sql::type::text}, text_{text} {}

    /// A null pointer becomes NULL.
    value(const char* text) : value{text == nullptr ? value{} : value{std::string_view{text}}} {}

    template <std::convertible_to<value> Held>
    value(const std::optional<Held>& held) : value{held ? value{*held} : value{}} {}

    [[nodiscard]] sql::type type() const noexcept { return type_; }
    [[nodiscard]] bool is_null() const noexcept { return type_ == sql::type::null; }
    /// Whether `WHERE` keeps a row for it: it is neither NULL nor zero.
    [[nodiscard]] bool is_true() const noexcept { return as_real() != 0; }

    // These three convert as SQLite's CAST does, except that NULL gives zero or empty text.

    [[nodiscard]] std::int64_t as_integer() const noexcept {
        if (type_ == sql::type::text) {
            return detail::sql_language::leading_number{text_.view()}.truncated();
        }
        return type_ == sql::type::real ? detail::sql_language::truncate(real_) : integer_;
    }
    [[nodiscard]] double as_real() const noexcept {
        if (type_ == sql::type::text) {
            return detail::sql_language::leading_number{text_.view()}.real();
        }
        return type_ == sql::type::real ? real_ : static_cast<double>(integer_);
    }
    [[nodiscard]] std::string as_text() const {
        if (type_ == sql::type::real) {
            return detail::sql_language::real_as_text(real_);
        }
        return type_ == sql::type::integer ? std::to_string(integer_) : std::string{text_.view()};
    }

    /// The same type and the same content. It is not SQL's `=`: here NULL is NULL, and 1 not 1.0.
    [[nodiscard]] friend bool operator==(const value& a, const value& b) noexcept {
        return a.type_ == b.type_ && a.integer_ == b.integer_ && a.real_ == b.real_ &&
               a.text_.view() == b.text_.view();
    }

private:
    friend detail::sql_language::value_access;

    /// Stands in for an operand that the evaluator skips, to keep its collation.
    [[nodiscard]] friend value unevaluated(const value& operand) noexcept {
        value stand_in;
        stand_in.origin_ = detail::sql_language::origin::skipped;
        stand_in.collation_ = operand.collation_;
        return stand_in;
    }

    // The members that the type does not use stay zero or empty.
    sql::type type_ = sql::type::null;
    detail::sql_language::origin origin_ = detail::sql_language::origin::computed;
    detail::sql_language::collation collation_ = detail::sql_language::collation::none;
    std::int64_t integer_ = 0;
    double real_ = 0;
    detail::sql_language::shared_text text_;
};

/// `NULL`, a number in the shortest form that reads back exactly, or the text as it is.
[[nodiscard]] inline std::string to_string(const value& shown) {
    if (shown.type() == type::real) {
        return detail::shortest_text(shown.as_real());
    }
    return shown.is_null() ? "NULL" : shown.as_text();
}

} // namespace shunt::sql

namespace shunt::detail::sql_language {

using shunt::sql::type;
using shunt::sql::value;

/// Gives the operations of the grammar the private members of a `value`.
struct value_access {
    [[nodiscard]] static origin origin_of(const value& held) noexcept { return held.origin_; }

    [[nodiscard]] static value with_origin(value held, origin from) noexcept {
        held.origin_ = from;
        return held;
    }

    [[nodiscard]] static collation collation_of(const value& held) noexcept {
        return held.collation_;
    }

    static void mark(value& held, origin from, collation by) noexcept {
        held.origin_ = from;
        held.collation_ = by;
    }

    /// `held` as the result of an operation, which forgets where it came from.
    [[nodiscard]] static value computed(value held, collation by = collation::none) noexcept {
        mark(held, origin::computed, by);
        return held;
    }

    /// Empty unless it is text.
    [[nodiscard]] static std::string_view view_of(const value& held) noexcept {
        return held.text_.view();
    }

    /// As `as_text`, without copying what is text already.
    [[nodiscard]] static shared_text text_of(const value& held) {
        return held.type_ == type::text ? held.text_ : shared_text{held.as_text()};
    }

    [[nodiscard]] static value from_text(shared_text text) noexcept {
        value made;
        made.type_ = type::text;
        made.text_ = std::move(text);
        return made;
    }
};

/// A cell of a column whose C++ type is `Cell`. That type decides its affinity in comparisons.
template <class Cell>
[[nodiscard]] value as_column(const Cell& cell) {
    value held = cell;
    constexpr bool is_untyped =
        std::same_as<Cell, value> || std::same_as<Cell, std::optional<value>>;
    const origin typed =
        held.type() == type::text ? origin::text_affinity : origin::numeric_affinity;
    value_access::mark(held, is_untyped ? origin::value_column : typed, collation::of_column);
    return held;
}

} // namespace shunt::detail::sql_language
