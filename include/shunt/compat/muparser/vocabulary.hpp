#pragma once

// All that a program has defined in one parser, and the rules for what it may define.

#include <shunt/compat/muParserCallback.h>
#include <shunt/compat/muParserError.h>
#include <shunt/compat/muparser/numbers.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <type_traits>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

using text_view = std::basic_string_view<mu::char_type>;

/// The built-in operators and punctuation, in the order of `mu::ECmdCode`.
inline constexpr std::array<text_view, mu::cmELSE + 1> built_in_spellings{
    SHUNT_COMPAT_TEXT("<="), SHUNT_COMPAT_TEXT(">="), SHUNT_COMPAT_TEXT("!="),
    SHUNT_COMPAT_TEXT("=="), SHUNT_COMPAT_TEXT("<"),  SHUNT_COMPAT_TEXT(">"),
    SHUNT_COMPAT_TEXT("+"),  SHUNT_COMPAT_TEXT("-"),  SHUNT_COMPAT_TEXT("*"),
    SHUNT_COMPAT_TEXT("/"),  SHUNT_COMPAT_TEXT("^"),  SHUNT_COMPAT_TEXT("&&"),
    SHUNT_COMPAT_TEXT("||"), SHUNT_COMPAT_TEXT("="),  SHUNT_COMPAT_TEXT("("),
    SHUNT_COMPAT_TEXT(")"),  SHUNT_COMPAT_TEXT("?"),  SHUNT_COMPAT_TEXT(":")};

/// The characters that names, or one kind of operator, are made of.
class character_set {
public:
    void assign(const mu::char_type* members) {
        members_ = members;
        table_.reset();
        for (const mu::char_type c : members_) {
            if (code_of(c) < table_.size()) {
                table_[code_of(c)] = true;
            }
        }
    }

    [[nodiscard]] const mu::char_type* c_str() const noexcept { return members_.c_str(); }

    /// The longest prefix of `text` that has no other characters.
    [[nodiscard]] text_view prefix_of(text_view text) const noexcept {
        std::size_t length = 0;
        while (length < text.size() && contains(text[length])) {
            ++length;
        }
        return {text.data(), length};
    }

    [[nodiscard]] bool can_spell(text_view name) const noexcept {
        return !name.empty() && !is_digit(name.front()) && prefix_of(name).size() == name.size();
    }

private:
    [[nodiscard]] static std::size_t code_of(mu::char_type c) noexcept {
        return static_cast<std::make_unsigned_t<mu::char_type>>(c);
    }

    [[nodiscard]] bool contains(mu::char_type c) const noexcept {
        return code_of(c) < table_.size() ? table_[code_of(c)]
                                          : members_.find(c) != mu::string_type::npos;
    }

    mu::string_type members_;
    std::bitset<256> table_;
};

/// A Bloom filter with one hash, which saves most searches for a name that a table lacks.
class name_filter {
public:
    /// These two require a name that is not empty.
    void add(text_view name) noexcept { flags_ |= flag_of(name); }
    [[nodiscard]] bool may_contain(text_view name) const noexcept {
        return (flags_ & flag_of(name)) != 0;
    }

private:
    [[nodiscard]] static std::uint64_t flag_of(text_view name) noexcept {
        return std::uint64_t{1} << (static_cast<std::size_t>(name.back()) + 7 * name.size()) % 64;
    }

    std::uint64_t flags_ = 0;
};

struct vocabulary {
    mu::varmap_type variables;
    mu::valmap_type constants;
    /// Worth having because every number and variable is first looked for among the constants.
    name_filter constant_names;
    std::map<mu::string_type, mu::string_type> strings;
    mu::funmap_type functions;
    mu::funmap_type binary_operators;
    mu::funmap_type prefix_operators;
    mu::funmap_type postfix_operators;

    character_set name_characters;
    /// Those of binary and postfix operators.
    character_set operator_characters;
    character_set prefix_characters;

    /// The latest comes first, and is asked first.
    std::vector<mu::identfun_type> value_readers;
    mu::facfun_type variable_factory = nullptr;
    void* factory_data = nullptr;
    mu::char_type argument_separator = ',';
    bool has_built_in_operators = true;
    bool optimizes = true;

    [[nodiscard]] bool is_built_in(text_view spelling) const noexcept {
        return has_built_in_operators &&
               std::ranges::find(built_in_spellings, spelling) != built_in_spellings.end();
    }

    // Each of the next four throws `mu::ParserError`, and then has changed nothing.

    void define_variable(const mu::string_type& name, double* address) {
        require(address != nullptr, mu::ecINVALID_VAR_PTR);
        require_short(name);
        require(!constants.contains(name), mu::ecNAME_CONFLICT);
        require(name_characters.can_spell(name), mu::ecINVALID_NAME);
        variables[name] = address;
    }

    void define_constant(const mu::string_type& name, double value) {
        require_short(name);
        require(name_characters.can_spell(name), mu::ecINVALID_NAME);
        constants[name] = value;
        constant_names.add(name);
    }

    void define_string(const mu::string_type& name, const mu::string_type& value) {
        require(!strings.contains(name), mu::ecNAME_CONFLICT);
        require(name_characters.can_spell(name), mu::ecINVALID_NAME);
        strings[name] = value;
    }

    void define_callback(const mu::string_type& name, const mu::ParserCallback& callback) {
        switch (callback.GetCode()) {
        case mu::cmOPRT_BIN:
            require_short(name);
            require(!is_built_in(name), mu::ecBUILTIN_OVERLOAD, name);
            add(binary_operators, name, callback, operator_characters, mu::ecINVALID_NAME);
            break;
        case mu::cmOPRT_INFIX:
            require_short(name);
            add(prefix_operators, name, callback, prefix_characters, mu::ecINVALID_INFIX_IDENT);
            break;
        case mu::cmOPRT_POSTFIX:
            require_short(name);
            add(postfix_operators, name, callback, operator_characters,
                mu::ecINVALID_POSTFIX_IDENT);
            break;
        default:
            add(functions, name, callback, name_characters, mu::ecINVALID_NAME);
        }
    }

private:
    static void require(bool holds, mu::EErrorCodes otherwise, text_view token = {}) {
        if (!holds) {
            throw mu::ParserError{otherwise, mu::string_type{token}};
        }
    }

    static void require_short(text_view name) {
        require(name.size() <= std::size_t{mu::MaxLenIdentifier}, mu::ecIDENTIFIER_TOO_LONG);
    }

    void add(mu::funmap_type& table, const mu::string_type& name,
             const mu::ParserCallback& callback, const character_set& characters,
             mu::EErrorCodes if_misspelled) {
        require(callback.IsValid(), mu::ecINVALID_FUN_PTR);
        // Only a binary and a prefix operator may share a spelling, as the two `-` do.
        const auto may_share = [this](const mu::funmap_type* kind) {
            return kind == &binary_operators || kind == &prefix_operators;
        };
        for (const mu::funmap_type* const other :
             {&functions, &binary_operators, &prefix_operators, &postfix_operators}) {
            require(other == &table || (may_share(other) && may_share(&table)) ||
                        !other->contains(name),
                    mu::ecNAME_CONFLICT, name);
        }
        require(characters.can_spell(name), if_misspelled, name);
        table[name] = callback;
    }
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
