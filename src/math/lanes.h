/* The number type that every formula is written on.
 *
 * `quatc_real` is one double by default. QUATC_FLOAT32 makes it a float, and
 * QUATC_VECTOR_BYTES makes it a SIMD register of them, one row in each lane.
 * GCC and Clang give such vectors the usual operators; this file adds the rest.
 */
#ifndef QUATC_LANES_H
#define QUATC_LANES_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__) || defined(__clang__) /* clang-cl defines only the second */
#define QUATC_INLINE static inline __attribute__((always_inline))
#define QUATC_OUTLINE static __attribute__((noinline, unused))
#define QUATC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define QUATC_INLINE static __forceinline
#define QUATC_OUTLINE static __declspec(noinline)
#define QUATC_UNLIKELY(condition) (condition)
#endif

#ifdef QUATC_FLOAT32
typedef float quatc_scalar;
typedef uint32_t quatc_scalar_bits;
#define QUATC_BY_TYPE(for_double, for_float) for_float
#else
typedef double quatc_scalar;
typedef uint64_t quatc_scalar_bits;
#define QUATC_BY_TYPE(for_double, for_float) for_double
#endif

#define QUATC_IS_FLOAT32 QUATC_BY_TYPE(0, 1)
#define QUATC_MANTISSA_BITS QUATC_BY_TYPE(52, 23)
#define QUATC_EXPONENT_BIAS QUATC_BY_TYPE(1023, 127)
#define QUATC_SIGN_SHIFT QUATC_BY_TYPE(63, 31)
#define QUATC_SIGN_BIT ((quatc_scalar_bits)1 << QUATC_SIGN_SHIFT)
#define QUATC_EPSILON QUATC_BY_TYPE(DBL_EPSILON, FLT_EPSILON)
#define QUATC_SMALLEST QUATC_BY_TYPE(DBL_MIN, FLT_MIN)
#define QUATC_LARGEST QUATC_BY_TYPE(DBL_MAX, FLT_MAX)
#define QUATC_PI ((quatc_scalar)3.14159265358979323846)
/* Adding this leaves the nearest integer in the low bits of the mantissa. */
#define QUATC_ROUNDER QUATC_BY_TYPE(6755399441055744.0, 12582912.0f)

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA)
#define QUATC_HAS_FMA 1
#else
#define QUATC_HAS_FMA 0
#endif

#ifdef QUATC_VECTOR_BYTES
#include "lanes_vector.h"
#else
#include "lanes_scalar.h"
#endif

#define quatc_rarely(mask) QUATC_UNLIKELY(quatc_any(mask))

QUATC_INLINE quatc_mask quatc_outside(quatc_real x, double low, double high) {
    return quatc_min(quatc_max(x, quatc_splat(low)), quatc_splat(high)) != x;
}

QUATC_INLINE int quatc_any_outside(quatc_real x, double low, double high) {
#if QUATC_LANES > 1 && QUATC_VECTOR_BYTES == 64
    /* This stays in the mask registers, where GCC would go through a vector and back. */
    __mmask16 above = QUATC_BY_TYPE(_mm512_cmp_pd_mask, _mm512_cmp_ps_mask)(
        x, quatc_splat(low), _CMP_GE_OQ);
    return QUATC_BY_TYPE(_mm512_mask_cmp_pd_mask, _mm512_mask_cmp_ps_mask)(
        above, x, quatc_splat(high), _CMP_LE_OQ) != (1 << QUATC_LANES) - 1;
#else
    return quatc_any(quatc_outside(x, low, high));
#endif
}
#define quatc_rarely_outside(x, low, high) QUATC_UNLIKELY(quatc_any_outside(x, low, high))

QUATC_INLINE quatc_real quatc_merge_bits(quatc_real a, quatc_real b) {
    return quatc_from_bits(quatc_to_bits(a) | quatc_to_bits(b));
}

QUATC_INLINE quatc_real quatc_nearest_integer(quatc_real x) {
    return (x + QUATC_ROUNDER) - QUATC_ROUNDER;
}

QUATC_INLINE quatc_mask quatc_is_odd(quatc_real integer) {
    return -(quatc_mask)(quatc_to_bits(integer + QUATC_ROUNDER) & 1);
}

QUATC_INLINE quatc_real quatc_negated_by_bit(quatc_real x, quatc_real integer, int bit) {
    quatc_bits moved = quatc_to_bits(integer + QUATC_ROUNDER) << (QUATC_SIGN_SHIFT - bit);
    return quatc_from_bits(quatc_to_bits(x) ^ (moved & QUATC_SIGN_BIT));
}

QUATC_INLINE quatc_real quatc_power_of_two(quatc_real integer) {
    quatc_bits biased = quatc_to_bits(integer + (QUATC_ROUNDER + QUATC_EXPONENT_BIAS));
    return quatc_from_bits(biased << QUATC_MANTISSA_BITS);
}

QUATC_INLINE quatc_real quatc_binary_exponent(quatc_real positive) {
    quatc_bits biased = quatc_to_bits(positive) >> QUATC_MANTISSA_BITS;
    quatc_real shifted = quatc_from_bits(biased | quatc_to_bits(quatc_splat(QUATC_ROUNDER)));
    return shifted - (QUATC_ROUNDER + QUATC_EXPONENT_BIAS);
}

QUATC_INLINE quatc_real quatc_leading_half(quatc_real x) {
    const quatc_scalar_bits kept = ~(quatc_scalar_bits)0 << (QUATC_MANTISSA_BITS / 2 + 1);
    return quatc_from_bits(quatc_to_bits(x) & kept);
}

/* Kept out of line: it is the rare path of every sine. */
QUATC_OUTLINE quatc_real quatc_each_lane(double (*function)(double), quatc_real x) {
    for (int lane = 0; lane < QUATC_LANES; lane++)
        quatc_lane(x, lane) = (quatc_scalar)function(quatc_lane(x, lane));
    return x;
}
#define quatc_library_sin(x) quatc_each_lane(sin, x)
#define quatc_library_cos(x) quatc_each_lane(cos, x)

#endif
