#include "languages.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::check_math(fuzz::as_text(data, size), fuzz::notation::postfix);
    fuzz::check_c(fuzz::as_text(data, size), fuzz::notation::postfix);
    fuzz::check_sql(fuzz::as_text(data, size), fuzz::notation::postfix);
    fuzz::check_preprocessor(fuzz::as_text(data, size), fuzz::notation::postfix);
    fuzz::check_forms(fuzz::as_text(data, size), fuzz::notation::postfix);
    return 0;
}
