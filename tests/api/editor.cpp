#include "later_releases.hpp"

#include <shunt/editor.hpp>
#include <shunt/language.hpp>

#include <vector>

void use_editor() {
    shunt::environment<double> names;
    names.constant("radius", 2);

    const std::vector<shunt::classified_span> spans = shunt::classify("rad # c", names);
    EXPECT(spans.size() == 2 && spans[0].kind == shunt::span_kind::unknown_name);
    EXPECT(spans[1].span.offset == 4 && shunt::kind_name(spans[1].kind) == "comment");
    EXPECT(shunt::classify<shunt::grammars::sql>("'a", {})[0].kind == shunt::span_kind::literal);

    const shunt::completions found = shunt::complete("2*rad", 5, names);
    EXPECT(found.replaced.length == 3 && found.entries[0].spelling == "radius");

    const shunt::glossary_entry entry = shunt::complete("hyp", 3).entries.at(0);
    EXPECT(entry.usage == "hypot(x, y)" && entry.arity == 2 && !entry.summary.empty());
    EXPECT(entry.fixity == shunt::fixity::function && entry.aliases.empty());
    EXPECT(entry.precedence == 0 && entry.associativity == shunt::left);
    EXPECT(shunt::glossary(names)[0].spelling == "radius");
    EXPECT(shunt::glossary<shunt::grammars::c>()[0].kind == shunt::span_kind::operation);

    EXPECT(shunt::check("a + radius + b", names).size() == 2 && shunt::check("a", {}).empty());

    const auto rules = shunt::language_builder<>{}.finish().value();
    EXPECT(shunt::classify(rules, "rad # c", names) == spans &&
           rules.check("a", names).size() == 1);
    EXPECT(shunt::complete(rules, "hyp", 3).entries.size() == 1 && !shunt::glossary(rules).empty());
}
