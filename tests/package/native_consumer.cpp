#include <shunt/native.hpp>

#include <cstdlib>

int main() {
    const shunt::expression<double> fast = shunt::to_native(shunt::compile("x^2 + 1").value());
    return fast(3) == 10 ? EXIT_SUCCESS : EXIT_FAILURE;
}
