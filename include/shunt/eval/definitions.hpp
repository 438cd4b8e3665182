#pragma once

// Finds, for each name in a text, the definition or parameter of that text that it refers to.

#include <shunt/core/result.hpp>
#include <shunt/eval/name_index.hpp>
#include <shunt/eval/speller.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/tree/size_limit.hpp>

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace shunt::detail {

/// The most nodes that calls of functions from text may add to an expression or a model.
inline constexpr std::size_t max_expansion = size_limit{}.nodes;

/// Whether the root of a tree, which is its last node, shows that it has definitions.
[[nodiscard]] constexpr bool ends_definitions(const node& root) noexcept {
    return root.meaning == builtin::define || root.meaning == builtin::sequence;
}

/// A grammar's rows as a value, so that one instance of the code for definitions serves them all.
struct vocabulary {
    std::span<const rule> rules;
    bool ignore_case = false;

    /// The row's own spelling of a function or constant that is typed as `name`, or else nothing.
    [[nodiscard]] constexpr std::string_view spelling_of(std::string_view name,
                                                         fixity kind) const noexcept {
        for (const rule& row : rules) {
            for (const std::string_view spelling : row.spellings) {
                if (row.fixity == kind && spells(name, spelling, ignore_case)) {
                    return spelling;
                }
            }
        }
        return {};
    }
};

template <grammar G>
[[nodiscard]] constexpr vocabulary vocabulary_of(const rulebook<G>& book) noexcept {
    return {book.all_rules, book.syntax.ignore_case};
}

/// In `f(a) = a*k; f(2)`, whose RPN is `a f a k * = 2 f ;`, the roles are: parameter, head, use,
/// ordinary, ordinary, define, ordinary, call, sequence.
enum class node_role : std::uint8_t { ordinary, parameter, head, define, sequence, use, call };

/// What is known of one node. Every number that stands for a node is its index.
struct node_link {
    static constexpr std::uint32_t none = UINT32_MAX;

    node_role role = node_role::ordinary;
    /// For an ordinary name or call: a more exact error than that it is unknown, if there is one.
    errc if_unknown = errc::none;
    std::uint32_t subtree_begin = 0;
    /// For a use or a call, the head or parameter that declares its name. For a head or a
    /// parameter, its `define` node. For a `define` node, its head.
    std::uint32_t target = 0;

    // The rest are for a head or a parameter.

    /// Its name's place in the table of names, and the declaration of that name that it hides.
    std::uint32_t entry = 0;
    std::uint32_t hidden = none;
    /// How many nodes one call of the function expands to.
    std::uint32_t expanded_size = 0;
    /// Left to `expansion`: where the value is on the stack, or the call that the function returns
    /// to.
    std::uint32_t place = 0;
};

/// Shows `judge` the functions, or else the values, that the text has declared at a byte offset.
constexpr void offer_declared_names(std::span<const node> nodes, const node_link* links,
                                    std::size_t offset, speller& judge, bool of_functions) {
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const source_span whole = nodes[links[at].target].extent;
        const bool visible = links[at].role == node_role::head
                                 ? whole.end() <= offset
                                 : links[at].role == node_role::parameter &&
                                       whole.offset <= offset && offset < whole.end();
        if (visible && (nodes[at].kind == node_kind::call) == of_functions) {
            judge.consider(nodes[at].text);
        }
    }
}

/// A definition is visible from its end, so a body sees the names as they were before it, and
/// nothing can call itself. Values and functions have separate names. Definitions within the body
/// of another end with that body. The time is linear, unless `S` has no heap.
template <storage S>
class definition_map {
public:
    constexpr definition_map(std::span<const node> nodes, const vocabulary& words) noexcept
        : nodes_{nodes}, words_{words} {}

    /// Fills `links()`. Afterwards no push can fail, because each list has at most one item a node.
    constexpr result<void> run() {
        if (!links_.reserve(nodes_.size())) {
            return errc::out_of_capacity;
        }
        mark_definitions();
        for (std::uint32_t at = 0; at < nodes_.size() && outcome_; ++at) {
            if (links_[at].role == node_role::head) {
                open_definition(at);
            } else if (links_[at].role == node_role::define) {
                close_definition(at);
            } else if (links_[at].role == node_role::ordinary) {
                resolve(at);
            }
        }
        return outcome_;
    }

    [[nodiscard]] constexpr node_link* links() noexcept { return links_.begin(); }

    /// The head of the function whose definition is the last part, which leaves the text without a
    /// value; or `node_link::none`.
    [[nodiscard]] constexpr std::uint32_t final_function() const noexcept {
        const node_link& last =
            links_[nodes_.size() - (links_.back().role == node_role::sequence ? 2 : 1)];
        return last.role == node_role::define && is_function(last.target) ? last.target : none;
    }

private:
    static constexpr std::uint32_t none = node_link::none;

    /// The declarations that a name now refers to.
    struct entry {
        std::string_view name;
        std::uint32_t value = none;
        std::uint32_t function = none;
    };

    [[nodiscard]] constexpr bool is_function(std::uint32_t at) const noexcept {
        return nodes_[at].kind == node_kind::call;
    }

    /// In postfix order, a name shows itself to be a head only when its `define` node comes.
    constexpr void mark_definitions() {
        for (std::uint32_t at = 0; at < nodes_.size(); ++at) {
            node_link link{.subtree_begin = at};
            for (std::uint32_t left = nodes_[at].arity; left > 0; --left) {
                link.subtree_begin = links_[link.subtree_begin - 1].subtree_begin;
            }
            if (nodes_[at].meaning == builtin::sequence) {
                link.role = node_role::sequence;
            } else if (nodes_[at].meaning == builtin::define) {
                link.role = node_role::define;
                link.target = links_[at - 1].subtree_begin - 1;
                for (std::uint32_t left = link.subtree_begin; left <= link.target; ++left) {
                    links_[left].role =
                        left == link.target ? node_role::head : node_role::parameter;
                    links_[left].target = at;
                }
            }
            static_cast<void>(links_.push(link));
        }
    }

    constexpr void open_definition(std::uint32_t head) {
        const std::uint32_t first = links_[head].subtree_begin;
        for (std::uint32_t at = first; at < head && outcome_; ++at) {
            declare(at, nodes_[at].text);
            if (links_[at].hidden != none && links_[at].hidden >= first) {
                fail(errc::duplicate_name, at);
            }
        }
        open_function_ = is_function(head) ? head : none;
    }

    constexpr void close_definition(std::uint32_t define) {
        const std::uint32_t head = links_[define].target;
        for (; !declared_.empty() && declared_.back() >= links_[head].subtree_begin;
             declared_.pop()) {
            declaration_of(declared_.back()) = links_[declared_.back()].hidden;
        }
        std::string_view name = nodes_[head].text;
        if (is_function(head)) {
            grow(links_[head].expanded_size, define - head);
            if (const std::string_view own = words_.spelling_of(name, fixity::function);
                !own.empty()) {
                name = own; // so that it hides the built-in in every letter case
                hides_builtin_ = true;
            }
        }
        declare(head, name);
        open_function_ = none;
    }

    constexpr void declare(std::uint32_t at, std::string_view name) {
        std::size_t found = index_.find(entries_, name);
        if (found == not_found) {
            found = entries_.size();
            static_cast<void>(entries_.push({name}));
            index_.update(entries_);
        }
        links_[at].entry = static_cast<std::uint32_t>(found);
        links_[at].hidden = std::exchange(declaration_of(at), at);
        static_cast<void>(declared_.push(at));
    }

    [[nodiscard]] constexpr std::uint32_t& declaration_of(std::uint32_t at) noexcept {
        entry& named = entries_[links_[at].entry];
        return is_function(at) ? named.function : named.value;
    }

    [[nodiscard]] constexpr entry find(std::string_view name) const noexcept {
        const std::size_t at = index_.find(entries_, name);
        return at == not_found ? entry{} : entries_[at];
    }

    constexpr void resolve(std::uint32_t at) {
        const node& item = nodes_[at];
        if (item.kind == node_kind::call) {
            resolve_call(at);
        } else if (item.kind == node_kind::name) {
            const entry found = find(item.text);
            if (found.value != none) {
                links_[at].role = node_role::use;
                links_[at].target = found.value;
            } else if (found.function != none) {
                links_[at].if_unknown = errc::not_a_value;
            }
        }
    }

    constexpr void resolve_call(std::uint32_t at) {
        const node& call = nodes_[at];
        entry found = find(call.text);
        if (found.function == none && hides_builtin_) {
            found.function = find(words_.spelling_of(call.text, fixity::function)).function;
        }
        if (found.function == none) {
            if (open_function_ != none && same_text(nodes_[open_function_].text, call.text)) {
                links_[at].if_unknown = errc::circular_definition;
            } else if (found.value != none) {
                links_[at].if_unknown = errc::not_a_function;
            }
            return;
        }
        links_[at].role = node_role::call;
        links_[at].target = found.function;
        grow(open_function_ == none ? added_by_text_ : links_[open_function_].expanded_size,
             links_[found.function].expanded_size);
        if (call.arity != nodes_[found.function].arity) {
            outcome_ = count_error(call, nodes_[found.function].arity);
        } else if (added_by_text_ > max_expansion) {
            error large = error_at(errc::result_too_large, call.span);
            large.count = max_expansion;
            outcome_ = large;
        }
    }

    static constexpr void grow(std::uint32_t& size, std::uint32_t more) noexcept {
        size = static_cast<std::uint32_t>(add_weights(size, more));
    }

    constexpr void fail(errc code, std::uint32_t at) noexcept {
        outcome_ = error_at(code, nodes_[at].span, nodes_[at].text);
    }

    std::span<const node> nodes_;
    vocabulary words_;
    typename S::template list<node_link> links_;
    typename S::template list<entry> entries_;
    name_index<S> index_;
    /// The heads and parameters that are in scope, innermost last.
    typename S::template list<std::uint32_t> declared_;
    /// The head of the function whose body is being read.
    std::uint32_t open_function_ = none;
    /// The nodes that calls outside functions expand to.
    std::uint32_t added_by_text_ = 0;
    bool hides_builtin_ = false;
    result<void> outcome_;
};

} // namespace shunt::detail
