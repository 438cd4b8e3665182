// What the library costs a user's build, in the compiler's processor time and in code.

#include "compiler.hpp"
#include "harness.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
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

[[maybe_unused]] constexpr const char* with_muparser = R"(#include <muParser.h>
int main(int argc, char** argv) {
    double x = 2;
    mu::Parser parser;
    parser.DefineVar("x", &x);
    parser.SetExpr(argv[argc - 1]);
    return parser.Eval() > 0 ? 0 : 1;
})";

std::string include(const std::string& header) {
    return "#include <" + header + ">\n";
}

/// The best time of each source. They take turns, so that a busy moment affects them alike.
template <std::size_t Count>
std::array<double, Count> best_seconds(const std::array<std::string, Count>& sources, int rounds,
                                       const std::string& object = "/dev/null") {
    std::array<double, Count> best{};
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < Count; ++i) {
            const double seconds = bench::seconds_to_build(SHUNT_COMPILER, sources[i], object);
            best[i] = round == 0 ? seconds : std::min(best[i], seconds);
        }
    }
    return best;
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

void measure_precompiled() {
    const std::string precompiled = "#define SHUNT_PRECOMPILED\n";
    const auto seconds =
        best_seconds(std::to_array<std::string>({
                         precompiled + include("shunt/compile.hpp") + compile_and_run,
                         precompiled + include("shunt/shunt.hpp") + compile_and_run,
#ifdef SHUNT_HAVE_MUPARSER
                         with_muparser,
#endif
                     }),
                     4);
    bench::print_heading("Building a file that compiles an expression, with shunt::precompiled");
    bench::print_row("seconds, with compile.hpp", seconds[0]);
    bench::print_row("seconds, with shunt.hpp", seconds[1]);
#ifdef SHUNT_HAVE_MUPARSER
    bench::print_row("seconds with muparser", seconds[2]);
    bench::print_row("compile.hpp, time over muparser's", seconds[0] / seconds[2],
                     bench::at_most(1.5));
    bench::print_row("shunt.hpp, time over muparser's", seconds[1] / seconds[2],
                     bench::at_most(1.5));
#else
    std::printf("  muparser: skipped, as it is not installed\n");
#endif
    bench::print_row("seconds for the library itself, once",
                     bench::seconds_to_build(SHUNT_COMPILER " -fPIC",
                                             include(SHUNT_ROOT "/cmake/precompiled.cpp")));
}

void measure_header_only() {
    const std::string object = SHUNT_SCRATCH "/compile_and_run.o";
    const auto [parse, whole] =
        best_seconds(std::array{include("shunt/parse.hpp") + parse_only,
                                include("shunt/shunt.hpp") + compile_and_run},
                     2, object);
    bench::print_heading("Building with the headers alone");
    bench::print_row("seconds for a file that only parses, with parse.hpp", parse);
    bench::print_row("seconds for a file that compiles an expression", whole);
    bench::print_row("KB of code and data", kilobytes_of(object), bench::at_most(250));
#ifdef SHUNT_EXPRTK_DIR
    const double peer = bench::seconds_to_build(SHUNT_COMPILER " -isystem '" SHUNT_EXPRTK_DIR "'",
                                                with_exprtk, object);
    bench::print_row("seconds with ExprTk", peer);
    bench::print_row("KB with ExprTk", kilobytes_of(object));
    bench::print_row("times as fast as with ExprTk", peer / whole, bench::at_least(15));
#else
    std::printf("  ExprTk: skipped, as it is not installed\n");
#endif
}

} // namespace

int main() {
    measure_precompiled();
    measure_header_only();
}
