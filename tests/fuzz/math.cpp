#include "native.hpp"
#include "properties.hpp"
#include "support/numbers.hpp"

#include <shunt/compile.hpp>
#include <shunt/derivative.hpp>
#include <shunt/model.hpp>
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

/// Each output of a model is what the evaluator gives for that name after the definitions.
void check_model(const shunt::ast& tree, std::string_view text) {
    const auto all = shunt::compile_model(tree);
    if (!all) {
        check_error(all.error(), text);
        return;
    }
    std::vector<double> inputs;
    std::vector<shunt::binding<double>> given;
    for (const std::string& name : all->inputs()) {
        given.emplace_back(name, inputs.emplace_back(0.75 - static_cast<double>(given.size())));
    }
    std::vector<double> outputs(all->outputs().size());
    require((*all)(inputs, outputs), "a model of built-ins cannot fail");
    const std::string definitions = shunt::to_infix(tree);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        // This has no value if the text ends in a bare expression, or the name has a backtick.
        const auto expected = shunt::evaluate(definitions + "; `" + all->outputs()[i] + "`", given);
        require(!expected || all->outputs()[i].find('`') != std::string::npos ||
                    support::identical(*expected, outputs[i]),
                "a model agrees with the evaluator", definitions);
    }
}

/// As an environment's definitions, a text is refused or can be used, and has no cycle.
void check_environment(std::string_view text, const shunt::options& settings) {
    shunt::environment names;
    if (const shunt::result<void> defined = names.define(text, settings); !defined) {
        check_error(defined.error(), text);
    } else if (const auto all = shunt::compile_model(names); !all) {
        require(all.error().code != shunt::errc::circular_definition,
                "a cycle is found when it is made");
    }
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
    check_model(tree, text);
    if (written == notation::infix) {
        const std::vector<shunt::binding<double>> given{{"x", 0.5}, {"y", -2}};
        require(agree(shunt::evaluate(text, given, settings), shunt::evaluate(tree, given),
                      support::identical<double>),
                "text and its tree have the same value");
        check_environment(text, settings);
    }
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
