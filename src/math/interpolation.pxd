# cython: cdivision=True
# Paths between two rotations.

from .algebra cimport multiply_pure
from .elementary cimport acute_angle, arctan2, cos_sin, cos_sin_of_half_angle, phase
from .lanes cimport (
    EPSILON, PI, absolute, by_type, is_nan, mask, rarely, real, select, sign_of, splat, square_root,
)
from .polar cimport unit_polar
from .quaternion cimport (
    add_scaled, dot, rescaled, rescale, normalize, quat, quat_select, scale,
    subtract, vector_part,
)
from .rotation cimport conjugate_product, turn_between
from .rotvec cimport axis_angle, to_axis_angle
from .vector cimport (
    any_normal, careful_cross, cross, direction, floored_length, length_floor, ray, to_ray, vec3,
    vec_add_scaled, vec_dot, vec_scale, vec_select,
)


# The path t -> start (cos tφ + axis sin tφ), where φ is `half_angle`.
ctypedef struct arc:
    quat start
    vec3 axis
    real half_angle


cdef inline arc arc_from(rescaled start, quat turn, bint shortest) noexcept nogil:
    """The arc from `start` to `start` times `turn`."""
    cdef vec3 u = vector_part(turn)
    cdef real sine = floored_length(u)
    cdef real sign = sign_of(turn.w) if shortest else splat(1)
    cdef vec3 axis = vec_scale(u, sign / sine)
    # If |u| is below `length_floor`, that axis is shorter than 1. On a tiny arc the angle comes out
    # too large in the same ratio, so the path is right. A whole turn needs the true direction.
    cdef mask whole_turn = (sine < 2 * length_floor()) & (turn.w < 0)
    if not shortest and rarely(whole_turn):
        axis = vec_select(whole_turn, direction(u), axis)
    cdef real angle = acute_angle(sine, absolute(turn.w))
    if not shortest:
        angle = select(turn.w < 0, splat(PI) - angle, angle)
    return arc(scale(start.q, 1 / square_root(start.square)), axis, angle)


cdef inline arc arc_between(quat p, quat q, bint shortest) noexcept nogil:
    cdef rescaled start = rescale(p)
    return arc_from(start, turn_between(start, rescale(q).q), shortest)


cdef inline mask is_far_along(real t) noexcept nogil:
    """Whether t is so huge that a tiny arc needs `with_true_axis`.

    The short axis and the enlarged angle of `arc_from` make up for each other only while sin tφ
    is tφ.
    """
    return absolute(t) > splat(by_type(1e70, 1e4))


cdef inline arc with_true_axis(arc path, mask where) noexcept nogil:
    cdef ray true_axis = to_ray(path.axis)
    return arc(
        path.start,
        vec_select(where, true_axis.direction, path.axis),
        select(where, path.half_angle * true_axis.length, path.half_angle),
    )


cdef inline quat along_arc(arc path, real t) noexcept nogil:
    if rarely(is_far_along(t)):
        path = with_true_axis(path, is_far_along(t))
    # The product does not wait for the angle, so the processor can work on both at once.
    cdef quat across = multiply_pure(path.start, path.axis)
    cdef phase turn = cos_sin_of_half_angle(t * path.half_angle)
    return add_scaled(scale(across, turn.sin), path.start, turn.cos)


cdef inline quat sample_arc(arc path, real t) noexcept nogil:
    """As `along_arc`, but t = 0 gives the start even if the far end is NaN."""
    cdef quat q = along_arc(path, t)
    if rarely(is_nan(q.w)):
        q = quat_select(is_nan(q.w) & (t == 0), path.start, q)
    return q


cdef inline quat slerp(quat p, quat q, real t, bint shortest) noexcept nogil:
    cdef rescaled start = rescale(p)
    # Between close ends the axis loses digits. On the short way it is multiplied by a tiny angle,
    # so that does no harm, and only the long way round needs the slower, careful product.
    cdef quat turn = conjugate_product(start.q, rescale(q).q, not shortest)
    return along_arc(arc_from(start, turn, shortest), t)


cdef inline quat nlerp(quat p, quat q, real t) noexcept nogil:
    p = normalize(p)
    q = normalize(q)
    q = scale(q, sign_of(dot(p, q)))
    # Stepping from the nearer end returns each end exactly.
    cdef mask late = t > 0.5
    return normalize(add_scaled(quat_select(late, q, p), subtract(q, p), select(late, t - 1, t)))


cdef inline vec3 slerp_direction(vec3 a, vec3 b, real t) noexcept nogil:
    """The unit vector a fraction t of the way along the great arc from a to b."""
    cdef ray normal = to_ray(careful_cross(a, b))
    cdef real along = vec_dot(a, b)
    cdef mask opposite = (normal.length <= splat(4 * EPSILON)) & (along < 0)
    if rarely(opposite):
        normal.direction = vec_select(opposite, any_normal(a), normal.direction)
    cdef phase turn = cos_sin(t * arctan2(normal.length, along))
    return vec_add_scaled(vec_scale(a, turn.cos), cross(normal.direction, a), turn.sin)


cdef inline quat axis_angle_lerp(quat p, quat q, real t) noexcept nogil:
    cdef axis_angle a = to_axis_angle(p), b = to_axis_angle(q)
    a.axis = vec_select(a.angle == 0, b.axis, a.axis)
    b.axis = vec_select(b.angle == 0, a.axis, b.axis)
    return unit_polar(
        0.5 * ((1 - t) * a.angle + t * b.angle), slerp_direction(a.axis, b.axis, t)
    )
