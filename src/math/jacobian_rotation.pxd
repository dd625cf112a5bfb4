# cython: cdivision=True
# Jacobians of a rotated vector, of the rotation matrix and of rotation vectors.

from .algebra cimport multiply_conjugate
from .elementary cimport acute_angle, from_radians, to_radians
from .forms cimport mat4, right_matrix
from .jacobian cimport ambient_argument, angular_jacobian, lower_rows, quat3, vector_parts
from .jacobian_algebra cimport two_sided_matrix
from .jacobian_polar cimport scaled_exp_jacobian
from .lanes cimport absolute, mask, power_of_two, real, select, sign_of, splat
from .matrix cimport mat3, mat_scale, skew, transpose
from .polynomials cimport atan_tail
from .quaternion cimport (
    add_scaled, conjugate, from_parts, rescaled, rescale, pure, quat, scale, vector_part,
)
from .rotation cimport rotate
from .rotation_matrix cimport to_matrix
from .rotvec cimport vec_to_radians
from .tangent cimport axial_map, axial_matrix, left_jacobian
from .vector cimport cross, floored_length, vec3, vec_negate, vec_scale, vec_zero


# The Jacobians of the three rows of a matrix, one under the other.
ctypedef struct mat9x3:
    mat3 x
    mat3 y
    mat3 z


ctypedef struct mat9x4:
    quat3 x
    quat3 y
    quat3 z


# The Jacobian of Log by a body step. Its axis is the vector part of ±q divided by `unit`, and
# `reciprocal` is 1 / `unit`.
ctypedef struct log_terms:
    axial_map body
    real unit
    real reciprocal


cdef inline quat3 sandwich_jacobian(quat q, vec3 v) noexcept nogil:
    """The Jacobian of q v q* by q. A change dq adds twice the vector part of dq v q*."""
    return lower_rows(right_matrix(multiply_conjugate(pure(vec_scale(v, splat(2))), q)))


cdef inline mat3 sandwich_matrix(quat q) noexcept nogil:
    """The Jacobian of q v q* by v."""
    return vector_parts(lower_rows(two_sided_matrix(q, conjugate(q))))


cdef inline mat3 rotate_tangent_jacobian(quat q, vec3 v, bint world) noexcept nogil:
    if world:
        return skew(vec_negate(rotate(q, v)))
    cdef mat3 m = to_matrix(q)
    return mat3(cross(v, m.x), cross(v, m.y), cross(v, m.z))


cdef inline mat3 rotate_inverse_tangent_jacobian(quat q, vec3 v, bint world) noexcept nogil:
    return rotate_tangent_jacobian(conjugate(q), vec_negate(v), not world)


cdef inline quat3 rotate_jacobian(quat q, vec3 v) noexcept nogil:
    return ambient_argument(rotate_tangent_jacobian(q, v, True), q, True)


cdef inline quat3 rotate_inverse_jacobian(quat q, vec3 v) noexcept nogil:
    return ambient_argument(rotate_inverse_tangent_jacobian(q, v, False), q, False)


cdef inline mat9x3 to_matrix_tangent_jacobian(quat q, bint world) noexcept nogil:
    cdef mat3 m = to_matrix(q)
    if not world:
        return mat9x3(skew(m.x), skew(m.y), skew(m.z))
    return mat9x3(
        transpose(mat3(vec_zero(), m.z, vec_negate(m.y))),
        transpose(mat3(vec_negate(m.z), vec_zero(), m.x)),
        transpose(mat3(m.y, vec_negate(m.x), vec_zero())),
    )


cdef inline quat3 cross_rows(vec3 v, quat3 m) noexcept nogil:
    """[v]× m."""
    return quat3(
        add_scaled(scale(m.z, v.y), m.y, -v.z),
        add_scaled(scale(m.x, v.z), m.z, -v.x),
        add_scaled(scale(m.y, v.x), m.x, -v.y),
    )


cdef inline mat9x4 to_matrix_jacobian(quat q) noexcept nogil:
    cdef quat3 rates = angular_jacobian(q, False)
    cdef mat3 m = to_matrix(q)
    return mat9x4(cross_rows(m.x, rates), cross_rows(m.y, rates), cross_rows(m.z, rates))


cdef inline mat3 mat_from_radians(mat3 m, bint degrees) noexcept nogil:
    return mat_scale(m, from_radians(splat(1), True)) if degrees else m


cdef inline mat3 mat_to_radians(mat3 m, bint degrees) noexcept nogil:
    return mat_scale(m, to_radians(splat(1), True)) if degrees else m


cdef inline mat3 exp_step_map(vec3 w, bint world) noexcept nogil:
    """The matrix that takes a small change of w to a step at Exp(w)."""
    return left_jacobian(w if world else vec_negate(w))


cdef inline log_terms log_terms_of(quat rescaled_q) noexcept nogil:
    """The inverse right Jacobian at Log(q).

    q already holds the sine and cosine of the half angle, so this is cheaper than taking Log(q) and
    then the sine of its length.
    """
    cdef vec3 u = vector_part(rescaled_q)
    cdef real sine = floored_length(u), cosine = absolute(rescaled_q.w)
    # For a half angle h under π/8, 1 - h / tan h would cancel, so it comes from the arctangent's
    # series.
    cdef mask small = sine < cosine * splat(0.41421356237309503)
    cdef real unit = select(small, cosine, sine)
    cdef real reciprocal = 1 / unit
    cdef real z = (sine * reciprocal) * (sine * reciprocal)
    cdef real tail = atan_tail(z)
    cdef real across = select(small, 1 + z * tail, acute_angle(sine, cosine))
    cdef real diagonal = select(small, across, across * (cosine * reciprocal))
    cdef vec3 axis = vec_scale(u, reciprocal * sign_of(rescaled_q.w))
    return log_terms(
        axial_map(axis, diagonal, across, select(small, -tail, 1 - diagonal)), unit, reciprocal
    )


cdef inline mat3 log_step_map(quat rescaled_q, bint world) noexcept nogil:
    """The matrix that takes a step at q to the change of Log(q)."""
    cdef axial_map m = log_terms_of(rescaled_q).body
    if world:
        m.across = -m.across
    return axial_matrix(m)


cdef inline mat3 to_rotvec_tangent_jacobian(quat q, bint degrees, bint world) noexcept nogil:
    return mat_from_radians(log_step_map(rescale(q).q, world), degrees)


cdef inline quat3 to_rotvec_jacobian(quat q, bint degrees) noexcept nogil:
    """`ambient_argument` of the tangent Jacobian, multiplied out because much of it cancels."""
    cdef rescaled size = rescale(q)
    cdef log_terms t = log_terms_of(size.q)
    cdef real factor = from_radians(splat(2), degrees) * power_of_two(-size.exponent)
    cdef real radial = factor / size.square, sign = sign_of(size.q.w)
    cdef mat3 m = axial_matrix(axial_map(
        t.body.axis,
        t.body.across * (t.reciprocal * factor * sign),
        splat(0),
        t.body.along * (size.q.w * radial) - t.body.across * (t.unit * radial * sign),
    ))
    cdef vec3 by_w = vec_scale(vector_part(size.q), -radial)
    return quat3(from_parts(by_w.x, m.x), from_parts(by_w.y, m.y), from_parts(by_w.z, m.z))


cdef inline mat3 from_rotvec_tangent_jacobian(vec3 w, bint degrees, bint world) noexcept nogil:
    return mat_to_radians(exp_step_map(vec_to_radians(w, degrees), world), degrees)


cdef inline quat3 from_rotvec_jacobian(vec3 w, bint degrees) noexcept nogil:
    cdef mat4 m = scaled_exp_jacobian(vec_to_radians(w, degrees), to_radians(splat(0.5), degrees))
    # The last three columns, of a matrix whose lower right block is symmetric.
    return quat3(
        from_parts(m.w.x, vector_part(m.x)),
        from_parts(m.w.y, vector_part(m.y)),
        from_parts(m.w.z, vector_part(m.z)),
    )
