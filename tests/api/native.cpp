#include "later_releases.hpp"

// Only x86-64 needs Xbyak, and a cross compiler may not see it.
#if __has_include(<xbyak/xbyak.h>) || !(defined(__x86_64__) || defined(_M_X64))

#include <shunt/model.hpp>
#include <shunt/native.hpp>

#include <vector>

void use_native() {
    const auto f = shunt::compile("x < 0 ? 0 : sqrt(x)");
    const shunt::expression<double> fast = shunt::to_native(*f);
    EXPECT(fast(9) == 3);
    EXPECT(!f->is_native());

    const std::vector<double> xs(100, 16);
    std::vector<double> out(xs.size());
    EXPECT(shunt::evaluate_columns(fast, {xs}, out) && out.back() == 4);

    const auto m = shunt::compile_model("u = x + 1; v = 2u", {"x"}, {"u", "v"});
    const shunt::model<double> fast_model = shunt::to_native(*m);
    std::vector<double> results(2);
    EXPECT(fast_model(std::vector{3.0}, results) && results[1] == 8);
    EXPECT(fast_model.is_native() == fast.is_native());
}

#else

void use_native() {
    std::puts("skipped: native code, as Xbyak is not installed");
}

#endif
