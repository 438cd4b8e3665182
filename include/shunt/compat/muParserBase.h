#pragma once

// mu::ParserBase: a parser in which nothing is defined yet.

#include <shunt/compat/muparser/expression_holder.hpp>

#include <array>
#include <concepts>
#include <cstddef>

// muparser's header includes these, and programs have come to depend on that.
#include <climits>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <list>
#include <locale>
#include <memory>
#include <stack>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming,modernize-use-nodiscard): the interface is muparser's
// NOLINTBEGIN(readability-convert-member-functions-to-static)
namespace mu {

/// Its base has `SetExpr`, `GetExpr`, `Eval`, `GetNumResults` and `GetUsedVar`. A member that is
/// given a bad name or a null pointer throws `ParserError`.
class ParserBase : public shunt::compat::expression_holder<> {
public:
    using exception_type = ParserError;

    ParserBase() = default;
    ParserBase(const ParserBase&) = default;
    ParserBase& operator=(const ParserBase&) = default;
    virtual ~ParserBase() = default;

    void DefineVar(const string_type& name, value_type* address) {
        change_vocabulary([&] { vocabulary_.define_variable(name, address); });
    }
    void DefineConst(const string_type& name, value_type value) {
        change_vocabulary([&] { vocabulary_.define_constant(name, value); });
    }
    void DefineStrConst(const string_type& name, const string_type& value) {
        change_vocabulary([&] { vocabulary_.define_string(name, value); });
    }

    /// `function` is a function pointer or a lambda without captures. If it is `optimizable` and
    /// every argument is a constant, it is called only once.
    template <class Function>
    void DefineFun(const string_type& name, Function function, bool optimizable = true) {
        define_callback(name, {+function, optimizable});
    }

    template <class Function>
    void DefineFunUserData(const string_type& name, Function function, void* user_data,
                           bool optimizable = true) {
        define_callback(name, ParserCallback(+function, user_data, optimizable));
    }

    void DefineOprt(const string_type& name, fun_type2 function, unsigned precedence = 0,
                    EOprtAssociativity grouping = oaLEFT, bool optimizable = false) {
        define_callback(name, {function, optimizable, static_cast<int>(precedence), grouping});
    }

    /// An operator that stands before its operand.
    void DefineInfixOprt(const string_type& name, fun_type1 function, int precedence = prINFIX,
                         bool optimizable = true) {
        define_callback(name, {function, optimizable, precedence, cmOPRT_INFIX});
    }

    void DefinePostfixOprt(const string_type& name, fun_type1 function, bool optimizable = true) {
        define_callback(name, {function, optimizable, prPOSTFIX, cmOPRT_POSTFIX});
    }

    void SetVarFactory(facfun_type factory, void* user_data = nullptr) {
        vocabulary_.variable_factory = factory;
        vocabulary_.factory_data = user_data;
    }

    void AddValIdent(identfun_type reader) {
        vocabulary_.value_readers.insert(vocabulary_.value_readers.begin(), reader);
    }

    void RemoveVar(const string_type& name) {
        if (vocabulary_.variables.erase(name) != 0) {
            forget_compiled_code();
        }
    }
    void ClearVar() { clear_table(vocabulary_.variables); }
    /// Clears the string constants too.
    void ClearConst() {
        clear_table(vocabulary_.constants);
        clear_table(vocabulary_.strings);
    }
    void ClearFun() { clear_table(vocabulary_.functions); }
    void ClearOprt() { clear_table(vocabulary_.binary_operators); }
    void ClearInfixOprt() { clear_table(vocabulary_.prefix_operators); }
    void ClearPostfixOprt() { clear_table(vocabulary_.postfix_operators); }

    const varmap_type& GetVar() const { return vocabulary_.variables; }
    const valmap_type& GetConst() const { return vocabulary_.constants; }
    const funmap_type& GetFunDef() const { return vocabulary_.functions; }

    /// The spellings of the built-in operators, and then a null pointer.
    const char_type** GetOprtDef() const {
        static auto spellings = [] {
            std::array<const char_type*, shunt::compat::built_in_spellings.size() + 1> all{};
            for (std::size_t i = 0; i < shunt::compat::built_in_spellings.size(); ++i) {
                all[i] = shunt::compat::built_in_spellings[i].data();
            }
            return all;
        }();
        return spellings.data();
    }

    void EnableBuiltInOprt(bool is_on = true) {
        change_vocabulary([&] { vocabulary_.has_built_in_operators = is_on; });
    }
    bool HasBuiltInOprt() const { return vocabulary_.has_built_in_operators; }

    /// While it is off, callbacks are called at every evaluation, even with constant arguments.
    void EnableOptimizer(bool is_on = true) {
        change_vocabulary([&] { vocabulary_.optimizes = is_on; });
    }

    void DefineNameChars(const char_type* all) { vocabulary_.name_characters.assign(all); }
    void DefineOprtChars(const char_type* all) { vocabulary_.operator_characters.assign(all); }
    void DefineInfixOprtChars(const char_type* all) { vocabulary_.prefix_characters.assign(all); }
    const char_type* ValidNameChars() const { return vocabulary_.name_characters.c_str(); }
    const char_type* ValidOprtChars() const { return vocabulary_.operator_characters.c_str(); }
    const char_type* ValidInfixOprtChars() const { return vocabulary_.prefix_characters.c_str(); }

    void SetArgSep(char_type separator) { vocabulary_.argument_separator = separator; }
    char_type GetArgSep() const { return vocabulary_.argument_separator; }

    // As in muparser, the decimal and thousands separators are those of every parser.
    void SetDecSep(char_type separator) { shunt::compat::decimal_separator = separator; }
    void SetThousandsSep(char_type separator = 0) {
        shunt::compat::thousands_separator = separator;
    }
    void ResetLocale() {
        SetDecSep('.');
        SetThousandsSep();
        SetArgSep(',');
    }

    string_type GetVersion(EParserVersionInfo /*detail*/ = pviFULL) const {
        return SHUNT_COMPAT_TEXT("2.3.3 (shunt)");
    }

    /// There is no muparser bytecode to print, so this has no effect.
    static void EnableDebugDump(bool /*of_code*/, bool /*of_stack*/) {}

protected:
    /// For the constructor of a derived class.
    void Init() {
        InitCharSets();
        InitFun();
        InitConst();
        InitOprt();
    }

    virtual void InitCharSets() = 0;
    virtual void InitFun() = 0;
    virtual void InitConst() = 0;
    virtual void InitOprt() = 0;

    [[noreturn]] void Error(EErrorCodes code, int position = -1,
                            const string_type& token = {}) const {
        throw ParserError{code, token, GetExpr(), position};
    }

private:
    template <std::invocable Change>
    void change_vocabulary(const Change& change) {
        with_text_in_errors(change);
        forget_compiled_code();
    }

    template <class Table>
    void clear_table(Table& table) {
        change_vocabulary([&] { table.clear(); });
    }

    void define_callback(const string_type& name, const ParserCallback& callback) {
        change_vocabulary([&] { vocabulary_.define_callback(name, callback); });
    }
};

} // namespace mu
// NOLINTEND(readability-convert-member-functions-to-static)
// NOLINTEND(readability-identifier-naming,modernize-use-nodiscard)
