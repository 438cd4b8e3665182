#pragma once

#include <string>

namespace calc {

/// The fewest digits that read back as `value`. Everyday sizes have no exponent: `1000000`.
[[nodiscard]] std::string number_text(double value, bool decimal_comma);

} // namespace calc
