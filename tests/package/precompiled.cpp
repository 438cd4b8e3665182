// Uses each thing that shunt::precompiled holds, and some that it leaves to the user's own file.

#include <shunt/model.hpp>
#include <shunt/shunt.hpp>

#include <array>

#ifndef SHUNT_PRECOMPILED
#error "the target did not define SHUNT_PRECOMPILED"
#endif

static_assert(shunt::evaluate("6*7") == 42.0);

namespace {

template <class T>
bool works_for() {
    const auto f = shunt::compile<T>("a*x + 1", {"a", "x"});
    const auto m = shunt::compile_model<T>("u = x + 1; v = 2*u");
    std::array<T, 2> outputs{};
    return f && (*f)(2, 3) == 7 && shunt::evaluate<T>("2^x", {{"x", 3}}) == T{8} && m &&
           (*m)(std::array<T, 1>{4}, outputs) && outputs == std::array<T, 2>{5, 10};
}

} // namespace

int main() {
    const auto refused = shunt::compile("1 +");
    const auto wide = shunt::compile<long double>("x/4");
    const bool passed = works_for<double>() && works_for<float>() && !refused &&
                        shunt::describe(refused.error(), "1 +").starts_with("1:") &&
                        shunt::diagnose(refused.error(), "1 +").line == 1 && wide &&
                        (*wide)(2) == 0.5L;
    return passed ? 0 : 1;
}
