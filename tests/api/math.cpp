// The documented API of Jacobians and of the later built-ins.

#include "later_releases.hpp"

#include <shunt/model.hpp>

#include <string>
#include <vector>

void use_math() {
    const auto f = shunt::compile("x*y");
    const auto m = shunt::compile_model("r = hypot(x, y); u = x/r", {"x", "y"}, {"u"});
    const shunt::result<shunt::model<double>> gradient = shunt::jacobian(*f);
    EXPECT(gradient->outputs().size() == 3);
    EXPECT(shunt::jacobian(*f, std::vector<std::string>{"x"})->outputs().size() == 2);
    EXPECT(shunt::jacobian(*m, {"x", "y"})->outputs().back() == "du/dy");
    EXPECT(shunt::jacobian(*gradient, {"x"}, shunt::size_limit{1000})->outputs().size() == 6);

    namespace ops = shunt::ops;
    const auto call = [](auto... functions) { return (functions(2.0) + ...); };
    const double total = call(ops::real_part{}, ops::imaginary_part{}, ops::argument{},
                              ops::conjugate{}, ops::asec{}, ops::acsc{}, ops::acot{}, ops::sech{},
                              ops::csch{}, ops::coth{}, ops::rint{}, ops::heaviside{}, ops::sind{},
                              ops::cosd{}, ops::tand{}, ops::cotd{}, ops::secd{}, ops::cscd{});
    EXPECT(total > 0 && ops::rint{}(2.5) == 2 && ops::sind{}(180.0) == 0);
    static_assert(ops::strong_multiply::id == shunt::builtin::strong_multiply);
}
