#ifdef SHUNT_HAVE_SQLITE

#include "grammars/random_phrases.hpp"
#include "support/catch.hpp"

#include <shunt/sql.hpp>

#include <sqlite3.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace {
namespace sqlite_test {

using shunt::sql::value;

struct row {
    std::optional<std::int64_t> i;
    std::optional<double> r;
    std::optional<std::string> t;
    value v;
};

/// A table that holds the same `rows`.
class database {
public:
    const std::vector<row> rows{
        {12, 0.5, "12", "12"}, {-7, 12.0, "aBc", 12}, {3, -2.5, "12", 12}, {}};

    database() {
        sqlite3* opened = nullptr;
        sqlite3_open(":memory:", &opened);
        handle_.reset(opened);
        REQUIRE(sqlite3_exec(opened,
                             "CREATE TABLE sample(i INTEGER, r REAL, t TEXT, v);"
                             "INSERT INTO sample VALUES (12, 0.5, '12', '12'), (-7, 12, 'aBc', 12),"
                             "(3, -2.5, '12', 12), (NULL, NULL, NULL, NULL)",
                             nullptr, nullptr, nullptr) == SQLITE_OK);
    }

    /// One value a row, or fewer if SQLite fails.
    [[nodiscard]] std::vector<value> select(const std::string& clause) const {
        const std::string query = "SELECT " + clause + " FROM sample ORDER BY rowid";
        sqlite3_stmt* statement = nullptr;
        sqlite3_prepare_v2(handle_.get(), query.c_str(), -1, &statement, nullptr);
        std::vector<value> values;
        while (statement != nullptr && sqlite3_step(statement) == SQLITE_ROW) {
            values.push_back(first_column(statement));
        }
        sqlite3_finalize(statement);
        return values;
    }

private:
    static value first_column(sqlite3_stmt* statement) {
        switch (sqlite3_column_type(statement, 0)) {
        case SQLITE_INTEGER:
            return sqlite3_column_int64(statement, 0);
        case SQLITE_FLOAT:
            return sqlite3_column_double(statement, 0);
        default:
            return reinterpret_cast<const char*>(sqlite3_column_text(statement, 0));
        }
    }

    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_{nullptr, sqlite3_close};
};

/// Returns for how many of `count` clauses SQLite had an answer.
int compare(phrases::generator clauses, int count, std::size_t size) {
    const database sqlite;
    const std::vector<shunt::sql::column<row>> columns{
        {"i", &row::i}, {"r", &row::r}, {"t", &row::t}, {"v", &row::v}};
    int answered = 0;
    for (; count > 0; --count) {
        const std::string clause = clauses.next(size);
        const std::vector<value> expected = sqlite.select(clause);
        const auto filter = shunt::sql::filter<row>::make(clause, columns);
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const shunt::result<value> got =
                filter ? filter->evaluate(sqlite.rows[i]) : filter.error();
            if (got != expected[i]) {
                FAIL_CHECK(clause << " is " << to_string(expected[i]) << " in row " << i << ", not "
                                  << to_string(got.value_or("an error")));
            }
        }
        answered += expected.size() == sqlite.rows.size() ? 1 : 0;
    }
    return answered;
}

TEST_CASE("random clauses have SQLite's value and type") {
    CHECK(compare(phrases::sql_clauses(4), 4000, 6) > 3700);
}

TEST_CASE("every kind of column compares with every other as in SQLite") {
    const phrases::generator pairs{6,
                                   {"@ = @", "@ < @", "@ IS @", "@ IN (@, @)", "@ BETWEEN @ AND @"},
                                   {"i", "r", "t", "v", "+t", "+v", "12", "'12'"}};
    CHECK(compare(pairs, 600, 1) == 600);
}

TEST_CASE("the functions on text have SQLite's value and type") {
    const phrases::generator calls{
        7,
        {"substr(@, #)", "SUBSTR(@, #, #)", "substring(@, #, #)", "trim(@)", "ltrim(@)", "rtrim(@)",
         "trim(@, @)", "ltrim(@, @)", "rtrim(@, @)", "replace(@, @, @)", "instr(@, @)", "@ || @",
         "typeof(@)"},
        {"NULL", "''", "' '", "'  a b '", "'abcabc'", "'ab'", "'a'", "'c'", "'größe€'", "'€g'",
         "'ö'", "1212", "12.5", "2", "t", "v"}};
    CHECK(compare(calls, 1500, 3) == 1500);
}

TEST_CASE("ROUND has SQLite's value") {
    const phrases::generator calls{
        8,
        {"round(@)", "round(@, #)", "round(@ * @, 2)", "round(@ / 7.0, #)"},
        {"NULL", "0", "7", "0.5", "-2.5", "2.675", "1.005", "-1.15", "0.045", "99.995", "0.0004",
         "'3.14159x'", "1e30", "r"}};
    CHECK(compare(calls, 1000, 1) == 1000);
}

TEST_CASE("a COLLATE reaches the comparisons that it reaches in SQLite") {
    const phrases::generator clauses{
        9,
        {"@ COLLATE NOCASE",
         "(@) collate nocase",
         "@ COLLATE RTRIM",
         "@ COLLATE BINARY",
         "(@) = (@)",
         "(@) < (@)",
         "(@) IS (@)",
         "(@) IN (@, @)",
         "(@) BETWEEN (@) AND (@)",
         "@ || @",
         "+ @",
         "lower(@)",
         "coalesce(@, @)",
         "min(@, @)",
         "max(@, @, @)",
         "nullif(@, @)",
         "iif(@, @, @)",
         "(@ OR @)",
         "CAST(@ AS TEXT)",
         "CASE @ WHEN @ THEN @ ELSE @ END",
         "CASE WHEN @ THEN @ ELSE @ END"},
        {"NULL", "1", "'abc'", "'ABC'", "'abc '", "'B'", "'_'", "t", "'Abc' COLLATE NOCASE"}};
    CHECK(compare(clauses, 4000, 6) == 4000);
}

TEST_CASE("a CAST converts, and then compares, as in SQLite") {
    const phrases::generator casts{
        10,
        {"CAST(@ AS NUMERIC)", "CAST(@ AS DECIMAL(10, 2))", "CAST(@ AS UNSIGNED BIG INT)",
         "CAST(@ AS DATE)", "CAST(@ AS FLOATING POINT)", "CAST(@ AS Float)", "CAST(@ AS CLOB)",
         "@ = @", "@ IN (@, @)"},
        {"NULL", "12", "12.0", "1e19", "'12'", "'12.0'", "' 1e2 '", "'1.5x'", "'x'", "'-0.0'",
         "'3e15'", "'9223372036854775807'", "'9223372036854775808'", "i", "r", "t", "v"}};
    CHECK(compare(casts, 1500, 3) == 1500);
}

TEST_CASE("random GLOB patterns match as in SQLite") {
    const phrases::generator globs{
        11,
        {"@ GLOB '[' || @ || @ || @ || ']'", "@ || @ GLOB @ || @ || @", "@ GLOB @ || @ || @ || @"},
        {"'a'", "'A'", "'b'", "'é'", "'*'", "'?'", "'['", "']'", "'^'", "'-'", "'a-é'", "''"}};
    CHECK(compare(globs, 3000, 1) == 3000);
}

TEST_CASE("random patterns match as in SQLite") {
    const phrases::generator likes{5,
                                   {"@ || @ || @ LIKE @ || @ || @ || @",
                                    "@ || @ LIKE @ || @ || @ ESCAPE 'b'",
                                    "@ || @ LIKE @ || @ || @ ESCAPE '%'"},
                                   {"'a'", "'A'", "'ab'", "'b'", "'é'", "'%'", "'%'", "'_'", "''"}};
    CHECK(compare(likes, 600, 1) == 600);
}

} // namespace sqlite_test
} // namespace

#endif
