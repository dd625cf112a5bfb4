# `Squad`: two inner control points on each interval set the rates at its ends.

from math.curves cimport squad_piece
from math.interpolation cimport arc_between
from math.lanes cimport PI, clamp
from math.quaternion cimport quat
from math.rotvec cimport from_rotvec
from math.tangent cimport plus
from math.vector cimport (
    length, ray, to_ray, vec3, vec_add, vec_add_scaled, vec_divide, vec_scale, vec_subtract,
    vec_zero,
)
from series.spacing cimport is_far_longer, is_longer


cdef inline vec3 rate_of_parabola(const Knot* knot) noexcept nogil:
    """The slope of a parabola through a knot and its neighbours."""
    cdef vec3 change = vec_subtract(chord_rate(before(knot)), chord_rate(knot))
    # No control point may be over a quarter turn from its sample. Some share always allows that.
    cdef double reach = PI / length(change)
    cdef double share = clamp(share_before(knot), 1 - reach / before(knot).step, reach / knot.step)
    return vec_add_scaled(chord_rate(knot), change, share)


cdef vec3 rate_beside_long_step(Stretch stretch, Py_ssize_t first, int away) noexcept nogil:
    """As `rate_of_parabola`, but the short steps that lead `away` from a long one count as one.

    The long step starts at the knot `first`.
    """
    cdef const Knot* across = &stretch.knots[first]
    cdef Py_ssize_t i = first + away
    cdef vec3 turn = vec_zero()
    cdef double span = 0
    while 0 <= i < stretch.last and is_longer(across.step, span):
        turn, span = vec_add(turn, stretch.knots[i].turn), span + stretch.knots[i].step
        i += away
    cdef vec3 change = vec_subtract(vec_divide(turn, span), chord_rate(across))
    cdef double share = across.step / (across.step + span)
    # Where the samples have run out, their slope is followed only as far as they can vouch for.
    share = min(share, 3 * span / across.step, PI / length(change) / across.step)
    return vec_add_scaled(chord_rate(across), change, share)


cdef int find_squad_rates(Stretch stretch, int unused) except -1 nogil:
    cdef Knot* knot
    cdef Py_ssize_t i
    for i in range(1, stretch.last):
        count_visit(stretch.visits)
        knot = &stretch.knots[i]
        if is_far_longer(knot.step, before(knot).step):
            knot.rate = rate_beside_long_step(stretch, i, -1)
        elif is_far_longer(before(knot).step, knot.step):
            knot.rate = rate_beside_long_step(stretch, i - 1, 1)
        else:
            knot.rate = rate_of_parabola(knot)
    return 0


cdef inline squad_piece quadrangle_from(const Knot* knot) noexcept nogil:
    cdef vec3 leaving = vec_subtract(vec_scale(knot.rate, knot.step), knot.turn)
    cdef vec3 arriving = vec_subtract(vec_scale(knot[1].rate, knot.step), knot.turn)
    cdef quat first = from_rotvec(vec_scale(leaving, 0.5))
    cdef quat second = plus(from_rotvec(knot.turn), vec_scale(arriving, -0.5), False)
    cdef ray outer = to_ray(knot.turn)
    return squad_piece(
        head_at(knot), outer.direction, 0.5 * outer.length, arc_between(first, second, False)
    )


cdef int build_squad(Series series, int unused) except -1 nogil:
    cdef Py_ssize_t count = read_knots(series), i
    find_rates(series, count, find_squad_rates, 0)
    for i in range(count - 1):
        count_visit(series.visits)
        (<squad_piece*>series.table)[series.knots[i].row] = quadrangle_from(&series.knots[i])
    return 0


def squad_pieces(series, steps):
    return interpolating_table(build_squad, series, steps, sizeof(squad_piece), 0)
