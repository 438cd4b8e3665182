#include "later_releases.hpp"

void use_sinks() {
    shunt::tokenizer<shunt::grammars::math> source{"2*x"};
    shunt::tree_builder build;
    shunt::parse<shunt::grammars::math>(source, build).value();
    EXPECT(build.finish() == *shunt::to_ast("2x"));
}
