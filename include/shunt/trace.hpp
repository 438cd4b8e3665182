#pragma once

// The algorithm made visible: its steps as data, as a table and as a picture.

#include <shunt/parse.hpp>
#include <shunt/print/railway.hpp>
#include <shunt/print/trace.hpp>
#include <shunt/print/trace_table.hpp>

namespace shunt {

/// Parses `text` as `to_rpn` does, with the same errors, and records each step.
template <grammar G = grammars::math>
[[nodiscard]] result<trace> to_trace(const source_text& text, const options& settings = {}) {
    return detail::trace_recorder<G>::record(detail::rulebook_of<G>, text.view(), settings);
}

} // namespace shunt
