// Each case fails the build. Its comment is what the first error says.

#include <shunt/columns.hpp>

#include <complex>
#include <string>
#include <vector>

void misuse(const shunt::expression<double>& f, std::vector<double>& numbers) {
#if defined(SHUNT_BAD_TEXT) // a column must be one number
    shunt::evaluate_columns(f, {std::string{"1 2 3"}}, numbers);
#elif defined(SHUNT_BAD_BITS)   // a column must be one number
    shunt::evaluate_columns(f, {numbers, std::vector<bool>(3)}, numbers);
#elif defined(SHUNT_BAD_FIELD)  // a strided view must be of floating-point numbers
    std::vector<std::complex<double>> pairs(6);
    shunt::evaluate_columns(f, {shunt::strided{pairs, 2}}, numbers);
#elif defined(SHUNT_BAD_OUTPUT) // an output must be a writable
    std::vector<int> whole(3);
    shunt::evaluate_columns(f, {numbers}, whole);
#endif
}
