# `Spline`: the rotation vector from each sample on is a cubic in time.
#
# Matching the angular acceleration at an inner knot, between turns d₀ and d₁ that take h₀ and
# h₁, with s = h₁ / (h₀ + h₁) and J the right Jacobian, asks of the rates ω that
#
#     2s J(d₀) ω₋ + 4ω + 2(1 - s) J(d₁)⁻¹ ω₊ = 6s d₀/h₀ + 6(1 - s) d₁/h₁ - s h₀ bend(d₀, ω).
#
# The bend is quadratic in ω, so each round takes it from the round before. What is left is
# tridiagonal, and as each J meets its own inverse in the elimination, the pivots are scalars.

from math.curves cimport spline_piece
from math.lanes cimport EPSILON
from math.motion cimport bend, to_body_rate, to_rotvec_rate
from math.rotation cimport as_unit
from math.tangent cimport half_angle_terms_of
from math.vector cimport (
    vec3, vec_add, vec_add_scaled, vec_divide, vec_largest, vec_scale, vec_subtract, vec_zero,
)


cdef enum:
    MOST_ROUNDS = 60
    SCIPY_ROUNDS = 10


cdef inline vec3 scaled_bend(const Knot* knot) noexcept nogil:
    """The last term above, arranged so that no unit of time can overflow it."""
    cdef double span = share_before(knot) * before(knot).step
    cdef vec3 rotvec_step = to_rotvec_rate(before(knot).terms, vec_scale(knot.rate, span))
    return vec_divide(bend(before(knot).terms, rotvec_step), span)


cdef inline bint is_settled(const Knot* knot, vec3 true_bend) noexcept nogil:
    return vec_largest(vec_subtract(true_bend, knot.bend)) <= 16 * EPSILON * vec_largest(knot.rate)


cdef void solve_with_bends_fixed(Knot* knots, Py_ssize_t last) noexcept nogil:
    cdef Knot* knot
    cdef Py_ssize_t i
    cdef double share, upper = 0
    cdef vec3 earlier, total
    for i in range(1, last):
        knot = &knots[i]
        share = share_before(knot)
        knot.pivot = 1 / (4 - 2 * share * upper)
        upper = 2 * (1 - share) * knot.pivot
        earlier = to_body_rate(before(knot).terms, before(knot).rate)
        total = vec_add_scaled(vec_scale(knot.bend, -1), chord_rate(before(knot)), 6 * share)
        total = vec_add_scaled(total, chord_rate(knot), 6 * (1 - share))
        knot.rate = vec_scale(vec_add_scaled(total, earlier, -2 * share), knot.pivot)
    for i in range(last - 1, 0, -1):
        knot = &knots[i]
        upper = 2 * (1 - share_before(knot)) * knot.pivot
        knot.rate = vec_add_scaled(knot.rate, to_rotvec_rate(knot.terms, knot[1].rate), -upper)


cdef bint update_bends(Knot* knots, Py_ssize_t last, bint may_release) noexcept nogil:
    """Return whether any changed.

    A bend that outweighs the diagonal would make the rounds diverge, so it is left to `mend`.
    """
    cdef bint changed = False
    cdef Knot* knot
    cdef Py_ssize_t i
    cdef vec3 latest
    for i in range(1, last):
        knot = &knots[i]
        if knot.released:
            continue
        latest = scaled_bend(knot)
        if may_release and vec_largest(latest) > 4 * vec_largest(knot.rate):
            knot.released, knot.bend, changed = True, vec_zero(), True
        elif not is_settled(knot, latest):
            knot.bend, changed = latest, True
    return changed


cdef void find_spline_rates(Knot* knots, Py_ssize_t last, int as_scipy) noexcept nogil:
    solve_with_bends_fixed(knots, last)
    for _ in range(1, SCIPY_ROUNDS if as_scipy else MOST_ROUNDS):
        if not update_bends(knots, last, not as_scipy):
            break
        solve_with_bends_fixed(knots, last)


cdef inline vec3 mend_before(const Knot* knot) noexcept nogil:
    """The term that cancels whatever jump in acceleration the rounds have left at a knot."""
    cdef vec3 true_bend = scaled_bend(knot)
    if is_settled(knot, true_bend):
        return vec_zero()
    cdef vec3 jump = to_rotvec_rate(before(knot).terms, vec_subtract(true_bend, knot.bend))
    return vec_scale(jump, -0.5 * before(knot).step / share_before(knot))


cdef inline spline_piece cubic_from(const Knot* knot) noexcept nogil:
    cdef vec3 leaving = vec_scale(knot.rate, knot.step)
    cdef vec3 arriving = to_rotvec_rate(knot.terms, vec_scale(knot[1].rate, knot.step))
    cdef vec3 early = vec_subtract(leaving, knot.turn)
    cdef vec3 cube = vec_add(early, vec_subtract(arriving, knot.turn))
    cdef vec3 square = vec_scale(vec_add(early, cube), -1)
    return spline_piece(head_at(knot), leaving, square, cube, vec_zero())


cdef void build_spline(Series series, int as_scipy) noexcept nogil:
    cdef Py_ssize_t count = read_knots(series), i
    cdef Knot* knots = series.knots
    cdef spline_piece* piece
    for i in range(count):
        knots[i].terms = half_angle_terms_of(knots[i].turn)
        knots[i].bend, knots[i].released = vec_zero(), False
    find_rates(knots, count, find_spline_rates, as_scipy)
    for i in range(count - 1):
        piece = <spline_piece*>series.table + knots[i].row
        piece[0] = cubic_from(&knots[i])
        if as_scipy:
            piece.head.start = as_unit(series.samples[knots[i].row])
        elif not is_gap(&knots[i + 1]):
            piece.mend = mend_before(&knots[i + 1])


def spline_pieces(series, steps, bint as_scipy):
    """With `as_scipy`, keep each sample's sign and stop after ten rounds, settled or not."""
    return interpolating_table(build_spline, series, steps, sizeof(spline_piece), as_scipy)
