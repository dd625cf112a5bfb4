# The samples of a series, as the turns from each to the next.

from cpython.exc cimport PyErr_CheckSignals

from math.curves cimport piece_head
from math.lanes cimport NAN, is_nan
from math.quaternion cimport identity, is_finite, rescaled, rescale, quat, scale
from math.rotation cimport as_unit, canonical_sign, turn_between
from math.rotvec cimport rotvec_of_rescaled
from math.tangent cimport half_angle_terms
from math.vector cimport vec3, vec_divide, vec_zero

import numpy as np


ctypedef struct Knot:
    Py_ssize_t row
    quat q  # unit
    vec3 turn  # to the next knot; NaN if either sample is missing
    double step  # the time to the next knot
    vec3 rate  # the angular velocity that the curve is to have here, in the body frame
    # What the solver of `Spline` keeps.
    half_angle_terms terms
    double pivot
    vec3 nonlinear  # the equation's nonlinear term, as the last round took it
    bint diverges  # so that term is left out, and a quintic makes up for it


# One series, and where its pieces go.
ctypedef struct Series:
    const quat* samples
    Py_ssize_t count
    const double* steps
    Knot* knots  # with room for one more than `count`
    double* table
    Py_ssize_t* visits  # to knots, since the last look for Ctrl-C


ctypedef int (*Builder)(Series series, int option) except -1 nogil


cdef enum:
    VISITS_A_LOOK = 1 << 17  # a few hundredths of a second at most


cdef int look_for_interrupt() except -1 with gil:
    return PyErr_CheckSignals()


cdef inline int count_visit(Py_ssize_t* visits) except -1 nogil:
    """Every loop over the knots calls this, and so raises `KeyboardInterrupt` in good time."""
    visits[0] += 1
    if visits[0] == VISITS_A_LOOK:
        visits[0] = 0
        look_for_interrupt()
    return 0


cdef object build_table(
    Builder build, const double[:, :, ::1] samples, const double[:, ::1] steps, Py_ssize_t rows,
    int width, int option,
):
    """Build each series in turn."""
    cdef Py_ssize_t count = samples.shape[1], visits = 0, i
    if samples.shape[2] != 4 or steps.shape[0] != samples.shape[0] or not count:
        raise ValueError("each series needs quaternions and steps")
    table = np.zeros((samples.shape[0], rows, width))
    cdef double[:, :, ::1] pieces = table
    cdef Py_ssize_t[::1] scratch = np.empty((count + 1) * sizeof(Knot) // sizeof(size_t), np.intp)
    cdef Series series = Series(NULL, count, NULL, <Knot*>&scratch[0], NULL, &visits)
    for i in range(samples.shape[0]):
        series.samples = <const quat*>&samples[i, 0, 0]
        series.steps = &steps[i, 0] if steps.shape[1] else NULL
        series.table = &pieces[i, 0, 0]
        with nogil:
            build(series, option)
    return table


cdef object interpolating_table(Builder build, samples, steps, size_t piece_size, int option):
    if steps.shape[1] != samples.shape[1] - 1:
        raise ValueError("there must be one step between each two samples")
    width = piece_size // sizeof(double)
    return build_table(build, samples, steps, samples.shape[1], width, option)


cdef int link(Series series, Py_ssize_t count) except -1 nogil:
    """Give the knots their rotations, with continuous signs, and the turns between them."""
    cdef const quat* samples = series.samples
    cdef Knot* knots = series.knots
    cdef Py_ssize_t i, last_finite = -1
    cdef rescaled previous = rescale(identity()), current
    cdef quat turn
    cdef double sign
    for i in range(count):
        count_visit(series.visits)
        knots[i].q = as_unit(samples[knots[i].row])
        knots[i].turn = vec3(NAN, NAN, NAN)
        knots[i].rate = vec_zero()
        if not is_finite(knots[i].q):
            continue
        current = rescale(samples[knots[i].row])
        if last_finite >= 0:
            turn = turn_between(previous, current.q)
            # Not the sign of w alone: even an exact half turn must not depend on the signs given.
            sign = canonical_sign(turn)
            current.q, knots[i].q = scale(current.q, sign), scale(knots[i].q, sign)
            if last_finite == i - 1:
                knots[i - 1].turn = rotvec_of_rescaled(scale(turn, sign))
        previous, last_finite = current, i
    return 0


cdef Py_ssize_t read_knots(Series series) except -1 nogil:
    """Make a knot of the last sample at each stamp, and return how many: at least two."""
    cdef Knot* knots = series.knots
    cdef Py_ssize_t count = 0, row
    for row in range(series.count):
        count_visit(series.visits)
        knots[count].row = row
        knots[count].step = series.steps[row] if row < series.count - 1 else 1
        count += knots[count].step > 0
    if count == 1:
        # A lone sample holds everywhere.
        knots[1].row, count = knots[0].row, 2
    link(series, count)
    return count


cdef inline const Knot* before(const Knot* knot) noexcept nogil:
    return knot - 1


cdef inline bint ends_stretch(const Knot* knot) noexcept nogil:
    """Whether no interval starts here: the knot is the last, is missing, or the next one is."""
    return is_nan(knot.turn.x)


cdef inline vec3 chord_rate(const Knot* knot) noexcept nogil:
    return vec_divide(knot.turn, knot.step)


cdef inline double share_before(const Knot* knot) noexcept nogil:
    """The weight of the earlier chord in the slope of a parabola through three knots."""
    return knot.step / (before(knot).step + knot.step)


# The knots from 0 to `last`, none of which is missing.
ctypedef struct Stretch:
    Knot* knots
    Py_ssize_t last
    Py_ssize_t* visits


ctypedef int (*RateFinder)(Stretch stretch, int option) except -1 nogil


cdef int find_rates(Series series, Py_ssize_t count, RateFinder find, int option) except -1 nogil:
    """Treat each stretch between missing samples as a curve that ends at its chords' rates."""
    cdef Knot* knots = series.knots
    cdef Py_ssize_t first = 0, last
    while first < count:
        last = first
        while not ends_stretch(&knots[last]):
            count_visit(series.visits)
            last += 1
        if last > first:
            knots[first].rate = chord_rate(&knots[first])
            knots[last].rate = chord_rate(&knots[last - 1])
            find(Stretch(knots + first, last - first, series.visits), option)
        first = last + 1
    return 0


cdef inline piece_head head_at(const Knot* knot) noexcept nogil:
    cdef bint missing = not is_finite(knot.q)
    return piece_head(knot[missing].q, 1 / knot.step, missing)
