// shunt's muParser.h against the real muparser, both linked into this program.

#include "random_scenario.hpp"
#include "support/catch.hpp"
#include "support/tables.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace {
namespace agreement_test {

#ifdef SHUNT_HAVE_MUPARSER

using observer::observation;
using observer::scenario;

/// `ecINTERNAL_ERROR`, which this file cannot name, since it includes neither library.
constexpr int internal_error = 39;

bool is_close(double own, double theirs) {
    return own == theirs || (std::isnan(own) && std::isnan(theirs)) ||
           std::abs(own - theirs) <= 1e-9 * std::max(1.0, std::abs(theirs));
}

/// The first way in which the two differ, or nothing.
std::string difference(const scenario& given, const observation& own, const observation& theirs) {
    if (own.code != theirs.code) {
        return "code " + std::to_string(own.code) + " for " + std::to_string(theirs.code);
    }
    // The token and position of an internal error are muparser's internals.
    if (own.code != internal_error &&
        (own.position != theirs.position || own.token != theirs.token)) {
        return "position or token";
    }
    if (own.expression != theirs.expression || own.used_variables != theirs.used_variables) {
        return "expression or variables";
    }
    if (!std::ranges::equal(own.values, theirs.values, is_close)) {
        return "values";
    }
    // shunt does not fold a callback where a condition guards it.
    const bool folds_alike =
        !given.optimizes || given.text.find_first_of("?&|") == std::string::npos;
    return folds_alike && own.calls != theirs.calls ? "count of calls" : "";
}

/// Says whether the text has a value.
bool check_agreement(const scenario& given) {
    const observation theirs = observer::with_muparser(given);
    if (const std::string found = difference(given, observer::with_shunt(given), theirs);
        !found.empty()) {
        FAIL_CHECK(given.text << " differs in " << found);
    }
    return theirs.code == observer::no_error;
}

TEST_CASE("every pair of tokens is read or refused as muparser does", "[oracle]") {
    using enum observer::operator_kind;
    const std::vector<std::string> tokens{"",      "1", "a", "q", "_e",    "one(", "zero(", "row(",
                                          "size(", "(", ")", "*", "-",     "%",    "=",     "~",
                                          "'",     ",", "?", ":", "\"s\"", "S",    "$"};
    int accepted = 0;
    for (const std::string& first : tokens) {
        for (const std::string& second : tokens) {
            accepted += int{check_agreement(
                {("b+" + first).append(" ").append(second),
                 {{"%", left, 6, false}, {"~", prefix, 6, true}, {"'", postfix, 6, true}}})};
        }
    }
    CHECK(accepted > 10);
}

TEST_CASE("random text with random operators has muparser's values and errors", "[oracle]") {
    observer::random_scenario random{15};
    int accepted = 0;
    for (int i = 0; i < 3000; ++i) {
        accepted += int{check_agreement(random.grammatical())};
    }
    CHECK(accepted > 2500);
}

TEST_CASE("damaged text is refused as muparser refuses it", "[oracle]") {
    observer::random_scenario random{16};
    constexpr int count = 4000;
    int refused = 0;
    int other_reports = 0;
    for (int i = 0; i < count; ++i) {
        const scenario given = random.damaged();
        const observation own = observer::with_shunt(given);
        const observation theirs = observer::with_muparser(given);
        refused += int{theirs.code != observer::no_error};
        const std::string found = difference(given, own, theirs);
        // Where an operand is missing in a way that muparser's own checks overlook, it reports
        // whatever goes wrong next, or gives some value. docs/migration.md lists those texts.
        if (!found.empty() && own.code != observer::no_error &&
            (theirs.code != observer::no_error || own.code == internal_error)) {
            ++other_reports;
        } else if (!found.empty()) {
            FAIL_CHECK(given.text << " differs in " << found);
        }
    }
    CHECK(refused > count / 2);
    CHECK(other_reports <= count / 250);
}

TEST_CASE("the corpora have muparser's values and errors", "[oracle]") {
    using enum observer::operator_kind;
    for (const char* const name :
         {"formulas.txt", "speed-arithmetic.txt", "speed-everyday.txt", "speed-functions.txt",
          "speed-precedence.txt", "signs.txt", "values.tsv"}) {
        const auto rows = support::corpus(name);
        if (!rows) {
            WARN("skipped: SHUNT_CORPUS_DIR is not set");
            return;
        }
        CAPTURE(name);
        int accepted = 0;
        int ill_conditioned = 0;
        for (const support::row& row : *rows) {
            // Without its optimiser muparser does not regroup, so every line must agree.
            scenario given{row.at(0), {{"**", right, 7, true}}, false, true};
            accepted += int{check_agreement(given)};
            // With it, and with vector math, a chain of tangents can magnify one rounding.
            given.optimizes = given.tries_bulk_mode = true;
            const std::string found =
                difference(given, observer::with_shunt(given), observer::with_muparser(given));
            ill_conditioned += int{found == "values"};
            if (!found.empty() && found != "values") {
                FAIL_CHECK(given.text << " differs in " << found);
            }
        }
        CHECK(ill_conditioned <= (name == std::string{"speed-functions.txt"} ? accepted / 100 : 0));
        CHECK(accepted > 0);
    }
}

#else

TEST_CASE("muparser agrees", "[oracle]") {
    WARN("skipped: muparser is not installed");
}

#endif

} // namespace agreement_test
} // namespace
