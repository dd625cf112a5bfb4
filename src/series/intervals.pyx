# cython: auto_pickle=False, binding=False
"""Finds the interval of each query among stamps: linear time for sorted queries.

An interval goes by the row of its first stamp. Of equal stamps, only the last starts one.
"""

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.sequence cimport PySequence_GetItem
from libc.math cimport NAN, isfinite
from libc.stdint cimport INT64_MIN, int64_t, uint64_t

from quatc._core.driver cimport choice
from quatc._core.parallel cimport run_tasks

cnp.import_array()


ctypedef fused tick:
    int64_t
    double


cdef enum Outside:
    RAISE
    GIVE_NAN
    CLAMP
    EXTRAPOLATE

cdef tuple OUTSIDE_NAMES = ("raise", "nan", "clamp", "extrapolate")
cdef Py_ssize_t TASK_QUERIES = 8192


ctypedef struct Search:
    const void* stamps  # a row for each series
    Py_ssize_t stamps_each
    const void* queries  # likewise
    Py_ssize_t queries_each
    Py_ssize_t count
    Py_ssize_t* index
    double* fraction
    Outside outside
    bint whole_numbers
    bint has_nat
    bint open_end  # the last stamp starts an interval too, as long as the one before


cpdef int outside_code(outside) except -1:
    """Check an `outside` argument, and return its position among the choices."""
    return choice("outside", outside, OUTSIDE_NAMES)


cdef inline double elapsed(tick start, tick end) noexcept nogil:
    if tick is double:
        return end - start
    elif end >= start:
        return <double>(<uint64_t>end - <uint64_t>start)
    else:
        return -<double>(<uint64_t>start - <uint64_t>end)


cdef inline bint is_missing(const Search* search, tick time) noexcept nogil:
    if tick is double:
        return not isfinite(time)
    else:
        return search.has_nat and time == INT64_MIN


cdef inline Py_ssize_t last_not_after(
    const tick* stamps, Py_ssize_t last, tick time, Py_ssize_t guess
) noexcept nogil:
    """For a time within the stamps. Gallops forward from the guess, or else bisects."""
    cdef Py_ssize_t low = 0, size = guess, step = 1, half
    if stamps[guess] <= time:
        low = guess
        while low + step <= last and stamps[low + step] <= time:
            low += step
            step *= 2
        size = min(step, last + 1 - low)
    while size > 1:
        half = size >> 1
        low = low + half if stamps[low + half] <= time else low
        size -= half
    return low


cdef inline void place_at_end(
    const Search* search, const tick* stamps, tick time, Py_ssize_t i
) noexcept nogil:
    """For a time from the last stamp on, or any time if all stamps are one."""
    cdef Py_ssize_t last = search.stamps_each - 1, final = last
    if stamps[0] == stamps[last]:
        search.index[i], search.fraction[i] = last, 0
        return
    while stamps[final] == stamps[last]:
        final -= 1
    search.index[i] = last if search.open_end else final
    search.fraction[i] = (
        elapsed(stamps[search.index[i]], time) / elapsed(stamps[final], stamps[last])
    )


cdef Py_ssize_t search_series(
    const Search* search, const tick* stamps, Py_ssize_t i, Py_ssize_t end
) noexcept nogil:
    """Place the queries from i to `end`. Return the first that must raise, or -1."""
    cdef const tick* queries = <const tick*>search.queries
    cdef Py_ssize_t* index = search.index
    cdef double* fraction = search.fraction
    cdef Py_ssize_t last = search.stamps_each - 1, found = last
    cdef tick time, within, start, stop
    cdef double step
    while i < end:
        time = within = queries[i]
        if not stamps[0] <= time <= stamps[last]:
            if is_missing(search, time) or search.outside == GIVE_NAN:
                index[i], fraction[i] = 0, NAN
                i += 1
                continue
            if search.outside == RAISE:
                return i
            within = stamps[0] if time < stamps[0] else stamps[last]
            if search.outside == CLAMP:
                time = within
        if within == stamps[last]:
            place_at_end(search, stamps, time, i)
            i += 1
            continue
        found = last_not_after(stamps, last, within, found)
        start, stop = stamps[found], stamps[found + 1]
        step = elapsed(start, stop)
        index[i], fraction[i] = found, elapsed(start, time) / step
        i += 1
        # Sorted queries come many to an interval.
        while i < end and start <= queries[i] < stop:
            index[i], fraction[i] = found, elapsed(start, queries[i]) / step
            i += 1
    return -1


cdef Py_ssize_t search_task(const Search* search, Py_ssize_t task) noexcept nogil:
    cdef Py_ssize_t first = task * TASK_QUERIES, stray = -1, series, offset, end
    cdef Py_ssize_t task_end = min(first + TASK_QUERIES, search.count)
    while stray < 0 and first < task_end:
        series = first // search.queries_each
        offset, end = series * search.stamps_each, min(task_end, (series + 1) * search.queries_each)
        if search.whole_numbers:
            stray = search_series(search, <const int64_t*>search.stamps + offset, first, end)
        else:
            stray = search_series(search, <const double*>search.stamps + offset, first, end)
        first = end
    return stray


cdef bint task_strays(void* search, Py_ssize_t task) noexcept nogil:
    return search_task(<Search*>search, task) >= 0


cdef cnp.ndarray as_plain(array, int type_number):
    return cnp.PyArray_FROM_OTF(array, type_number, cnp.NPY_ARRAY_IN_ARRAY)


def locate(
    cnp.ndarray stamps not None, cnp.ndarray queries not None, outside, bint open_end, bint has_nat
):
    """Return each query's interval and fraction of it, and the first that must raise, or -1.

    Both are int64 or both float64. Stamps `(..., N)` with leading axes share them with queries.
    """
    cdef bint whole_numbers = cnp.PyArray_ISINTEGER(stamps)
    cdef int type_number = cnp.NPY_INT64 if whole_numbers else cnp.NPY_FLOAT64
    cdef Outside code = <Outside>outside_code(outside)
    stamps, queries = as_plain(stamps, type_number), as_plain(queries, type_number)
    cdef cnp.ndarray index = cnp.PyArray_EMPTY(queries.ndim, queries.shape, cnp.NPY_INTP, False)
    cdef cnp.ndarray fraction = cnp.PyArray_EMPTY(
        queries.ndim, queries.shape, cnp.NPY_FLOAT64, False
    )
    cdef Py_ssize_t count = cnp.PyArray_SIZE(queries), size = cnp.PyArray_SIZE(stamps)
    if not count:
        return index, fraction, -1
    cdef Py_ssize_t each = stamps.shape[stamps.ndim - 1] if stamps.ndim and size else 0
    if not each or count % (size // each):
        raise ValueError("each series needs stamps, and as many queries as the others")
    cdef Search search = Search(
        cnp.PyArray_DATA(stamps), each, cnp.PyArray_DATA(queries), count // (size // each), count,
        <Py_ssize_t*>cnp.PyArray_DATA(index), <double*>cnp.PyArray_DATA(fraction), code,
        whole_numbers, has_nat, open_end,
    )
    cdef Py_ssize_t task = run_tasks(task_strays, &search, (count - 1) // TASK_QUERIES + 1, True)
    return index, fraction, search_task(&search, task) if task >= 0 else -1


@cython.final
cdef class Finder:
    """The direct path, for one time on one series: no array is made but the view of a row."""

    cdef object table, unit
    cdef cnp.ndarray whole, real
    cdef bint open_end

    def __init__(self, table, whole, real, unit, bint open_end):
        """Take the stamps `(N,)` as int64 and as float64, or None where that would change them.

        `unit` is their type if that is `datetime64` or `timedelta64`, and else None.
        """
        self.table, self.unit, self.open_end = table, unit, open_end
        self.whole = None if whole is None else as_plain(whole, cnp.NPY_INT64)
        self.real = None if real is None else as_plain(real, cnp.NPY_FLOAT64)

    cdef object place(self, cnp.ndarray stamps, tick time, outside):
        if stamps is None or not cnp.PyArray_SIZE(stamps):
            return None
        cdef Py_ssize_t index = 0
        cdef double fraction = 0
        cdef Search search = Search(
            NULL, cnp.PyArray_SIZE(stamps), &time, 1, 1, &index, &fraction,
            <Outside>outside_code(outside), tick is int64_t, self.unit is not None, self.open_end,
        )
        if search_series(&search, <const tick*>cnp.PyArray_DATA(stamps), 0, 1) >= 0:
            return None
        return PySequence_GetItem(self.table, index), fraction

    def find(self, time, outside):
        """Return the table's row and the fraction, or None where the general path is needed."""
        cdef int overflow = 0
        cdef int64_t ticks
        if PyFloat_Check(time):
            return self.place(self.real, PyFloat_AS_DOUBLE(time), outside)
        if cnp.is_datetime64_object(time) or cnp.is_timedelta64_object(time):
            if self.unit is None or time.dtype != self.unit:
                return None
            # The two kinds of scalar are laid out alike.
            return self.place(self.whole, <int64_t>cnp.get_datetime64_value(time), outside)
        if self.unit is not None or not (PyLong_CheckExact(time) or isinstance(time, cnp.integer)):
            return None
        ticks = PyLong_AsLongLongAndOverflow(time, &overflow)
        if overflow:
            return None
        if self.whole is None and -(1LL << 53) <= ticks <= 1LL << 53:
            return self.place(self.real, <double>ticks, outside)
        return self.place(self.whole, ticks, outside)
