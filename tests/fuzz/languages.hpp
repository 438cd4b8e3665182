#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

// Each grammar's properties are compiled once, and shared by the targets.

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace fuzz {

enum class notation : std::uint8_t { infix, postfix, prefix };

// Each aborts if a property does not hold for the text.
void check_math(std::string_view text, notation written);
void check_c(std::string_view text, notation written);
void check_sql(std::string_view text, notation written);
void check_preprocessor(std::string_view text, notation written);
void check_forms(std::string_view text, notation written);

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

} // namespace fuzz
