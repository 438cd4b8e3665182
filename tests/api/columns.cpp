// Columns of other types, masks, reductions and models over columns.

#include "later_releases.hpp"

#include <cstdint>
#include <vector>

void use_columns_and_reductions() {
    const auto f = shunt::compile("x*n", {"x", "n"}).value();
    const std::vector<float> xs{0.5F, -1, 2};
    const std::vector<int> ns{4, 3, 0};
    std::vector<std::uint8_t> mask(3);
    EXPECT(shunt::evaluate_columns(f, {xs, ns}, mask));
    EXPECT(mask[0] == 1 && mask[1] == 1 && mask[2] == 0);
    EXPECT(shunt::column_sum(f, {xs, ns}) == -1.0);
    EXPECT(shunt::column_minimum(f, {xs, ns}, {.exact = true}) == -3.0);
    EXPECT(shunt::column_maximum(f, {xs, ns}) == 2.0);
    EXPECT(shunt::column_sum(f, {1, 2}).error().code == shunt::errc::no_row_count);

    const std::vector<shunt::output_column<double>> outputs{mask};
    const shunt::output_list<double> listed{outputs};
    EXPECT(shunt::evaluate_columns(shunt::model<double>{}, {xs}, listed).error().code ==
           shunt::errc::empty_expression);
}
