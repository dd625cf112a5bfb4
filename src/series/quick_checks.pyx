# cython: binding=False
"""Clears one short series of the usual types in a fraction of the time of one call to NumPy.

An answer of no means only that the general check must look, which also words any error.
"""

cimport numpy as cnp
from libc.math cimport fabs, isfinite
from libc.stdint cimport INT64_MIN, int64_t, uint64_t

cnp.import_array()


# From here on vector loops make up for the cost of calling them.
cdef enum:
    MOST_ROWS = 512
    MOST_STAMPS = 8192


cdef inline bint is_short(cnp.ndarray array, int ndim) noexcept:
    if array is None or array.ndim != ndim:
        return False
    cdef Py_ssize_t most = MOST_STAMPS if ndim == 1 else MOST_ROWS
    return 0 < array.shape[0] <= most and cnp.PyArray_ISBEHAVED_RO(array)


cdef bint find_real_steps(cnp.ndarray stamps, double* steps) noexcept:
    cdef double first = (<double*>cnp.PyArray_DATA(stamps))[0], earlier = first, later
    cdef Py_ssize_t i
    for i in range(1, stamps.shape[0]):
        later = (<double*>cnp.PyArray_GETPTR1(stamps, i))[0]
        if not later >= earlier:
            return False
        if steps:
            steps[i - 1] = later - earlier
        earlier = later
    return isfinite(earlier - first)


cdef bint find_whole_steps(cnp.ndarray stamps, double* steps) noexcept:
    cdef int64_t first = (<int64_t*>cnp.PyArray_DATA(stamps))[0], earlier = first, later
    cdef Py_ssize_t i
    for i in range(1, stamps.shape[0]):
        later = (<int64_t*>cnp.PyArray_GETPTR1(stamps, i))[0]
        if later < earlier:
            return False
        if steps:
            steps[i - 1] = <double>(<uint64_t>later - <uint64_t>earlier)
        earlier = later
    return first != INT64_MIN  # NaT


cdef bint find_steps(cnp.ndarray stamps, double* steps) noexcept:
    """Return whether short stamps are finite and in order. `steps` may be NULL."""
    cdef int kind = cnp.PyArray_TYPE(stamps)
    if kind == cnp.NPY_FLOAT64:
        return find_real_steps(stamps, steps)
    if kind == cnp.NPY_INT64 or kind == cnp.NPY_DATETIME or kind == cnp.NPY_TIMEDELTA:
        return find_whole_steps(stamps, steps)
    return False


def is_surely_in_order(cnp.ndarray stamps not None):
    """Whether stamps `(N,)` are finite and never go backwards."""
    return is_short(stamps, 1) and find_steps(stamps, NULL)


cpdef steps_if_surely_in_order(cnp.ndarray stamps):
    """Return the differences of such stamps as float64, or else None."""
    if not is_short(stamps, 1):
        return None
    cdef cnp.npy_intp count = stamps.shape[0] - 1
    cdef cnp.ndarray steps = cnp.PyArray_SimpleNew(1, &count, cnp.NPY_FLOAT64)
    return steps if find_steps(stamps, <double*>cnp.PyArray_DATA(steps)) else None


cpdef bint is_surely_finite(cnp.ndarray rows, bint nonzero) noexcept:
    """Whether all rows `(N, k)` are finite, and with `nonzero` also that none is all zeros."""
    if not is_short(rows, 2) or cnp.PyArray_TYPE(rows) not in (cnp.NPY_FLOAT32, cnp.NPY_FLOAT64):
        return False
    cdef bint float32 = cnp.PyArray_TYPE(rows) == cnp.NPY_FLOAT32
    cdef Py_ssize_t row, column
    cdef void* number
    cdef double size
    for row in range(rows.shape[0]):
        size = 0
        for column in range(rows.shape[1]):
            number = cnp.PyArray_GETPTR2(rows, row, column)
            size += fabs((<float*>number)[0] if float32 else (<double*>number)[0])
        if not isfinite(size) or (nonzero and size == 0):
            return False
    return True


def steps_of_plain_rates(cnp.ndarray rates not None, cnp.ndarray stamps not None):
    """Return the steps of finite float64 rates `(N, 3)` with good stamps or one step, else None."""
    if not (
        rates.ndim == 2 and rates.shape[0] > 1 and rates.shape[1] == 3
        and cnp.PyArray_TYPE(rates) == cnp.NPY_FLOAT64 and is_surely_finite(rates, False)
    ):
        return None
    if stamps.ndim:
        return steps_if_surely_in_order(stamps) if stamps.shape[0] == rates.shape[0] else None
    if cnp.PyArray_TYPE(stamps) != cnp.NPY_FLOAT64 or not cnp.PyArray_ISBEHAVED_RO(stamps):
        return None
    cdef double step = (<double*>cnp.PyArray_DATA(stamps))[0]
    cdef cnp.npy_intp count = rates.shape[0] - 1, i
    cdef cnp.ndarray steps = cnp.PyArray_SimpleNew(1, &count, cnp.NPY_FLOAT64)
    for i in range(count):
        (<double*>cnp.PyArray_DATA(steps))[i] = step
    return steps if step >= 0 and isfinite(step) else None
