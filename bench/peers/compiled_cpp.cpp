// The limit that engines are measured against: the formulas written as C++, and built at -O2.

#include "harness.hpp"
#include "peers/peer.hpp"

#include <shunt/parse.hpp>
#include <shunt/trees.hpp>

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace bench {
namespace {

using shunt::builtin;

/// A small whole power is a product, as someone who cares for speed would write it.
constexpr const char* preamble = R"(#include <cmath>
using namespace std;
template <int N> static inline double power(double x) {
    if constexpr (N == 1) return x;
    else if constexpr (N % 2 == 1) return power<N - 1>(x) * x;
    else return power<N / 2>(x) * power<N / 2>(x);
}
static inline double min(double a, double b) { return b < a ? b : a; }
static inline double max(double a, double b) { return a < b ? b : a; }
static inline double ln(double x) { return log(x); }
static inline double heaviside(double x, double at_zero) { return x == 0 ? at_zero : x > 0; }
[[gnu::noinline]] static double random_number() { static const volatile double drawn = 0.625; return drawn; }
static constexpr double name_pi = 3.141592653589793, name_e = 2.718281828459045;
)";

std::string leaf_in_cpp(const shunt::node& item, const formula& source) {
    const std::string text{item.text};
    if (item.kind == shunt::node_kind::literal) {
        return text.find_first_of(".eE") == std::string::npos ? text + ".0" : text;
    }
    const auto position = std::ranges::find(source.names, text) - source.names.begin();
    return position < std::ssize(source.names) ? "v[" + std::to_string(position) + "]"
                                               : "name_" + text;
}

std::string call_in_cpp(const std::string& name, std::span<std::string> operands) {
    std::string text = (name == "rand" ? "random_number" : name) + "(";
    for (const std::string& each : operands) {
        text += (&each == operands.data() ? "" : ", ") + each;
    }
    return text + ")";
}

std::string operation_in_cpp(const shunt::node& item, std::span<std::string> operands) {
    const std::string spelling{item.text};
    switch (item.meaning) {
    case builtin::choose:
        return "(" + operands[0] + " ? " + operands[1] + " : " + operands[2] + ")";
    case builtin::logical_and:
        return "double(" + operands[0] + " && " + operands[1] + ")";
    case builtin::logical_or:
        return "double(" + operands[0] + " || " + operands[1] + ")";
    case builtin::multiply:
        return "(" + operands[0] + " * " + operands[1] + ")";
    case builtin::power:
        for (int n = 1; n <= 8; ++n) {
            if (operands[1] == std::to_string(n) + ".0" || operands[1] == std::to_string(n) + ".") {
                return "power<" + std::to_string(n) + ">(" + operands[0] + ")";
            }
        }
        return call_in_cpp("pow", operands);
    default:
        if (item.kind == shunt::node_kind::call) {
            return call_in_cpp(spelling, operands);
        }
        return item.arity == 1 ? "(" + spelling + operands[0] + ")"
                               : "double(" + operands[0] + " " + spelling + " " + operands[1] + ")";
    }
}

std::string expression_in_cpp(const std::string& text, const formula& source) {
    const auto combine = [&source](const shunt::node& item, std::span<std::string> operands) {
        const bool is_leaf = item.arity == 0 && item.kind != shunt::node_kind::call;
        return is_leaf ? leaf_in_cpp(item, source) : operation_in_cpp(item, operands);
    };
    return shunt::fold<std::string>(shunt::to_rpn(text).value(), combine).value();
}

std::string body_in_cpp(const formula& source) {
    std::string body;
    std::istringstream parts{source.text};
    for (std::string part; std::getline(parts, part, ';');) {
        if (parts.eof()) {
            return body + "return " + expression_in_cpp(part, source) + ";";
        }
        const std::size_t name = part.find_first_not_of(' ');
        const std::size_t sign = part.find('=');
        body += "const double name_" + part.substr(name, sign - name) + " = " +
                expression_in_cpp(part.substr(sign + 1), source) + "; ";
    }
    return body;
}

/// Builds a shared library, unless an earlier run has built the same source with the same command.
std::string library_for(const std::string& source) {
    const std::string command = SHUNT_COMPILER " -std=c++20 -O2 -fPIC -shared";
    const std::string stem =
        SHUNT_SCRATCH "/formulas_" + std::to_string(std::hash<std::string>{}(command + source));
    if (!std::filesystem::exists(stem + ".so")) {
        std::ofstream{stem + ".cpp"} << source;
        const std::string whole = command + " '" + stem + ".cpp' -o '" + stem + ".so'";
        require(std::system(whole.c_str()) == 0, whole); // NOLINT(*-env33-c, *-mt-unsafe)
    }
    return stem + ".so";
}

class compiled_cpp final : public peer {
public:
    explicit compiled_cpp(std::span<const formula> formulas) {
        std::string source = preamble;
        for (const formula& each : formulas) {
            const std::string body = body_in_cpp(each);
            const std::string symbol = "formula_" + std::to_string(symbols_.size());
            if (symbols_.emplace(body, symbol).second) {
                source.append("extern \"C\" double ").append(symbol).append("(const double* v) { ");
                source.append(body).append(" }\n");
            }
        }
        library_ = dlopen(library_for(source).c_str(), RTLD_NOW);
        require(library_ != nullptr, "the generated library does not load");
    }
    ~compiled_cpp() override { dlclose(library_); }

    jobs prepare(const formula& source) override {
        const auto function = reinterpret_cast<double (*)(const double*)>(
            dlsym(library_, symbols_.at(body_in_cpp(source)).c_str()));
        const auto live = std::make_shared<live_inputs>(source);
        return {[live, function] {
                    return run_batch(*live, [function, values = live->values.data()] {
                        return function(values);
                    });
                },
                {},
                {}};
    }

private:
    /// The name of the function that has each body.
    std::map<std::string, std::string> symbols_;
    void* library_ = nullptr;
};

} // namespace

std::unique_ptr<peer> make_compiled_cpp(std::span<const formula> formulas) {
    return std::make_unique<compiled_cpp>(formulas);
}

} // namespace bench
