// What the library costs a user's build, in the compiler's processor time and in code.

#include "compiler.hpp"
#include "harness.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <fstream>
#include <set>
#include <string>

namespace {

constexpr const char* parse_only = R"(
int main(int argc, char** argv) {
    const auto rpn = shunt::to_rpn(argv[argc - 1]);
    return rpn && rpn->size() > 1 ? 0 : 1;
})";

constexpr const char* compile_and_run = R"(
int main(int argc, char** argv) {
    const auto f = shunt::compile(argv[argc - 1], {"x"});
    return f && (*f)(2.0) > 0 ? 0 : 1;
})";

[[maybe_unused]] constexpr const char* with_exprtk = R"(#include <exprtk.hpp>
int main(int argc, char** argv) {
    double x = 2;
    exprtk::symbol_table<double> symbols;
    symbols.add_variable("x", x);
    exprtk::expression<double> f;
    f.register_symbol_table(symbols);
    return exprtk::parser<double>{}.compile(argv[argc - 1], f) && f.value() > 0 ? 0 : 1;
})";

std::string include(const std::string& header) {
    return "#include <" + header + ">\n";
}

/// A file with the standard headers that `header` comes to include, and nothing else.
std::string standard_headers_of(const std::string& header) {
    std::string source;
    std::set<std::string> seen;
    for (std::set<std::string> left{header}; !left.empty();) {
        const std::string next = left.extract(left.begin()).value();
        std::ifstream file{SHUNT_ROOT "/include/" + next};
        source += file ? "" : include(next);
        for (std::string line; std::getline(file, line);) {
            if (line.starts_with("#include <") && seen.insert(line).second) {
                left.insert(line.substr(10, line.find('>') - 10));
            }
        }
    }
    return source + "int main() {}";
}

/// Code and data, as `size` counts them.
double kilobytes_of(const std::string& object) {
    std::FILE* const output = popen(("size '" + object + "' | tail -n 1").c_str(), "r");
    double text = 0;
    double data = 0;
    bench::require(output != nullptr && std::fscanf(output, "%lf %lf", &text, &data) == 2, "size");
    pclose(output);
    return (text + data) / 1000;
}

} // namespace

int main() {
    const std::string object = SHUNT_SCRATCH "/compile_and_run.o";
    const std::array<std::string, 5> sources{
        standard_headers_of("shunt/parse.hpp"), include("shunt/parse.hpp") + parse_only,
        standard_headers_of("shunt/shunt.hpp"), include("shunt/shunt.hpp") + parse_only,
        include("shunt/shunt.hpp") + compile_and_run};
    std::array<double, sources.size()> best{};
    for (int round = 0; round < 5; ++round) {
        for (std::size_t i = 0; i < sources.size(); ++i) {
            const double seconds = bench::seconds_to_build(SHUNT_COMPILER, sources[i], object);
            best[i] = round == 0 ? seconds : std::min(best[i], seconds);
        }
    }
    const auto [few_headers, parse, all_headers, parse_with_all, whole] = best;

    bench::print_heading("Building a file that only parses");
    bench::print_row("seconds, with parse.hpp", parse);
    bench::print_row("times its standard headers alone", parse / few_headers, bench::at_most(2.5));
    bench::print_row("seconds, with shunt.hpp", parse_with_all);
    bench::print_row("times its standard headers alone", parse_with_all / all_headers,
                     bench::at_most(2.5));
    bench::print_heading("Building a file that compiles and runs an expression");
    bench::print_row("seconds", whole);
    bench::print_row("KB of code and data", kilobytes_of(object), bench::at_most(250));
#ifdef SHUNT_EXPRTK_DIR
    const double peer = bench::seconds_to_build(SHUNT_COMPILER " -isystem '" SHUNT_EXPRTK_DIR "'",
                                                with_exprtk, object);
    bench::print_row("seconds with ExprTk", peer);
    bench::print_row("KB with ExprTk", kilobytes_of(object));
    bench::print_row("times as fast as with ExprTk", peer / whole, bench::at_least(25));
#endif
}
