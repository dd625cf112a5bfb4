# cython: binding=False
"""Clears one short series of the usual types in a fraction of the time of one call to NumPy.

An answer of no means only that the general check must look, which also words any error.
"""

cimport numpy as cnp
from libc.math cimport fabs, isfinite
from libc.stdint cimport INT64_MIN, int64_t, uint64_t

cnp.import_array()


cdef enum:
    MOST_ROWS = 512  # from here on vector loops make up for the cost of calling them


cdef inline bint is_short(cnp.ndarray array, int ndim) noexcept:
    return (
        array.ndim == ndim and 0 < array.shape[0] <= MOST_ROWS and cnp.PyArray_ISBEHAVED_RO(array)
    )


cdef bint find_real_steps(cnp.ndarray stamps, double* steps) noexcept:
    cdef double first = (<double*>cnp.PyArray_DATA(stamps))[0], earlier = first, later
    cdef Py_ssize_t i
    for i in range(1, stamps.shape[0]):
        later = (<double*>cnp.PyArray_GETPTR1(stamps, i))[0]
        if not later >= earlier:
            return False
        steps[i - 1], earlier = later - earlier, later
    return isfinite(earlier - first)


cdef bint find_whole_steps(cnp.ndarray stamps, double* steps) noexcept:
    cdef int64_t first = (<int64_t*>cnp.PyArray_DATA(stamps))[0], earlier = first, later
    cdef Py_ssize_t i
    for i in range(1, stamps.shape[0]):
        later = (<int64_t*>cnp.PyArray_GETPTR1(stamps, i))[0]
        if later < earlier:
            return False
        steps[i - 1], earlier = <double>(<uint64_t>later - <uint64_t>earlier), later
    return first != INT64_MIN  # NaT


cdef bint find_steps(cnp.ndarray stamps, double* steps) noexcept:
    """For short stamps. Return whether they are finite and in order."""
    cdef int kind = cnp.PyArray_TYPE(stamps)
    if kind == cnp.NPY_FLOAT64:
        return find_real_steps(stamps, steps)
    if kind == cnp.NPY_INT64 or kind == cnp.NPY_DATETIME or kind == cnp.NPY_TIMEDELTA:
        return find_whole_steps(stamps, steps)
    return False


def is_surely_in_order(cnp.ndarray stamps not None):
    """Whether stamps `(N,)` are finite and never go backwards."""
    cdef double steps[MOST_ROWS]
    return is_short(stamps, 1) and find_steps(stamps, steps)


def steps_if_surely_in_order(cnp.ndarray stamps not None):
    """Return the differences of such stamps as float64, or else None."""
    if not is_short(stamps, 1):
        return None
    cdef cnp.npy_intp count = stamps.shape[0] - 1
    cdef cnp.ndarray steps = cnp.PyArray_SimpleNew(1, &count, cnp.NPY_FLOAT64)
    return steps if find_steps(stamps, <double*>cnp.PyArray_DATA(steps)) else None


def is_surely_finite(cnp.ndarray rows not None, bint nonzero):
    """Whether all rows `(N, k)` are finite, and with `nonzero` also that none is all zeros."""
    cdef bint float32 = cnp.PyArray_TYPE(rows) == cnp.NPY_FLOAT32
    if not (is_short(rows, 2) and (float32 or cnp.PyArray_TYPE(rows) == cnp.NPY_FLOAT64)):
        return False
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
