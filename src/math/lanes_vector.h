/* The primitives of lanes.h for a SIMD register: SSE2, AVX2, AVX-512 or NEON. */

#define QUATC_LANES (QUATC_VECTOR_BYTES / QUATC_BY_TYPE(8, 4))

typedef quatc_scalar quatc_real __attribute__((vector_size(QUATC_VECTOR_BYTES)));
typedef quatc_scalar_bits quatc_bits __attribute__((vector_size(QUATC_VECTOR_BYTES)));
typedef __typeof__((quatc_real){0} < (quatc_real){0}) quatc_mask;

#define quatc_lane(x, lane) ((x)[lane])
#define quatc_to_bits(x) ((quatc_bits)(x))
#define quatc_from_bits(bits) ((quatc_real)(bits))
#define quatc_abs(x) quatc_from_bits(quatc_to_bits(x) & ~QUATC_SIGN_BIT)
#define quatc_invert(mask) (~(mask))
/* Subtracting zero broadcasts, and unlike adding it keeps the sign of -0. */
#define quatc_splat(x) ((quatc_scalar)(x) - (quatc_real){0})

#if defined(__aarch64__)

#include <arm_neon.h>
#define QUATC_NEON(name) QUATC_BY_TYPE(name##_f64, name##_f32)
#define QUATC_NEON_MASK QUATC_BY_TYPE(uint64x2_t, uint32x4_t)
#define quatc_sqrt QUATC_NEON(vsqrtq)
#define quatc_fma(a, b, c) QUATC_NEON(vfmaq)(c, a, b)
#define quatc_any(mask) (vmaxvq_u32((uint32x4_t)(mask)) != 0)
#define quatc_select(mask, a, b) QUATC_NEON(vbslq)((QUATC_NEON_MASK)(mask), a, b)
/* Not vminq and vmaxq: on every build a NaN must give the second operand. */
QUATC_INLINE quatc_real quatc_min(quatc_real a, quatc_real b) { return quatc_select(a < b, a, b); }
QUATC_INLINE quatc_real quatc_max(quatc_real a, quatc_real b) { return quatc_select(a > b, a, b); }

#else

#if QUATC_VECTOR_BYTES == 64
#include <immintrin.h>
#define QUATC_X86(name) QUATC_BY_TYPE(_mm512_##name##_pd, _mm512_##name##_ps)
#define quatc_any(mask) (QUATC_BY_TYPE(_mm512_movepi64_mask, _mm512_movepi32_mask)((__m512i)(mask)) != 0)
#elif QUATC_VECTOR_BYTES == 32
#include <immintrin.h>
#define QUATC_X86(name) QUATC_BY_TYPE(_mm256_##name##_pd, _mm256_##name##_ps)
#else
#include <emmintrin.h>
#define QUATC_X86(name) QUATC_BY_TYPE(_mm_##name##_pd, _mm_##name##_ps)
#endif

#if QUATC_VECTOR_BYTES < 64
#define quatc_any(mask) (QUATC_X86(movemask)((quatc_real)(mask)) != 0)
#endif

#define quatc_sqrt QUATC_X86(sqrt)
#define quatc_min QUATC_X86(min)
#define quatc_max QUATC_X86(max)

#if QUATC_HAS_FMA
#define quatc_fma QUATC_X86(fmadd)
#else
#define quatc_fma(a, b, c) ((a) * (b) + (c))
#endif

QUATC_INLINE quatc_real quatc_select(quatc_mask mask, quatc_real a, quatc_real b) {
#if QUATC_VECTOR_BYTES == 64
    return (quatc_real)((mask & (quatc_mask)a) | (~mask & (quatc_mask)b));
#elif QUATC_VECTOR_BYTES == 32
    return QUATC_X86(blendv)(b, a, (quatc_real)mask);
#else
    quatc_real chosen = (quatc_real)mask;
    return QUATC_X86(or)(QUATC_X86(and)(chosen, a), QUATC_X86(andnot)(chosen, b));
#endif
}

#endif
