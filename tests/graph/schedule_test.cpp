#include "graph/graphs.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/random_trees.hpp"

#include <shunt/graph/schedule.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace {
namespace schedule_test {

using namespace graphs;
using shunt::detail::schedule_policy;
using shunt::detail::schedule_step;
using shunt::detail::step_action;

/// Follows a schedule with a stack of vertices, and notes each broken promise.
class auditor {
public:
    auditor(const graph& source, schedule_policy policy)
        : graph_{source},
          times_computed_(source.vertices.size()),
          available_(source.vertices.size()) {
        shunt::detail::schedule(source, policy, [this](schedule_step step) {
            take(step);
            ++steps;
            depth = (std::max)(depth, stack_.size());
        });
        expect(stack_.empty() && outputs_ == source.outputs.size(), "outputs");
        expect(std::count(available_.begin(), available_.end(), true) == 0, "never released");
        for (vertex_id id = 0; id < source.vertices.size(); ++id) {
            const bool is_due = source[id].uses != 0 && !source[id].is_leaf();
            expect(source[id].is_leaf() || times_computed_[id] == (is_due ? 1 : 0), "not once");
        }
    }

    std::string faults;
    std::size_t steps = 0;
    std::size_t depth = 0;
    std::size_t branches = 0;

private:
    void take(schedule_step step) {
        switch (step.action) {
        case step_action::fetch:
            expect(step.held ? available_[step.vertex] : graph_[step.vertex].is_leaf(), "fetch");
            available_[step.vertex] = step.held && !step.last_use;
            stack_.push_back(step.vertex);
            break;
        case step_action::compute:
            pop_operands(graph_[step.vertex], step.position);
            push_result(step);
            break;
        case step_action::branch:
            pop(graph_.operand(graph_[step.vertex], step.position - 1));
            if (step.position == 2) {
                leave_branch();
            }
            held_in_branch_.emplace_back();
            ++branches;
            break;
        case step_action::join:
            pop(graph_.operands_of(graph_[step.vertex]).back());
            leave_branch();
            push_result(step);
            break;
        case step_action::output:
            expect(step.position == outputs_ && step.vertex == graph_.outputs[outputs_], "order");
            ++outputs_;
            [[fallthrough]];
        case step_action::discard:
            pop(step.vertex);
            break;
        }
    }

    void pop_operands(const vertex& at, std::size_t first) {
        if (at.kind == shunt::detail::vertex_kind::sequence) {
            pop(graph_.operand(at, 1));
            return;
        }
        for (std::size_t i = at.arity; i-- > 0;) {
            if (i != first) {
                pop(graph_.operand(at, i));
            }
        }
        if (at.arity != 0) {
            pop(graph_.operand(at, first));
        }
    }

    void push_result(schedule_step step) {
        ++times_computed_[step.vertex];
        available_[step.vertex] = step.held;
        held_in_branch_.back().push_back(step.vertex);
        stack_.push_back(step.vertex);
    }

    void leave_branch() {
        for (const vertex_id id : held_in_branch_.back()) {
            expect(!available_[id], "used outside the branch that computes it");
        }
        held_in_branch_.pop_back();
    }

    void pop(vertex_id expected) {
        expect(!stack_.empty() && stack_.back() == expected, "operand");
        stack_.resize(stack_.empty() ? 0 : stack_.size() - 1);
    }

    void expect(bool holds, const char* what) { faults += holds ? "" : std::string{what} + "; "; }

    const graph& graph_;
    std::vector<int> times_computed_;
    std::vector<bool> available_;
    std::vector<vertex_id> stack_;
    std::vector<std::vector<vertex_id>> held_in_branch_{1};
    std::size_t outputs_ = 0;
};

TEST_CASE("each live vertex is computed once, where all its uses can reach it") {
    support::random_model random{5,
                                 {"x", "y", "z", "2", "p(x)", "t(y)", "(x ? sin(y) : z)",
                                  "(z and sin(y))", "(x or checked(z))"}};
    for (int round = 0; round < 400; ++round) {
        const support::model_text made = random.next(8, 5);
        INFO(made.text);
        const graph source = graph_of(made.text, made.outputs);
        REQUIRE(auditor{source, {}}.faults.empty());
        REQUIRE(auditor{source, {.eager_cost = 255}}.faults.empty());
        REQUIRE(auditor{source, {.eager_cost = 2, .stack_order = true}}.faults.empty());
    }
}

TEST_CASE("a conditional has branches if its operands are costly, or must be guarded") {
    const auto branches = [](const char* text, schedule_policy policy) {
        return auditor{graph_of(text), policy}.branches;
    };
    CHECK(branches("x ? y : 2", {}) == 0);
    CHECK(branches("x ? sin(y) : 2", {}) == 2);
    CHECK(branches("x ? sin(y) : 2", {.eager_cost = 255}) == 0);
    CHECK(branches("x and y < z", {}) == 1);
    CHECK(branches("x and y < z", {.eager_logic_cost = 1}) == 0);
    CHECK(branches("x or p(y)", {.eager_cost = 255}) == 1);
    CHECK(branches("a = p(y); x or 2*a", {.eager_cost = 255}) == 0);
}

TEST_CASE("the neediest operand goes first, so few values wait") {
    const std::string nested = support::repeated("sin(x) - (", 2000) + "y" + std::string(2000, ')');
    CHECK(auditor{graph_of(nested), {}}.depth <= 3);
}

TEST_CASE("values that branches share give a schedule of linear length and constant depth") {
    constexpr std::size_t count = 3000;
    const std::string chained =
        "a = x; " + support::repeated("a = y < z ? sin(a) : cos(a); ", count) + "a";
    const std::string nested =
        "s = sin(x); " + support::repeated("y < z ? s*x : ", count) + "cos(s)";
    for (const std::string& text : {chained, nested}) {
        const auditor found{graph_of(text), {}};
        CHECK(found.faults.empty());
        CHECK(found.steps < 12 * count);
        CHECK(found.depth <= 3);
    }
}

} // namespace schedule_test
} // namespace
