// What a consumer writes. It must build without a warning, exceptions or a library to link.

#include <shunt/columns.hpp>

#include <cmath>
#include <numbers>
#include <span>
#include <vector>

int main() {
    const auto f = shunt::compile("a*exp(x) + b", {"a", "x", "b"});
    const std::vector<double> as(100, 2.0);
    std::vector<double> xs(100, 1.0);
    std::vector<double> bs(100, 3.0);
    std::vector<double> out(100);
    shunt::evaluate_columns(*f, {as, xs, bs}, out);

    std::vector<double> again(100);
    shunt::evaluate_columns(*f, {std::span{as}, std::span{xs}, std::span<const double>{bs}},
                            std::span{again});
    return out == again && std::abs(out.back() - (2 * std::numbers::e + 3)) < 1e-14 ? 0 : 1;
}
