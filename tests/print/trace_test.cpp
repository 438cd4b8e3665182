#include "support/catch.hpp"
#include "support/random_text.hpp"
#include "support/tables.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/notation.hpp>
#include <shunt/trace.hpp>

#include <algorithm>
#include <cstddef>
#include <fstream>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace trace_test {

using tokens = std::vector<std::string>;

std::string joined(const tokens& track) {
    std::string text;
    for (const std::string& token : track) {
        text += (text.empty() ? "" : " ") + token;
    }
    return text;
}

std::size_t occurrences(const std::string& text, std::string_view part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

std::string sum_of(std::size_t terms, const std::string& term) {
    std::string text = term;
    while (--terms > 0) {
        text += "+" + term;
    }
    return text;
}

TEST_CASE("the trace agrees with the textbook after each token") {
    std::string text;
    shunt::trace steps;
    std::size_t done = 0;
    for (const support::row& row : support::cases("traces.tsv")) {
        INFO(row[0] << " at " << row[1]);
        if (row[0] != text) {
            text = row[0];
            steps = shunt::to_trace(text).value();
            done = 0;
        }
        const std::size_t first = done;
        while (done < steps.size() && steps[done].span == steps[first].span) {
            CHECK(steps[done++].token == (row[1] == "end" ? "" : row[1]));
        }
        shunt::yard_state yard = steps.after(done);
        std::ranges::reverse(yard.stack);
        CHECK(joined(yard.output) == row[2]);
        CHECK(joined(yard.stack) == row[3]);
    }
}

TEST_CASE("a token stays in the input until its own step") {
    const shunt::trace steps = shunt::to_trace("-2x").value();
    CHECK(steps.after(0).input == tokens{"-", "2", "x"});
    CHECK(steps[2].reason == shunt::reason::higher_precedence);
    CHECK(steps[3].reason == shunt::reason::implied_operator);
    CHECK(steps.after(4).input == tokens{"x"});
    CHECK(steps.after(4).output == tokens{"2", "neg"});
    CHECK(steps.after(4).stack == tokens{"*"});
}

TEST_CASE("a trace ends with the postfix text and two empty tracks") {
    support::random_text random{21};
    for (int round = 0; round < 200; ++round) {
        const std::string text = random.next(5);
        const shunt::trace steps = shunt::to_trace(text).value();
        const shunt::yard_state end = steps.after(steps.size());
        REQUIRE(joined(end.output) == shunt::to_postfix(*shunt::to_rpn(text)));
        REQUIRE(end.input.size() + end.stack.size() == 0);
    }
}

TEST_CASE("the table is aligned with wide and non-ASCII signs") {
    CHECK(shunt::to_table(*shunt::to_trace("価格 × 2 − 1")) ==
          "token  action       reason                    output        stack, top first\n"
          "-----  -----------  ------------------------  ------------  ----------------\n"
          "価格   output 価格  an operand never waits    価格\n"
          "×      push ×       it waits for its operand  価格          ×\n"
          "2      output 2     an operand never waits    価格 2        ×\n"
          "−      pop ×        it binds tighter than −   価格 2 ×\n"
          "       push −       it waits for its operand  価格 2 ×      −\n"
          "1      output 1     an operand never waits    価格 2 × 1    −\n"
          "end    pop −        the input has ended       価格 2 × 1 −\n");
}

TEST_CASE("a trace has the errors of to_rpn, and a bound") {
    CHECK(shunt::to_trace("1 +").error() == shunt::to_rpn("1 +").error());
    const std::string too_long = sum_of(20'000, "1");
    CHECK(shunt::diagnose(shunt::to_trace(too_long).error(), too_long).cause ==
          "the result would be larger than the limit of 1000 steps");
    CHECK(shunt::to_trace(sum_of(334, "1"))->size() == shunt::trace::max_steps);

    const shunt::trace long_names = shunt::to_trace(sum_of(2, std::string(100'000, 'x'))).value();
    CHECK(shunt::to_table(long_names).size() < 2000);
    CHECK(shunt::to_svg(long_names).size() < 10'000);
}

TEST_CASE("the picture has one panel a step, and cuts long trains short") {
    const shunt::trace steps = shunt::to_trace(sum_of(30, "1")).value();
    const std::string svg = shunt::to_svg(steps);
    CHECK(occurrences(svg, "class=\"step\"") == steps.size());
    CHECK(occurrences(svg, "wagon moved") == steps.size());
    CHECK(occurrences(svg, "class=\"wagon") < 43 * steps.size());
    CHECK(occurrences(shunt::to_svg(shunt::trace{}), "class=\"step\"") == 0);
}

TEST_CASE("a name stays text in the picture") {
    const std::string svg = shunt::to_svg(*shunt::to_trace("`<script>&\"%$\x01\xEF\xBF\xBF`"));
    CHECK(occurrences(svg, "<script") == 0);
    CHECK(occurrences(svg, "`&#60;script&#62;&#38;&#34;%$\\x01\\uFFFF`") == 2); // caption, wagon
}

TEST_CASE("the picture in the manual is the one that the library draws") {
    std::ifstream file{SHUNT_TEST_DATA "/../../docs/images/railway.svg"};
    const std::string kept{std::istreambuf_iterator<char>{file}, {}};
    CHECK(kept == shunt::to_svg(*shunt::to_trace("3 + 4 × 2 − 1")));
}

} // namespace trace_test
} // namespace
