# `Squad`: two inner control points on each interval set the rates at its ends.

from math.curves cimport squad_piece
from math.interpolation cimport arc_between
from math.lanes cimport PI, clamp
from math.quaternion cimport quat
from math.rotvec cimport from_rotvec
from math.tangent cimport plus
from math.vector cimport length, ray, to_ray, vec3, vec_add_scaled, vec_scale, vec_subtract


cdef void find_squad_rates(Knot* knots, Py_ssize_t last, int unused) noexcept nogil:
    cdef Knot* knot
    cdef Py_ssize_t i
    cdef vec3 change
    cdef double reach, share
    for i in range(1, last):
        knot = &knots[i]
        change = vec_subtract(chord_rate(before(knot)), chord_rate(knot))
        # The slope of a parabola, unless a short step beside a long one would put a control
        # point over a quarter turn from its sample. Some share always keeps both within that.
        reach = PI / length(change)
        share = clamp(share_before(knot), 1 - reach / before(knot).step, reach / knot.step)
        knot.rate = vec_add_scaled(chord_rate(knot), change, share)


cdef inline squad_piece quadrangle_from(const Knot* knot) noexcept nogil:
    cdef vec3 leaving = vec_subtract(vec_scale(knot.rate, knot.step), knot.turn)
    cdef vec3 arriving = vec_subtract(vec_scale(knot[1].rate, knot.step), knot.turn)
    cdef quat first = from_rotvec(vec_scale(leaving, 0.5))
    cdef quat second = plus(from_rotvec(knot.turn), vec_scale(arriving, -0.5), False)
    cdef ray outer = to_ray(knot.turn)
    return squad_piece(
        head_at(knot), outer.direction, 0.5 * outer.length, arc_between(first, second, False)
    )


cdef void build_squad(Series series, int unused) noexcept nogil:
    cdef Py_ssize_t count = read_knots(series), i
    find_rates(series.knots, count, find_squad_rates, 0)
    for i in range(count - 1):
        (<squad_piece*>series.table)[series.knots[i].row] = quadrangle_from(&series.knots[i])


def squad_pieces(series, steps):
    return interpolating_table(build_squad, series, steps, sizeof(squad_piece), 0)
