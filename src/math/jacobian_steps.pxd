# cython: cdivision=True
# Jacobians of `plus`, `minus` and `slerp`.
#
# Two frames are in play. `world_step` is the `frame` of `plus` or `minus` itself, and `world` is
# the Jacobian's `tangent`.

from .algebra cimport multiply
from .forms cimport left_matrix, mat4, mat4_add_outer, mat4_diagonal, right_matrix
from .interpolation cimport along_arc, arc, arc_between
from .jacobian cimport (
    ambient_argument, compose_each, mat_identity, mirrored, quat3, through_normalize, times_vector,
)
from .jacobian_polar cimport power_step_map, power_terms, power_terms_of
from .jacobian_rotation cimport exp_step_map, from_rotvec_jacobian, log_step_map
from .lanes cimport power_of_two, real, sign_of, splat, square_root
from .matrix cimport mat3, mat_multiply, mat_scale
from .quaternion cimport add_scaled, rescaled, rescale, normalize, pure, quat, scale
from .rotation cimport rotate_rescaled, turn_between
from .rotation_matrix cimport to_matrix
from .rotvec cimport from_rotvec
from .tangent cimport step_between
from .vector cimport vec3, vec_scale


# A slerp written as a power, starting at the end that is held fixed. `moved` is the other end, by
# which the Jacobian differentiates.
ctypedef struct blend:
    quat moved
    real sign  # -1 if the path leads to -moved
    power_terms terms


cdef inline mat4 plus_jacobian(quat q, vec3 w, bint world_step) noexcept nogil:
    """The Jacobian of `plus` by q."""
    cdef quat step = from_rotvec(w)
    return through_normalize(left_matrix(step) if world_step else right_matrix(step), q)


cdef inline quat3 plus_step_jacobian(quat q, vec3 w, bint world_step) noexcept nogil:
    """The Jacobian of `plus` by w."""
    return compose_each(normalize(q), from_rotvec_jacobian(w, False), world_step)


cdef inline mat3 plus_tangent_jacobian(
    quat q, vec3 w, bint world_step, bint by_w, bint world
) noexcept nogil:
    if not by_w:
        if world != world_step:
            return mat_identity()
        return to_matrix(mirrored(from_rotvec(w), not world))
    cdef mat3 m = exp_step_map(w, world)
    return m if world == world_step else mat_multiply(to_matrix(mirrored(q, not world)), m)


cdef inline mat3 minus_tangent_jacobian(
    quat p, quat q, bint world_step, bint by_q, bint world
) noexcept nogil:
    # q enters the difference inverted, so a step at q acts on it with the opposite sign and from
    # the opposite side.
    cdef mat3 m = log_step_map(step_between(q, p, world_step), world_step != by_q)
    m = mat_scale(m, splat(-1 if by_q else 1))
    if world == world_step:
        return m
    return mat_multiply(m, to_matrix(mirrored(q if by_q else p, world)))


cdef inline quat3 minus_jacobian(quat p, quat q, bint world_step, bint by_q) noexcept nogil:
    cdef mat3 m = minus_tangent_jacobian(p, q, world_step, by_q, world_step)
    return ambient_argument(m, q if by_q else p, world_step)


cdef inline blend blend_of(quat p, quat q, real t, bint shortest, bint by_q) noexcept nogil:
    if not by_q:
        p, q, t = q, p, -t
    cdef quat turn = turn_between(rescale(p), rescale(q).q)
    cdef real sign = sign_of(turn.w) if shortest else splat(1)
    return blend(q, sign, power_terms_of(scale(turn, sign), splat(0 if by_q else 1), t))


cdef inline mat3 slerp_tangent_jacobian(
    quat p, quat q, real t, bint shortest, bint by_q, bint world
) noexcept nogil:
    cdef blend b = blend_of(mirrored(p, world), mirrored(q, world), t, shortest, by_q)
    return power_step_map(b.terms, False)


cdef inline mat4 slerp_jacobian(quat p, quat q, real t, bint shortest, bint by_q) noexcept nogil:
    cdef blend b = blend_of(p, q, t, shortest, by_q)
    cdef rescaled size = rescale(b.moved)
    cdef real inverse_norm = 1 / square_root(size.square)
    # For the shorter path `slerp` negates q and never p, so only the Jacobian by q takes that sign.
    cdef real factor = inverse_norm * power_of_two(-size.exponent) * (b.sign if by_q else splat(1))
    cdef real stretch = b.terms.stretch * factor, rate = b.terms.t * factor

    # A change along `end` alters only its norm, and so does nothing. A change along the arc, in the
    # direction `heading`, moves the result t times as far along the arc. A change at right angles
    # to both is multiplied by `stretch`.
    cdef quat end = scale(size.q, inverse_norm)
    cdef quat heading = times_vector(end, b.terms.axis, False)
    cdef quat excess = add_scaled(
        scale(end, rate * b.terms.lag.sin), heading, rate * b.terms.lag.cos - stretch
    )
    cdef mat4 across_end = mat4_add_outer(mat4_diagonal(stretch), scale(end, -stretch), end)
    return mat4_add_outer(across_end, excess, heading)


cdef inline quat slerp_rate(quat p, quat q, real t, bint shortest) noexcept nogil:
    """The derivative by t."""
    cdef arc path = arc_between(p, q, shortest)
    return multiply(along_arc(path, t), pure(vec_scale(path.axis, path.half_angle)))


cdef inline vec3 slerp_tangent_rate(quat p, quat q, bint shortest, bint world) noexcept nogil:
    cdef arc path = arc_between(p, q, shortest)
    cdef vec3 rate = vec_scale(path.axis, 2 * path.half_angle)
    return rotate_rescaled(path.start, splat(1), rate) if world else rate
