#pragma once

// The library's results as the JSON that the page reads.

#include "json.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/editor.hpp>
#include <shunt/trace.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace playground {

[[nodiscard]] inline json to_json(shunt::source_span span) {
    return json::object().set("offset", span.offset).set("length", span.length);
}

[[nodiscard]] inline json to_json(const shunt::classified_span& part) {
    return to_json(part.span).set("kind", shunt::kind_name(part.kind));
}

[[nodiscard]] inline json to_json(const shunt::glossary_entry& entry) {
    return json::object()
        .set("text", entry.spelling)
        .set("others", json::array(entry.aliases, [](const std::string& each) { return each; }))
        .set("usage", entry.usage)
        .set("summary", entry.summary);
}

[[nodiscard]] inline json problem(std::string_view severity, const shunt::error& found,
                                  const shunt::diagnostic& words) {
    return json::object()
        .set("severity", severity)
        .set("offset", found.offset)
        .set("length", found.length)
        .set("line", words.line)
        .set("column", words.column)
        .set("cause", words.cause)
        .set("hint", words.hint);
}

[[nodiscard]] inline std::string_view name_of(shunt::action move) {
    switch (move) {
    case shunt::action::output:
        return "output";
    case shunt::action::push:
        return "push";
    case shunt::action::pop:
        return "pop";
    case shunt::action::discard:
        return "discard";
    default:
        return "keep";
    }
}

/// Why the algorithm makes a move, for someone who is learning it.
[[nodiscard]] inline std::string explain(const shunt::trace_step& step) {
    const bool pops = step.action == shunt::action::pop;
    switch (step.reason) {
    case shunt::reason::operand:
        return "An operand never waits: it goes straight to the output.";
    case shunt::reason::function:
        return pops ? "Its arguments are all in the output, so it follows them."
                    : "A function waits on the stack for its arguments.";
    case shunt::reason::opening_bracket:
        return "A bracket shields the operators below it until it is closed.";
    case shunt::reason::awaits_operand:
        return "An operator waits on the stack until its last operand is complete.";
    case shunt::reason::implied_operator:
        return "Two operands meet, so this operator is implied between them.";
    case shunt::reason::postfix_operator:
        return "A postfix operator has its operand already, so it need not wait.";
    case shunt::reason::higher_precedence:
        return "It binds more tightly than the operator that comes next, so it leaves first.";
    case shunt::reason::left_associative:
        return "It ranks with the operator that comes next, and they group from the left.";
    case shunt::reason::closing_bracket:
        return pops ? "A bracket closes, so everything above its partner leaves the stack."
                    : "The brackets have met. Postfix order has no need of them.";
    case shunt::reason::separator:
        return "An argument ends here.";
    case shunt::reason::superscript:
        return "A superscript is an exponent that is complete at once.";
    case shunt::reason::definition_syntax:
        return "This only marks a definition, and leaves nothing in the output.";
    case shunt::reason::end_of_input:
        return "The input has ended, so what is left on the stack leaves in turn.";
    default:
        return "An operand ends here, and the operator has another part.";
    }
}

[[nodiscard]] inline json to_json(const shunt::trace& steps) {
    json all = json::array();
    std::size_t waiting = steps.after(0).input.size();
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const std::size_t still_waiting = steps.after(i + 1).input.size();
        all.add(to_json(steps[i].span)
                    .set("token", steps[i].token)
                    .set("action", name_of(steps[i].action))
                    .set("moved", steps[i].moved)
                    .set("reason", explain(steps[i]))
                    .set("takesToken", still_waiting < waiting));
        waiting = still_waiting;
    }
    return all;
}

} // namespace playground
