// Each case fails the build. Its comment is what the first error says.

#include <shunt/formula.hpp>

int main() {
#if defined(SHUNT_BAD_SYNTAX) // bad_formula<errc::missing_operand, 4>
    [[maybe_unused]] constexpr auto never_called = shunt::formula<"a + * x", "a", "x">;
#elif defined(SHUNT_BAD_NAME)     // bad_formula<errc::unknown_name, 6>
    return shunt::formula<"a*x + b", "a", "x">(1.0, 2.0) > 0;
#elif defined(SHUNT_BAD_FUNCTION) // bad_formula<errc::wrong_argument_count, 2>
    using namespace shunt::literals;
    return "1+sin(1, 2)"_calc > 0;
#elif defined(SHUNT_BAD_CALL)     // errc::wrong_value_count, expected_values<3>, given_values<2>
    return shunt::formula<"a*x + b", "a", "x", "b">(1.0, 2.0) > 0;
#elif defined(SHUNT_BAD_TYPE)     // bad_formula<errc::unrepresentable_literal, 4>
    return *shunt::formula<"x * 0.5", "x">(4);
#elif defined(SHUNT_BAD_TREE)     // bad_formula<errc::unclosed_bracket, 1>
    return shunt::to_rpn<"2(3 + 4">().empty();
#endif
}
