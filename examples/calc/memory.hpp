#pragma once

// Keeps the definitions of earlier lines. A later line is evaluated with the ones that it needs in
// front of it, so lines mean what they would as the parts of one text.

#include "number_text.hpp"

#include <shunt/notation.hpp>
#include <shunt/parse.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace calc {

[[nodiscard]] inline std::string text_at(std::string_view text, shunt::source_span part) {
    return std::string{text.substr(part.offset, part.length)};
}

/// An expression with this value. It avoids `inf` and `nan`, which a definition can hide.
[[nodiscard]] inline std::string exact_text(double value, bool decimal_comma) {
    if (std::isinf(value)) {
        return value < 0 ? "-1/0" : "1/0";
    }
    return std::isnan(value) ? "0/0" : number_text(value, decimal_comma);
}

class memory {
public:
    /// The definitions that the nodes from `begin` up to `end` need, in their order, each with `;`.
    [[nodiscard]] std::string preamble(const shunt::ast& tree, std::size_t begin,
                                       std::size_t end) const {
        std::set<std::size_t> needed;
        for (std::vector<std::size_t> pending = used_by(tree, begin, end); !pending.empty();) {
            const std::size_t next = pending.back();
            pending.pop_back();
            if (needed.insert(next).second) {
                pending.insert(pending.end(), all_[next].uses.begin(), all_[next].uses.end());
            }
        }
        std::string text;
        for (const std::size_t index : needed) {
            text.append(all_[index].text).append("; ");
        }
        return text;
    }

    /// Keeps the definition whose `:=` is the node `at`, and whose source is `text`. A definition
    /// that is `self_contained` uses no others, whatever the nodes say.
    void keep(const shunt::ast& tree, std::size_t at, std::string text, bool self_contained) {
        const std::size_t head = tree.first_child(at);
        all_.push_back({std::move(text),
                        self_contained ? std::vector<std::size_t>{} : used_by(tree, head + 1, at)});
        for (const std::string& key : keys_of(tree[head])) {
            latest_[key] = all_.size() - 1;
        }
    }

private:
    struct definition {
        std::string text;
        /// The earlier definitions that its body names.
        std::vector<std::size_t> uses;
    };

    /// A function that hides a built-in does so in any letter case, so it has a second key.
    [[nodiscard]] static std::vector<std::string> keys_of(const shunt::node& item) {
        if (item.kind == shunt::node_kind::name) {
            return {"value " + std::string{item.text}};
        }
        if (item.kind != shunt::node_kind::call) {
            return {};
        }
        std::string any_case = "any case ";
        for (const char c : item.text) {
            any_case += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
        return {"function " + std::string{item.text}, any_case};
    }

    /// It may include one that a parameter hides, which does no harm.
    [[nodiscard]] std::vector<std::size_t> used_by(const shunt::ast& tree, std::size_t begin,
                                                   std::size_t end) const {
        std::vector<std::size_t> found;
        for (std::size_t at = begin; at < end && !all_.empty(); ++at) {
            for (const std::string& key : keys_of(tree[at])) {
                if (const auto entry = latest_.find(key); entry != latest_.end()) {
                    found.push_back(entry->second);
                }
            }
        }
        return found;
    }

    std::vector<definition> all_;
    std::map<std::string, std::size_t> latest_;
};

/// A line with the definitions that it needs in front of it.
class extended_line {
public:
    /// `text` is the source of `typed`, or empty if that was not infix.
    extended_line(const memory& earlier, const shunt::ast& typed, std::string_view text,
                  const shunt::options& settings)
        : tree_{typed} {
        const bool ends_in_sequence = typed[typed.root()].meaning == shunt::builtin::sequence;
        const std::size_t last_part = typed.root() - (ends_in_sequence ? 1 : 0);
        if (typed[last_part].meaning == shunt::builtin::define) {
            const shunt::node head = typed[typed.first_child(last_part)];
            if (head.kind == shunt::node_kind::call) {
                defined_function_ = "defined " + std::string{head.text};
            }
        }
        std::string whole = earlier.preamble(typed, 0, typed.size());
        if (whole.empty() && defined_function_.empty()) {
            return;
        }
        // The tokenizer skips a leading `=`, which could not stand after the preamble.
        shunt::tokenizer<shunt::grammars::math> tokens{text, settings};
        skipped_ = tokens.next().span.offset;
        const std::size_t end =
            defined_function_.empty() ? text.size() : typed[last_part].extent.end();
        preamble_size_ = text.empty() ? SIZE_MAX : whole.size();
        whole += text.empty() ? shunt::to_infix(typed)
                              : std::string{text.substr(0, end).substr(skipped_)};
        // A function has no value, but with one after it, its body is checked.
        whole += defined_function_.empty() ? "" : "; 0";
        tree_ = shunt::to_ast(whole, {.decimal_comma = settings.decimal_comma && !text.empty()});
    }

    [[nodiscard]] const shunt::result<shunt::ast>& tree() const noexcept { return tree_; }

    /// What to print in place of a value if the line ends by defining a function, or else nothing.
    [[nodiscard]] const std::string& defined_function() const noexcept { return defined_function_; }

    /// An error of the whole text, with its places moved into the line, or dropped if they are not
    /// in it.
    [[nodiscard]] shunt::error in_line(shunt::error found) const noexcept {
        const bool is_in_line = found.offset >= preamble_size_;
        found.offset = is_in_line ? found.offset - preamble_size_ + skipped_ : 0;
        found.length = is_in_line ? found.length : 0;
        for (shunt::source_span& other : found.related) {
            other = other.offset >= preamble_size_
                        ? shunt::source_span{static_cast<std::uint32_t>(other.offset -
                                                                        preamble_size_ + skipped_),
                                             other.length}
                        : shunt::source_span{};
        }
        return found;
    }

private:
    shunt::result<shunt::ast> tree_;
    std::string defined_function_;
    std::size_t preamble_size_ = 0;
    std::uint32_t skipped_ = 0;
};

} // namespace calc
