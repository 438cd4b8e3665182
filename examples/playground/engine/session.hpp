#pragma once

// Everything that the page shows about one text, in one grammar.

#include "cpp_program.hpp"
#include "describe.hpp"
#include "json.hpp"

#include <shunt/pictures.hpp>
#include <shunt/shunt.hpp>
#include <shunt/trace.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace playground {

/// Far below the defaults, because a page must answer each keystroke at once.
inline constexpr shunt::options limits{
    .max_text_bytes = 10'000, .max_nesting = 500, .max_errors = 8};
inline constexpr shunt::size_limit derivative_limit{.nodes = 5'000};

/// What the controls of the page hold.
struct request {
    std::string text;
    std::size_t cursor = 0;
    /// The variable to plot over and to differentiate by, and the range of the plot.
    std::string along;
    double from = 0;
    double to = 0;
    /// The text in each variable's field.
    std::map<std::string, std::string, std::less<>> fields;
};

template <shunt::grammar G, shunt::value_like T>
class session {
public:
    explicit session(const request& wanted)
        : wanted_{wanted}, tree_{shunt::to_ast<G>(wanted.text, limits)} {
        names_.resolver([this](std::string_view name) { return find_or_add(name); });
        errors_ = shunt::check<G>(wanted.text, names_, limits);
    }

    // The resolver points to this object.
    session(const session&) = delete;
    session& operator=(const session&) = delete;
    ~session() = default;

    [[nodiscard]] json analyse() {
        json answer = json::object();
        add_editor_help(answer);
        if (tree_) {
            add_notations(answer);
            add_variables(answer);
            add_value(answer);
        }
        return answer.set("problems", problems());
    }

    /// The value and the derivative at evenly spaced points, and at the variable's own value.
    [[nodiscard]] json plot()
        requires std::floating_point<T>
    {
        json answer = json::object();
        const variable<T>* const along = plotted();
        T* const x = along == nullptr ? nullptr : find_or_add(along->name);
        const auto value = shunt::compile<T, G>(wanted_.text, {}, names_, limits);
        if (x == nullptr || !value) {
            return answer.set("values", json::array()).set("slopes", json::array());
        }
        answer.set("at", *x).set("value", (*value)());
        const auto slope = shunt::derivative(*tree_, along->name, derivative_limit);
        return answer.set("values", sample(value, *x))
            .set("slopes",
                 sample(slope ? shunt::compile<T>(*slope, {}, names_) : slope.error(), *x));
    }

private:
    /// Every unknown name is a variable, but for a function's: `sin²(x)` should get its hint.
    T* find_or_add(std::string_view name) {
        auto found = std::ranges::find(variables_, name, &variable<T>::name);
        if (found == variables_.end()) {
            if (is_function(name)) {
                return nullptr;
            }
            const auto field = wanted_.fields.find(name);
            const std::string text = field == wanted_.fields.end() ? "1" : field->second;
            found = variables_.insert(
                found, {std::string{name}, text, shunt::evaluate<T, G>(text, {}, limits)});
        }
        return found->value ? &*found->value : &stand_in_;
    }

    [[nodiscard]] static bool is_function(std::string_view name) {
        const shunt::result<T> alone = shunt::evaluate<T, G>(name);
        return !alone && alone.error().code == shunt::errc::not_a_value;
    }

    /// The variable that the page asks for, or else `x`, or else the first.
    [[nodiscard]] const variable<T>* plotted() const {
        for (const std::string_view name : {std::string_view{wanted_.along}, {"x"}}) {
            const auto found = std::ranges::find(variables_, name, &variable<T>::name);
            if (found != variables_.end()) {
                return &*found;
            }
        }
        return variables_.empty() ? nullptr : &variables_.front();
    }

    void add_editor_help(json& answer) const {
        constexpr std::size_t most_completions = 8;
        const auto as_json = [](const auto& item) { return to_json(item); };
        shunt::completions found = shunt::complete<G>(wanted_.text, wanted_.cursor, names_, limits);
        const std::string typed = wanted_.text.substr(found.replaced.offset, found.replaced.length);
        std::erase_if(found.entries, [&](const auto& entry) { return entry.spelling == typed; });
        found.entries.resize(typed.empty() ? 0 : std::min(found.entries.size(), most_completions));
        answer
            .set("completions",
                 to_json(found.replaced).set("items", json::array(found.entries, as_json)))
            .set("spans", json::array(shunt::classify<G>(wanted_.text, names_, limits), as_json));
    }

    void add_notations(json& answer) const {
        answer.set("postfix", shunt::to_postfix(*tree_))
            .set("prefix", shunt::to_prefix(*tree_))
            .set("outline", shunt::to_outline(*tree_))
            .set("tree", json::array(*tree_, [](const shunt::node& item) {
                     return json::object().set("label", item.text).set("arity", item.arity);
                 }));
        if (const shunt::result<shunt::trace> steps = shunt::to_trace<G>(wanted_.text, limits)) {
            answer.set("steps", to_json(*steps));
        } else {
            answer.set("whyNoSteps", "There are no steps, since " + cause_of(steps.error()) + ".");
        }
        if constexpr (std::floating_point<T>) {
            const std::string by = variables_.empty() ? "x" : plotted()->name;
            const auto slope = shunt::derivative(*tree_, by, derivative_limit);
            answer.set("derivative", slope ? shunt::to_infix(*slope) : cause_of(slope.error()))
                .set("latex", shunt::to_latex(*tree_));
        }
    }

    void add_variables(json& answer) const {
        answer.set("variables",
                   json::array(variables_, [along = plotted()](const variable<T>& each) {
                       return json::object()
                           .set("name", each.name)
                           .set("text", each.text)
                           .set("isValid", each.value.has_value())
                           .set("isPlotted", &each == along);
                   }));
    }

    void add_value(json& answer) {
        const auto has_value = [](const variable<T>& each) { return each.value.has_value(); };
        if (!errors_.empty() || !std::ranges::all_of(variables_, has_value)) {
            return;
        }
        // The program comes first, since C's assignments change the variables.
        answer.set("program", cpp_program(wanted_.text, variables_));
        if (const shunt::result<T> value = shunt::evaluate<T, G>(wanted_.text, names_, limits)) {
            answer.set("value", text_of(*value));
        } else {
            errors_.push_back(value.error());
        }
    }

    [[nodiscard]] json problems() const {
        json all = json::array();
        for (const shunt::error& each : errors_) {
            all.add(problem("error", each, shunt::diagnose(each, wanted_.text)));
        }
        for (const shunt::error& each :
             tree_ ? shunt::warnings<G>(wanted_.text, limits) : std::vector<shunt::error>{}) {
            all.add(problem("warning", each, shunt::diagnose(each, wanted_.text)));
        }
        for (const variable<T>& each : variables_) {
            if (!each.value) {
                shunt::diagnostic words = shunt::diagnose(each.value.error(), each.text);
                words.cause = "in the value of " + each.name + ": " + words.cause;
                words.line = 0; // its place is not in the main text
                all.add(problem("error", each.value.error(), words));
            }
        }
        return all;
    }

    /// Sets `x`, which `function` reads, to each point in turn.
    [[nodiscard]] json sample(const shunt::result<shunt::expression<T>>& function, T& x) const {
        constexpr int intervals = 400;
        json values = json::array();
        for (int i = 0; function && i <= intervals; ++i) {
            x = wanted_.from + (wanted_.to - wanted_.from) * i / intervals;
            values.add((*function)());
        }
        return values;
    }

    [[nodiscard]] std::string cause_of(const shunt::error& found) const {
        return shunt::diagnose(found, wanted_.text).cause;
    }

    [[nodiscard]] static std::string text_of(const T& value) {
        if constexpr (std::floating_point<T>) {
            return number_text(value);
        } else {
            using std::to_string;
            const std::string whole = to_string(value);
            return whole.size() <= limits.max_text_bytes
                       ? whole
                       : "a text of " + to_string(whole.size()) + " bytes";
        }
    }

    const request& wanted_;
    shunt::result<shunt::basic_ast<G>> tree_;
    /// A deque, because the library keeps pointers to the values.
    std::deque<variable<T>> variables_;
    /// What a variable is bound to while its field has an error.
    T stand_in_{};
    shunt::environment<T> names_;
    std::vector<shunt::error> errors_;
};

} // namespace playground
