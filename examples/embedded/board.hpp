#pragma once

#include <string_view>

// All that the program needs of the machine it runs on.
namespace board {

void print(std::string_view text);

} // namespace board
