# cython: cdivision=True
# What the weighted sums along a series share. They are meant for float64.

from .lanes cimport LARGEST, absolute, is_outside, mask, real, select, splat


cdef inline mask is_finite_weight(real weight) noexcept nogil:
    return absolute(weight) <= splat(LARGEST)


cdef inline mask counts(real weight) noexcept nogil:
    """Whether a row with this weight takes part."""
    return (weight > 0) & is_finite_weight(weight)


cdef inline mask is_extreme(real total) noexcept nogil:
    """Whether terms of a sum this large, or their squares, may have overflowed or vanished."""
    return is_outside(total, 1e-60, 1e60)


cdef inline real flag(mask where) noexcept nogil:
    return select(where, splat(1), splat(0))
