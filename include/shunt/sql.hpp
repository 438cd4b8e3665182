#pragma once

// SQL's WHERE clauses, over named values or over the rows of the caller's own struct.

#include <shunt/compile.hpp>
#include <shunt/grammars/sql.hpp>

#include <algorithm>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt::sql {

/// A member pointer, or a function of a row, that gives a number, text, a `value`, or a
/// `std::optional` of one.
template <class Getter, class Row>
concept column_getter =
    std::copy_constructible<Getter> && std::invocable<const Getter&, const Row&> &&
    std::convertible_to<std::invoke_result_t<const Getter&, const Row&>, value>;

/// `{"age", &person::age}`. A clause may write the name in any case.
template <class Row>
class column {
public:
    template <column_getter<Row> Getter>
    column(std::string_view name, Getter getter)
        : name_{name}, read_{[get = std::move(getter)](const Row& row) {
              return detail::sql_language::as_column(std::invoke(get, row));
          }} {}

    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    [[nodiscard]] value operator()(const Row& row) const { return read_(row); }

private:
    std::string name_;
    std::function<value(const Row&)> read_;
};

/// A clause that is parsed once and tests many rows, from many threads at once. It owns all that
/// it needs, and reads only the columns that the clause names.
template <class Row>
class filter {
public:
    /// `names` are values and functions beside the columns, such as a query's parameters.
    [[nodiscard]] static result<filter> make(const source_text& clause,
                                             const std::vector<column<Row>>& columns,
                                             const scope<value>& names = {},
                                             const options& settings = {}) {
        for (const column<Row>& each : columns) {
            if (&*find(columns, each.name()) != &each) {
                return error{.code = errc::duplicate_name, .subject = {each.name()}};
            }
        }
        tree parsed;
        if (const result<void> outcome =
                detail::parse_into(parsed, clause.view(), settings, names.environment());
            !outcome) {
            return outcome.error();
        }
        std::vector<std::string_view> typed = columns_named(parsed, columns);
        const result<expression<value>> compiled = shunt::compile<value>(parsed, typed, names);
        if (compiled) {
            return filter{*compiled, columns};
        }
        if (compiled.error().code != errc::unknown_name) {
            return compiled.error();
        }
        // Once more with every column, so that the error can suggest the one that was meant.
        for (const column<Row>& each : columns) {
            typed.push_back(each.name());
        }
        const result<expression<value>> again =
            shunt::compile<value>(parsed, distinct(std::move(typed)), names);
        return again ? compiled.error() : again.error();
    }

    /// Whether `WHERE` keeps the row. A clause that is NULL for it, or fails, does not.
    [[nodiscard]] bool operator()(const Row& row) const {
        const result<value> outcome = evaluate(row);
        return outcome && outcome->is_true();
    }

    /// The clause's value for the row, or why it has none.
    [[nodiscard]] result<value> evaluate(const Row& row) const {
        small_storage::list<value> cells;
        for (const column<Row>& each : used_) {
            cells.push(each(row));
        }
        const result<value> outcome = clause_.evaluate({cells.begin(), cells.size()});
        // Drop a column's affinity and collation, in case the caller uses the value in a clause.
        return outcome ? detail::sql_language::value_access::computed(*outcome) : outcome;
    }

private:
    using tree = basic_rpn<grammars::sql>;

    filter(const expression<value>& clause, const std::vector<column<Row>>& columns)
        : clause_{clause} {
        for (const std::string& name : clause_.variables()) {
            used_.push_back(*find(columns, name));
        }
    }

    [[nodiscard]] static auto find(const std::vector<column<Row>>& columns, std::string_view name) {
        return std::find_if(columns.begin(), columns.end(), [name](const column<Row>& each) {
            return detail::same_text(each.name(), name, true);
        });
    }

    /// The columns that the clause names, once for each way in which it spells them.
    [[nodiscard]] static std::vector<std::string_view>
    columns_named(const tree& clause, const std::vector<column<Row>>& columns) {
        std::vector<std::string_view> typed;
        for (const node item : clause) {
            if (item.kind == node_kind::name && find(columns, item.text) != columns.end()) {
                typed.push_back(item.text);
            }
        }
        return distinct(std::move(typed));
    }

    [[nodiscard]] static std::vector<std::string_view> distinct(std::vector<std::string_view> all) {
        std::ranges::sort(all);
        // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile the subrange of libstdc++
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

    expression<value> clause_;
    /// One for each of the clause's variables.
    std::vector<column<Row>> used_;
};

} // namespace shunt::sql
