#pragma once

// What SQL says about a value's type: TYPEOF, CAST and COLLATE.

#include <shunt/core/ascii.hpp>
#include <shunt/grammars/sql/arithmetic.hpp>
#include <shunt/grammars/sql/operation.hpp>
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

/// The second operand is an `affinity` as an integer, which the grammar reads from the type's name.
struct cast {
    [[nodiscard]] value operator()(const value& x, const value& type_name) const {
        const auto wanted = static_cast<affinity>(type_name.as_integer());
        value converted = value_access::computed(x.is_null() ? x : convert(x, wanted),
                                                 value_access::collation_of(x));
        return value_access::with_origin(std::move(converted), wanted == affinity::text
                                                                   ? origin::text_affinity
                                                                   : origin::numeric_affinity);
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
                                         from == origin::least_magnitude ? origin::computed : from);
    }
};

} // namespace shunt::detail::sql_language
