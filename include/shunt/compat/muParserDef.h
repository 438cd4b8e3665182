#pragma once

// muparser's type aliases, enumerations, limits and macros.

#include <shunt/compat/muParserFwd.h>

#include <cstddef>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <utility>

#define MUP_BASETYPE double

#if defined(_UNICODE)
#define MUP_STRING_TYPE std::wstring
#else
#define MUP_STRING_TYPE std::string
#endif

// NOLINTBEGIN(readability-identifier-naming,performance-enum-size): these are muparser's
#if !defined(_T)
#define _T(text) SHUNT_COMPAT_TEXT(text)
#endif

namespace shunt::compat {

template <std::size_t>
using number_at = double;

template <class... Leading, std::size_t... Index>
auto callback_taking(std::index_sequence<Index...>) -> double (*)(Leading..., number_at<Index>...);

/// A pointer to a function that takes `Leading` and then `Count` numbers.
template <std::size_t Count, class... Leading>
using callback_type = decltype(callback_taking<Leading...>(std::make_index_sequence<Count>{}));

} // namespace shunt::compat

namespace mu {

using value_type = MUP_BASETYPE;
using string_type = MUP_STRING_TYPE;
using char_type = string_type::value_type;
using stringstream_type = std::basic_stringstream<char_type>;

using varmap_type = std::map<string_type, value_type*>;
using valmap_type = std::map<string_type, value_type>;
using strmap_type = std::map<string_type, std::size_t>;

using fun_type0 = shunt::compat::callback_type<0>;
using fun_type1 = shunt::compat::callback_type<1>;
using fun_type2 = shunt::compat::callback_type<2>;
using fun_type3 = shunt::compat::callback_type<3>;
using fun_type4 = shunt::compat::callback_type<4>;
using fun_type5 = shunt::compat::callback_type<5>;
using fun_type6 = shunt::compat::callback_type<6>;
using fun_type7 = shunt::compat::callback_type<7>;
using fun_type8 = shunt::compat::callback_type<8>;
using fun_type9 = shunt::compat::callback_type<9>;
using fun_type10 = shunt::compat::callback_type<10>;

using fun_userdata_type0 = shunt::compat::callback_type<0, void*>;
using fun_userdata_type1 = shunt::compat::callback_type<1, void*>;
using fun_userdata_type2 = shunt::compat::callback_type<2, void*>;
using fun_userdata_type3 = shunt::compat::callback_type<3, void*>;
using fun_userdata_type4 = shunt::compat::callback_type<4, void*>;
using fun_userdata_type5 = shunt::compat::callback_type<5, void*>;
using fun_userdata_type6 = shunt::compat::callback_type<6, void*>;
using fun_userdata_type7 = shunt::compat::callback_type<7, void*>;
using fun_userdata_type8 = shunt::compat::callback_type<8, void*>;
using fun_userdata_type9 = shunt::compat::callback_type<9, void*>;
using fun_userdata_type10 = shunt::compat::callback_type<10, void*>;

using bulkfun_type0 = shunt::compat::callback_type<0, int, int>;
using bulkfun_type1 = shunt::compat::callback_type<1, int, int>;
using bulkfun_type2 = shunt::compat::callback_type<2, int, int>;
using bulkfun_type3 = shunt::compat::callback_type<3, int, int>;
using bulkfun_type4 = shunt::compat::callback_type<4, int, int>;
using bulkfun_type5 = shunt::compat::callback_type<5, int, int>;
using bulkfun_type6 = shunt::compat::callback_type<6, int, int>;
using bulkfun_type7 = shunt::compat::callback_type<7, int, int>;
using bulkfun_type8 = shunt::compat::callback_type<8, int, int>;
using bulkfun_type9 = shunt::compat::callback_type<9, int, int>;
using bulkfun_type10 = shunt::compat::callback_type<10, int, int>;

using bulkfun_userdata_type0 = shunt::compat::callback_type<0, void*, int, int>;
using bulkfun_userdata_type1 = shunt::compat::callback_type<1, void*, int, int>;
using bulkfun_userdata_type2 = shunt::compat::callback_type<2, void*, int, int>;
using bulkfun_userdata_type3 = shunt::compat::callback_type<3, void*, int, int>;
using bulkfun_userdata_type4 = shunt::compat::callback_type<4, void*, int, int>;
using bulkfun_userdata_type5 = shunt::compat::callback_type<5, void*, int, int>;
using bulkfun_userdata_type6 = shunt::compat::callback_type<6, void*, int, int>;
using bulkfun_userdata_type7 = shunt::compat::callback_type<7, void*, int, int>;
using bulkfun_userdata_type8 = shunt::compat::callback_type<8, void*, int, int>;
using bulkfun_userdata_type9 = shunt::compat::callback_type<9, void*, int, int>;
using bulkfun_userdata_type10 = shunt::compat::callback_type<10, void*, int, int>;

using strfun_type1 = shunt::compat::callback_type<0, const char_type*>;
using strfun_type2 = shunt::compat::callback_type<1, const char_type*>;
using strfun_type3 = shunt::compat::callback_type<2, const char_type*>;
using strfun_type4 = shunt::compat::callback_type<3, const char_type*>;
using strfun_type5 = shunt::compat::callback_type<4, const char_type*>;
using strfun_type6 = shunt::compat::callback_type<5, const char_type*>;

using strfun_userdata_type1 = shunt::compat::callback_type<0, void*, const char_type*>;
using strfun_userdata_type2 = shunt::compat::callback_type<1, void*, const char_type*>;
using strfun_userdata_type3 = shunt::compat::callback_type<2, void*, const char_type*>;
using strfun_userdata_type4 = shunt::compat::callback_type<3, void*, const char_type*>;
using strfun_userdata_type5 = shunt::compat::callback_type<4, void*, const char_type*>;
using strfun_userdata_type6 = shunt::compat::callback_type<5, void*, const char_type*>;

using multfun_type = value_type (*)(const value_type*, int);
using multfun_userdata_type = value_type (*)(void*, const value_type*, int);
using erased_fun_type = void (*)();

/// Reads a value at the start of the text. If there is one, it adds the value's length to the
/// position and returns 1.
using identfun_type = int (*)(const char_type* text, int* position, value_type* value);

/// Gives the address of a variable that is not defined yet.
using facfun_type = value_type* (*)(const char_type* name, void* user_data);

// clang-format off
/// The kinds of token. `ParserCallback::GetCode` gives one of those from `cmFUNC` on.
enum ECmdCode {
    cmLE, cmGE, cmNEQ, cmEQ, cmLT, cmGT, cmADD, cmSUB, cmMUL, cmDIV, cmPOW, cmLAND, cmLOR, cmASSIGN,
    cmBO, cmBC, cmIF, cmELSE, cmENDIF, cmARG_SEP, cmVAR, cmVAL,
    cmVARPOW2, cmVARPOW3, cmVARPOW4, cmVARMUL,
    cmFUNC, cmFUNC_STR, cmFUNC_BULK, cmSTRING, cmOPRT_BIN, cmOPRT_POSTFIX, cmOPRT_INFIX,
    cmEND, cmUNKNOWN,
};

enum ETypeCode { tpSTR, tpDBL, tpVOID };
enum EParserVersionInfo { pviBRIEF, pviFULL };
enum EOprtAssociativity { oaLEFT, oaRIGHT, oaNONE };

/// Higher binds tighter. muparser calls an operator that stands before its operand "infix".
enum EOprtPrecedence {
    prLOR = 1, prLAND = 2, prLOGIC = 3, prCMP = 4, prADD_SUB = 5, prMUL_DIV = 6, prPOW = 7,
    prINFIX = 6, prPOSTFIX = 6,
};

enum EErrorCodes { // NOLINT(readability-enum-initial-value): only the last is out of order
    ecUNEXPECTED_OPERATOR, ecUNASSIGNABLE_TOKEN, ecUNEXPECTED_EOF, ecUNEXPECTED_ARG_SEP,
    ecUNEXPECTED_ARG, ecUNEXPECTED_VAL, ecUNEXPECTED_VAR, ecUNEXPECTED_PARENS, ecUNEXPECTED_STR,
    ecSTRING_EXPECTED, ecVAL_EXPECTED, ecMISSING_PARENS, ecUNEXPECTED_FUN, ecUNTERMINATED_STRING,
    ecTOO_MANY_PARAMS, ecTOO_FEW_PARAMS, ecOPRT_TYPE_CONFLICT, ecSTR_RESULT,
    ecINVALID_NAME, ecINVALID_BINOP_IDENT, ecINVALID_INFIX_IDENT, ecINVALID_POSTFIX_IDENT,
    ecBUILTIN_OVERLOAD, ecINVALID_FUN_PTR, ecINVALID_VAR_PTR, ecEMPTY_EXPRESSION, ecNAME_CONFLICT,
    ecOPT_PRI, ecDOMAIN_ERROR, ecDIV_BY_ZERO, ecGENERIC, ecLOCALE,
    ecUNEXPECTED_CONDITIONAL, ecMISSING_ELSE_CLAUSE, ecMISPLACED_COLON,
    ecUNREASONABLE_NUMBER_OF_COMPUTATIONS, ecIDENTIFIER_TOO_LONG, ecEXPRESSION_TOO_LONG,
    ecINVALID_CHARACTERS_FOUND, ecINTERNAL_ERROR,
    ecCOUNT,
    ecUNDEFINED = -1,
};
// clang-format on

// These have internal linkage, so that they share no symbol with the real library.
constexpr int MaxLenExpression = 20000;
constexpr int MaxLenIdentifier = 100;
/// The release of muparser whose behaviour these headers have.
const string_type ParserVersion = SHUNT_COMPAT_TEXT("2.3.3 (shunt)");
const string_type ParserVersionDate = SHUNT_COMPAT_TEXT("20220122");

SHUNT_COMPAT_TAG inline std::basic_ostream<char_type>& console() {
#if defined(_UNICODE)
    return std::wcout;
#else
    return std::cout;
#endif
}

SHUNT_COMPAT_TAG inline std::basic_istream<char_type>& console_in() {
#if defined(_UNICODE)
    return std::wcin;
#else
    return std::cin;
#endif
}

} // namespace mu
// NOLINTEND(readability-identifier-naming,performance-enum-size)
