# cython: cdivision=True
# One piece of a curve, at the fraction u of its interval.
#
# A piece is its first rotation times a motion that starts near the identity, so the rates of
# a slow curve keep their digits. `src/series/splines.pyx` works the pieces out.

from .algebra cimport multiply
from .interpolation cimport arc
from .lanes cimport is_nan, rarely, real, select, splat
from .motion cimport (
    horner_step, jet, jet_scale, motion, motion_about, motion_exp, motion_log, motion_multiply,
    vec_jet,
)
from .quaternion cimport conjugate, quat, quat_select
from .rotation cimport rotate_rescaled
from .vector cimport (
    vec3, vec_add, vec_add_scaled, vec_negate, vec_scale, vec_subtract, vec_zero,
)


ctypedef struct piece_head:
    quat start
    real speed  # of u, per unit of time
    real sample_at  # the u at which the curve is `start`, even if the rest of the piece is NaN


# Exp(u turn + u (1 - u) ((1 - u) (early + quintic u²) - u late)). This is Hermite's form of a
# cubic, which reaches both samples however large its other terms are.
ctypedef struct spline_piece:
    piece_head head
    vec3 turn  # the rotation vector to the next sample
    vec3 early  # the slope at u = 0, less `turn`
    vec3 late  # the slope at u = 1, less `turn`
    # It changes nothing at either end but the final acceleration, and is zero unless cubics alone
    # could not match that.
    vec3 quintic


# The arc from sample to sample, and the arc between the inner control points.
ctypedef struct squad_piece:
    piece_head head
    vec3 axis
    real half_angle
    arc inner


cdef enum:
    SHORT_DEGREE = 3
    MAX_DEGREE = 5


# Both hold `degree` factors: an axis, then the half angle about it as a polynomial in u - ½,
# highest power first. The short one spares the usual degrees the loading of the long one.
ctypedef struct short_bspline_piece:
    piece_head head
    real factors[SHORT_DEGREE * (SHORT_DEGREE + 4)]


ctypedef struct long_bspline_piece:
    piece_head head
    real factors[MAX_DEGREE * (MAX_DEGREE + 4) + 3]  # 3 unused: 54 numbers load faster than 51


cdef inline quat rotation_on(piece_head head, real u, motion m) noexcept nogil:
    cdef quat q = multiply(head.start, m.q)
    if rarely(is_nan(q.w)):
        q = quat_select(is_nan(q.w) & (u == head.sample_at), head.start, q)
    return q


cdef inline vec3 in_frame(piece_head head, motion m, vec3 body_rate, bint world) noexcept nogil:
    if world:
        return rotate_rescaled(multiply(head.start, m.q), splat(1), body_rate)
    return body_rate


cdef inline vec3 velocity_on(piece_head head, motion m, bint world) noexcept nogil:
    return vec_scale(in_frame(head, m, m.velocity, world), head.speed)


cdef inline vec3 acceleration_on(piece_head head, motion m, bint world) noexcept nogil:
    return vec_scale(vec_scale(in_frame(head, m, m.acceleration, world), head.speed), head.speed)


cdef inline vec_jet times_line(vec_jet p, real line, real slope) noexcept nogil:
    """The product of p and a linear function of u, given by its value and slope."""
    return vec_jet(
        vec_scale(p.value, line),
        vec_add_scaled(vec_scale(p.value, slope), p.first, line),
        vec_add_scaled(vec_scale(p.first, 2 * slope), p.second, line),
    )


cdef inline motion spline_motion(spline_piece piece, real u) noexcept nogil:
    # Before the first sample only the cubic goes on. The last piece has no quintic term.
    cdef real inside = select(u < 0, splat(0), u)
    cdef vec_jet w = vec_jet(
        vec_add_scaled(piece.early, piece.quintic, inside * inside),
        vec_scale(piece.quintic, 2 * inside),
        vec_scale(piece.quintic, select(u < 0, splat(0), splat(2))),
    )
    w = times_line(w, 1 - u, splat(-1))
    w.value, w.first = vec_add_scaled(w.value, piece.late, -u), vec_subtract(w.first, piece.late)
    w = times_line(w, 1 - u, splat(-1))
    w.value = vec_add(w.value, piece.turn)
    return motion_exp(times_line(w, u, splat(1)))


cdef inline motion steady_motion(vec3 axis, real half_angle, real u) noexcept nogil:
    return motion_about(axis, jet(half_angle * u, half_angle, splat(0)))


cdef inline motion squad_motion(squad_piece piece, real u) noexcept nogil:
    """slerp(outer, inner, 2u (1 - u)); beyond the ends, the outer arc alone."""
    cdef motion outer = steady_motion(piece.axis, piece.half_angle, u)
    cdef motion undone = motion(conjugate(outer.q), vec_negate(outer.velocity), vec_zero())
    cdef motion inner = steady_motion(piece.inner.axis, piece.inner.half_angle, u)
    inner.q = multiply(piece.inner.start, inner.q)
    cdef real two = select((u < 0) | (u > 1), splat(0), splat(2))
    cdef jet blend = jet(two * u * (1 - u), two * (1 - 2 * u), -(2 * two))
    cdef vec_jet gap = motion_log(motion_multiply(undone, inner))
    return motion_multiply(outer, motion_exp(jet_scale(gap, blend)))


cdef inline int factor_size(int degree) noexcept nogil:
    return 3 + degree + 1


cdef inline motion bspline_factor(const real* factor, int degree, real x) noexcept nogil:
    cdef jet half_angle = jet(factor[3], splat(0), splat(0))
    cdef int i
    for i in range(4, factor_size(degree)):
        half_angle = horner_step(half_angle, x, factor[i])
    return motion_about(vec3(factor[0], factor[1], factor[2]), half_angle)


cdef inline motion bspline_motion(const real* factors, int degree, real u) noexcept nogil:
    cdef motion product = bspline_factor(factors, degree, u - 0.5)
    for _ in range(1, degree):
        factors += factor_size(degree)
        product = motion_multiply(product, bspline_factor(factors, degree, u - 0.5))
    return product
