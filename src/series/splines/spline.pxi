# `Spline`: the rotation vector from each sample on is a cubic in time.
#
# Matching the angular acceleration at an inner knot, between turns d₀ and d₁ that take h₀ and
# h₁, with s = h₁ / (h₀ + h₁) and J the right Jacobian, asks of the rates ω that
#
#     2s J(d₀) ω₋ + 4ω + 2(1 - s) J(d₁)⁻¹ ω₊ = 6s d₀/h₀ + 6(1 - s) d₁/h₁ - s h₀ n(d₀, ω).
#
# The nonlinear term n is the acceleration that comes from J changing. It is quadratic in ω, so it
# is found by fixed-point iteration: each round takes it from the round before. What is left is
# tridiagonal, and as each J meets its own inverse in the elimination, the pivots are scalars.

from math.curves cimport spline_piece
from math.lanes cimport EPSILON
from math.motion cimport nonlinear_acceleration, to_body_rate, to_rotvec_rate
from math.rotation cimport as_unit
from math.tangent cimport half_angle_terms_of
from math.vector cimport (
    vec3, vec_add_scaled, vec_divide, vec_largest, vec_scale, vec_subtract, vec_zero,
)


cdef enum:
    MOST_ROUNDS = 60
    SCIPY_ROUNDS = 10


cdef inline vec3 nonlinear_term(const Knot* knot) noexcept nogil:
    """The last term above, arranged so that no unit of time can overflow it."""
    cdef double span = share_before(knot) * before(knot).step
    cdef vec3 rotvec_step = to_rotvec_rate(before(knot).terms, vec_scale(knot.rate, span))
    return vec_divide(nonlinear_acceleration(before(knot).terms, rotvec_step), span)


cdef inline bint has_converged(const Knot* knot, vec3 latest_term) noexcept nogil:
    cdef double change = vec_largest(vec_subtract(latest_term, knot.nonlinear))
    return change <= 16 * EPSILON * vec_largest(knot.rate)


cdef int solve_linear_part(Stretch stretch) except -1 nogil:
    """Find the rates with the nonlinear terms held fixed, by the Thomas algorithm."""
    cdef Knot* knot
    cdef Py_ssize_t i
    cdef double share, upper = 0
    cdef vec3 earlier, total
    for i in range(1, stretch.last):
        count_visit(stretch.visits)
        knot = &stretch.knots[i]
        share = share_before(knot)
        knot.pivot = 1 / (4 - 2 * share * upper)
        upper = 2 * (1 - share) * knot.pivot
        earlier = to_body_rate(before(knot).terms, before(knot).rate)
        total = vec_add_scaled(vec_scale(knot.nonlinear, -1), chord_rate(before(knot)), 6 * share)
        total = vec_add_scaled(total, chord_rate(knot), 6 * (1 - share))
        knot.rate = vec_scale(vec_add_scaled(total, earlier, -2 * share), knot.pivot)
    for i in range(stretch.last - 1, 0, -1):
        count_visit(stretch.visits)
        knot = &stretch.knots[i]
        upper = 2 * (1 - share_before(knot)) * knot.pivot
        knot.rate = vec_add_scaled(knot.rate, to_rotvec_rate(knot.terms, knot[1].rate), -upper)
    return 0


cdef bint update_nonlinear_terms(Stretch stretch, bint may_leave_out) except -1 nogil:
    """Return whether any changed.

    A term larger than the 4ω on the other side would make the rounds diverge. It is left out, and
    `quintic_before` makes up for that.
    """
    cdef bint changed = False
    cdef Knot* knot
    cdef Py_ssize_t i
    cdef vec3 latest
    for i in range(1, stretch.last):
        count_visit(stretch.visits)
        knot = &stretch.knots[i]
        if knot.diverges:
            continue
        latest = nonlinear_term(knot)
        if may_leave_out and vec_largest(latest) > 4 * vec_largest(knot.rate):
            knot.diverges, knot.nonlinear, changed = True, vec_zero(), True
        elif not has_converged(knot, latest):
            knot.nonlinear, changed = latest, True
    return changed


cdef int find_spline_rates(Stretch stretch, int as_scipy) except -1 nogil:
    solve_linear_part(stretch)
    for _ in range(1, SCIPY_ROUNDS if as_scipy else MOST_ROUNDS):
        if not update_nonlinear_terms(stretch, not as_scipy):
            break
        solve_linear_part(stretch)
    return 0


cdef inline vec3 quintic_before(const Knot* knot) noexcept nogil:
    """The term that cancels whatever jump in acceleration the rounds have left at a knot."""
    cdef vec3 true_term = nonlinear_term(knot)
    if has_converged(knot, true_term):
        return vec_zero()
    cdef vec3 jump = to_rotvec_rate(before(knot).terms, vec_subtract(true_term, knot.nonlinear))
    return vec_scale(jump, -0.5 * before(knot).step / share_before(knot))


cdef inline spline_piece cubic_from(const Knot* knot) noexcept nogil:
    cdef vec3 leaving = vec_scale(knot.rate, knot.step)
    cdef vec3 arriving = to_rotvec_rate(knot.terms, vec_scale(knot[1].rate, knot.step))
    return spline_piece(
        head_at(knot), knot.turn, vec_subtract(leaving, knot.turn),
        vec_subtract(arriving, knot.turn), vec_zero(),
    )


cdef int build_spline(Series series, int as_scipy) except -1 nogil:
    cdef Py_ssize_t count = read_knots(series), i
    cdef Knot* knots = series.knots
    cdef spline_piece* piece
    for i in range(count):
        count_visit(series.visits)
        knots[i].terms = half_angle_terms_of(knots[i].turn)
        knots[i].nonlinear, knots[i].diverges = vec_zero(), False
    find_rates(series, count, find_spline_rates, as_scipy)
    for i in range(count - 1):
        count_visit(series.visits)
        piece = <spline_piece*>series.table + knots[i].row
        piece[0] = cubic_from(&knots[i])
        if as_scipy:
            piece.head.start = as_unit(series.samples[knots[i].row])
        elif not ends_stretch(&knots[i + 1]):
            piece.quintic = quintic_before(&knots[i + 1])
    return 0


def spline_pieces(series, steps, bint as_scipy):
    """With `as_scipy`, keep each sample's sign and stop after ten rounds, converged or not."""
    return interpolating_table(build_spline, series, steps, sizeof(spline_piece), as_scipy)
