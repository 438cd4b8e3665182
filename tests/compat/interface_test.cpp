// A muparser program. It is built against shunt and, to prove its expectations, against muparser.

#include "support/catch.hpp"

#include <muParser.h>
#include <muParserInt.h>

#include <array>
#include <cmath>
#include <cstring>
#include <deque>
#include <functional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace mu {
class Parser; // NOLINT(readability-identifier-naming): programs declare it again
} // namespace mu

namespace {
namespace interface_test {

static_assert(std::is_same_v<mu::Parser::exception_type, mu::ParserError>);
static_assert(!std::is_base_of_v<std::exception, mu::ParserError>);
static_assert(std::is_abstract_v<mu::ParserBase> && std::has_virtual_destructor_v<mu::ParserBase>);
static_assert(std::is_same_v<mu::varmap_type, std::map<std::string, double*>>);
static_assert(std::is_same_v<mu::strfun_userdata_type2, double (*)(void*, const char*, double)>);
static_assert(std::is_same_v<mu::bulkfun_type1, double (*)(int, int, double)>);
static_assert(mu::ecLOCALE == 31 && mu::ecINTERNAL_ERROR == 39 && mu::cmFUNC == 26 &&
              mu::prPOW == 7);

double value_of(mu::ParserBase& parser, const std::string& text) {
    parser.SetExpr(text);
    return parser.Eval();
}

mu::ParserError error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const mu::ParserError& thrown) {
        return thrown;
    }
    return {};
}

mu::EErrorCodes code_of(mu::ParserBase& parser, const std::string& text) {
    return error_of([&] { value_of(parser, text); }).GetCode();
}

template <class... Numbers>
double digits(Numbers... each) noexcept {
    double total = 0; // NOLINT(misc-const-correctness): it changes unless there are no numbers
    ((total = total * 10 + each), ...);
    return total;
}

int call_count = 0;
double counting(double x) {
    ++call_count;
    return x;
}

struct fixture {
    fixture() {
        parser.DefineVar(_T("a"), &a);
        parser.DefineVar(_T("b"), &b);
        call_count = 0;
    }
    double operator()(const std::string& text) { return value_of(parser, text); }

    double a = 2;
    double b = 3;
    mu::Parser parser;
};

TEST_CASE("the language is muparser's") {
    fixture value;
    const std::vector<std::pair<const char*, double>> cases{
        {"-a^2", -4},      {"2^3^2", 512},      {"2^-a", 0.25},
        {"3>2>1", 0},      {"1<2==1", 1},       {"1||0&&0", 1},
        {"0?1:0?2:3", 3},  {"rint(-2.5)", -2},  {"sign(0/0)", 0},
        {"min(1,0/0)", 1}, {"max(1,0/0,4)", 4}, {"avg(1,2,6)", 3},
        {"log(_e)", 1},    {"1.e2+.5", 100.5},  {"1e-999", 0},
        {"0.1", 0.1},      {"1e23", 1e23},      {"0.5&&1", 0},
        {"a/4&&1", 1},     {"1,2", 2},          {"0.30000000000000004", 0.30000000000000004}};
    for (const auto& [text, expected] : cases) {
        CAPTURE(text);
        CHECK(value(text) == expected);
    }
    CHECK(value("_pi") == mu::MathImpl<double>::CONST_PI);
    for (const char* const text : {"pi", "e", "A", "SIN(1)", "sin (1)", "1e", "1e999", "0x1"}) {
        CAPTURE(text);
        CHECK(code_of(value.parser, text) == mu::ecUNASSIGNABLE_TOKEN);
    }
    CHECK(code_of(value.parser, "2a") == mu::ecUNEXPECTED_VAR);
    CHECK(code_of(value.parser, "2(a)") == mu::ecUNEXPECTED_PARENS);
    CHECK(code_of(value.parser, "--a") == mu::ecUNEXPECTED_OPERATOR);
    CHECK(value(std::string(9000, '(') + "a" + std::string(9000, ')')) == 2);
}

TEST_CASE("an error is thrown by every Eval, and says where it is") {
    fixture value;
    CHECK(error_of([&] { value.parser.Eval(); }).GetCode() == mu::ecUNEXPECTED_EOF);
    value.parser.SetExpr("a + oops");
    for (int attempt = 0; attempt < 2; ++attempt) {
        const mu::ParserError found = error_of([&] { value.parser.Eval(); });
        CHECK(found.GetCode() == mu::ecUNASSIGNABLE_TOKEN);
        CHECK(found.GetPos() == 4);
        CHECK(found.GetToken() == "oops");
        CHECK(found.GetExpr() == "a + oops ");
        CHECK(found.GetMsg().find("oops") != std::string::npos);
    }
    value.parser.DefineConst("oops", 5);
    CHECK(value.parser.Eval() == 7);

    CHECK(code_of(value.parser, " ") == mu::ecEMPTY_EXPRESSION);
    CHECK(code_of(value.parser, "a?1") == mu::ecMISSING_ELSE_CLAUSE);
    CHECK(code_of(value.parser, "a?(1:2)") == mu::ecMISPLACED_COLON);
    CHECK(code_of(value.parser, "(1,2)") == mu::ecUNEXPECTED_ARG);
    CHECK(code_of(value.parser, "sin(1,2) $") == mu::ecTOO_MANY_PARAMS);
    CHECK(code_of(value.parser, "a=b=1") == mu::ecUNEXPECTED_OPERATOR);
    CHECK(code_of(value.parser, std::string{"1\0+2", 4}) == mu::ecUNASSIGNABLE_TOKEN);
    CHECK(code_of(value.parser, std::string(20000, '1')) == mu::ecEXPRESSION_TOO_LONG);
    CHECK(mu::ParserError("$TOK$ at $POS$", 3, "x").GetMsg() == "x at 3");
}

TEST_CASE("a bad definition is refused at once") {
    fixture value;
    mu::Parser& parser = value.parser;
    const auto code = [](const std::function<void()>& action) {
        return error_of(action).GetCode();
    };
    CHECK(code([&] { parser.DefineVar("1x", &value.a); }) == mu::ecINVALID_NAME);
    CHECK(code([&] { parser.DefineVar("x", nullptr); }) == mu::ecINVALID_VAR_PTR);
    CHECK(code([&] { parser.DefineVar("_pi", &value.a); }) == mu::ecNAME_CONFLICT);
    CHECK(code([&] { parser.DefineConst(std::string(101, 'x'), 1); }) == mu::ecIDENTIFIER_TOO_LONG);
    CHECK(code([&] { parser.DefineFun("f", mu::fun_type1{}); }) == mu::ecINVALID_FUN_PTR);
    CHECK(code([&] { parser.DefineOprt("+", digits<double, double>); }) == mu::ecBUILTIN_OVERLOAD);
    CHECK(code([&] { parser.DefineOprt("sin", digits<double, double>); }) == mu::ecNAME_CONFLICT);
    CHECK(code([&] { parser.DefineInfixOprt("not", counting); }) == mu::ecINVALID_INFIX_IDENT);
    CHECK(code([&] { parser.DefinePostfixOprt("1", counting); }) == mu::ecINVALID_POSTFIX_IDENT);
}

TEST_CASE("variables are read at each evaluation, and can be bound again or removed") {
    fixture value;
    CHECK(value("a*b") == 6);
    value.a = 5;
    CHECK(value.parser.Eval() == 15);
    double other = 7;
    value.parser.DefineVar("a", &other);
    CHECK(value.parser.Eval() == 21);
    value.parser.RemoveVar("b");
    CHECK(error_of([&] { value.parser.Eval(); }).GetToken() == "b");
    CHECK(value.parser.GetUsedVar() == mu::varmap_type{{"a", &other}, {"b", nullptr}});
    CHECK(value.parser.GetVar() == mu::varmap_type{{"a", &other}});

    std::deque<double> made;
    value.parser.SetVarFactory(
        [](const char* /*name*/, void* pool) {
            return &static_cast<std::deque<double>*>(pool)->emplace_back(4);
        },
        &made);
    CHECK(value("x*x + y") == 20);
    CHECK(made.size() == 2);
    CHECK(value.parser.GetVar().at("y") == &made.back());
}

TEST_CASE("assignments and lists run from left to right") {
    fixture value;
    value.parser.SetExpr("a, a = a + b, a * (b = 10), b");
    int count = 0;
    const double* const results = value.parser.Eval(count);
    CHECK(std::vector<double>(results, results + count) == std::vector<double>{2, 5, 50, 10});
    CHECK(value.parser.GetNumResults() == 4);
    CHECK(value("0 ? a = 1 : b = 2") == 2);
    CHECK(value.a == 5);
    CHECK(value("0 && (a = 9)") == 0);
    CHECK(value.a == 9);
}

TEST_CASE("a callback is called as often as muparser calls it") {
    const auto calls_in_two_runs = [](const char* text, bool optimizable, bool optimizer = true) {
        fixture value;
        value.parser.DefineFun("f", counting, optimizable);
        value.parser.DefineFun("draw", [] { return counting(1); });
        value.parser.EnableOptimizer(optimizer);
        value(text);
        value.parser.Eval();
        return call_count;
    };
    CHECK(calls_in_two_runs("f(1+1)", true) == 1);
    CHECK(calls_in_two_runs("f(1+1)", false) == 2);
    CHECK(calls_in_two_runs("f(1+1)", true, false) == 2);
    CHECK(calls_in_two_runs("f(a)+f(a)", true) == 4);
    CHECK(calls_in_two_runs("draw()", true) == 2);
    CHECK(calls_in_two_runs("a ? 1 : f(a)", true) == 0);
    CHECK(calls_in_two_runs("a || f(a)", true) == 2);
}

TEST_CASE("callbacks of every signature get their arguments") {
    using number = double;
    fixture value;
    mu::Parser& parser = value.parser;
    double data = 9;
    parser.DefineFun("f0", digits<>);
    parser.DefineFun("f3", digits<number, number, number>);
    parser.DefineFun(
        "f10",
        digits<number, number, number, number, number, number, number, number, number, number>);
    parser.DefineFun<mu::fun_type1>("ceil", std::ceil);
    parser.DefineFun("last", [](const double* all, int count) { return all[count - 1]; });
    parser.DefineFun(
        "text", [](const char* text, double x, double y) { return digits(std::stod(text), x, y); });
    parser.DefineFun("bulk", [](int row, int thread, double x) { return row + thread + x; });
    parser.DefineFunUserData(
        "own", [](void* own, double x) { return digits(*static_cast<double*>(own), x); }, &data);
    parser.DefineFunUserData(
        "own_text",
        [](void* own, const char* text) { return *static_cast<double*>(own) + std::stod(text); },
        &data);
    parser.DefineFunUserData(
        "own_count",
        [](void* own, const double* /*all*/, int count) {
            return *static_cast<double*>(own) + count;
        },
        &data);
    parser.DefineStrConst("seven", "7");
    CHECK(value("f0() + f3(1,a,b)") == 123);
    CHECK(value("f10(1,a,b,4,5,6,7,8,9,0)") == 1234567890);
    CHECK(value("ceil(a/4) + last(1,a,b)") == 4);
    CHECK(value("text(\"1\", a, b) + text(seven, 0, 0)") == 823);
    CHECK(value("bulk(a)") == 2);
    CHECK(value("own(a) + own_text(seven) + own_count(a,b)") == 92 + 16 + 11);
    CHECK(code_of(parser, "text(1,2,3)") == mu::ecSTRING_EXPECTED);
    CHECK(code_of(parser, "sin(seven)") == mu::ecVAL_EXPECTED);
    CHECK(parser.GetFunDef().at("f10").GetArgc() == 10);
    CHECK(parser.GetFunDef().at("last").GetArgc() == -1);
    CHECK(parser.GetFunDef().at("text").GetType() == mu::tpSTR);

    parser.DefineFun("fail", [](double x) { return x > 2 ? throw std::range_error{"large"} : x; });
    CHECK_THROWS_AS(value("fail(3)"), std::range_error);
    CHECK(value("fail(a)") == 2);
    value.a = 3;
    CHECK_THROWS_AS(parser.Eval(), std::range_error);
}

TEST_CASE("operators of the program's take their place among the built-in ones") {
    fixture value;
    value.parser.DefineOprt("**", digits<double, double>, mu::prPOW, mu::oaRIGHT);
    value.parser.DefineOprt("join", digits<double, double>);
    value.parser.DefineInfixOprt("!", [](double x) { return x == 0 ? 1.0 : 0.0; }, mu::prLOR);
    value.parser.DefinePostfixOprt("k", [](double x) { return 1000 * x; });
    CHECK(value("1**2**3") == 33);
    CHECK(value("1**1^2") == 121);
    CHECK(value("1+1 join 2+2") == 24);
    CHECK(value("!1-1") == 1);
    CHECK(value("-2k^2") == -4e6);

    // Each operator binds more tightly than the one before it.
    std::string text = "0";
    for (unsigned level = 1; level <= 26; ++level) {
        const std::string spelling{'#', static_cast<char>('a' + level - 1)};
        value.parser.DefineOprt(
            spelling, [](double x, double y) { return x + 2 * y; }, 1000 * level);
        text += spelling + (level == 26 ? " 1" : " 0");
    }
    CHECK(value(text) == 1 << 26);

    value.parser.EnableBuiltInOprt(false);
    CHECK(code_of(value.parser, "a*b") == mu::ecUNASSIGNABLE_TOKEN);
    value.parser.DefineOprt("*", digits<double, double>);
    CHECK(value.parser.Eval() == 23);
}

TEST_CASE("bulk mode reads each variable as an array") {
    std::array<double, 4> x{1, 2, 3, 4};
    std::array<double, 4> y{};
    std::array<double, 4> results{};
    mu::Parser parser;
    parser.DefineVar("x", x.data());
    parser.DefineVar("y", y.data());
    parser.DefineFun("row", [](int row, int /*thread*/, double by) { return row * by; });
    const auto bulk = [&](const char* text) {
        parser.SetExpr(text);
        parser.Eval(results.data(), 4);
        return results;
    };
    CHECK(bulk("7") == std::array<double, 4>{7, 7, 7, 7});
    CHECK(bulk("row(x)") == std::array<double, 4>{0, 2, 6, 12});
    CHECK(bulk("y = 2*x, y + 1") == std::array<double, 4>{3, 5, 7, 9});
    CHECK(y == std::array<double, 4>{2, 4, 6, 8});
    CHECK(bulk("x > 2 ? y : -x") == std::array<double, 4>{-1, -2, 6, 8});
    CHECK(parser.Eval() == -1);
    parser.Eval(x.data(), 4);
    CHECK(x == results);
}

TEST_CASE("a copy has the definitions and the text, and then goes its own way") {
    fixture value;
    value.parser.DefineConst("k", 10);
    CHECK(value("a, k*b") == 30);
    std::vector<mu::Parser> copies(3, value.parser);
    copies[1].DefineConst("k", 100);
    copies[2] = copies[1];
    value.parser.ClearConst();
    copies.resize(50);
    CHECK(copies[0].Eval() == 30);
    CHECK(copies[2].Eval() == 300);
    CHECK(code_of(value.parser, "k") == mu::ecUNASSIGNABLE_TOKEN);
}

// NOLINTBEGIN(readability-identifier-naming): the overridden names are muparser's
/// A language of its own, with `$` in names and only tallies for numbers.
class tally_parser : public mu::ParserBase {
public:
    tally_parser() {
        AddValIdent([](const char* text, int* position, double* value) {
            const auto strokes = static_cast<int>(std::strspn(text, "I"));
            *position += strokes;
            *value = strokes;
            return strokes > 0 ? 1 : 0;
        });
        Init();
    }
    void complain() const { Error(mu::ecDOMAIN_ERROR, 1, "x"); }

    int uses = 0;

private:
    void InitCharSets() override {
        DefineNameChars("$abcdefghijklmnopqrstuvwxyz");
        DefineOprtChars("%");
        DefineInfixOprtChars("~");
    }
    void InitFun() override { DefineFun("root", mu::MathImpl<double>::Sqrt); }
    void InitConst() override { DefineConst("dozen", 12); }
    void InitOprt() override { DefineInfixOprt("~", mu::MathImpl<double>::UnaryMinus); }
    void OnDetectVar(mu::string_type* /*text*/, int& /*begin*/, int& /*end*/) override { ++uses; }
};
// NOLINTEND(readability-identifier-naming)

TEST_CASE("a derived class makes a language of its own") {
    tally_parser parser;
    double price = 5;
    parser.DefineVar("$", &price);
    CHECK(value_of(parser, "~root(IIII) + dozen*$") == 58);
    CHECK(parser.uses == 1);
    CHECK(code_of(parser, "1") == mu::ecUNASSIGNABLE_TOKEN);
    CHECK(error_of([&] { parser.complain(); }).GetExpr() == "1 ");
}

TEST_CASE("the separators of numbers are those of every parser") {
    fixture value;
    mu::Parser other;
    value.parser.SetDecSep(',');
    value.parser.SetThousandsSep('.');
    CHECK(code_of(other, "1") == mu::ecLOCALE);
    other.SetArgSep(';');
    CHECK(value_of(other, "max(1.000,5; 2)") == 1000.5);
    CHECK(code_of(other, "1.00") == mu::ecUNASSIGNABLE_TOKEN);
    other.ResetLocale();
    CHECK(value("1.5") == 1.5);
}

TEST_CASE("Diff differentiates, and restores the variable") {
    fixture value;
    value.parser.SetExpr("a^3 + b");
    CHECK(std::abs(value.parser.Diff(&value.a, 4) - 48) < 1e-6);
    CHECK(value.parser.Diff(&value.a, 1, 0.5) == 3);
    CHECK(value.a == 2);
}

TEST_CASE("ParserInt rounds its operands") {
    double x = 2.6;
    mu::ParserInt parser;
    parser.DefineVar("x", &x);
    const std::vector<std::pair<const char*, double>> cases{
        {"x+0", 3},      {"-7/2", -3},     {"7%-3", 1},      {"2^3^2", 512},    {"1<<2*3", 12},
        {"(-7)>>1", -4}, {"1|2&4", 0},     {"1||0&&0", 0},   {"0x1F+#101", 36}, {"!x", 0},
        {"x==3", 1},     {"if(1,x,0)", 3}, {"if(2,x,7)", 7}, {"abs(0-x)", 3},   {"sum(x,x)", 5.2}};
    for (const auto& [text, expected] : cases) {
        CAPTURE(text);
        CHECK(value_of(parser, text) == expected);
    }
    for (const char* const text : {"1.5", "2147483648", "#2", "+1"}) {
        CAPTURE(text);
        CHECK(code_of(parser, text) == mu::ecUNASSIGNABLE_TOKEN);
    }
}

} // namespace interface_test
} // namespace
