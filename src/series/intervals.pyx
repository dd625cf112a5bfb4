# cython: auto_pickle=False, binding=False
"""Finds the interval of each query among stamps: linear time for sorted queries.

An interval goes by the row of its first stamp. Of equal stamps, only the last counts. With
`last_looks_back`, the last stamp starts an interval too, whose far end is the stamp before it.
Times from the last stamp on then get a fraction of zero or less.
"""

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.sequence cimport PySequence_GetItem
from libc.math cimport INFINITY, NAN, isfinite
from libc.stdint cimport INT64_MIN, int64_t, uint8_t, uint64_t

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
    GIVE_INFINITY

cdef tuple OUTSIDE_NAMES = ("raise", "nan", "clamp", "extrapolate")
cdef Py_ssize_t TASK_QUERIES = 8192
cdef Py_ssize_t NEAR_ROWS = 256
cdef int64_t LARGEST_EXACT_DOUBLE = 1LL << 53

# A choice of `outside` for our own use: a time beyond the ends gets an infinite fraction.
cdef object mark_outside = object()
MARK_OUTSIDE = mark_outside


ctypedef struct Rules:
    Outside outside
    bint last_looks_back
    double slack  # a time no further than this beyond the last stamp counts as that stamp
    bint has_nat


# Where the answers for each query go.
ctypedef struct Places:
    Py_ssize_t* index
    double* fraction
    Py_ssize_t* far_end  # the row at which the fraction is one; NULL if not wanted


ctypedef struct Search:
    const void* stamps  # a row for each series
    Py_ssize_t stamps_each
    const void* queries  # rows of `queries_each`
    Py_ssize_t queries_each
    const Py_ssize_t* series  # for each row of queries
    Py_ssize_t count
    bint whole_numbers
    Rules rules
    Places places


cpdef int outside_code(outside) except -1:
    """Check an `outside` argument, and return its position among the choices."""
    return GIVE_INFINITY if outside is mark_outside else choice("outside", outside, OUTSIDE_NAMES)


cdef inline double elapsed(tick start, tick end) noexcept nogil:
    if tick is double:
        return end - start
    elif end >= start:
        return <double>(<uint64_t>end - <uint64_t>start)
    else:
        return -<double>(<uint64_t>start - <uint64_t>end)


cdef inline double steps_between(tick start, tick end, double step) noexcept nogil:
    """For a time that may lie so far outside that its distance overflows."""
    cdef double distance = elapsed(start, end)
    return distance / step if isfinite(distance) else end / step - start / step


cdef inline bint is_missing(const Rules* rules, tick time) noexcept nogil:
    if tick is double:
        return not isfinite(time)
    else:
        return rules.has_nat and time == INT64_MIN


cdef inline Py_ssize_t bisect(
    const tick* stamps, Py_ssize_t low, Py_ssize_t size, tick time
) noexcept nogil:
    """The last of `size` rows from `low` on whose stamp is not after the time."""
    cdef Py_ssize_t half
    while size > 1:
        half = size >> 1
        low = low + half if stamps[low + half] <= time else low
        size -= half
    return low


cdef inline Py_ssize_t last_not_after(
    const tick* stamps, Py_ssize_t last, tick time, Py_ssize_t guess
) noexcept nogil:
    """For a time within the stamps. Strides forward from a guess that is near, or else bisects.

    It bisects the whole series, so that its first probes are always the same, and in the cache.
    """
    if time < stamps[guess] or (guess + NEAR_ROWS <= last and stamps[guess + NEAR_ROWS] <= time):
        return bisect(stamps, 0, last + 1, time)
    cdef Py_ssize_t low = guess, step = 1
    while low + step <= last and stamps[low + step] <= time:
        low += step
        step *= 2
    return bisect(stamps, low, min(step, last + 1 - low), time)


cdef inline Py_ssize_t start_of_final_interval(const tick* stamps, Py_ssize_t last) noexcept nogil:
    """The last row with a stamp before the last stamp, or `last` if there is none."""
    if stamps[0] == stamps[last]:
        return last
    cdef Py_ssize_t low = 0, high = last, middle = last - 1
    while high - low > 1:
        if stamps[middle] < stamps[last]:
            low = middle
        else:
            high = middle
        middle = (low + high) >> 1
    return low


cdef Py_ssize_t search_series(
    const Rules* rules, const tick* stamps, Py_ssize_t last, const tick* queries, Places places,
    Py_ssize_t i, Py_ssize_t end,
) noexcept nogil:
    """Place the queries from i to `end`. Return the first that must raise, or -1."""
    cdef Py_ssize_t* index = places.index
    cdef double* fraction = places.fraction
    cdef Py_ssize_t first = i, found = last, final = start_of_final_interval(stamps, last)
    cdef Py_ssize_t previous
    cdef uint8_t went_back = 0  # a bit for each of the last eight searches
    cdef tick time, within, start, stop
    cdef double step
    while i < end:
        time = within = queries[i]
        if not stamps[0] <= time <= stamps[last]:
            within = stamps[0] if time < stamps[0] else stamps[last]
            if is_missing(rules, time):
                index[i], fraction[i] = 0, NAN
                i += 1
                continue
            if rules.outside == CLAMP or 0 < elapsed(stamps[last], time) <= rules.slack:
                time = within
            elif rules.outside == RAISE:
                return i
            elif rules.outside != EXTRAPOLATE:
                index[i], fraction[i] = 0, NAN if rules.outside == GIVE_NAN else INFINITY
                i += 1
                continue
        if within == stamps[last]:
            step = elapsed(stamps[final], stamps[last])
            if final == last:
                index[i], fraction[i] = last, 0
            elif rules.last_looks_back:
                index[i], fraction[i] = last, -steps_between(stamps[last], time, step)
            else:
                index[i], fraction[i] = final, steps_between(stamps[final], time, step)
            i += 1
            continue
        # Among shuffled queries a guess is useless, and its branches cannot be predicted.
        previous = found
        if went_back:
            found = bisect(stamps, 0, last, within)
        else:
            found = last_not_after(stamps, last, within, found)
        went_back = went_back << 1 | (found < previous) & (previous < last)
        start, stop = stamps[found], stamps[found + 1]
        step = elapsed(start, stop)
        index[i], fraction[i] = found, steps_between(start, time, step)
        i += 1
        # Sorted queries come many to an interval.
        while not went_back and i < end and start <= queries[i] < stop:
            index[i], fraction[i] = found, elapsed(start, queries[i]) / step
            i += 1

    for i in range(first, end if places.far_end else first):
        found = index[i] + 1
        places.far_end[i] = (
            final if found > last else last_not_after(stamps, last, stamps[found], found)
        )
    return -1


cdef Py_ssize_t search_task(const Search* search, Py_ssize_t task) noexcept nogil:
    cdef Py_ssize_t first = task * TASK_QUERIES, stray = -1, row, offset, end
    cdef Py_ssize_t task_end = min(first + TASK_QUERIES, search.count)
    while stray < 0 and first < task_end:
        row = first // search.queries_each
        offset = search.series[row] * search.stamps_each
        end = min(task_end, (row + 1) * search.queries_each)
        if search.whole_numbers:
            stray = search_series(
                &search.rules, <const int64_t*>search.stamps + offset, search.stamps_each - 1,
                <const int64_t*>search.queries, search.places, first, end,
            )
        else:
            stray = search_series(
                &search.rules, <const double*>search.stamps + offset, search.stamps_each - 1,
                <const double*>search.queries, search.places, first, end,
            )
        first = end
    return stray


cdef bint task_strays(void* search, Py_ssize_t task) noexcept nogil:
    return search_task(<Search*>search, task) >= 0


cdef cnp.ndarray as_plain(array, int type_number):
    return cnp.PyArray_FROM_OTF(array, type_number, cnp.NPY_ARRAY_IN_ARRAY)


cdef cnp.ndarray empty_like(cnp.ndarray array, int type_number):
    return cnp.PyArray_EMPTY(array.ndim, array.shape, type_number, False)


def locate(
    cnp.ndarray stamps not None, cnp.ndarray queries not None, cnp.ndarray series, outside,
    bint last_looks_back, double slack, bint has_nat, bint with_far_ends,
):
    """Return each query's interval, fraction and far end, and the first that must raise or -1.

    Stamps and queries are both int64 or both float64. If the stamps `(..., N)` have leading axes,
    `series` says for each row of queries which row of stamps it goes with.
    """
    cdef bint whole_numbers = cnp.PyArray_ISINTEGER(stamps)
    cdef int type_number = cnp.NPY_INT64 if whole_numbers else cnp.NPY_FLOAT64
    cdef Rules rules = Rules(<Outside>outside_code(outside), last_looks_back, slack, has_nat)
    stamps, queries = as_plain(stamps, type_number), as_plain(queries, type_number)
    index, fraction = empty_like(queries, cnp.NPY_INTP), empty_like(queries, cnp.NPY_FLOAT64)
    far_end = empty_like(queries, cnp.NPY_INTP) if with_far_ends else None
    cdef Py_ssize_t count = cnp.PyArray_SIZE(queries), size = cnp.PyArray_SIZE(stamps)
    if not count:
        return index, fraction, far_end, -1

    cdef Py_ssize_t each = stamps.shape[stamps.ndim - 1] if stamps.ndim and size else 0
    cdef Py_ssize_t only_series = 0, rows = 1, row
    cdef const Py_ssize_t* series_of_row = &only_series
    if series is not None:
        series = as_plain(series, cnp.NPY_INTP)
        series_of_row, rows = <Py_ssize_t*>cnp.PyArray_DATA(series), cnp.PyArray_SIZE(series)
    if not each or not rows or count % rows:
        raise ValueError("each series needs stamps, and as many queries as the others")
    for row in range(rows):
        if not 0 <= series_of_row[row] * each < size:
            raise ValueError("there are no stamps for one of the series")

    cdef Places places = Places(
        <Py_ssize_t*>cnp.PyArray_DATA(index), <double*>cnp.PyArray_DATA(fraction), NULL
    )
    if with_far_ends:
        places.far_end = <Py_ssize_t*>cnp.PyArray_DATA(far_end)
    cdef Search search = Search(
        cnp.PyArray_DATA(stamps), each, cnp.PyArray_DATA(queries), count // rows, series_of_row,
        count, whole_numbers, rules, places,
    )
    cdef Py_ssize_t task = run_tasks(task_strays, &search, (count - 1) // TASK_QUERIES + 1, True)
    return index, fraction, far_end, search_task(&search, task) if task >= 0 else -1


@cython.final
cdef class Finder:
    """The direct path, for one time on one series: no array is made but the view of a row."""

    cdef object table, unit
    cdef cnp.ndarray whole, real
    cdef bint last_looks_back
    cdef double slack

    def __init__(self, table, whole, real, unit, bint last_looks_back, double slack=0):
        """Take the stamps `(N,)` as int64 and as float64, or None where that would change them.

        `unit` is their type if that is `datetime64` or `timedelta64`, and else None.
        """
        self.table, self.unit = table, unit
        self.last_looks_back, self.slack = last_looks_back, slack
        self.whole = None if whole is None else as_plain(whole, cnp.NPY_INT64)
        self.real = None if real is None else as_plain(real, cnp.NPY_FLOAT64)

    cdef bint search(self, cnp.ndarray stamps, tick time, outside, Places place) except -1:
        if stamps is None or not cnp.PyArray_SIZE(stamps):
            return False
        cdef Rules rules = Rules(
            <Outside>outside_code(outside), self.last_looks_back, self.slack, self.unit is not None
        )
        cdef const tick* numbers = <const tick*>cnp.PyArray_DATA(stamps)
        return search_series(&rules, numbers, cnp.PyArray_SIZE(stamps) - 1, &time, place, 0, 1) < 0

    cdef inline bint fill(self, time, outside, Places place) except -1:
        """Fill in the place of a time, or return False where the general path is needed."""
        cdef int overflow = 0
        cdef int64_t ticks
        if PyFloat_Check(time):
            return self.search(self.real, PyFloat_AS_DOUBLE(time), outside, place)
        if cnp.is_datetime64_object(time) or cnp.is_timedelta64_object(time):
            if self.unit is None or time.dtype != self.unit:
                return False
            # The two kinds of scalar are laid out alike.
            return self.search(self.whole, <int64_t>cnp.get_datetime64_value(time), outside, place)
        if self.unit is not None or not (PyLong_CheckExact(time) or isinstance(time, cnp.integer)):
            return False
        ticks = PyLong_AsLongLongAndOverflow(time, &overflow)
        if overflow:
            return False
        if self.whole is None and is_exact_as_double(ticks):
            return self.search(self.real, <double>ticks, outside, place)
        return self.search(self.whole, ticks, outside, place)

    def find(self, time, outside):
        """Return the table's row and the fraction, or None where the general path is needed."""
        cdef Py_ssize_t index = 0
        cdef double fraction = 0
        if not self.fill(time, outside, Places(&index, &fraction, NULL)):
            return None
        return PySequence_GetItem(self.table, index), fraction


cdef inline bint is_exact_as_double(int64_t ticks) noexcept:
    return -LARGEST_EXACT_DOUBLE <= ticks <= LARGEST_EXACT_DOUBLE


def locate_one(cnp.ndarray stamps not None, time, outside, double slack):
    """As `locate` with `last_looks_back`, for one time, or None where that is needed after all."""
    if stamps.ndim != 1 or not stamps.shape[0] or not cnp.PyArray_IsAnyScalar(time):
        return None
    cdef Finder finder = Finder.__new__(Finder)
    finder.last_looks_back, finder.slack = True, slack
    cdef int kind = cnp.PyArray_TYPE(stamps)
    cdef const int64_t* ticks
    if kind == cnp.NPY_FLOAT64 or kind == cnp.NPY_FLOAT32:
        finder.real = as_plain(stamps, cnp.NPY_FLOAT64)
    elif cnp.PyArray_ISSIGNED(stamps):
        finder.whole = as_plain(stamps, cnp.NPY_INT64)
        ticks = <const int64_t*>cnp.PyArray_DATA(finder.whole)
        if PyFloat_Check(time):
            if is_exact_as_double(ticks[0]) and is_exact_as_double(ticks[stamps.shape[0] - 1]):
                finder.real = as_plain(stamps, cnp.NPY_FLOAT64)
    # Metadata marks stamps that came with a time zone, which NumPy's scalars cannot match.
    elif kind in (cnp.NPY_DATETIME, cnp.NPY_TIMEDELTA) and not (<object>stamps).dtype.metadata:
        finder.whole = cnp.PyArray_FROM_OF(stamps, cnp.NPY_ARRAY_IN_ARRAY)
        finder.unit = stamps.dtype
    cdef Py_ssize_t index = 0, far_end = 0
    cdef double fraction = 0
    if not finder.fill(time, outside, Places(&index, &fraction, &far_end)):
        return None
    return index, fraction, far_end
