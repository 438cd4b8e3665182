// The library behind shunt::precompiled. It instantiates, once, what the headers only declare when
// SHUNT_PRECOMPILED is defined.

#undef SHUNT_PRECOMPILED // this file needs the definitions, whatever the build's flags

#include <shunt/compile.hpp>
#include <shunt/diagnose/compose.hpp>
#include <shunt/model.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace shunt {

template result<expression<double>> compile<double, grammars::math>(const source_text&,
                                                                    variable_list,
                                                                    const scope<double>&,
                                                                    const options&);
template result<expression<float>> compile<float, grammars::math>(const source_text&, variable_list,
                                                                  const scope<float>&,
                                                                  const options&);

template result<model<double>> compile_model<double, grammars::math>(const source_text&,
                                                                     variable_list, variable_list,
                                                                     const scope<double>&,
                                                                     const options&);
template result<model<float>> compile_model<float, grammars::math>(const source_text&,
                                                                   variable_list, variable_list,
                                                                   const scope<float>&,
                                                                   const options&);

} // namespace shunt

namespace shunt::detail {

template <class T>
result<T> evaluate_precompiled(const source_text& text, const scope<T>& names,
                               const options& settings) {
    return evaluate_text<T, grammars::math, small_storage>(text, names, settings);
}

template result<double> evaluate_precompiled<double>(const source_text&, const scope<double>&,
                                                     const options&);
template result<float> evaluate_precompiled<float>(const source_text&, const scope<float>&,
                                                   const options&);

template std::vector<std::string> copy_names(const std::initializer_list<std::string_view>&);
template diagnostic compose_diagnostic(const error&, std::string_view);
template std::string compose_message(const error&, std::string_view);

// The optimiser and the assembler do not depend on the grammar, so these serve every grammar.
template bool optimise(const program<float, small_storage>&, graph<float>&);
template bool optimise(const program<double, small_storage>&, graph<double>&);
template bool optimise(const program<long double, small_storage>&, graph<long double>&);
template void vm::assemble(const graph<float>&, std::size_t, vm::machine_code<float>&);
template void vm::assemble(const graph<double>&, std::size_t, vm::machine_code<double>&);
template void vm::assemble(const graph<long double>&, std::size_t, vm::machine_code<long double>&);

} // namespace shunt::detail
