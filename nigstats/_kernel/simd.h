// `vec`: a block of doubles with the arithmetic of one. It spans several registers, so that every
// operation is several independent instructions and the processor need not wait on a long chain.
#pragma once

#include "register.h"

#ifndef REGISTERS
#define REGISTERS 4
#endif
enum { LANES = REGISTERS * REGISTER_WIDTH, HAS_FMA = reg::HAS_FMA };

#if defined(__GNUC__)
#define UNROLLED _Pragma("GCC unroll 32")
#else
#define UNROLLED
#endif
#define EACH_REGISTER UNROLLED for (int k = 0; k < REGISTERS; k++)
#define RETURN_EACH(type, expression) { type result; EACH_REGISTER result.r[k] = expression; return result; }

struct mask {
    reg::flags r[REGISTERS];
};

struct vec {
    reg::real r[REGISTERS];
    vec() = default;
    vec(double a) { EACH_REGISTER r[k] = reg::splat(a); }
};

SIMD_INLINE vec operator+(const vec& a, const vec& b) RETURN_EACH(vec, a.r[k] + b.r[k])
SIMD_INLINE vec operator-(const vec& a, const vec& b) RETURN_EACH(vec, a.r[k] - b.r[k])
SIMD_INLINE vec operator*(const vec& a, const vec& b) RETURN_EACH(vec, a.r[k] * b.r[k])
SIMD_INLINE vec operator/(const vec& a, const vec& b) RETURN_EACH(vec, a.r[k] / b.r[k])
SIMD_INLINE vec operator-(const vec& a) RETURN_EACH(vec, -a.r[k])
SIMD_INLINE mask operator<(const vec& a, const vec& b) RETURN_EACH(mask, reg::less(a.r[k], b.r[k]))
SIMD_INLINE mask operator<=(const vec& a, const vec& b) RETURN_EACH(mask, reg::at_most(a.r[k], b.r[k]))
SIMD_INLINE mask operator==(const vec& a, const vec& b) RETURN_EACH(mask, reg::equal(a.r[k], b.r[k]))
SIMD_INLINE mask operator>(const vec& a, const vec& b) { return b < a; }
SIMD_INLINE mask operator>=(const vec& a, const vec& b) { return b <= a; }
SIMD_INLINE mask operator&(const mask& a, const mask& b) RETURN_EACH(mask, a.r[k] & b.r[k])
SIMD_INLINE mask operator|(const mask& a, const mask& b) RETURN_EACH(mask, a.r[k] | b.r[k])
SIMD_INLINE mask operator^(const mask& a, const mask& b) RETURN_EACH(mask, a.r[k] ^ b.r[k])
SIMD_INLINE mask operator~(const mask& a) RETURN_EACH(mask, ~a.r[k])

namespace simd {

SIMD_INLINE vec load(const double* from) RETURN_EACH(vec, reg::load(from + k * REGISTER_WIDTH))
SIMD_INLINE vec abs(const vec& a) RETURN_EACH(vec, reg::abs(a.r[k]))
SIMD_INLINE vec sqrt(const vec& a) RETURN_EACH(vec, reg::sqrt(a.r[k]))
SIMD_INLINE vec nearest(const vec& a) RETURN_EACH(vec, reg::nearest(a.r[k]))
SIMD_INLINE vec fraction(const vec& a) RETURN_EACH(vec, reg::fraction(a.r[k]))
SIMD_INLINE vec exponent_field(const vec& a) RETURN_EACH(vec, reg::exponent_field(a.r[k]))
SIMD_INLINE vec min(const vec& a, const vec& b) RETURN_EACH(vec, reg::min(a.r[k], b.r[k]))
SIMD_INLINE vec max(const vec& a, const vec& b) RETURN_EACH(vec, reg::max(a.r[k], b.r[k]))
SIMD_INLINE vec shifted(const vec& a, const vec& n) RETURN_EACH(vec, reg::shifted(a.r[k], n.r[k]))
SIMD_INLINE vec shifted_by_nearest(const vec& a, const vec& n)
    RETURN_EACH(vec, reg::shifted_by_nearest(a.r[k], n.r[k]))
SIMD_INLINE vec fma(const vec& a, const vec& b, const vec& c) RETURN_EACH(vec, reg::fma(a.r[k], b.r[k], c.r[k]))
SIMD_INLINE vec where(const mask& m, const vec& a, const vec& b)
    RETURN_EACH(vec, reg::where(m.r[k], a.r[k], b.r[k]))

SIMD_INLINE void store(double* to, const vec& a) {
    EACH_REGISTER std::memcpy(to + k * REGISTER_WIDTH, &a.r[k], sizeof a.r[k]);
}

SIMD_INLINE uint32_t bits(const mask& m) {
    uint32_t all = 0;
    EACH_REGISTER all |= reg::bits(m.r[k]) << (k * REGISTER_WIDTH);
    return all;
}

SIMD_INLINE bool any(const mask& m) {
    reg::flags joined = m.r[0];
    EACH_REGISTER joined |= m.r[k];
    return reg::bits(joined) != 0;
}

SIMD_INLINE int count_lanes(uint32_t lanes) {
    lanes -= (lanes >> 1) & 0x55555555;
    lanes = (lanes & 0x33333333) + ((lanes >> 2) & 0x33333333);
    return (((lanes + (lanes >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;
}

SIMD_INLINE int first_lane(uint32_t lanes) {
#if defined(__GNUC__)
    return __builtin_ctz(lanes);
#else
    return count_lanes(~lanes & (lanes - 1));
#endif
}

template <int N> SIMD_INLINE vec polynomial(const vec& x, const double (&rising)[N]) {
    vec sum = rising[N - 1];
    UNROLLED for (int n = N - 2; n >= 0; n--) sum = fma(sum, x, rising[n]);
    return sum;
}

}  // namespace simd
