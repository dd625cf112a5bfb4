# cython: binding=False
"""Finds the interval of each query among increasing stamps: linear time for sorted queries."""

from libc.math cimport NAN, isfinite
from libc.stdint cimport INT64_MIN, int64_t, uint64_t

from quatc._parallel cimport run_tasks


ctypedef fused tick:
    int64_t
    double


# In the order of `quatc._typing.Outside`.
cdef enum Outside:
    RAISE
    GIVE_NAN
    CLAMP
    EXTRAPOLATE

cdef Py_ssize_t TASK_QUERIES = 8192


ctypedef struct Search:
    bint whole_numbers
    const void* stamps
    Py_ssize_t last
    const void* queries
    Py_ssize_t count
    Py_ssize_t* index
    double* fraction
    Outside outside
    bint open_end
    bint has_nat


cdef inline double elapsed(tick start, tick end) noexcept nogil:
    if tick is double:
        return end - start
    elif end >= start:
        return <double>(<uint64_t>end - <uint64_t>start)
    else:
        return -<double>(<uint64_t>start - <uint64_t>end)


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


cdef Py_ssize_t search_range(
    const Search* search, const tick* stamps, Py_ssize_t first
) noexcept nogil:
    """Return the first query that must raise, or -1."""
    cdef const tick* queries = <const tick*>search.queries
    cdef Py_ssize_t last = search.last, found = 0, interval, i
    cdef Py_ssize_t final = last if search.open_end else max(last - 1, 0)
    cdef bint missing
    cdef tick time
    for i in range(first, min(first + TASK_QUERIES, search.count)):
        time = queries[i]
        if tick is double:
            missing = not isfinite(time)
        else:
            missing = search.has_nat and time == INT64_MIN
        if stamps[0] <= time <= stamps[last]:
            found = last_not_after(stamps, last, time, found)
        elif missing or search.outside == GIVE_NAN:
            search.index[i], search.fraction[i] = 0, NAN
            continue
        elif search.outside == RAISE:
            return i
        else:
            found = 0 if time < stamps[0] else last
            if search.outside == CLAMP:
                time = stamps[found]
        search.index[i] = min(found, final)
        interval = min(found, last - 1)
        search.fraction[i] = (
            elapsed(stamps[search.index[i]], time) / elapsed(stamps[interval], stamps[interval + 1])
            if last else 0
        )
    return -1


cdef Py_ssize_t search_task(const Search* search, Py_ssize_t task) noexcept nogil:
    if search.whole_numbers:
        return search_range(search, <const int64_t*>search.stamps, task * TASK_QUERIES)
    return search_range(search, <const double*>search.stamps, task * TASK_QUERIES)


cdef bint task_strays(void* search, Py_ssize_t task) noexcept nogil:
    return search_task(<Search*>search, task) >= 0


def locate(
    const tick[::1] stamps not None,
    const tick[::1] queries not None,
    Py_ssize_t[::1] index not None,
    double[::1] fraction not None,
    Outside outside,
    bint open_end,
    bint has_nat,
):
    """Fill in `index` and `fraction`; return the first query that must raise, or -1."""
    cdef Py_ssize_t count = queries.shape[0]
    if not stamps.shape[0] or not 0 < count == index.shape[0] == fraction.shape[0]:
        raise ValueError("locate needs stamps, queries, and room for each query")
    cdef Search search = Search(
        tick is int64_t, &stamps[0], stamps.shape[0] - 1, &queries[0], count,
        &index[0], &fraction[0], outside, open_end, has_nat,
    )
    cdef Py_ssize_t task = run_tasks(task_strays, &search, (count - 1) // TASK_QUERIES + 1, True)
    return search_task(&search, task) if task >= 0 else -1
