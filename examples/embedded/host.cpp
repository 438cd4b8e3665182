#include "board.hpp"

#include <cstdio>

void board::print(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
}
