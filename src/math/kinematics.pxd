# cython: cdivision=True
# Time derivatives of a rotation, and the angular rates that they stand for.
#
# A derivative is that of the quaternion as given, so it scales with its norm.

from .algebra cimport divide
from .lanes cimport real, splat
from .matrix cimport mat3, transpose
from .quaternion cimport add, conjugate, pure, quat, vector_part
from .tangent cimport compose
from .vector cimport cross, vec3, vec_add_scaled, vec_negate, vec_scale


cdef inline quat derivative(quat q, vec3 omega, bint world) noexcept nogil:
    return compose(q, pure(vec_scale(omega, splat(0.5))), world)


cdef inline quat second_derivative(quat q, vec3 omega, vec3 alpha, bint world) noexcept nogil:
    # The product rule, rather than the closed form, whose |omega|² could overflow needlessly.
    return add(derivative(derivative(q, omega, world), omega, world), derivative(q, alpha, world))


cdef inline quat relative_change(quat q, quat change, bint world) noexcept nogil:
    """The r for which `compose(q, r, world)` is `change`."""
    if not world:
        q, change = conjugate(q), conjugate(change)
    cdef quat ratio = divide(change, q)
    return ratio if world else conjugate(ratio)


cdef inline vec3 angular_velocity(quat q, quat q_dot, bint world) noexcept nogil:
    return vec_scale(vector_part(relative_change(q, q_dot, world)), splat(2))


cdef inline vec3 angular_acceleration(quat q, quat q_dot, quat q_ddot, bint world) noexcept nogil:
    # If the norm of q is changing, q_ddot has a part that is no acceleration. The last term removes
    # it.
    cdef quat rate = relative_change(q, q_dot, world)
    return vec_add_scaled(angular_velocity(q, q_ddot, world), vector_part(rate), splat(-4) * rate.w)


cdef inline mat3 times_skew(mat3 m, vec3 v) noexcept nogil:
    """m [v]×."""
    return mat3(cross(m.x, v), cross(m.y, v), cross(m.z, v))


cdef inline mat3 matrix_derivative(mat3 m, vec3 omega, bint world) noexcept nogil:
    if world:
        return transpose(times_skew(transpose(m), vec_negate(omega)))
    return times_skew(m, omega)


cdef inline vec3 rate_between(vec3 turn_in, vec3 turn_out, real h_in, real h_out) noexcept nogil:
    """The angular velocity at a sample, accurate to second order.

    `turn_in` is the rotation vector from the sample before, which took the time `h_in`. `turn_out`
    and `h_out` lead to the sample after.
    """
    cdef real whole = h_in + h_out
    return vec_add_scaled(
        vec_scale(turn_in, h_out / whole / h_in), turn_out, h_in / whole / h_out
    )
