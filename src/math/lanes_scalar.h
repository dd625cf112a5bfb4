/* The primitives of lanes.h for a single number. */

#define QUATC_LANES 1

typedef quatc_scalar quatc_real;
typedef quatc_scalar_bits quatc_bits;
typedef int quatc_mask;

#define quatc_lane(x, lane) ((&(x))[lane])
#define quatc_splat(x) ((quatc_real)(x))
#define quatc_any(mask) (mask)
#define quatc_invert(mask) (!(mask))
#define quatc_abs QUATC_BY_TYPE(fabs, fabsf)
#define quatc_sqrt QUATC_BY_TYPE(sqrt, sqrtf)

#if QUATC_HAS_FMA
#define quatc_fma QUATC_BY_TYPE(fma, fmaf)
#else
#define quatc_fma(a, b, c) ((a) * (b) + (c))
#endif

QUATC_INLINE quatc_bits quatc_to_bits(quatc_real x) {
    quatc_bits bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

QUATC_INLINE quatc_real quatc_from_bits(quatc_bits bits) {
    quatc_real x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

QUATC_INLINE quatc_real quatc_select(quatc_mask mask, quatc_real a, quatc_real b) {
    return mask ? a : b;
}

QUATC_INLINE quatc_real quatc_min(quatc_real a, quatc_real b) { return a < b ? a : b; }
QUATC_INLINE quatc_real quatc_max(quatc_real a, quatc_real b) { return a > b ? a : b; }
