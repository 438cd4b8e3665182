#include "support/catch.hpp"
#include "support/random_trees.hpp"

#include <shunt/pictures.hpp>

#include <algorithm>
#include <functional>
#include <string>

namespace {
namespace pictures_test {

/// Its signs and precedences are not the conventional ones.
struct unusual {
    static constexpr auto operators = shunt::table{
        shunt::infix("→", 1, shunt::right),
        shunt::infix("&", 2, shunt::left),
        shunt::infix("x", 3, shunt::left, std::multiplies{}),
        shunt::infix("plus", 4, shunt::left, std::plus{}),
    };
    static constexpr auto functions = shunt::table{shunt::function("sqrt", 1)};
};

template <class G = shunt::grammars::math>
std::string latex(const std::string& text) {
    return shunt::to_latex(shunt::to_rpn<G>(text).value());
}

TEST_CASE("LaTeX follows mathematical convention") {
    CHECK(latex("(a+b)/2") == R"(\frac{a + b}{2})");
    CHECK(latex("2x^(n+1)") == R"(2 \cdot x^{n + 1})");
    CHECK(latex("(a^b)^c") == R"(\left(a^{b}\right)^{c})");
    CHECK(latex("(1/2)²") == R"(\left(\frac{1}{2}\right)^{2})");
    CHECK(latex("a-(b-c)") == R"(a - \left(b - c\right))");
    CHECK(latex("a - -b*c") == R"(a - \left(-b\right) \cdot c)");
    CHECK(latex("pow(a+b, 2)") == R"(\left(a + b\right)^{2})");
    CHECK(latex("1.5e-3^2") == R"(\left(1.5 \times 10^{-3}\right)^{2})");
    CHECK(latex("root(x, 3) < log(x, b)") == R"(\sqrt[{3}]{x} < \log_{b}\left(x\right))");
    CHECK(latex("max(PI, θ, inf, rate)") ==
          R"(\max\left(\pi, \theta, \infty, \mathit{rate}\right))");
    CHECK(latex("if(c, a, b)") ==
          R"(\begin{cases} a & \text{if } c \\ b & \text{otherwise} \end{cases})");
    CHECK(latex("area() + f(abs(x))") ==
          R"(\operatorname{area}\left(\right) + f\left(\left|x\right|\right))");
}

TEST_CASE("LaTeX goes by meaning, and by the tables where there is none") {
    CHECK(latex<unusual>("a x b plus c") == R"(a \cdot \left(b + c\right))");
    CHECK(latex<unusual>("sqrt(a)") == R"(\operatorname{sqrt}\left(a\right))");
    CHECK(latex<unusual>("a & b → c") == R"(a \mathbin{\text{\&}} b \mathbin{\rightarrow} c)");
    CHECK(latex<unusual>("(a → b) & c") ==
          R"(\left(a \mathbin{\rightarrow} b\right) \mathbin{\text{\&}} c)");
    CHECK(latex<support::awkward>("a in (b, c)") == R"(a \mathbin{\text{in}} \left(b, c\right))");
    CHECK(latex<support::awkward>("a like b escape c") ==
          R"(a \mathbin{\text{like}} b \mathbin{\text{escape}} c)");
}

TEST_CASE("a name stays text in every picture") {
    CHECK(latex(R"(`\x{$%#1 ^~&_}`)") ==
          R"(\text{\textbackslash{}x\{\$\%\#1\ \textasciicircum{}\textasciitilde{}\&\_\}})");
    CHECK(latex("`a\nb`") == R"(\text{a\textbackslash{}x0Ab})");
    const std::string dot = shunt::to_dot(*shunt::to_ast(R"(`"\N&lt;`)"));
    CHECK(dot.find(R"([label="\"\\N&amp;lt;", shape=box])") != std::string::npos);
    CHECK(shunt::to_outline(*shunt::to_ast("`a\x1B`")) == "a\\x1B\n");
}

TEST_CASE("DOT keeps operands in order") {
    CHECK(shunt::to_dot(*shunt::to_rpn("1-x")) == R"(digraph expression {
  ordering=out;
  edge [arrowhead=none];
  n2 [label="-"];
  n0 [label="1", shape=box];
  n2 -> n0;
  n1 [label="x", shape=box];
  n2 -> n1;
}
)");
}

TEST_CASE("an outline has a line for each node") {
    CHECK(shunt::to_outline(*shunt::to_ast("max(-x, 2) * 3")) == R"(*
├─ max
│  ├─ neg
│  │  └─ x
│  └─ 2
└─ 3
)");
}

TEST_CASE("pictures of a very deep tree stay linear in size") {
    const shunt::ast tree = shunt::to_ast("x" + support::repeated("!", 100'000)).value();
    const std::string outline = shunt::to_outline(tree);
    CHECK(outline.ends_with("[100000] x\n"));
    CHECK(outline.size() < 120 * tree.size());
    const std::string formula = shunt::to_latex(tree);
    CHECK(std::count(formula.begin(), formula.end(), '!') == 100'000);
}

TEST_CASE("an empty tree has empty pictures") {
    CHECK(shunt::to_latex(shunt::ast{}).empty());
    CHECK(shunt::to_outline(shunt::rpn{}).empty());
    CHECK(shunt::to_dot(shunt::rpn{}).ends_with("[arrowhead=none];\n}\n"));
}

} // namespace pictures_test
} // namespace
