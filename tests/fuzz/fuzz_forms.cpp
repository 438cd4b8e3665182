#include "languages.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::check_forms(fuzz::as_text(data, size), fuzz::notation::infix);
    return 0;
}
