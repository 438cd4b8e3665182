#pragma once

// Writes the instructions of a function. In a loop it hoists what is loop-invariant as it goes.

#include <shunt/engine/native/ir.hpp>
#include <shunt/engine/simd.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt::detail::native {

/// A comparison that has no instruction yet, so that a branch or a select can absorb it.
struct condition {
    predicate test;
    value left;
    value right;

    [[nodiscard]] condition operator!() const noexcept { return {negation(test), left, right}; }
};

template <packable T>
class ir_builder {
public:
    using bits = std::conditional_t<std::same_as<T, double>, std::uint64_t, std::uint32_t>;

    ir_builder(std::size_t lanes, std::size_t expected_size) : made_{.format = {sizeof(T), lanes}} {
        body_.reserve(expected_size);
        facts_.reserve(expected_size);
        made_.locations.reserve(expected_size);
    }

    [[nodiscard]] function finish() && {
        if (is_loop()) {
            made_.loops.push_back({made_.code.size(), made_.code.size() + body_.size(), 1});
        }
        made_.code.insert(made_.code.end(), body_.begin(), body_.end());
        return std::move(made_);
    }

    [[nodiscard]] bool is_loop() const noexcept { return made_.format.is_vector(); }

    // Leaves. A scalar function reads them where they lie, and a loop loads each once.

    [[nodiscard]] value constant(T number) { return bit_pattern(std::bit_cast<bits>(number)); }
    [[nodiscard]] value constant_mask(bool holds) { return bit_pattern(holds ? ~bits{0} : 0); }

    [[nodiscard]] value bit_pattern(bits pattern) {
        for (const auto& [known, id] : first_constants_) {
            if (known == pattern) {
                return id;
            }
        }
        value id = define({location_kind::constant, add_literal(pattern)}, true);
        if (first_constants_.size() < max_hoisted_constants) {
            id = is_loop() ? compute(opcode::copy, {id}) : id;
            first_constants_.emplace_back(pattern, id);
        }
        facts_[id].constant = std::bit_cast<T>(pattern);
        facts_[id].is_constant = true;
        return id;
    }

    [[nodiscard]] value variable(const T* object) {
        return leaf({location_kind::variable, add_address(object)});
    }

    [[nodiscard]] value leaf(location home) {
        const value id = define(home, home.kind != location_kind::column);
        return is_loop() ? compute(opcode::copy, {id}) : id;
    }

    /// Whether it is a constant other than NaN.
    [[nodiscard]] bool is_constant_number(value id) const noexcept {
        return facts_[id].is_constant && facts_[id].constant == facts_[id].constant;
    }

    // Instructions without effects.

    [[nodiscard]] value compute(opcode op, std::initializer_list<value> operands,
                                predicate test = predicate::equal) {
        return append({.op = op, .test = test}, {operands.begin(), operands.size()});
    }

    [[nodiscard]] value round(rounding way, value x) {
        return append({.op = opcode::round, .index = static_cast<std::uint32_t>(way)}, {&x, 1});
    }

    [[nodiscard]] value mask(condition of) {
        if (of.test == predicate::unordered && of.left == of.right && facts_[of.left].is_mask) {
            return of.left;
        }
        return as_condition(compute(opcode::compare, {of.left, of.right}, of.test)).left;
    }

    /// Requires that `id` is a mask. All ones is a NaN, so it is true where it is unordered.
    [[nodiscard]] condition as_condition(value id) noexcept {
        facts_[id].is_mask = true;
        return {predicate::unordered, id, id};
    }

    [[nodiscard]] value select(condition when, value if_true, value if_false) {
        if (made_.format.is_avx512()) {
            return compute(opcode::select, {when.left, when.right, if_true, if_false}, when.test);
        }
        if (is_all_zeros(if_false)) {
            return compute(opcode::bit_and, {mask(when), if_true});
        }
        if (is_all_zeros(if_true)) {
            return compute(opcode::bit_and_not, {mask(when), if_false});
        }
        return compute(opcode::blend, {mask(when), if_true, if_false});
    }

    // Calls.

    /// A call whose operands and result are in registers. Only a scalar function has these.
    template <std::same_as<T>... Parameters>
    [[nodiscard]] value call(T (*callee)(Parameters...), std::span<const value> operands) {
        return append({.op = opcode::call, .index = add_address(callee)}, operands);
    }

    /// A call whose operands and result go through the call area.
    template <class Function>
    [[nodiscard]] value call_in_memory(opcode op, Function* callee, std::span<const value> operands,
                                       const void* site = nullptr) {
        const bool invariant = all_invariant(operands);
        std::vector<instruction>& code = section(invariant);
        for (std::uint32_t i = 0; i < operands.size(); ++i) {
            code.push_back(with_operand({.op = opcode::store_argument, .index = i}, operands[i]));
        }
        code.push_back({.op = op, .index = add_address(callee)});
        add_address(site);
        code.push_back({.op = opcode::load_result, .result = define({}, invariant)});
        made_.call_area = (std::max)({made_.call_area, operands.size(), std::size_t{1}});
        return code.back().result;
    }

    // Control flow, which only a scalar function has.

    [[nodiscard]] std::uint32_t new_label() {
        made_.label_results.push_back(no_value);
        return static_cast<std::uint32_t>(made_.label_results.size() - 1);
    }
    void branch(condition when, std::uint32_t label) {
        body_.push_back({.op = opcode::branch,
                         .test = when.test,
                         .index = label,
                         .operands = {when.left, when.right, no_value, no_value}});
    }
    void jump(std::uint32_t label, value operand) {
        body_.push_back(with_operand({.op = opcode::jump, .index = label}, operand));
    }
    /// Places the target of a `branch`.
    void place(std::uint32_t label) { body_.push_back({.op = opcode::label, .index = label}); }
    /// Places the target of jumps, and returns the phi of their operands.
    [[nodiscard]] value join(std::uint32_t label) {
        made_.label_results[label] = define({});
        body_.push_back(
            {.op = opcode::label, .index = label, .result = made_.label_results[label]});
        return body_.back().result;
    }

    /// The outputs may overlap the arguments and the variables, so those are all read first.
    void store_outputs(std::vector<value> outputs) {
        for (value& id : outputs) {
            const location_kind home = made_.locations[id].kind;
            if (home == location_kind::argument || home == location_kind::variable) {
                id = compute(opcode::copy, {id});
            }
        }
        for (std::uint32_t i = 0; i < outputs.size(); ++i) {
            body_.push_back(with_operand({.op = opcode::store, .index = i}, outputs[i]));
        }
    }
    void ret(value id = no_value) { body_.push_back(with_operand({.op = opcode::ret}, id)); }

private:
    /// What is known of a value before the function runs.
    struct facts {
        bool is_invariant = false;
        bool is_mask = false;
        bool is_constant = false;
        T constant{};
    };

    /// Further constants are neither shared nor hoisted, which keeps the search for one short and
    /// a loop's frame small.
    static constexpr std::size_t max_hoisted_constants = 48;

    [[nodiscard]] value define(location home, bool invariant = false) {
        facts_.push_back({.is_invariant = invariant});
        return made_.new_value(home);
    }

    [[nodiscard]] value append(instruction made, std::span<const value> operands) {
        const bool invariant = all_invariant(operands);
        std::ranges::copy(operands, made.operands.begin());
        made.result = define({}, invariant);
        section(invariant).push_back(made);
        return made.result;
    }

    [[nodiscard]] bool all_invariant(std::span<const value> operands) const noexcept {
        return is_loop() && std::all_of(operands.begin(), operands.end(),
                                        [this](value id) { return facts_[id].is_invariant; });
    }
    [[nodiscard]] bool is_all_zeros(value id) const noexcept {
        return facts_[id].is_constant && std::bit_cast<bits>(facts_[id].constant) == 0;
    }

    /// The preheader or the body.
    [[nodiscard]] std::vector<instruction>& section(bool invariant) noexcept {
        return invariant ? made_.code : body_;
    }

    [[nodiscard]] static instruction with_operand(instruction made, value operand) noexcept {
        made.operands[0] = operand;
        return made;
    }

    std::uint32_t add_literal(std::uint64_t literal) {
        made_.literals.push_back(literal);
        return static_cast<std::uint32_t>(made_.literals.size() - 1);
    }
    template <class Pointee>
    std::uint32_t add_address(Pointee* address) {
        return add_literal(reinterpret_cast<std::uintptr_t>(address));
    }

    function made_;
    std::vector<instruction> body_;
    std::vector<facts> facts_;
    std::vector<std::pair<bits, value>> first_constants_;
};

} // namespace shunt::detail::native
