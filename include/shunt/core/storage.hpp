#pragma once

// The storage policies, which say where a parse keeps its tokens and stacks.

#include <shunt/core/lists.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace shunt {

/// A policy names a `list<T>` for tokens and stacks, a `text` for their spellings, and the
/// `scratch` policy for temporary lists that do not outlive a call.
template <class S>
concept storage = requires(typename S::template list<int> items, typename S::text characters) {
    { items.push(0) } -> std::convertible_to<bool>;
    { characters.reserve(std::size_t{}) } -> std::convertible_to<bool>;
    typename S::scratch;
};

/// On the stack while the text is short, on the heap beyond.
struct small_storage {
    template <class T>
    using list = detail::growing_list<T, std::is_trivially_destructible_v<T> ? 128 : 8>;
    using text = detail::growing_list<char, 512>;
    using scratch = small_storage;
};

/// On the heap, so the owner is small and cheap to move.
struct heap_storage {
    template <class T>
    using list = detail::growing_list<T>;
    using text = detail::growing_list<char>;
    using scratch = small_storage;
};

/// Never on the heap. A text with more tokens or more bytes of spelling is `errc::out_of_capacity`.
template <std::size_t Tokens, std::size_t Bytes = 4 * Tokens>
struct fixed_storage {
    template <class T>
    using list = detail::fixed_list<T, Tokens>;
    using text = detail::fixed_list<char, Bytes>;
    using scratch = fixed_storage;
};

namespace detail {

template <class Text>
[[nodiscard]] constexpr bool append(Text& text, std::string_view more) {
    const std::size_t start = text.size();
    const std::size_t length = more.size();
    if (!text.reserve(start + length)) {
        return false;
    }
    text.set_size(start + length);
    char* const to = text.begin() + start;
    const char* const from = more.data();
    for (std::size_t i = 0; i < length; ++i) {
        to[i] = from[i];
    }
    return true;
}

} // namespace detail
} // namespace shunt
