// A sensor whose calibration can be replaced in the field, with no heap at all.

#include "board.hpp"

#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string_view>

namespace {

/// Up to 24 tokens, which are spelled in up to 64 bytes.
using room = shunt::fixed_storage<24, 64>;

/// What is known when the firmware is built needs no parser on the board.
constexpr auto to_volts = shunt::formula<"3.3 * counts / 4095", "counts">;

void print_number(long number) {
    std::array<char, 24> digits{};
    const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    board::print({digits.data(), static_cast<std::size_t>(end - digits.data())});
}

void report(const shunt::error& failure) {
    board::print(failure.code == shunt::errc::out_of_capacity ? " too long" : " refused");
    board::print(" at byte ");
    print_number(static_cast<long>(failure.offset));
}

/// Parses once, and evaluates for each reading.
void calibrate(std::string_view text) {
    const auto calibration = shunt::to_rpn<shunt::grammars::math, room>(text);
    if (!calibration) {
        report(calibration.error());
        return;
    }
    for (const float counts : {900.0F, 2048.0F, 3500.0F}) {
        const auto degrees = shunt::evaluate<float>(*calibration, {{"v", to_volts(counts)}});
        if (!degrees) {
            report(degrees.error());
            return;
        }
        board::print(" ");
        print_number(std::lround(*degrees));
    }
}

} // namespace

int main() {
    // These stand for lines that arrive on a serial port.
    for (const std::string_view text : {
             "100(v - 0.5)",
             "1/(1/298.15 + ln(v/(3.3 - v))/3950) - 273.15",
             "v < 1 ? 0 : clamp(12.3456789012v², 0, 85)",
             "100(volts - 0.5)",
             "1+v+v+v+v+v+v+v+v+v+v+v+v+v+v",
         }) {
        board::print(text);
        board::print("  ->");
        calibrate(text);
        board::print("\n");
    }
    return 0;
}
