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
#define SHUNT_COLD [[gnu::cold]]
#else
#define SHUNT_NOINLINE
#define SHUNT_COLD
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define SHUNT_EXCEPTIONS 1
#else
#define SHUNT_EXCEPTIONS 0
#endif
