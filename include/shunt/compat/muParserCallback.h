#pragma once

// A program's function or operator, of any of muparser's signatures, as one type.

#include <shunt/compat/muParserDef.h>

#include <concepts>
#include <cstddef>
#include <map>
#include <span>
#include <utility>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// The arguments of a call, from which each signature takes those that it needs.
struct callback_arguments {
    std::span<const double> numbers;
    const mu::char_type* text;
    int row;
};

template <class... Parameters>
concept all_numbers = (std::same_as<Parameters, double> && ...);

/// The kind of function that has these parameters after its user data, or `cmUNKNOWN`.
template <class... Parameters>
inline constexpr mu::ECmdCode kind_of = all_numbers<Parameters...> ? mu::cmFUNC : mu::cmUNKNOWN;
template <>
inline constexpr mu::ECmdCode kind_of<const double*, int> = mu::cmFUNC;
template <std::same_as<double>... Numbers>
inline constexpr mu::ECmdCode kind_of<int, int, Numbers...> = mu::cmFUNC_BULK;
template <std::same_as<double>... Numbers>
inline constexpr mu::ECmdCode kind_of<const mu::char_type*, Numbers...> = mu::cmFUNC_STR;

template <class... Parameters>
concept callback_signature = kind_of<Parameters...> != mu::cmUNKNOWN;

/// Calls a function with these parameters, giving each the argument that its type asks for.
template <class... Parameters>
class signature {
    template <class Type>
    static constexpr std::size_t count_of = (std::size_t{std::same_as<Parameters, Type>} + ... + 0);

public:
    static constexpr bool is_variadic = count_of<const double*> != 0;
    static constexpr int number_count = is_variadic ? -1 : static_cast<int>(count_of<double>);

    static double call(mu::erased_fun_type function, [[maybe_unused]] void* user_data,
                       [[maybe_unused]] const callback_arguments& given) {
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return reinterpret_cast<double (*)(Parameters...)>(function)(
                argument<Parameters, Index>(user_data, given)...);
        }(std::index_sequence_for<Parameters...>{});
    }

private:
    template <class Parameter, std::size_t Index>
    static Parameter argument([[maybe_unused]] void* user_data,
                              [[maybe_unused]] const callback_arguments& given) noexcept {
        if constexpr (std::same_as<Parameter, double>) {
            return given.numbers[Index - (sizeof...(Parameters) - count_of<double>)];
        } else if constexpr (std::same_as<Parameter, void*>) {
            return user_data;
        } else if constexpr (std::same_as<Parameter, const double*>) {
            return given.numbers.data();
        } else if constexpr (std::same_as<Parameter, const mu::char_type*>) {
            return given.text;
        } else if constexpr (is_variadic) {
            return static_cast<int>(given.numbers.size());
        } else {
            // A bulk function takes the row and then the thread, which is always 0.
            return Index == count_of<void*> ? given.row : 0;
        }
    }
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH

// NOLINTBEGIN(readability-identifier-naming,modernize-use-nodiscard): the interface is muparser's
namespace mu {

class ParserCallback final {
public:
    ParserCallback() = default;

    /// If it is `optimizable` and every argument is a constant, it is called only once.
    template <class... Parameters>
        requires shunt::compat::callback_signature<Parameters...>
    ParserCallback(value_type (*function)(Parameters...), bool optimizable)
        : ParserCallback{shunt::compat::kind_of<Parameters...>, function, optimizable} {}

    template <class... Parameters>
        requires shunt::compat::callback_signature<Parameters...>
    ParserCallback(value_type (*function)(void*, Parameters...), void* user_data, bool optimizable)
        : ParserCallback{shunt::compat::kind_of<Parameters...>, function, optimizable} {
        user_data_ = user_data;
        takes_user_data_ = true;
    }

    /// A prefix or postfix operator.
    ParserCallback(fun_type1 function, bool optimizable, int precedence, ECmdCode kind)
        : ParserCallback{kind, function, optimizable} {
        precedence_ = precedence;
    }

    /// A binary operator.
    ParserCallback(fun_type2 function, bool optimizable, int precedence,
                   EOprtAssociativity grouping)
        : ParserCallback{cmOPRT_BIN, function, optimizable} {
        precedence_ = precedence;
        grouping_ = grouping;
    }

    ParserCallback* Clone() const { return new ParserCallback{*this}; }

    bool IsOptimizable() const { return optimizable_; }
    bool IsValid() const {
        return function_ != nullptr && (!takes_user_data_ || user_data_ != nullptr);
    }
    void* GetAddr() const { return reinterpret_cast<void*>(function_); }
    void* GetUserData() const { return user_data_; }
    ECmdCode GetCode() const { return kind_; }
    ETypeCode GetType() const { return kind_ == cmFUNC_STR ? tpSTR : tpDBL; }
    int GetPri() const { return precedence_; }
    EOprtAssociativity GetAssociativity() const { return grouping_; }
    /// How many numbers it takes, or -1 for any count.
    int GetArgc() const { return number_count_; }

    // The next two are not in muparser.

    value_type operator()(const shunt::compat::callback_arguments& given) const {
        return call_(function_, user_data_, given);
    }

    /// The function, if it takes `Count` numbers and nothing else; otherwise null.
    template <std::size_t Count>
    shunt::compat::callback_type<Count> as_plain() const noexcept {
        const bool is_plain = !takes_user_data_ && kind_ != cmFUNC_STR && kind_ != cmFUNC_BULK &&
                              number_count_ == static_cast<int>(Count);
        return is_plain ? reinterpret_cast<shunt::compat::callback_type<Count>>(function_)
                        : nullptr;
    }

private:
    template <class... Parameters>
    ParserCallback(ECmdCode kind, value_type (*function)(Parameters...), bool optimizable)
        : function_{reinterpret_cast<erased_fun_type>(function)},
          call_{shunt::compat::signature<Parameters...>::call},
          number_count_{shunt::compat::signature<Parameters...>::number_count},
          kind_{kind},
          optimizable_{optimizable} {}

    erased_fun_type function_ = nullptr;
    value_type (*call_)(erased_fun_type, void*, const shunt::compat::callback_arguments&) = nullptr;
    void* user_data_ = nullptr;
    int number_count_ = 0;
    int precedence_ = -1;
    EOprtAssociativity grouping_ = oaNONE;
    ECmdCode kind_ = cmUNKNOWN;
    bool optimizable_ = false;
    bool takes_user_data_ = false;
};

using funmap_type = std::map<string_type, ParserCallback>;

} // namespace mu
// NOLINTEND(readability-identifier-naming,modernize-use-nodiscard)
