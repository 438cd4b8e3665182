#pragma once

#include <shunt/engine/machine/machine.hpp>
#include <shunt/eval/evaluator.hpp>
#include <shunt/eval/user_function.hpp>
#include <shunt/graph/optimiser.hpp>

#include <concepts>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace shunt::detail {

/// What only floating-point types have. `optimised` is false where the graph cannot express the
/// program.
template <class T>
struct tuned {
    static constexpr bool optimised = false;
};

template <std::floating_point T>
struct tuned<T> {
    bool optimised = false;
    detail::graph<T> graph;
    detail::machine<T> machine;
};

/// All that an expression is. It never changes or moves, so copies and threads can share it.
template <value_like T>
class compiled : public tuned<T> {
public:
    compiled(const program<T, small_storage>& code, std::vector<std::string>&& parameter_names)
        : names_{std::move(parameter_names)} {
        [[maybe_unused]] const survey found =
            code.has_only_simple_steps ? survey{} : survey_and_keep_functions(code);
        if constexpr (std::floating_point<T>) {
            this->optimised = found.fits_a_graph && code.output_count == 1;
            if (this->optimised) {
                optimiser<T>{this->graph, code.steps.size()}.run(code, found.pure);
                this->machine.assemble(this->graph, !names_.empty());
                return;
            }
        }
        copy_list(code.steps, plain_.steps);
        copy_list(code.constants, plain_.constants);
        copy_list(code.variables, plain_.variables);
        plain_.max_depth = code.max_depth;
        plain_.output_count = code.output_count;
    }
    compiled(const compiled&) = delete;
    compiled& operator=(const compiled&) = delete;
    ~compiled() = default;

    [[nodiscard]] const std::vector<std::string>& names() const noexcept { return names_; }

    [[nodiscard]] result<T> evaluate(std::span<const T> values) const {
        if (values.size() != names_.size()) {
            return error{.code = errc::wrong_value_count,
                         .expected = static_cast<std::uint32_t>(names_.size()),
                         .count = values.size()};
        }
        if constexpr (std::floating_point<T>) {
            if (this->optimised) {
                return this->machine.run(values);
            }
        }
        return detail::run<T>(plain_, values);
    }

    [[nodiscard]] std::size_t output_count() const noexcept { return plain_.output_count; }

    result<void> evaluate(std::span<const T> values, std::span<T> outputs) const {
        const bool inputs_fit = values.size() == names_.size();
        if (!inputs_fit || outputs.size() != output_count()) {
            return error{
                .code = errc::wrong_value_count,
                .expected = static_cast<std::uint32_t>(inputs_fit ? output_count() : names_.size()),
                .count = inputs_fit ? outputs.size() : values.size()};
        }
        if constexpr (std::floating_point<T>) {
            if (this->optimised) {
                outputs[0] = this->machine.run(values);
                return {};
            }
        }
        return detail::run<T>(plain_, values, outputs);
    }

private:
    struct survey {
        /// If not, the RPN evaluator runs the program as it is.
        bool fits_a_graph = true;
        bool pure = true;
    };

    SHUNT_COLD survey survey_and_keep_functions(const program<T, small_storage>& code) {
        survey found;
        for (const step<T>& each : code.steps) {
            const routine<T>* const action = each.action;
            if (action == nullptr) {
                continue;
            }
            found.fits_a_graph = found.fits_a_graph && action->is_predictable();
            found.pure = found.pure && action->pure;
            if (action->is_user_defined) {
                functions_.push(static_cast<const user_function<T>*>(action)->shared_from_this());
            }
        }
        return found;
    }

    template <class From, class To>
    SHUNT_COLD static void copy_list(const From& from, To& to) {
        to.reserve(from.size());
        for (const auto& item : from) {
            to.push(item);
        }
    }

    std::vector<std::string> names_;
    growing_list<std::shared_ptr<const user_function<T>>> functions_;
    /// For the RPN evaluator, where there is no machine.
    program<T, heap_storage> plain_;
};

} // namespace shunt::detail
