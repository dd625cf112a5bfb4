# cython: cdivision=True
# One step along a series. Each carries a state that starts as zeros, and needs LANES == 1.

from .algebra cimport multiply
from .lanes cimport EPSILON, absolute, real, select, splat, square_root
from .quaternion cimport (
    dot, identity, is_finite, is_zero, negate, quat, rarely_extreme, rescale, rescaled, scale,
    shifted,
)
from .rotation cimport as_unit
from .tangent cimport compose


# q 2^exponent, so that a product that leaves the range of floats can come back.
ctypedef struct running_product:
    quat q
    real exponent
    bint started
    bint has_skipped  # a non-finite factor


cdef inline void multiply_with_care(running_product* product, quat q) noexcept nogil:
    if not product.started:
        product.q, product.started = identity(), True
    cdef rescaled factor, total
    if is_zero(q):
        product.q = q
    elif not is_finite(q):
        product.has_skipped = True
    elif not is_zero(product.q):
        factor = rescale(q)
        total = rescale(multiply(product.q, factor.q))
        product.q = total.q
        product.exponent += factor.exponent + total.exponent


cdef inline quat multiply_on(running_product* product, quat q) noexcept nogil:
    """Multiply on the right and return the product so far; a non-finite q is passed over."""
    # A product that needs no rescaling shows that its factors needed none either. That one test
    # also catches a zero or non-finite q, and the zeros of a product that has not started.
    cdef quat plain = multiply(product.q, q)
    if rarely_extreme(plain):
        multiply_with_care(product, q)
    else:
        product.q = plain
    return shifted(product.q, product.exponent)


cdef inline quat advance(running_product* attitude, quat step, bint world) noexcept nogil:
    """Take a step of any norm and return the unit attitude. The first row is where to start."""
    cdef rescaled total = rescale(compose(attitude.q, step, world) if attitude.started else step)
    # Only what is returned is normalised, so that no step waits for a square root.
    attitude.q, attitude.started = total.q, True
    cdef real factor = 1 / square_root(total.square)
    return scale(total.q, select(absolute(total.square - 1) <= 3 * EPSILON, splat(1), factor))


cdef inline quat unflip_next(quat* last_finite, quat q) noexcept nogil:
    q = as_unit(q)
    if dot(q, last_finite[0]) < 0:
        q = negate(q)
    if is_finite(q):
        last_finite[0] = q
    return q
