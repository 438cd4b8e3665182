#pragma once

// Every compiler extension that the library uses is switched here. Defining SHUNT_STANDARD_ONLY
// selects the standard fallbacks, which give the same results more slowly.

#if defined(__GNUC__) && !defined(SHUNT_STANDARD_ONLY)
#define SHUNT_GNU_EXTENSIONS 1
#else
#define SHUNT_GNU_EXTENSIONS 0
#endif

// Forced inlining in an unoptimised build would only make stack frames larger.
#if SHUNT_GNU_EXTENSIONS && defined(__OPTIMIZE__)
#define SHUNT_ALWAYS_INLINE [[gnu::always_inline]]
#else
#define SHUNT_ALWAYS_INLINE
#endif

#if SHUNT_GNU_EXTENSIONS
#define SHUNT_NOINLINE [[gnu::noinline]]
#define SHUNT_CACHE_LINE [[gnu::aligned(64)]]
#define SHUNT_COLD [[gnu::cold, gnu::noinline]]
#else
#define SHUNT_NOINLINE
#define SHUNT_CACHE_LINE
#define SHUNT_COLD
#endif

// An unoptimised build calls `std::is_constant_evaluated`, and so keeps the code behind it.
#if SHUNT_GNU_EXTENSIONS
#define SHUNT_CONSTANT_EVALUATED() __builtin_is_constant_evaluated()
#else
#define SHUNT_CONSTANT_EVALUATED() std::is_constant_evaluated()
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define SHUNT_EXCEPTIONS 1
#else
#define SHUNT_EXCEPTIONS 0
#endif
