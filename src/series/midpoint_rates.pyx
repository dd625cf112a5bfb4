# cython: auto_pickle=False, binding=False
"""The angular velocity halfway along each step, on a curve through the samples around it."""

cimport numpy as cnp

from math.integration cimport cubic_midpoint, extrapolated_midpoint, node
from math.lanes cimport INFINITY
from math.vector cimport vec3, vec_is_zero, vec_subtract
from quatc._core.parallel cimport run_tasks
from series.spacing cimport is_far_longer, is_just_longer, is_longer

cnp.import_array()


# The loop over steps is as hot as a kernel's, so its formulas are inlined by force too.
cdef extern from *:
    """
    #undef CYTHON_INLINE
    #include "always_inline.h"
    """


cdef enum:
    TASK_STEPS = 8192


# Step i runs from sample i to sample i + 1. The strides are in bytes.
ctypedef struct Series:
    const char* rates
    Py_ssize_t rate_stride
    Py_ssize_t axis_stride
    const char* steps
    Py_ssize_t step_stride
    Py_ssize_t step_count


ctypedef struct Job:
    Series first
    Py_ssize_t series_count
    Py_ssize_t series_rates_stride
    Py_ssize_t series_steps_stride
    vec3* out
    bint causal


# A walk away from one end of a step, sample by sample.
ctypedef struct Walk:
    Py_ssize_t sample
    bint forward
    double distance  # infinite once there are no more samples
    double last_step


cdef inline vec3 rate_at(const Series* series, Py_ssize_t sample) noexcept nogil:
    cdef const char* x = series.rates + sample * series.rate_stride
    cdef Py_ssize_t stride = series.axis_stride
    return vec3((<double*>x)[0], (<double*>(x + stride))[0], (<double*>(x + 2 * stride))[0])


cdef inline double step_at(const Series* series, Py_ssize_t step) noexcept nogil:
    return (<double*>(series.steps + step * series.step_stride))[0]


cdef inline node node_at(const Series* series, Walk walk) noexcept nogil:
    return node(rate_at(series, walk.sample), walk.distance)


cdef void walk_on(const Series* series, Walk* walk) noexcept nogil:
    """Go to the next stamp. The walk ends with the series, or at a jump in the rate."""
    cdef Py_ssize_t step
    walk.last_step = 0
    while walk.last_step == 0:
        step = walk.sample if walk.forward else walk.sample - 1
        if not 0 <= step < series.step_count or is_jump(series, step):
            walk.distance = INFINITY
            return
        walk.last_step = step_at(series, step)
        walk.sample += 1 if walk.forward else -1
    walk.distance += walk.last_step


cdef inline bint is_jump(const Series* series, Py_ssize_t step) noexcept nogil:
    if step_at(series, step) > 0:
        return False
    return not vec_is_zero(vec_subtract(rate_at(series, step), rate_at(series, step + 1)))


cdef inline bint is_too_long(double h, double before, double after) noexcept nogil:
    """Whether a cubic through nodes at these distances from a step would magnify their noise."""
    return is_longer(h, max(before, after)) or is_far_longer(h, min(before, after))


cdef node second_node(const Series* series, Walk walk, double h, bint spread_out) noexcept nogil:
    """The next node on one side of a step, to stand in for the one that the other side lacks."""
    cdef double first = walk.distance
    walk.distance = 0
    while is_far_longer(max(h, first), walk.distance) or (
        spread_out and is_just_longer(h, walk.distance)
    ):
        walk_on(series, &walk)
    if walk.distance < INFINITY:
        walk.distance = -(h + (first + walk.distance))
    return node_at(series, walk)


cdef vec3 from_chosen_nodes(const Series* series, Py_ssize_t step, double h) noexcept nogil:
    """For a step that is too long, its nodes are spread as far apart as on even stamps."""
    cdef Walk earlier = Walk(step, False, 0, 0), later = Walk(step + 1, True, 0, 0)
    walk_on(series, &earlier)
    walk_on(series, &later)
    cdef double nearest = min(earlier.distance, later.distance)
    cdef double farthest = max(earlier.distance, later.distance)
    cdef bint spread_out = is_too_long(h, nearest, farthest if farthest < INFINITY else nearest)
    while spread_out and is_just_longer(h, earlier.distance):
        walk_on(series, &earlier)
    while spread_out and is_just_longer(h, later.distance):
        walk_on(series, &later)
    cdef node before = node_at(series, earlier), after = node_at(series, later)
    if earlier.distance == INFINITY and later.distance < INFINITY:
        before = second_node(series, later, h, spread_out)
    elif later.distance == INFINITY and earlier.distance < INFINITY:
        after = second_node(series, earlier, h, spread_out)
    return cubic_midpoint(rate_at(series, step), rate_at(series, step + 1), h, before, after)


cdef inline vec3 from_both_sides(const Series* series, Py_ssize_t step, double h) noexcept nogil:
    """Nearly always a step's own neighbours will do, and there is no need to choose."""
    cdef double before, after
    if 0 < step < series.step_count - 1:
        before, after = step_at(series, step - 1), step_at(series, step + 1)
        if not is_too_long(h, before, after):
            return cubic_midpoint(
                rate_at(series, step), rate_at(series, step + 1), h,
                node(rate_at(series, step - 1), before), node(rate_at(series, step + 2), after),
            )
    return from_chosen_nodes(series, step, h)


cdef inline vec3 from_earlier(const Series* series, Py_ssize_t step, double h) noexcept nogil:
    """Crowded samples are passed over. Across a drop-out, no slope is followed at all."""
    cdef double before = step_at(series, step - 1) if step else 0
    cdef Walk earlier = Walk(step - 1, False, before, before)
    if before == 0:
        earlier = Walk(step, False, 0, 0)
        walk_on(series, &earlier)
    if is_longer(h, earlier.distance):
        while is_just_longer(h, earlier.distance):
            walk_on(series, &earlier)
        if is_longer(h, earlier.last_step):
            return rate_at(series, step)
    return extrapolated_midpoint(rate_at(series, step), h, node_at(series, earlier))


cdef bint run_task(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Job* job = <Job*>context
    cdef Series series = job.first
    cdef Py_ssize_t first = task * TASK_STEPS, step = first % series.step_count, i
    cdef double h
    series.rates += first // series.step_count * job.series_rates_stride
    series.steps += first // series.step_count * job.series_steps_stride
    for i in range(first, min(first + TASK_STEPS, job.series_count * series.step_count)):
        if step == series.step_count:
            step = 0
            series.rates += job.series_rates_stride
            series.steps += job.series_steps_stride
        h = step_at(&series, step)
        if h == 0:
            job.out[i] = rate_at(&series, step)
        elif job.causal:
            job.out[i] = from_earlier(&series, step, h)
        else:
            job.out[i] = from_both_sides(&series, step, h)
        step += 1
    return False


cdef cnp.ndarray as_float64(array):
    return cnp.PyArray_FROM_OTF(
        array, cnp.NPY_FLOAT64, cnp.NPY_ARRAY_ALIGNED | cnp.NPY_ARRAY_FORCECAST
    )


def midpoint_rates(rates, steps, bint causal):
    """Return `(S, N - 1, 3)` from finite `rates` `(S, N, 3)` and their `steps` `(S, N - 1)`.

    The axis S may be left out. The curve is a cubic through samples on both sides, or if `causal`
    a line through two earlier ones. Where samples run out, its degree is lower.
    """
    cdef cnp.ndarray samples = as_float64(rates), lengths = as_float64(steps)
    cdef int axis = lengths.ndim - 1
    if (
        axis not in (0, 1) or samples.ndim != axis + 2 or samples.shape[axis + 1] != 3
        or samples.shape[axis] != lengths.shape[axis] + 1
        or (axis and samples.shape[0] != lengths.shape[0])
    ):
        raise ValueError("rates and steps do not belong together")
    cdef cnp.npy_intp shape[3]
    shape[0], shape[1], shape[2] = lengths.shape[0] if axis else 1, lengths.shape[axis], 3
    cdef cnp.ndarray out = cnp.PyArray_SimpleNew(axis + 2, &shape[1 - axis], cnp.NPY_FLOAT64)
    cdef Series first = Series(
        <char*>cnp.PyArray_DATA(samples), samples.strides[axis], samples.strides[axis + 1],
        <char*>cnp.PyArray_DATA(lengths), lengths.strides[axis], shape[1],
    )
    cdef Job job = Job(
        first, shape[0], samples.strides[0], lengths.strides[0], <vec3*>cnp.PyArray_DATA(out),
        causal,
    )
    run_tasks(run_task, &job, (shape[0] * shape[1] + TASK_STEPS - 1) // TASK_STEPS, True)
    return out
