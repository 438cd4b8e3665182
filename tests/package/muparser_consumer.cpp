// A muparser program. Nothing in it names shunt but the check that it got shunt's header.

#include <muParser.h>

int main() {
    double x = 3;
    mu::Parser parser;
    parser.DefineVar("x", &x);
    parser.SetExpr("x^2 + 1");
    return parser.Eval() == 10 && parser.GetVersion().find("shunt") != std::string::npos ? 0 : 1;
}
