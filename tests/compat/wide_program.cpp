// muParser.h under _UNICODE. Debian has no such build of muparser to compare with.

#include <muParser.h>
#include <muParserInt.h>

#include <cwchar>
#include <type_traits>

static_assert(std::is_same_v<mu::string_type, std::wstring>);

int main() {
    double angle = 2;
    mu::Parser parser;
    parser.DefineNameChars((parser.ValidNameChars() + mu::string_type{L"\u03B1"}).c_str());
    parser.DefineVar(L"\u03B1", &angle);
    parser.DefineOprtChars(L"\u00D7");
    parser.DefineOprt(L"\u00D7", [](double a, double b) { return a * b; }, mu::prMUL_DIV);
    parser.DefineFun(_T("length"),
                     [](const wchar_t* text) { return static_cast<double>(std::wcslen(text)); });
    parser.SetExpr(L"1.5 + \u03B1 \u00D7 length(\"\u03C0r\u00B2\")");
    if (parser.Eval() != 7.5 || parser.GetUsedVar().at(L"\u03B1") != &angle) {
        mu::console() << _T("wrong value: ") << parser.Eval() << _T('\n');
        return 1;
    }
    try {
        // The low byte of this letter is that of `1`.
        parser.SetExpr(L"\u03B1 + \u0131");
        parser.Eval();
    } catch (const mu::ParserError& found) {
        return found.GetPos() == 4 && found.GetMsg().find(L'\u0131') != mu::string_type::npos ? 0
                                                                                              : 2;
    }
    return 3;
}
