# cython: auto_pickle=False, binding=False
"""The rate in the middle of each step, on a curve through the samples around it."""

cimport cython

from math.integration cimport cubic_middle, extrapolated_middle, node
from math.lanes cimport INFINITY
from math.vector cimport vec3, vec_is_zero, vec_subtract
from quatc._core.parallel cimport run_tasks


# The loop over steps is as hot as a kernel's, so its formulas are inlined by force too.
cdef extern from *:
    """
    #undef CYTHON_INLINE
    #include "always_inline.h"
    """


cdef enum:
    TASK_STEPS = 8192
    # A sample this many times nearer than the step is long would magnify noise.
    CROWDING = 16


# A step, or a sample: step i runs from sample i to sample i + 1.
ctypedef struct Place:
    Py_ssize_t series
    Py_ssize_t index


ctypedef struct Stencil:
    node before
    node after


@cython.final
@cython.internal
cdef class Job:
    cdef const double[:, :, :] rates
    cdef const double[:, :] steps
    cdef double[:, :, ::1] out
    cdef bint causal

    cdef inline vec3 rate(self, Py_ssize_t series, Py_ssize_t index) noexcept nogil:
        return vec3(
            self.rates[series, index, 0], self.rates[series, index, 1], self.rates[series, index, 2]
        )

    cdef inline bint is_barred(self, Py_ssize_t series, Py_ssize_t step) noexcept nogil:
        """Whether no curve may cross a step: it lies beyond the ends, or the rate jumps there."""
        if not 0 <= step < self.steps.shape[1]:
            return True
        if self.steps[series, step] > 0:
            return False
        return not vec_is_zero(vec_subtract(self.rate(series, step), self.rate(series, step + 1)))

    cdef node next_node(self, Place* sample, bint forward, double h, double gap) noexcept nogil:
        """Move on from a sample, `gap` from a step `h`, to the nearest that does not crowd it."""
        cdef double walked = 0
        cdef Py_ssize_t step
        while CROWDING * walked < max(h, gap):
            step = sample.index if forward else sample.index - 1
            if self.is_barred(sample.series, step):
                return node(self.rate(sample.series, sample.index), INFINITY)
            walked += self.steps[sample.series, step]
            sample.index += 1 if forward else -1
        return node(self.rate(sample.series, sample.index), gap + walked)

    cdef node stand_in(self, Place sample, bint forward, double h, node first) noexcept nogil:
        """A second node on one side, in place of the one that the other side lacks."""
        cdef node second = self.next_node(&sample, forward, h, first.gap)
        return node(second.rate, -(h + second.gap)) if second.gap < INFINITY else second

    cdef Stencil search(self, Place step, double h) noexcept nogil:
        cdef Place earlier = step, later = Place(step.series, step.index + 1)
        cdef node before = self.next_node(&earlier, False, h, 0)
        cdef node after = self.next_node(&later, True, h, 0)
        if before.gap == INFINITY and after.gap < INFINITY and not self.causal:
            before = self.stand_in(later, True, h, after)
        elif after.gap == INFINITY and before.gap < INFINITY:
            after = self.stand_in(earlier, False, h, before)
        return Stencil(before, after)

    cdef inline Stencil stencil(self, Place step, double h) noexcept nogil:
        """Nearly always a step's own neighbours will do, and there is no need to search."""
        cdef Py_ssize_t series = step.series, i = step.index
        cdef double lead, lag
        if 0 < i < self.steps.shape[1] - 1:
            lead, lag = self.steps[series, i - 1], self.steps[series, i + 1]
            if CROWDING * min(lead, lag) >= h:
                return Stencil(
                    node(self.rate(series, i - 1), lead), node(self.rate(series, i + 2), lag)
                )
        return self.search(step, h)

    cdef inline vec3 middle(self, Place step) noexcept nogil:
        cdef vec3 start = self.rate(step.series, step.index)
        cdef double h = self.steps[step.series, step.index]
        if h == 0:
            return start
        cdef Stencil nodes = self.stencil(step, h)
        if self.causal:
            return extrapolated_middle(start, h, nodes.before)
        return cubic_middle(
            start, self.rate(step.series, step.index + 1), h, nodes.before, nodes.after
        )

    cdef void run(self, Py_ssize_t first) noexcept nogil:
        cdef Py_ssize_t count = self.steps.shape[1]
        cdef Place step = Place(first // count, first % count)
        for _ in range(min(TASK_STEPS, self.steps.shape[0] * count - first)):
            (<vec3*>&self.out[step.series, step.index, 0])[0] = self.middle(step)
            step.index += 1
            if step.index == count:
                step = Place(step.series + 1, 0)


cdef bint run_task(void* job, Py_ssize_t task) noexcept nogil:
    (<Job>job).run(task * TASK_STEPS)
    return False


def fill_middles(rates, steps, out, bint causal):
    """Fill `out` `(S, N - 1, 3)` from finite `rates` `(S, N, 3)` and their `steps` `(S, N - 1)`.

    The curve is a cubic through the samples on both sides, or if `causal` a line through the
    two before. Where samples run out, its degree is lower.
    """
    count, length = steps.shape
    if rates.shape != (count, length + 1, 3) or out.shape != (count, length, 3):
        raise ValueError("rates, steps and out do not belong together")
    cdef Job job = Job()
    job.rates, job.steps, job.out, job.causal = rates, steps, out, causal
    run_tasks(run_task, <void*>job, (steps.size + TASK_STEPS - 1) // TASK_STEPS, True)
