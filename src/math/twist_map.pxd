# cython: cdivision=True
# Linear maps of twists: the adjoint of a pose, and the Jacobians of its exponential and logarithm.

from .jacobian cimport mat_identity
from .jacobian_rotation cimport log_terms_of
from .lanes cimport larger, real, splat
from .matrix cimport mat3, mat_add, mat_multiply, mat_scale, skew, transpose
from .pose cimport pose, twist6
from .rotation_matrix cimport to_matrix
from .tangent cimport (
    axial_apply, axial_map, axial_matrix, half_angle_terms, half_angle_terms_of,
    left_jacobian_from, left_jacobian_inverse_from,
)
from .vector cimport (
    cross, length_floor, vec3, vec_add_scaled, vec_dot, vec_negate, vec_scale, vec_zero,
)


# Three rows of six.
ctypedef struct mat3x6:
    twist6 x
    twist6 y
    twist6 z


# The rows that give the angular part of a twist, then those that give its linear part.
ctypedef struct mat6:
    mat3x6 angular
    mat3x6 linear


# The 6×6 matrix [[diagonal, 0], [lower, diagonal]]. All the maps here have this form.
ctypedef struct twist_map:
    mat3 diagonal
    mat3 lower


cdef inline mat3 mat_zero() noexcept nogil:
    return mat3(vec_zero(), vec_zero(), vec_zero())


cdef inline mat3 cross_columns(vec3 v, mat3 m) noexcept nogil:
    """[v]× m."""
    cdef mat3 columns = transpose(m)
    return transpose(mat3(cross(v, columns.x), cross(v, columns.y), cross(v, columns.z)))


cdef inline mat3x6 side_by_side(mat3 left, mat3 right) noexcept nogil:
    return mat3x6(twist6(left.x, right.x), twist6(left.y, right.y), twist6(left.z, right.z))


cdef inline mat6 written_out(twist_map m) noexcept nogil:
    return mat6(side_by_side(m.diagonal, mat_zero()), side_by_side(m.lower, m.diagonal))


cdef inline twist_map identity_map() noexcept nogil:
    return twist_map(mat_identity(), mat_zero())


cdef inline twist_map negated_if(twist_map m, bint negative) noexcept nogil:
    cdef real sign = splat(-1 if negative else 1)
    return twist_map(mat_scale(m.diagonal, sign), mat_scale(m.lower, sign))


cdef inline twist_map map_multiply(twist_map m, twist_map n) noexcept nogil:
    return twist_map(
        mat_multiply(m.diagonal, n.diagonal),
        mat_add(mat_multiply(m.lower, n.diagonal), mat_multiply(m.diagonal, n.lower)),
    )


cdef inline twist_map adjoint(pose a, bint inverse) noexcept nogil:
    """That of a, or of a⁻¹, which has each block transposed."""
    cdef mat3 turn = to_matrix(a.rotation)
    cdef mat3 lower = cross_columns(a.translation, turn)
    if inverse:
        return twist_map(transpose(turn), transpose(lower))
    return twist_map(turn, lower)


cdef inline twist_map with_derivative(
    axial_map m, real unit, real diagonal_slope, real across_slope, vec3 v
) noexcept nogil:
    """From a Jacobian m of rotations at w = `unit` axis, that of poses at the twist (w, v).

    The lower block is the derivative of m as w moves along v. Written so, it needs no series
    beyond those of m itself. The slopes say how `m.diagonal` and `m.across` change for each unit
    of axis · v. That of `m.along` follows, because m always leaves its axis as it is.
    """
    cdef vec3 n = m.axis
    cdef real reciprocal = 1 / unit
    cdef real along = m.along * reciprocal, speed = vec_dot(n, v)
    cdef real square = larger(length_floor() * length_floor(), vec_dot(n, n))
    cdef vec3 v_along_axis = vec_scale(vec_scale(n, 1 / square), speed)
    # The block is d I + [k]× + n sᵀ + s nᵀ.
    cdef real d = speed * diagonal_slope
    cdef vec3 k = vec_add_scaled(vec_scale(v, m.across * reciprocal), n, speed * across_slope)
    cdef vec3 s = vec_add_scaled(vec_scale(v, along), v_along_axis, -along - 0.5 * diagonal_slope)
    cdef real xy = n.x * s.y + s.x * n.y, xz = n.x * s.z + s.x * n.z, yz = n.y * s.z + s.y * n.z
    cdef mat3 symmetric = mat3(
        vec3(d + 2 * n.x * s.x, xy, xz),
        vec3(xy, d + 2 * n.y * s.y, yz),
        vec3(xz, yz, d + 2 * n.z * s.z),
    )
    return twist_map(axial_matrix(m), mat_add(symmetric, skew(k)))


cdef inline twist_map inverse_with_derivative(axial_map m, real unit, vec3 v) noexcept nogil:
    """As `with_derivative`, for an inverse Jacobian, whose diagonal is (θ/2) cot(θ/2)."""
    return with_derivative(m, unit, m.diagonal * m.along / unit - 0.25 * unit, splat(0), v)


cdef inline twist_map exp_map(twist6 twist, bint left, bint inverse) noexcept nogil:
    """The left or right Jacobian of `pose_exp`, or its inverse."""
    if not left:
        twist = twist6(vec_negate(twist.angular), vec_negate(twist.linear))
    cdef half_angle_terms t = half_angle_terms_of(twist.angular)
    if inverse:
        return inverse_with_derivative(left_jacobian_inverse_from(t), t.unit, twist.linear)
    cdef axial_map m = left_jacobian_from(t)
    return with_derivative(
        m, t.unit, m.along / t.unit - m.across, t.sinc * (t.sinc_loss - t.cos_loss), twist.linear
    )


cdef inline twist_map log_map(pose a, bint left) noexcept nogil:
    """The left or right inverse Jacobian at `pose_log(a)`, for a norm near 1."""
    cdef axial_map on_right = log_terms_of(a.rotation).body
    cdef axial_map on_left = on_right
    on_left.across = -on_right.across
    cdef vec3 velocity = axial_apply(on_left, a.translation)
    return inverse_with_derivative(on_left if left else on_right, 2 * on_right.across, velocity)
