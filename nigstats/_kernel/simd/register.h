// One hardware register of doubles: the only place that knows an instruction set.
// In a scalar build, for compilers without GNU vector types such as MSVC, a register is one double.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "environment.h"

#if defined(SCALAR_BUILD)
#define REGISTER_WIDTH 1
#elif defined(__AVX512F__)
#define REGISTER_WIDTH 8
#elif defined(__AVX2__)
#define REGISTER_WIDTH 4
#else
#define REGISTER_WIDTH 2
#endif

#if REGISTER_WIDTH == 1
#include <array>
#elif REGISTER_WIDTH > 2
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

// A scalar build is standard C++17 with any compiler, so that gcc can check what MSVC will get.
#if defined(SCALAR_BUILD)
#define SIMD_INLINE static inline
#else
#define SIMD_INLINE static inline __attribute__((always_inline))
#endif

namespace reg {

#if REGISTER_WIDTH == 1
typedef double real;
typedef uint64_t word;
#else
typedef double real __attribute__((vector_size(8 * REGISTER_WIDTH)));
typedef uint64_t word __attribute__((vector_size(8 * REGISTER_WIDTH)));
#endif

SIMD_INLINE word as_word(real a) { word w; memcpy(&w, &a, sizeof w); return w; }
SIMD_INLINE real as_real(word w) { real a; memcpy(&a, &w, sizeof a); return a; }
SIMD_INLINE real splat(double a) { return a - real{}; }
SIMD_INLINE real load(const double* from) { real a; memcpy(&a, from, sizeof a); return a; }
SIMD_INLINE real abs(real a) { return as_real(as_word(a) & ~(UINT64_C(1) << 63)); }

// Single loads, because the gather instructions are slower on many processors.
SIMD_INLINE real gather(const double* from, const int* at) {
#if REGISTER_WIDTH == 1
    return from[at[0]];
#elif REGISTER_WIDTH == 2
    return real{from[at[0]], from[at[1]]};
#elif REGISTER_WIDTH == 4
    return real{from[at[0]], from[at[1]], from[at[2]], from[at[3]]};
#else
    return real{
        from[at[0]], from[at[1]], from[at[2]], from[at[3]], from[at[4]], from[at[5]], from[at[6]], from[at[7]]
    };
#endif
}

#if REGISTER_WIDTH == 8

enum { HAS_FMA = 1 };
typedef __mmask8 flags;
SIMD_INLINE flags less(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
SIMD_INLINE flags at_most(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
SIMD_INLINE flags equal(real a, real b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
SIMD_INLINE unsigned bits(flags m) { return m; }
SIMD_INLINE real where(flags m, real a, real b) { return _mm512_mask_blend_pd(m, b, a); }
SIMD_INLINE real negated_where(flags m, real a) { return _mm512_mask_xor_pd(a, m, a, splat(-0.0)); }
SIMD_INLINE real fma(real a, real b, real c) { return _mm512_fmadd_pd(a, b, c); }
// The zero-masking forms, because gcc 12 warns of the undefined operand in the plain ones.
SIMD_INLINE real sqrt(real a) { return _mm512_maskz_sqrt_pd(0xff, a); }
SIMD_INLINE real min(real a, real b) { return _mm512_maskz_min_pd(0xff, a, b); }
SIMD_INLINE real max(real a, real b) { return _mm512_maskz_max_pd(0xff, a, b); }
SIMD_INLINE real fraction(real a) { return _mm512_reduce_pd(a, _MM_FROUND_NO_EXC); }
SIMD_INLINE real nearest(real a) { return a - fraction(a); }
SIMD_INLINE real shifted(real a, real n) { return _mm512_maskz_scalef_pd(0xff, a, n); }
SIMD_INLINE real shifted_by_nearest(real a, real n) { return shifted(a, nearest(n)); }

SIMD_INLINE void list_16_lanes(int* list, uint16_t lanes, int first) {
    __m512i numbers = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    _mm512_storeu_si512(list, _mm512_maskz_compress_epi32(lanes, _mm512_add_epi32(numbers, _mm512_set1_epi32(first))));
}

#else

typedef word flags;
#if REGISTER_WIDTH == 1
SIMD_INLINE flags as_flags(bool truth) { return truth ? ~word{} : word{}; }
#else
template <class Signed> SIMD_INLINE flags as_flags(Signed truth) { return (flags)truth; }
#endif
SIMD_INLINE flags less(real a, real b) { return as_flags(a < b); }
SIMD_INLINE flags at_most(real a, real b) { return as_flags(a <= b); }
SIMD_INLINE flags equal(real a, real b) { return as_flags(a == b); }
SIMD_INLINE real negated_where(flags m, real a) { return as_real(as_word(a) ^ (m & UINT64_C(1) << 63)); }

#if REGISTER_WIDTH == 4
enum { HAS_FMA = 1 };
SIMD_INLINE unsigned bits(flags m) { return _mm256_movemask_pd(as_real(m)); }
SIMD_INLINE real where(flags m, real a, real b) { return _mm256_blendv_pd(b, a, as_real(m)); }
SIMD_INLINE real fma(real a, real b, real c) { return _mm256_fmadd_pd(a, b, c); }
SIMD_INLINE real sqrt(real a) { return _mm256_sqrt_pd(a); }
SIMD_INLINE real min(real a, real b) { return _mm256_min_pd(a, b); }
SIMD_INLINE real max(real a, real b) { return _mm256_max_pd(a, b); }
#else
SIMD_INLINE real where(flags m, real a, real b) { return as_real((m & as_word(a)) | (~m & as_word(b))); }
#if REGISTER_WIDTH == 2 && defined(__SSE2__)
SIMD_INLINE unsigned bits(flags m) { return _mm_movemask_pd(as_real(m)); }
SIMD_INLINE real sqrt(real a) { return _mm_sqrt_pd(a); }
SIMD_INLINE real min(real a, real b) { return _mm_min_pd(a, b); }
SIMD_INLINE real max(real a, real b) { return _mm_max_pd(a, b); }
#else
#if REGISTER_WIDTH == 2
SIMD_INLINE unsigned bits(flags m) { return (m[0] & 1) | (m[1] & 2); }
SIMD_INLINE real sqrt(real a) { return real{::sqrt(a[0]), ::sqrt(a[1])}; }
#else
SIMD_INLINE unsigned bits(flags m) { return m & 1; }
SIMD_INLINE real sqrt(real a) { return ::sqrt(a); }
#endif
// As on x86, the second operand is the result where either is NaN.
SIMD_INLINE real min(real a, real b) { return where(less(a, b), a, b); }
SIMD_INLINE real max(real a, real b) { return where(less(b, a), a, b); }
#endif
#if REGISTER_WIDTH == 2 && defined(__aarch64__)
enum { HAS_FMA = 1 };
SIMD_INLINE real fma(real a, real b, real c) { return (real)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b); }
#else
enum { HAS_FMA = 0 };  // the library's fma() would take a hundred times as long
SIMD_INLINE real fma(real a, real b, real c) { return a * b + c; }
#endif
#endif

// Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits.
SIMD_INLINE real nearest(real a) { return (a + 0x1.8p52) - 0x1.8p52; }
SIMD_INLINE real fraction(real a) { return a - nearest(a); }
SIMD_INLINE real shifted(real a, real n) { return as_real(as_word(a) + (as_word(n + 0x1.8p52) << 52)); }
SIMD_INLINE real shifted_by_nearest(real a, real n) { return shifted(a, n); }

#endif

// For positive normal numbers, these are faster than the divider, which would idle the multipliers.
#if REGISTER_WIDTH == 8

// Each refines a 14-bit estimate by a series in its error e.
SIMD_INLINE real reciprocal(real a) {
    real y = _mm512_maskz_rcp14_pd(0xff, a), e = fma(-a, y, splat(1));
    return fma(y, fma(fma(e, e, e), e, e), y);
}

SIMD_INLINE real inverse_sqrt(real a) {
    real y = _mm512_maskz_rsqrt14_pd(0xff, a), e = fma(-(a * y), y, splat(1));
    return fma(y * e, fma(fma(e, splat(0.3125), splat(0.375)), e, splat(0.5)), y);
}

SIMD_INLINE real positive_sqrt(real a) {
    real y = _mm512_maskz_rsqrt14_pd(0xff, a), root = a * y, half = 0.5 * y, e = fma(-root, half, splat(0.5));
    root = fma(root, e, root);
    return fma(fma(-root, root, a), fma(half, e, half), root);
}

#else

SIMD_INLINE real reciprocal(real a) { return 1.0 / a; }
SIMD_INLINE real positive_sqrt(real a) { return sqrt(a); }

SIMD_INLINE real inverse_sqrt(real a) {
#if REGISTER_WIDTH == 4
    // Refines the result for floats. The processor's own estimate, rsqrtps, differs between makers.
    real y = _mm256_cvtps_pd(1.0f / _mm_sqrt_ps(_mm256_cvtpd_ps(a))), e = fma(-(a * y), y, splat(1));
    return fma(y * e, fma(e, splat(0.375), splat(0.5)), y);
#else
    return 1.0 / sqrt(a);
#endif
}

#endif

SIMD_INLINE real exponent_field(real a) {
    return as_real((as_word(a) >> 52) | as_word(splat(0x1p52))) - (0x1p52 + 1023);
}

// Doubles of one sign are ordered as their bit patterns, so this cuts the line into geometric steps.
SIMD_INLINE real without_low_bits(real a, int count) { return as_real(as_word(a) & ~UINT64_C(0) << count); }

// Two doubles, for tables: a lane's even and odd terms lie side by side in its row, and need no gather.
#if REGISTER_WIDTH == 2
typedef real couple;
#elif REGISTER_WIDTH > 2
typedef double couple __attribute__((vector_size(16)));
SIMD_INLINE couple fma(couple a, couple b, couple c) { return _mm_fmadd_pd(a, b, c); }
#else
typedef std::array<double, 2> couple;
SIMD_INLINE couple fma(couple a, couple b, couple c) { return {a[0] * b[0] + c[0], a[1] * b[1] + c[1]}; }
#endif

// One couple for each lane, to a register of the first members and one of the second.
SIMD_INLINE void unzip(real* first, real* second, const couple* lanes) {
#if REGISTER_WIDTH >= 4
    auto join = [](const couple* at) { return _mm256_insertf128_pd(_mm256_castpd128_pd256(at[0]), at[2], 1); };
#endif
#if REGISTER_WIDTH == 8
    auto join_four = [=](const couple* at) {
        real low = _mm512_maskz_insertf64x4(0xff, splat(0), join(at), 0);
        return _mm512_maskz_insertf64x4(0xff, low, join(at + 4), 1);
    };
    *first = _mm512_maskz_unpacklo_pd(0xff, join_four(lanes), join_four(lanes + 1));
    *second = _mm512_maskz_unpackhi_pd(0xff, join_four(lanes), join_four(lanes + 1));
#elif REGISTER_WIDTH == 4
    *first = _mm256_unpacklo_pd(join(lanes), join(lanes + 1));
    *second = _mm256_unpackhi_pd(join(lanes), join(lanes + 1));
#elif REGISTER_WIDTH == 2
    *first = real{lanes[0][0], lanes[1][0]};
    *second = real{lanes[0][1], lanes[1][1]};
#else
    *first = lanes[0][0];
    *second = lanes[0][1];
#endif
}

}  // namespace reg
