/* Which instruction sets this processor and its operating system support.

   The processor is asked directly, for the sake of clang-cl. There __builtin_cpu_supports needs a library that
   is not linked, and <cpuid.h> can clash with Microsoft's <intrin.h>. */
#pragma once

#if defined(SCALAR_BUILD)
enum { IS_SCALAR_BUILD = 1 };
#else
enum { IS_SCALAR_BUILD = 0 };
#endif

#if defined(__x86_64__) && !defined(SCALAR_BUILD)

enum { HAS_FMA_BIT = 1 << 12, HAS_XGETBV_BIT = 1 << 27, HAS_AVX_BIT = 1 << 28 };       /* ECX of CPUID's leaf 1 */
enum { HAS_AVX2_BIT = 1 << 5, HAS_AVX512F_BIT = 1 << 16, HAS_AVX512DQ_BIT = 1 << 17 }; /* EBX of its leaf 7 */
enum { SAVES_XMM_AND_YMM = 0x06, SAVES_MASKS_AND_ZMM = 0xe0 };                         /* XCR0 */

typedef struct {
    unsigned eax, ebx, ecx, edx;
} cpuid_leaf;

static inline cpuid_leaf read_cpuid(unsigned number) {
    cpuid_leaf leaf;
    __asm__("cpuid" : "=a"(leaf.eax), "=b"(leaf.ebx), "=c"(leaf.ecx), "=d"(leaf.edx) : "a"(number), "c"(0));
    return leaf;
}

/* XCR0 says which registers the operating system saves when it switches threads. */
static inline unsigned read_xcr0(void) {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

static inline int has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static inline int supports_avx2(void) {
    unsigned last_leaf = read_cpuid(0).eax;
    return last_leaf >= 7 && has_all(read_cpuid(1).ecx, HAS_FMA_BIT | HAS_XGETBV_BIT | HAS_AVX_BIT)
        && has_all(read_cpuid(7).ebx, HAS_AVX2_BIT) && has_all(read_xcr0(), SAVES_XMM_AND_YMM);
}

static inline int supports_avx512(void) {
    return supports_avx2() && has_all(read_cpuid(7).ebx, HAS_AVX512F_BIT | HAS_AVX512DQ_BIT)
        && has_all(read_xcr0(), SAVES_MASKS_AND_ZMM);
}

#else

static inline int supports_avx2(void) { return 0; }
static inline int supports_avx512(void) { return 0; }

#endif
