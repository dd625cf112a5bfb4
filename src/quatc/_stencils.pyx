# cython: binding=False
"""Picks the samples through which `integrate` draws the rate within a step.

Nearly always they are the step's two neighbours, which array views reach. This finds the other
steps, and what they use instead.
"""

from libc.math cimport INFINITY, NAN

import numpy as np

# A sample so many times nearer than the step is long would magnify noise, so it is passed over.
cdef double CROWDING = 16


ctypedef struct Series:
    const char* steps  # NaN where the rate jumps, so that no curve may cross
    Py_ssize_t stride
    Py_ssize_t count


ctypedef struct Node:
    Py_ssize_t sample
    double gap  # the time from the nearer end of the step; infinite if there is no such sample


cdef inline double step_at(Series series, Py_ssize_t index) noexcept nogil:
    """Beyond its ends a series reads as a jump."""
    if 0 <= index < series.count:
        return (<const double*>(series.steps + index * series.stride))[0]
    return NAN


cdef inline bint is_regular(Series series, Py_ssize_t index, bint causal) noexcept nogil:
    cdef double h = step_at(series, index)
    if not CROWDING * step_at(series, index - 1) >= h > 0:
        return False
    return causal or CROWDING * step_at(series, index + 1) >= h


cdef Node next_node(Series series, Node node, bint forward, double h) noexcept nogil:
    """The nearest sample beyond a node that does not crowd it."""
    cdef Py_ssize_t sample = node.sample
    cdef double walked = 0
    if h > 0 and node.gap < INFINITY:
        while CROWDING * walked < max(h, node.gap):
            walked += step_at(series, sample if forward else sample - 1)
            sample += 1 if forward else -1
    return Node(sample, node.gap + walked) if walked > 0 else Node(node.sample, INFINITY)


cdef Node from_other_side(Series series, Node nearest, bint forward, double h) noexcept nogil:
    """A second sample on one side, to stand in for the other side's."""
    cdef Node node = next_node(series, nearest, forward, h)
    return Node(node.sample, -(h + node.gap) if node.gap < INFINITY else INFINITY)


cdef (Node, Node) stencil_of(Series series, Py_ssize_t index, bint causal) noexcept nogil:
    cdef double h = step_at(series, index)
    cdef Node before = next_node(series, Node(index, 0), False, h)
    cdef Node after = next_node(series, Node(index + 1, 0), True, h)
    if causal:
        return before, after
    if before.gap == INFINITY:
        return from_other_side(series, after, True, h), after
    if after.gap == INFINITY:
        return before, from_other_side(series, before, False, h)
    return before, after


cdef inline Series series_at(const double[:, :] steps, Py_ssize_t row) noexcept nogil:
    return Series(<const char*>&steps[row, 0], steps.strides[1], steps.shape[1])


def irregular_stencils(const double[:, :] steps not None, bint causal):
    """Return two tables with a column for each irregular step of some series.

    One holds its series, its index, and its samples before and after; the other the times to
    those, as `cubic_middle` takes them. A `causal` stencil needs only a sample before.
    """
    cdef Py_ssize_t row, index, found = 0, count = 0
    cdef Py_ssize_t rows = steps.shape[0] if steps.shape[1] else 0
    cdef Series series
    cdef Node before, after
    with nogil:
        for row in range(rows):
            series = series_at(steps, row)
            for index in range(series.count):
                count += not is_regular(series, index, causal)

    tables = np.empty((4, count), np.intp), np.empty((2, count))
    cdef Py_ssize_t[:, ::1] places = tables[0]
    cdef double[:, ::1] gaps = tables[1]
    with nogil:
        for row in range(rows):
            series = series_at(steps, row)
            for index in range(series.count):
                if not is_regular(series, index, causal):
                    before, after = stencil_of(series, index, causal)
                    places[0, found], places[1, found] = row, index
                    places[2, found], places[3, found] = before.sample, after.sample
                    gaps[0, found], gaps[1, found] = before.gap, after.gap
                    found += 1
    return tables
