#pragma once

// What each name in a text with definitions currently stands for, and new names for derivatives.

#include <shunt/core/lists.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/eval/name_index.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace shunt::detail {

class name_table {
public:
    static constexpr std::uint32_t undefined = UINT32_MAX;

    struct entry {
        std::string_view name;
        /// The latest definition of a value and of a function with this name.
        std::uint32_t value = undefined;
        std::uint32_t function = undefined;
        /// A caller's derivative rule uses the name, so no definition may hide it.
        bool is_reserved = false;
        /// The last number that was appended to the name to make a new one.
        std::uint32_t last_suffix = 1;
    };

    /// The entry, which is added if it is new. The text of `name` must outlive the table.
    constexpr entry& enter(std::string_view name) {
        if (const std::size_t at = index_.find(entries_, name); at != not_found) {
            return entries_[at];
        }
        entries_.push({name});
        index_.update(entries_);
        return entries_.back();
    }

    /// A blank entry if the name was never entered.
    [[nodiscard]] constexpr entry find(std::string_view name) const noexcept {
        const std::size_t at = index_.find(entries_, name);
        return at == not_found ? entry{} : entries_[at];
    }

    /// Joins `parts`, and appends `_2`, `_3` and so on until the name is one that was never
    /// entered.
    [[nodiscard]] constexpr std::string_view fresh(std::initializer_list<std::string_view> parts) {
        heap_storage::text made;
        for (const std::string_view part : parts) {
            static_cast<void>(append(made, part));
        }
        const std::size_t stem_length = made.size();
        const std::size_t stem = index_.find(entries_, view_of(made));
        while (index_.find(entries_, view_of(made)) != not_found) {
            made.set_size(stem_length);
            append_suffix(made, ++entries_[stem].last_suffix);
        }
        owned_.push(std::move(made));
        return enter(view_of(owned_.back())).name;
    }

private:
    [[nodiscard]] static constexpr std::string_view view_of(const heap_storage::text& text) {
        return {text.begin(), text.size()};
    }

    static constexpr void append_suffix(heap_storage::text& text, std::uint32_t number) {
        std::uint32_t place = 1;
        while (number / place >= 10) {
            place *= 10;
        }
        for (text.push('_'); place > 0; place /= 10) {
            text.push(static_cast<char>('0' + number / place % 10));
        }
    }

    growing_list<entry> entries_;
    name_index<heap_storage> index_;
    /// The characters are on the heap, so they stay in place when this list grows.
    growing_list<heap_storage::text> owned_;
};

} // namespace shunt::detail
