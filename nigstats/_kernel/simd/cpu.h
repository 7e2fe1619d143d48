/* Which instruction sets this processor and its operating system support.

   The processor is asked directly, because __builtin_cpu_supports needs a library that clang-cl does not link. */
#pragma once

#if defined(SCALAR_BUILD)
enum { IS_SCALAR_BUILD = 1 };
#else
enum { IS_SCALAR_BUILD = 0 };
#endif

#if defined(__x86_64__) && !defined(SCALAR_BUILD)

#include <cpuid.h>

/* The bits of the register XCR0 that say which registers the operating system saves at a change of thread. */
enum { XMM_AND_YMM = 0x06, MASKS_AND_ZMM = 0xe0 };

static inline int has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

/* The first features are in ECX of CPUID's leaf 1, and the extended ones in EBX of its leaf 7. */
static inline int supports(unsigned features, unsigned extended_features, unsigned saved_registers) {
    unsigned eax, ebx, ecx, edx;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, features | bit_OSXSAVE)) return 0;
    if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) || !has_all(ebx, extended_features)) return 0;
    __asm__ volatile("xgetbv" : "=a"(eax), "=d"(edx) : "c"(0)); /* reads XCR0; OSXSAVE says that it exists */
    return has_all(eax, saved_registers);
}

static inline int supports_avx2(void) { return supports(bit_AVX | bit_FMA, bit_AVX2, XMM_AND_YMM); }

static inline int supports_avx512(void) {
    return supports_avx2() && supports(0, bit_AVX512F | bit_AVX512DQ, MASKS_AND_ZMM);
}

#else

static inline int supports_avx2(void) { return 0; }
static inline int supports_avx512(void) { return 0; }

#endif
