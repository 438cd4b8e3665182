#pragma once

// Declares muparser's classes, with symbols that differ from those of the real library.

// A program may load the real muparser through another library. The tag keeps the linker from
// mixing up the two, also in templates such as std::unique_ptr<mu::Parser>. Unlike an inline
// namespace, it lets a later `namespace mu { class Parser; }` name the same class.
#if defined(_UNICODE)
#define SHUNT_COMPAT_WIDTH wide
#define SHUNT_COMPAT_TAG_NAME "shunt_wide"
#define SHUNT_COMPAT_TEXT(text) L##text
#else
#define SHUNT_COMPAT_WIDTH narrow
#define SHUNT_COMPAT_TAG_NAME "shunt"
#define SHUNT_COMPAT_TEXT(text) text
#endif

#if defined(__GNUC__)
#define SHUNT_COMPAT_TAG [[gnu::abi_tag(SHUNT_COMPAT_TAG_NAME)]]
#else
#define SHUNT_COMPAT_TAG
#endif

// NOLINTBEGIN(readability-identifier-naming): the names are muparser's
namespace mu {

class SHUNT_COMPAT_TAG Parser;
class SHUNT_COMPAT_TAG ParserBase;
class SHUNT_COMPAT_TAG ParserCallback;
class SHUNT_COMPAT_TAG ParserError;
class SHUNT_COMPAT_TAG ParserErrorMsg;
class SHUNT_COMPAT_TAG ParserInt;

} // namespace mu
// NOLINTEND(readability-identifier-naming)
