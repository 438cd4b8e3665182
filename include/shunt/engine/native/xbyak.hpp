#pragma once

// Says whether this platform can have native code, and if so includes the assembler Xbyak.

#include <shunt/core/compiler.hpp>

// The x32, ARM64EC and Cygwin ABIs also claim to be x86-64, but have other calling conventions.
#if (defined(__x86_64__) || defined(_M_X64)) && !defined(__ILP32__) && !defined(_M_ARM64EC) &&     \
    !defined(__CYGWIN__) && (defined(_WIN32) || __has_include(<sys/mman.h>))
#define SHUNT_NATIVE_CODE 1
#else
#define SHUNT_NATIVE_CODE 0
#endif

#if SHUNT_NATIVE_CODE && !__has_include(<xbyak/xbyak.h>)
// clang-format off
#error "<shunt/native.hpp> needs the header-only assembler Xbyak. Install it (libxbyak-dev on Debian and Ubuntu, xbyak in vcpkg and Conan, or https://github.com/herumi/xbyak), and put the folder that holds xbyak/xbyak.h on the include path."
// clang-format on

// The rest then compiles as it does on another processor, so that is the only error.
#undef SHUNT_NATIVE_CODE
#define SHUNT_NATIVE_CODE 0
#endif

#if SHUNT_NATIVE_CODE

#if !SHUNT_EXCEPTIONS && !defined(XBYAK_NO_EXCEPTION)
#define XBYAK_NO_EXCEPTION
#endif

#include <xbyak/xbyak.h>
#include <xbyak/xbyak_util.h>

#endif
