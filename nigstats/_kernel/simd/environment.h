/* IEEE 754 arithmetic as the kernel assumes it: every operation rounded once, to nearest, with subnormals. */
#pragma once

#include <float.h>

/* meson.build refuses such flags by name. This catches those that a compiler wrapper adds. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) \
    || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST) || FLT_EVAL_METHOD == 2
#error "nigstats needs IEEE double arithmetic: build it without -ffast-math, -Ofast, x87 or the like."
#endif

/* Before Visual Studio 2022, MSVC may fuse a product with a sum, and has no flag that forbids only this. */
#if defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#endif

#if defined(__x86_64__) || defined(_M_X64)

/* The SSE control word alone: fenv.h also saves the x87 unit, which takes as long as a cdf. */
#include <xmmintrin.h>

typedef unsigned saved_environment;
enum { DEFAULT_CONTROL_WORD = 0x1f80, EXCEPTION_FLAGS = 0x3f };

static inline void use_default_environment(saved_environment* saved) {
    *saved = _mm_getcsr();
    if ((*saved & ~EXCEPTION_FLAGS) != DEFAULT_CONTROL_WORD) _mm_setcsr(DEFAULT_CONTROL_WORD);
}

static inline void restore_environment(const saved_environment* saved) {
    if (_mm_getcsr() != *saved) _mm_setcsr(*saved);
}

#else

#include <fenv.h>

typedef fenv_t saved_environment;

static inline void use_default_environment(saved_environment* saved) {
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}

static inline void restore_environment(const saved_environment* saved) { fesetenv(saved); }

#endif
