#pragma once

// The compilers that the library accepts, and every extension of theirs that it uses.

// MSVC leaves __cplusplus at 199711 unless it is asked not to.
#if __cplusplus < 202002L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
#error "shunt needs C++20 (pass -std=c++20 or later), and at least GCC 11 or Clang 14"
#elif defined(__clang__) && __clang_major__ < 14
#error "shunt needs Clang 14 or later"
#elif !defined(__clang__) && defined(__GNUC__) && __GNUC__ < 11
#error "shunt needs GCC 11 or later"
#endif

// Defining SHUNT_STANDARD_ONLY selects standard fallbacks, which give the same results more slowly.
#if defined(__GNUC__) && !defined(SHUNT_STANDARD_ONLY)
#define SHUNT_GNU_EXTENSIONS 1
#else
#define SHUNT_GNU_EXTENSIONS 0
#endif

// Use an inlining hint only where `bench/run` or the embedded example shows a loss without it, in
// time, code size or stack, or where a comment gives another reason. Forced inlining in an
// unoptimised build would only enlarge the frames.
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

// An unoptimised build really calls `std::is_constant_evaluated`, and so would compile and link the
// code that is meant for constant evaluation alone.
#if SHUNT_GNU_EXTENSIONS
#define SHUNT_CONSTANT_EVALUATED() __builtin_is_constant_evaluated()
#else
#define SHUNT_CONSTANT_EVALUATED() std::is_constant_evaluated()
#endif

// On a parameter that the result is a view of. The compiler then warns if a temporary is passed
// and the view outlives it.
#if SHUNT_GNU_EXTENSIONS && defined(__clang__)
#define SHUNT_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define SHUNT_LIFETIME_BOUND
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define SHUNT_EXCEPTIONS 1
#else
#define SHUNT_EXCEPTIONS 0
#endif

// A program may link files that were built with exceptions to files that were built without, and
// the linker keeps one body for each inline function. This gives the two bodies different symbols.
// It belongs on whatever tests SHUNT_EXCEPTIONS, and on each function between that and the user.
#if defined(__GNUC__) && !SHUNT_EXCEPTIONS
#define SHUNT_EXCEPTION_ABI [[gnu::abi_tag("no_exceptions")]]
#else
#define SHUNT_EXCEPTION_ABI
#endif
