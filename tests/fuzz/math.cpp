#include "native.hpp"
#include "properties.hpp"
#include "support/numbers.hpp"

#include <shunt/compile.hpp>
#include <shunt/derivative.hpp>
#include <shunt/pictures.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace fuzz {
namespace {

/// Every name in the text is a variable. The values depend on the text, so they vary with it.
void check_engines(const shunt::ast& tree, std::string_view text) {
    static const std::vector<double> pool = support::telling_values<double>();
    const auto by_position = shunt::compile(tree);
    if (!by_position) {
        check_error(by_position.error(), text);
        require(!shunt::evaluate(tree), "what does not compile has no value");
        return;
    }
    const std::vector<std::string>& names = by_position->variables();
    std::vector<double> values(names.size());
    std::vector<shunt::binding<double>> objects;
    objects.reserve(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        objects.emplace_back(names[i], &values[i]);
    }
    const auto bound = shunt::compile(tree, {}, objects).value();
    for (std::size_t round = 1; round <= 3; ++round) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = pool[(text.size() * round + i * (2 * round + 1)) % pool.size()];
        }
        const double expected = shunt::evaluate(tree, objects).value();
        require(support::identical((*by_position)(values), expected), "engines agree, by position");
        require(support::identical(bound(), expected), "engines agree, by bound objects");
    }
#ifdef SHUNT_HAVE_XBYAK
    check_native(*by_position, bound, values, text.size());
#endif
}

void check_derivative(const shunt::ast& tree, std::string_view text) {
    const auto slope = shunt::derivative(tree, "x", {.nodes = 300});
    if (slope) {
        require(shunt::to_rpn(shunt::to_infix(*slope)) == shunt::to_rpn(*slope),
                "a derivative reads back");
    } else {
        check_error(slope.error(), text);
    }
}

void check_with(std::string_view text, notation written, const shunt::options& settings) {
    const shunt::ast tree = check_syntax<shunt::grammars::math>(text, written, settings);
    if (tree.empty()) {
        return;
    }
    check_engines(tree, text);
    if (const auto whole = shunt::evaluate<std::int64_t>(tree, {{"x", INT64_MIN}, {"y", -1}});
        !whole) {
        check_error(whole.error(), text);
    }
    check_derivative(tree, text);
    const std::string pictures =
        shunt::to_latex(tree) + shunt::to_dot(tree) + shunt::to_outline(tree);
    require(is_printable_utf8(pictures), "pictures are printable", pictures);
}

} // namespace

void check_math(std::string_view text, notation written) {
    check_with(text, written, {});
    if (text.find(',') != std::string_view::npos) {
        check_with(text, written, {.decimal_comma = true});
    }
}

} // namespace fuzz
