#ifdef SHUNT_FROM_SINGLE_HEADER
#include "shunt.hpp"
#else
#include <shunt/shunt.hpp>
#endif

#ifdef EXPECT_LATER_STANDARD
static_assert(__cplusplus > 202002L, "shunt's flags lowered the consumer's standard");
#endif

int main() {
    return shunt::to_postfix(shunt::to_rpn("3 + 4 × 2").value()) == "3 4 2 × +" ? 0 : 1;
}
