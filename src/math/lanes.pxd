# cython: cdivision=True
# `real` is one number, or one number for each of LANES rows (see lanes.h).
#
# So a comparison gives a `mask`, to combine with & and | and to act on with
# `select`. A branch on `any_lane` or `rarely` may skip work, but must leave the
# other lanes' bits alone: no result may depend on its neighbours. A constant
# needs `splat`, unless it is a positive operand that float32 holds exactly.

cdef extern from "lanes.h" nogil:
    ctypedef double scalar "quatc_scalar"
    ctypedef double real "quatc_real"
    ctypedef bint mask "quatc_mask"

    const int LANES "QUATC_LANES"
    const bint IS_FLOAT32 "QUATC_IS_FLOAT32"
    const bint HAS_FMA "QUATC_HAS_FMA"
    const int EXPONENT_BIAS "QUATC_EXPONENT_BIAS"
    const double EPSILON "QUATC_EPSILON"
    const double SMALLEST "QUATC_SMALLEST"
    const double LARGEST "QUATC_LARGEST"
    const double PI "QUATC_PI"
    const double NAN
    const double INFINITY

    double by_type "QUATC_BY_TYPE"(double for_double, double for_float)
    real splat "quatc_splat"(double x)
    scalar lane_of "quatc_lane"(real x, int lane)

    real select "quatc_select"(mask where, real chosen, real otherwise)
    mask invert "quatc_invert"(mask where)
    bint any_lane "quatc_any"(mask where)
    bint rarely "quatc_rarely"(mask where)  # `any_lane`, laid out for "no"
    mask is_outside "quatc_outside"(real x, double low, double high)  # also true for NaN
    # A faster `rarely(is_outside(...))`.
    bint rarely_outside "quatc_rarely_outside"(real x, double low, double high)

    real square_root "quatc_sqrt"(real x)
    real absolute "quatc_abs"(real x)
    real smaller "quatc_min"(real a, real b)  # b, if either is NaN
    real larger "quatc_max"(real a, real b)  # b, if either is NaN
    real multiply_add "quatc_fma"(real a, real b, real c)  # rounds once if HAS_FMA
    real merge_bits "quatc_merge_bits"(real a, real b)  # zero only if both are
    real nearest_integer "quatc_nearest_integer"(real x)  # for |x| < 2^22
    mask is_odd "quatc_is_odd"(real integer)
    real negated_by_bit "quatc_negated_by_bit"(real x, real integer, int bit)  # -x if it is set
    real power_of_two "quatc_power_of_two"(real integer)  # for normal results
    real binary_exponent "quatc_binary_exponent"(real positive)
    real leading_half "quatc_leading_half"(real x)  # half of the mantissa's bits
    real library_sin "quatc_library_sin"(real x)
    real library_cos "quatc_library_cos"(real x)


cdef inline mask everywhere(bint condition) noexcept nogil:
    return splat(condition) != 0


cdef inline mask is_nan(real x) noexcept nogil:
    return x != x


cdef inline real clamp(real x, double low, double high) noexcept nogil:
    """NaN stays NaN."""
    return smaller(splat(high), larger(splat(low), x))


cdef inline real sign_of(real x) noexcept nogil:
    """-1 or 1; both zeros count as positive."""
    return select(x < 0, splat(-1), splat(1))


cdef inline real quotient(real x, real divisor, real reciprocal) noexcept nogil:
    """x / divisor, sharing one division among several x where FMA can correct it."""
    if not HAS_FMA:
        return x / divisor
    cdef real estimate = x * reciprocal
    return multiply_add(multiply_add(-estimate, divisor, x), reciprocal, estimate)


cdef inline real rounded_half(real x) noexcept nogil:
    """x rounded to half of its bits, so that the remainder also fits in half."""
    return leading_half(x + (x - leading_half(x)))


cdef inline real product_error(real a, real b) noexcept nogil:
    """What rounding takes from the product ab, exactly; without FMA, after Dekker (1971)."""
    if HAS_FMA:
        return multiply_add(a, b, -(a * b))
    cdef real a_high = rounded_half(a), b_high = rounded_half(b)
    cdef real a_low = a - a_high, b_low = b - b_high
    return (a_high * b_high - a * b) + a_high * b_low + a_low * b_high + a_low * b_low


cdef inline real product_difference(real a, real b, real c, real d) noexcept nogil:
    """ab - cd, exactly zero for equal products. With FMA it also keeps its digits near zero."""
    if not HAS_FMA:
        return a * b - c * d
    return multiply_add(a, b, -(c * d)) - product_error(c, d)


cdef inline real product_gap(real a, real b, real c, real d, bint careful) noexcept nogil:
    """ab - cd. If `careful` it keeps its digits on every build, which is slow without FMA."""
    if HAS_FMA or not careful:
        return product_difference(a, b, c, d)
    return product_difference(a, b, c, d) + (product_error(a, b) - product_error(c, d))


cdef inline real times_power_of_two(real x, real exponent) noexcept nogil:
    """x 2^exponent, in steps so that no factor overflows before the result does."""
    if not rarely(absolute(exponent) > splat(EXPONENT_BIAS - 1)):
        return x * power_of_two(exponent)
    cdef real step
    for _ in range(3):
        step = clamp(exponent, 1 - EXPONENT_BIAS, EXPONENT_BIAS - 1)
        x = x * power_of_two(step)
        exponent = exponent - step
    return x
