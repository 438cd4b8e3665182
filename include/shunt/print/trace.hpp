#pragma once

// Records the steps of the algorithm, and puts each into words.

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/diagnose/visible_text.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/parse/shunting_yard.hpp>
#include <shunt/print/spelling.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

/// One move of the algorithm. Its texts are for showing: hidden characters are escaped, and a very
/// long token loses its middle.
struct trace_step {
    /// The token being read, as it was typed, and where. Empty at the end of the input.
    std::string token;
    source_span span;
    shunt::action action;
    shunt::reason reason;
    /// What moved, as it shows where it arrives: a prefix `-` is `neg`.
    std::string moved;
};

/// What stands on the three tracks.
struct yard_state {
    std::vector<std::string> input;
    std::vector<std::string> output;
    /// The top is last.
    std::vector<std::string> stack;
};

namespace detail {

template <grammar G>
class trace_recorder;

/// Whether the step takes its token off the input. A token that causes pops or an implied operator
/// stays there until a later step.
[[nodiscard]] inline bool consumes_token(const trace_step& step) noexcept {
    return step.action != action::pop && step.reason != reason::implied_operator &&
           step.reason != reason::superscript;
}

} // namespace detail

/// The steps that turned one text into RPN. It owns its data.
class trace {
public:
    /// Each step is drawn with all three tracks, so a longer trace is `errc::result_too_large`.
    static constexpr std::size_t max_steps = 1000;

    [[nodiscard]] std::size_t size() const noexcept { return steps_.size(); }
    /// Only one that was default-constructed or moved from is empty.
    [[nodiscard]] bool empty() const noexcept { return steps_.empty(); }
    [[nodiscard]] const trace_step* begin() const noexcept { return steps_.data(); }
    [[nodiscard]] const trace_step* end() const noexcept { return begin() + size(); }
    [[nodiscard]] const trace_step& operator[](std::size_t index) const noexcept {
        return steps_[index];
    }

    /// The tracks once `count` steps are done: 0 is the start, and `size()` or more the end.
    [[nodiscard]] yard_state after(std::size_t count) const {
        yard_state yard;
        for (std::size_t i = 0; i < size(); ++i) {
            if (i < count) {
                replay(steps_[i], yard);
            } else if (detail::consumes_token(steps_[i])) {
                yard.input.push_back(steps_[i].token);
            }
        }
        return yard;
    }

private:
    template <grammar G>
    friend class detail::trace_recorder;

    static void replay(const trace_step& step, yard_state& yard) {
        if (step.action == action::push) {
            yard.stack.push_back(step.moved);
        }
        if (step.action == action::pop || step.action == action::discard) {
            yard.stack.pop_back();
        }
        if (step.action == action::pop || step.action == action::output) {
            yard.output.push_back(step.moved);
        }
    }

    std::vector<trace_step> steps_;
};

namespace detail {

/// The observer that fills a trace. As the sink, it ignores the nodes, which the steps hold too.
template <grammar G>
class trace_recorder {
public:
    [[nodiscard]] static result<trace> record(const rulebook<G>& book, std::string_view text,
                                              const options& settings) {
        trace_recorder recorder{book, text};
        tokenizer<G, small_storage> input{book, text, settings};
        const auto observer = [&recorder](const parse_step& step) { recorder.add(step); };
        const result<void> parsed =
            parse_with<small_storage>(book, input, recorder, settings, observer);
        if (!parsed || !recorder.within_limit_) {
            return parsed ? recorder.within_limit_.error() : parsed.error();
        }
        return std::move(recorder.steps_);
    }

    void push(const node& /*item*/) const noexcept {}

private:
    trace_recorder(const rulebook<G>& book, std::string_view text) noexcept
        : book_{book}, text_{text} {}

    void add(const parse_step& step) {
        const source_span at = step.input.span;
        if (steps_.size() < trace::max_steps) {
            steps_.steps_.push_back({abridged(text_.substr(at.offset, at.length), widest_token), at,
                                     step.action, step.reason,
                                     abridged(spelling(step), widest_token)});
        } else if (within_limit_) {
            error too_many = limit_error(errc::result_too_large, at, trace::max_steps);
            too_many.subject = {"steps"};
            within_limit_ = too_many;
        }
    }

    /// Until its arguments are counted, a call shows as its bare name.
    [[nodiscard]] std::string spelling(const parse_step& step) const {
        const node& item = step.moved;
        const bool has_rule = item.symbol != no_symbol;
        const bool is_punctuation = item.kind == node_kind::operation && !has_rule;
        const bool awaits_arguments =
            step.action == action::push &&
            (item.kind == node_kind::call ||
             (has_rule && (book_.rules[item.symbol].fixity == fixity::list ||
                           book_.rules[item.symbol].is_form())));
        if (is_punctuation || awaits_arguments) {
            return std::string{item.text};
        }
        std::string out;
        append_postfix_spelling(book_, out, item);
        return out;
    }

    static constexpr std::size_t widest_token = 32;

    const rulebook<G>& book_;
    std::string_view text_;
    trace steps_;
    result<void> within_limit_;
};

/// The tokens one space apart, without their middle if they are wider than `columns`.
[[nodiscard]] inline std::string join_tokens(const std::vector<std::string>& tokens,
                                             std::size_t columns) {
    std::string whole;
    for (const std::string& token : tokens) {
        whole.append(whole.empty() ? "" : " ").append(token);
    }
    return abridged(whole, columns);
}

/// What a step does, in a word or two.
[[nodiscard]] inline std::string action_words(const trace_step& step) {
    switch (step.action) {
    case action::output:
        return "output " + step.moved;
    case action::push:
        return "push " + step.moved;
    case action::pop:
        return "pop " + step.moved;
    case action::discard:
        return "discard " + step.moved + " " + step.token;
    default:
        return "pass " + step.token;
    }
}

/// The operator whose arrival causes the pop at `index`.
[[nodiscard]] inline std::string_view incoming_operator(const trace& steps,
                                                        std::size_t index) noexcept {
    while (steps[index].action == action::pop) {
        ++index;
    }
    return steps[index].moved;
}

[[nodiscard]] inline std::string reason_words(const trace& steps, std::size_t index) {
    const trace_step& step = steps[index];
    switch (step.reason) {
    case reason::operand:
        return "an operand never waits";
    case reason::function:
        return step.action == action::pop ? "its arguments are complete"
                                          : "it waits for its arguments";
    case reason::opening_bracket:
        return "it shields what lies below";
    case reason::awaits_operand:
        return "it waits for its operand";
    case reason::implied_operator:
        return "it is implied before " + step.token;
    case reason::postfix_operator:
        return "its operand is complete";
    case reason::higher_precedence:
        return std::string{"it binds tighter than "}.append(incoming_operator(steps, index));
    case reason::left_associative:
        return std::string{"it ranks with "}
            .append(incoming_operator(steps, index))
            .append(", and came first");
    case reason::closing_bracket:
        return step.action == action::pop ? "its bracket closes" : "the brackets have met";
    case reason::separator:
        return "the argument ends";
    case reason::second_part:
        return "the middle operand ends";
    case reason::form_mark:
        return "an operand of the form ends";
    case reason::superscript:
        return "it is part of the exponent";
    case reason::definition_syntax:
        return "it adds nothing to the value";
    default:
        return "the input has ended";
    }
}

} // namespace detail
} // namespace shunt
