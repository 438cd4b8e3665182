#ifdef SHUNT_FROM_SINGLE_HEADER
#include "shunt.hpp"
#else
#include <shunt/shunt.hpp>
#endif

int main() {
    return shunt::to_postfix(shunt::to_rpn("3 + 4 × 2").value()) == "3 4 2 × +" ? 0 : 1;
}
