#pragma once

// Cuts a text into lexemes by muparser's rules, which depend on what the program has defined and
// on what may come next.

#include <shunt/compat/muparser/lexeme.hpp>
#include <shunt/compat/muparser/nesting.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// Is told of each use of a defined variable, and may change the text and where the name ends.
class variable_watcher {
public:
    // NOLINTNEXTLINE(readability-identifier-naming): the name is muparser's
    virtual void OnDetectVar(mu::string_type* /*text*/, int& /*begin*/, int& /*end*/) {}

protected:
    variable_watcher() = default;
    variable_watcher(const variable_watcher&) = default;
    variable_watcher& operator=(const variable_watcher&) = default;
    ~variable_watcher() = default;
};

class scanner {
public:
    /// Variables that the factory makes are added to `names`. If `used` is not null, every variable
    /// of the text is added to it, and an unknown name is a variable without an address.
    scanner(mu::string_type& text, vocabulary& names, variable_watcher& watcher,
            mu::varmap_type* used) noexcept
        : text_{text}, names_{names}, watcher_{watcher}, used_{used} {}

    /// Reuses the capacity of `memory`.
    [[nodiscard]] scanned_text scan(std::vector<lexeme> memory) && {
        output_.lexemes = std::move(memory);
        output_.lexemes.clear();
        output_.lexemes.reserve(text_.size() / 2 + 8);
        output_.lexemes.push_back({lexeme_kind::group});
        output_.lexemes.push_back({lexeme_kind::opening});
        try {
            while (skip_spaces()) {
                read_lexeme();
            }
            read_end();
        } catch (const mu::ParserError& found) {
            output_.error = found; // the parser may still find one that comes earlier
        }
        return std::move(output_);
    }

private:
    using definition = mu::funmap_type::value_type;

    /// Tries each kind of lexeme in muparser's order, which decides where several would fit.
    void read_lexeme() {
        name_ = names_.name_characters.prefix_of(rest());
        const bool found = read_user_operator() || read_function() || read_built_in() ||
                           read_separator() || read_value() || read_variable() ||
                           read_string_constant() || read_string() || read_prefix_operator() ||
                           read_postfix_operator() || read_new_variable();
        if (!found) {
            refuse(mu::ecUNASSIGNABLE_TOKEN, name_.empty() ? rest() : name_);
        }
    }

    /// False at the end of the text.
    bool skip_spaces() {
        for (; at_ < text_.size() && text_[at_] > 0 && text_[at_] <= ' '; ++at_) {
            if (text_[at_] > '\r' && text_[at_] < ' ') {
                refuse(mu::ecINVALID_CHARACTERS_FOUND, {});
            }
        }
        return at_ < text_.size();
    }

    void read_end() {
        if (previous_ == lexeme_kind::group) {
            throw mu::ParserError{mu::ecEMPTY_EXPRESSION};
        }
        require(lexeme_kind::end, mu::ecUNEXPECTED_EOF, {});
        add(lexeme_kind::end, 0);
    }

    bool read_user_operator() {
        if (names_.binary_operators.empty()) {
            return false;
        }
        const definition* const found = longest_match(names_.binary_operators, rest());
        if (found == nullptr || names_.is_built_in(names_.operator_characters.prefix_of(rest()))) {
            return false;
        }
        return expected_.contains(lexeme_kind::user_operator)
                   ? add_callback(lexeme_kind::user_operator, *found)
                   : read_prefix_operator();
    }

    bool read_prefix_operator() {
        const definition* const found =
            longest_match(names_.prefix_operators, names_.prefix_characters.prefix_of(rest()));
        if (found != nullptr && !expected_.contains(lexeme_kind::prefix_operator)) {
            at_ += found->first.size();
            refuse(mu::ecUNEXPECTED_OPERATOR, found->first);
        }
        return found != nullptr && add_callback(lexeme_kind::prefix_operator, *found);
    }

    bool read_postfix_operator() {
        const definition* const found =
            longest_match(names_.postfix_operators, names_.operator_characters.prefix_of(rest()));
        return found != nullptr && expected_.contains(lexeme_kind::postfix_operator) &&
               add_callback(lexeme_kind::postfix_operator, *found);
    }

    /// No space may stand between a function and its bracket.
    bool read_function() {
        const definition* const found =
            text_[at_ + name_.size()] == '(' ? find_name(names_.functions) : nullptr;
        if (found == nullptr) {
            return false;
        }
        require(lexeme_kind::function, mu::ecUNEXPECTED_FUN, name_);
        add_callback(lexeme_kind::function, *found);
        add(lexeme_kind::opening, 1);
        if (found->second.GetCode() == mu::cmFUNC) {
            expected_ = expected_ | lexeme_set{lexeme_kind::closing};
        }
        return true;
    }

    /// The longest built-in at the start of the rest, or `cmUNKNOWN`.
    [[nodiscard]] mu::ECmdCode built_in_ahead() const noexcept {
        const auto if_followed = [this](mu::char_type by, mu::ECmdCode pair, mu::ECmdCode alone) {
            return text_[at_ + 1] == by ? pair : alone;
        };
        // clang-format off
        switch (text_[at_]) {
        case '<': return if_followed('=', mu::cmLE, mu::cmLT);
        case '>': return if_followed('=', mu::cmGE, mu::cmGT);
        case '=': return if_followed('=', mu::cmEQ, mu::cmASSIGN);
        case '!': return if_followed('=', mu::cmNEQ, mu::cmUNKNOWN);
        case '&': return if_followed('&', mu::cmLAND, mu::cmUNKNOWN);
        case '|': return if_followed('|', mu::cmLOR, mu::cmUNKNOWN);
        case '+': return mu::cmADD;
        case '-': return mu::cmSUB;
        case '*': return mu::cmMUL;
        case '/': return mu::cmDIV;
        case '^': return mu::cmPOW;
        case '(': return mu::cmBO;
        case ')': return mu::cmBC;
        case '?': return mu::cmIF;
        case ':': return mu::cmELSE;
        default:  return mu::cmUNKNOWN;
        }
        // clang-format on
    }

    bool read_built_in() {
        switch (const mu::ECmdCode code = built_in_ahead()) {
        case mu::cmUNKNOWN:
            return false;
        case mu::cmBO:
            require(lexeme_kind::opening, mu::ecUNEXPECTED_PARENS, built_in_spellings[code]);
            add(lexeme_kind::group, 0);
            add(lexeme_kind::opening, 1);
            return true;
        case mu::cmBC:
            return read_mark(lexeme_kind::closing, mu::ecUNEXPECTED_PARENS);
        case mu::cmIF:
            return read_mark(lexeme_kind::question_mark, mu::ecUNEXPECTED_CONDITIONAL);
        case mu::cmELSE:
            return read_mark(lexeme_kind::colon, mu::ecUNEXPECTED_CONDITIONAL);
        case mu::cmASSIGN:
            require(lexeme_kind::assignment, mu::ecUNEXPECTED_OPERATOR, built_in_spellings[code]);
            return names_.has_built_in_operators &&
                   read_mark(lexeme_kind::assignment, mu::ecUNEXPECTED_OPERATOR);
        default:
            return names_.has_built_in_operators && read_built_in_operator(code);
        }
    }

    bool read_built_in_operator(mu::ECmdCode code) {
        const text_view spelling = built_in_spellings[code];
        if (expected_.contains(lexeme_kind::built_in_operator)) {
            add(lexeme_kind::built_in_operator, spelling.size()).code = code;
            return true;
        }
        if (!read_prefix_operator()) {
            refuse(mu::ecUNEXPECTED_OPERATOR, spelling);
        }
        return true;
    }

    bool read_separator() {
        return text_[at_] == names_.argument_separator &&
               read_mark(lexeme_kind::separator, mu::ecUNEXPECTED_ARG_SEP);
    }

    bool read_mark(lexeme_kind kind, mu::EErrorCodes if_misplaced) {
        require(kind, if_misplaced, rest().substr(0, 1));
        add(kind, 1);
        return true;
    }

    bool read_value() {
        const bool may_be_constant = !name_.empty() && names_.constant_names.may_contain(name_);
        if (const auto* const constant = may_be_constant ? find_name(names_.constants) : nullptr) {
            return add_value(constant->second, name_.size());
        }
        for (const mu::identfun_type read : names_.value_readers) {
            int end = position();
            double value = 0;
            // A reader that consumes nothing would be asked again for ever.
            if (read(&text_[at_], &end, &value) == 1 && end > position()) {
                return add_value(value, rest().substr(0, offset_of(end) - at_).size());
            }
        }
        return false;
    }

    bool read_variable() {
        const auto* const found = find_name(names_.variables);
        if (found == nullptr) {
            return false;
        }
        require(lexeme_kind::variable, mu::ecUNEXPECTED_VAR, name_);
        int begin = position();
        int end = begin + static_cast<int>(name_.size());
        watcher_.OnDetectVar(&text_, begin, end);
        at_ = (std::min)(at_, text_.size());
        return add_variable(found->first, found->second,
                            rest().substr(0, offset_of(end) - at_).size());
    }

    bool read_new_variable() {
        if (name_.empty() || (names_.variable_factory == nullptr && used_ == nullptr)) {
            return false;
        }
        require(lexeme_kind::variable, mu::ecUNEXPECTED_VAR, name_);
        const mu::string_type name{name_};
        double* address = nullptr;
        if (names_.variable_factory != nullptr) {
            address = names_.variable_factory(name.c_str(), names_.factory_data);
            names_.variables[name] = address;
        }
        add_variable(name, address, name.size());
        expected_ = expected_.without(lexeme_kind::postfix_operator); // as muparser does
        return true;
    }

    bool read_string_constant() {
        const auto* const found = find_name(names_.strings);
        if (found != nullptr) {
            require(lexeme_kind::string, mu::ecUNEXPECTED_VAR, name_);
        }
        return found != nullptr && add_string(found->second, name_.size());
    }

    /// The only escape is `\"`.
    bool read_string() {
        const text_view quoted = rest();
        if (quoted.front() != '"') {
            return false;
        }
        mu::string_type content;
        std::size_t at = 1;
        for (; at < quoted.size() && quoted[at] != '"'; ++at) {
            at += quoted.substr(at).starts_with(SHUNT_COMPAT_TEXT("\\\"")) ? 1U : 0U;
            content += quoted[at];
        }
        if (at == quoted.size()) {
            refuse(mu::ecUNTERMINATED_STRING, quoted.substr(0, 1));
        }
        require(lexeme_kind::string, mu::ecUNEXPECTED_STR, content);
        return add_string(content, at + 1);
    }

    bool add_string(const mu::string_type& content, std::size_t length) {
        if (nesting_.is_at_top() &&
            (previous_ == lexeme_kind::group || previous_ == lexeme_kind::separator)) {
            at_ += length;
            refuse(mu::ecSTR_RESULT, content);
        }
        output_.strings.push_back(content);
        add(lexeme_kind::string, length).string = output_.strings.size() - 1;
        return true;
    }

    bool add_value(double value, std::size_t length) {
        require(lexeme_kind::value, mu::ecUNEXPECTED_VAL, rest().substr(0, length));
        add(lexeme_kind::value, length).value = value;
        return true;
    }

    bool add_variable(const mu::string_type& name, double* address, std::size_t length) {
        if (used_ != nullptr) {
            (*used_)[name] = address;
        } else if (address == nullptr) {
            refuse(mu::ecINVALID_VAR_PTR, name);
        }
        add(lexeme_kind::variable, length).variable = address;
        return true;
    }

    bool add_callback(lexeme_kind kind, const definition& defined) {
        add(kind, defined.first.size()).callback = &defined.second;
        return true;
    }

    /// Consumes `length` characters as the next lexeme, which the caller may then fill in.
    lexeme& add(lexeme_kind kind, std::size_t length) {
        const int begin = position();
        at_ += length;
        if (is_senseless(previous_, kind)) {
            nesting_.mark_broken();
        }
        nesting_.follow(kind, begin, position());
        previous_ = kind;
        expected_ = followers_of(kind);
        lexeme& added = nesting_.is_broken() ? discarded_ : output_.lexemes.emplace_back();
        added.kind = kind;
        added.begin = begin;
        added.end = position();
        return added;
    }

    void require(lexeme_kind kind, mu::EErrorCodes otherwise, text_view token) const {
        if (!expected_.contains(kind)) {
            refuse(otherwise, token);
        }
    }

    [[noreturn]] void refuse(mu::EErrorCodes code, text_view token) const {
        throw mu::ParserError{code, position(), mu::string_type{token}};
    }

    /// The entry for the name that is ahead, or null.
    template <class Table>
    [[nodiscard]] const typename Table::value_type* find_name(const Table& table) {
        if (name_.empty() || table.empty()) {
            return nullptr;
        }
        key_.clear();
        for (const mu::char_type c : name_) {
            key_.push_back(c); // names are so short that this is quicker than a call of memcpy
        }
        const auto found = table.find(key_);
        return found == table.end() ? nullptr : &*found;
    }

    /// Of the operators that `text` starts with, the longest, which is the last in order; or null.
    [[nodiscard]] static const definition* longest_match(const mu::funmap_type& operators,
                                                         text_view text) noexcept {
        const definition* found = nullptr;
        for (const definition& each : operators) {
            found = text.starts_with(each.first) ? &each : found;
        }
        return found;
    }

    [[nodiscard]] text_view rest() const noexcept {
        return {text_.data() + at_, text_.size() - at_};
    }
    [[nodiscard]] int position() const noexcept { return static_cast<int>(at_); }
    [[nodiscard]] static std::size_t offset_of(int position) noexcept {
        return static_cast<std::size_t>(position);
    }

    mu::string_type& text_;
    vocabulary& names_;
    variable_watcher& watcher_;
    mu::varmap_type* used_;
    std::size_t at_ = 0;
    /// The name that starts at `at_`, which may be empty.
    text_view name_;
    /// muparser's maps can be searched only with a string. This one keeps its memory.
    mu::string_type key_;
    /// `group` until the first lexeme of the text.
    lexeme_kind previous_ = lexeme_kind::group;
    lexeme_set expected_ = followers_of(lexeme_kind::opening);
    nesting nesting_;
    scanned_text output_;
    /// Takes the lexemes that come after the text is known to be wrong.
    lexeme discarded_;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
