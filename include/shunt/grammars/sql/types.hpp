#pragma once

// What SQL says about a value's type: TYPEOF, CAST and COLLATE.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/arithmetic.hpp>
#include <shunt/grammars/sql/operation.hpp>
#include <shunt/grammars/sql/unsupported.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace shunt::detail::sql_language {

struct type_of {
    [[nodiscard]] value operator()(const value& x) const {
        constexpr std::array names{"null", "integer", "real", "text"};
        return names[static_cast<std::size_t>(x.type())];
    }
};

/// What `CAST` converts to.
enum class affinity : std::uint8_t { integer, text, blob, real, numeric };

/// SQLite accepts any name for a type, and goes by the first of these parts that the name contains.
[[nodiscard]] constexpr affinity affinity_of(std::string_view type_name) noexcept {
    constexpr std::array<std::pair<std::string_view, affinity>, 8> parts{{
        {"INT", affinity::integer},
        {"CHAR", affinity::text},
        {"CLOB", affinity::text},
        {"TEXT", affinity::text},
        {"BLOB", affinity::blob},
        {"REAL", affinity::real},
        {"FLOA", affinity::real},
        {"DOUB", affinity::real},
    }};
    for (const auto& [part, meant] : parts) {
        for (std::size_t at = 0; at < type_name.size(); ++at) {
            if (same_text(type_name.substr(at, part.size()), part, true)) {
                return meant;
            }
        }
    }
    return affinity::numeric;
}

/// The length of the type at the start of `text`: its words, and then perhaps one or two sizes in
/// brackets, as in `DOUBLE PRECISION` and `DECIMAL(10, 2)`.
[[nodiscard]] constexpr std::size_t type_name_length(std::string_view text) noexcept {
    const auto skip_spaces = [text](std::size_t at) {
        return (std::min)(text.find_first_not_of(" \t\n\r", at), text.size());
    };
    const auto is = [text](std::size_t at, char wanted) {
        return text.substr(at).starts_with(wanted);
    };
    std::size_t length = 0;
    for (std::size_t at = 0; at < text.size() && is_letter(text[at]); at = skip_spaces(length)) {
        length = skip_digits(text, at, 36);
    }
    std::size_t at = skip_spaces(length);
    for (const char before_size : {'(', ','}) {
        const std::size_t size = is(at, before_size) ? skip_spaces(at + 1) : text.size();
        const std::size_t size_end = skip_digits(text, size);
        at = skip_spaces(size_end);
        if (length == 0 || size_end == size) {
            break;
        }
        if (is(at, ')')) {
            return at + 1;
        }
    }
    return length;
}

/// The type's `affinity` as an integer, so that its name is read once and not for each row.
inline result<value> read_type_name(std::string_view text) {
    const affinity meant = affinity_of(text);
    if (meant == affinity::blob) {
        return error{.code = errc::refused_spelling, .hint = no_blobs};
    }
    return value{static_cast<int>(meant)};
}

/// The second operand comes from `read_type_name`.
struct cast {
    [[nodiscard]] value operator()(const value& x, const value& type_name) const {
        const auto wanted = static_cast<affinity>(type_name.as_integer());
        const origin from =
            wanted == affinity::text ? origin::text_affinity : origin::numeric_affinity;
        value converted = x.is_null() ? x : convert(x, wanted);
        value_access::mark(converted, from, value_access::collation_of(x));
        return converted;
    }

private:
    [[nodiscard]] static value convert(const value& x, affinity wanted) {
        switch (wanted) {
        case affinity::integer:
            return x.as_integer();
        case affinity::real:
            return x.as_real();
        case affinity::text:
            return value_access::from_text(value_access::text_of(x));
        default:
            return x.type() == type::text ? integer_if_exact(as_number(x)) : x;
        }
    }

    [[nodiscard]] static value integer_if_exact(const value& number) noexcept {
        const double real = number.as_real();
        const bool exact = real >= -0x1p51 && real < 0x1p51 && std::trunc(real) == real;
        return exact ? value{number.as_integer()} : number;
    }
};

template <collation Collation>
struct collate {
    /// A `COLLATE` counts even inside an operand that is skipped.
    static constexpr bool needs_static_types = true;

    [[nodiscard]] value operator()(const value& x) const noexcept {
        const origin from = value_access::origin_of(x);
        return value_access::with_origin(value_access::computed(x, Collation),
                                         from == origin::int64_min_magnitude ? origin::computed
                                                                             : from);
    }
};

} // namespace shunt::detail::sql_language
