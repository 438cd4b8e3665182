#include "native.hpp"

#include "properties.hpp"
#include "support/numbers.hpp"

#include <shunt/native.hpp>

#include <array>
#include <cstdint>
#include <vector>

namespace fuzz {
namespace {

using shunt::detail::instruction_set;

constexpr std::size_t rows = shunt::detail::tile_rows<double>;
using column = std::array<double, rows>;

void check_loop(const shunt::expression<double>& fast, const std::vector<column>& columns,
                std::uint64_t scalars, const column& expected) {
    const auto& body = shunt::detail::expression_access::body(fast);
    const auto loop = body.native()->column_loop({.scalars = scalars, .exact = true});
    if (loop == nullptr) { // a short text can define functions that expand to a great many values
        require(body.graph()->vertices.size() > 200, "a small graph has a loop");
        return;
    }
    std::vector<const double*> inputs;
    inputs.reserve(columns.size());
    for (const column& each : columns) {
        inputs.push_back(each.data());
    }
    column found{};
    loop(inputs.data(), std::array{found.data()}.data(), rows);
    for (std::size_t row = 0; row < rows; ++row) {
        require(support::identical(found[row], expected[row]), "a native loop agrees");
    }
}

} // namespace

void check_native(const shunt::expression<double>& by_position,
                  const shunt::expression<double>& bound, std::span<double> objects,
                  std::size_t seed) {
    static const std::vector<double> pool = support::telling_values<double>();
    const instruction_set widest = shunt::detail::native::host_instruction_set();
    const shunt::detail::loop_variant variant{.scalars = seed % 8};
    const auto fast = shunt::to_native(by_position);
    const auto fast_bound = shunt::to_native(bound);
    require(fast.is_native() == (widest != instruction_set::baseline), "built-ins become native");

    std::vector<column> columns(objects.size());
    column expected{};
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t i = 0; i < objects.size(); ++i) {
            const std::size_t turn = variant.is_scalar(i) ? i : row * (2 * i + 1) + i;
            objects[i] = columns[i][row] = pool[(seed + turn) % pool.size()];
        }
        expected[row] = by_position(objects);
        require(support::identical(fast(objects), expected[row]),
                "native code agrees, by position");
        require(support::identical(fast_bound(), expected[row]), "native code agrees, when bound");
    }
    for (const instruction_set set : {instruction_set::avx2, instruction_set::avx512}) {
        if (set <= widest) {
            check_loop(set == widest ? fast : shunt::detail::native::generate(by_position, set),
                       columns, variant.scalars, expected);
        }
    }
}

} // namespace fuzz
