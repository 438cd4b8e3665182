// Grammars that must not compile, each with one fault. See expect_sentences.cmake.

#include <shunt/lex/soundness.hpp>

namespace contradictions {

using shunt::function;
using shunt::infix;
using shunt::left;
using shunt::table;

struct sound {
    static constexpr auto operators = table{infix("+", 1, left), infix("-", 1, left)};
};

struct spelled_twice {
    static constexpr auto operators = sound::operators.with(shunt::postfix("+", 2));
};

struct defined_twice : sound {
    static constexpr auto functions = table{function("f", 1), function("f", 2)};
};

struct grouped_both_ways {
    static constexpr auto operators = sound::operators.with(infix("^", 1, shunt::right));
};

struct unnamed_sign {
    static constexpr auto operators = sound::operators.with(shunt::prefix("-", 2));
};

struct misnamed_sign {
    static constexpr auto operators = sound::operators.with(shunt::prefix("-", 2).named("+"));
};

struct impossible_arity : sound {
    static constexpr auto functions = table{function("f", {3, 2})};
};

struct implies_nothing : sound {
    static constexpr shunt::implied_operator implied{.spelling = "*"};
};

struct odd_bracket : sound {
    static constexpr shunt::syntax_rules syntax{.brackets = "()["};
};

using shunt::detail::is_sound;

static_assert(is_sound<sound>());

#ifdef SHUNT_MUST_FAIL
// says: one spelling is given to two operators that can stand in the same place
static_assert(is_sound<spelled_twice>());
// says: two functions or two constants have the same name
static_assert(is_sound<defined_twice>());
// says: operators with the same precedence must have the same associativity
static_assert(is_sound<grouped_both_ways>());
// says: an operator whose spelling is shared, empty or several words needs a name
static_assert(is_sound<unnamed_sign>());
// says: an operator's name is the name or spelling of a different operation
static_assert(is_sound<misnamed_sign>());
// says: a function's arity admits no count
static_assert(is_sound<impossible_arity>());
// says: the implied operator is not an infix operator of this grammar
static_assert(is_sound<implies_nothing>());
// says: brackets and name quotes come in pairs
static_assert(is_sound<odd_bracket>());
#endif

} // namespace contradictions
