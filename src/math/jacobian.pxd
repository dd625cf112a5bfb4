# cython: cdivision=True
# What the Jacobians are built from.
#
# A *tangent* Jacobian takes each rotation as a small rotation vector, applied by `plus` in the
# body or the world frame. An *ambient* one takes it as four independent components.
#
# A world step w at q is the body step -w at q*. So most formulas are written for one frame only,
# and get the other by conjugating their rotations, which is called *mirroring* here.

from .forms cimport mat4
from .lanes cimport power_of_two, real, splat, square_root
from .matrix cimport mat3, transpose
from .quaternion cimport (
    add_scaled, conjugate, dot, from_parts, rescaled, rescale, pure, quat, scale, vector_part,
)
from .tangent cimport compose
from .vector cimport cross, vec3, vec_add_scaled, vec_dot, vec_negate, x_axis


# The rows of a 3×4 matrix, or the columns of a 4×3 one.
ctypedef struct quat3:
    quat x
    quat y
    quat z


cdef inline mat3 mat_identity() noexcept nogil:
    cdef real zero = splat(0), one = splat(1)
    return mat3(x_axis(), vec3(zero, one, zero), vec3(zero, zero, one))


cdef inline quat3 quat3_pure(mat3 m) noexcept nogil:
    return quat3(pure(m.x), pure(m.y), pure(m.z))


cdef inline mat3 vector_parts(quat3 m) noexcept nogil:
    return mat3(vector_part(m.x), vector_part(m.y), vector_part(m.z))


cdef inline quat3 lower_rows(mat4 m) noexcept nogil:
    return quat3(m.x, m.y, m.z)


cdef inline quat times_vector(quat q, vec3 v, bint world) noexcept nogil:
    """`compose(q, pure(v), world)`, less the products with zero.

    A compiler may not drop those itself, because zero times infinity is NaN.
    """
    cdef vec3 u = vector_part(q)
    cdef vec3 arm = cross(vec_negate(u) if world else u, v)
    return from_parts(-vec_dot(u, v), vec_add_scaled(arm, v, q.w))


cdef inline quat3 times_rows(quat q, mat3 m, bint world) noexcept nogil:
    return quat3(
        times_vector(q, m.x, world), times_vector(q, m.y, world), times_vector(q, m.z, world)
    )


cdef inline quat3 compose_each(quat q, quat3 steps, bint world) noexcept nogil:
    return quat3(compose(q, steps.x, world), compose(q, steps.y, world), compose(q, steps.z, world))


cdef inline quat mirrored(quat q, bint mirror) noexcept nogil:
    return conjugate(q) if mirror else q


cdef inline mat4 through_conjugate(mat4 m) noexcept nogil:
    """Turn a Jacobian by q* into the Jacobian by q."""
    return mat4(conjugate(m.w), conjugate(m.x), conjugate(m.y), conjugate(m.z))


cdef inline quat part_across(quat row, quat q, real inverse_square, real factor) noexcept nogil:
    """`factor` times the part of `row` at right angles to q. `inverse_square` is 1 / |q|²."""
    return scale(add_scaled(row, q, -dot(row, q) * inverse_square), factor)


cdef inline mat4 through_normalize(mat4 m, quat q) noexcept nogil:
    """Turn a Jacobian by q / |q| into the Jacobian by q."""
    cdef rescaled size = rescale(q)
    cdef real inverse_square = 1 / size.square
    cdef real factor = square_root(inverse_square) * power_of_two(-size.exponent)
    return mat4(
        part_across(m.w, size.q, inverse_square, factor),
        part_across(m.x, size.q, inverse_square, factor),
        part_across(m.y, size.q, inverse_square, factor),
        part_across(m.z, size.q, inverse_square, factor),
    )


cdef inline quat3 ambient_argument(mat3 m, quat q, bint world) noexcept nogil:
    """Turn a Jacobian by a step at q into one by the four components of q, held as rows."""
    cdef rescaled size = rescale(q)
    q = scale(size.q, 2 / size.square * power_of_two(-size.exponent))
    return times_rows(q, m, world)


cdef inline quat3 ambient_result(quat result, mat3 m) noexcept nogil:
    """Turn the Jacobian of a body step at `result` into that of its components, held as columns."""
    return times_rows(scale(result, splat(0.5)), transpose(m), False)


cdef inline quat3 angular_jacobian(quat q, bint world) noexcept nogil:
    return ambient_argument(mat_identity(), q, world)
