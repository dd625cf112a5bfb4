# cython: cdivision=True
# When is a step too long for the samples beside it?
#
# A slope taken from two samples and followed for r times the step between them magnifies their
# noise r times. So beside a drop-out, or where stamps crowd together, farther samples are used.
# The limits are not round numbers, as drop-outs make ratios that are: the rounding of the stamps
# would then decide.


cdef inline bint is_longer(double step, double other) noexcept nogil:
    """Whether a step is as much longer than another as a drop-out of three samples makes it."""
    return step > 3.301 * other


cdef inline bint is_far_longer(double step, double other) noexcept nogil:
    """Whether a step is so much longer than another that no mere jitter explains it."""
    return step > 6.101 * other


cdef inline bint is_just_longer(double step, double other) noexcept nogil:
    """Whether a step is longer than another by more than a clock's error."""
    return step > 1.017 * other
