# cython: cdivision=True
# Rotations as matrices, whole or as their first two columns.

from .eigen cimport dominant_eigenvector, pivot_row
from .forms cimport mat4, mat4_apply
from .lanes cimport (
    EPSILON, NAN, absolute, any_lane, by_type, invert, is_nan, larger, mask, power_of_two,
    rarely, real, select, splat, square_root,
)
from .matrix cimport mat3, mat_scale, transpose
from .quaternion cimport (
    divide_by_root, dot, is_finite, rescaled, rescale, pure, quat, quat_select, scale, vector_part,
)
from .vector cimport (
    careful_cross, cross, direction, ray, scaling_exponent, to_ray, vec3, vec_dot, vec_largest,
    vec_rescale, vec_scale, vec_subtract,
)


ctypedef struct two_columns:
    vec3 first
    vec3 second


cdef inline mat3 to_matrix(quat q) noexcept nogil:
    cdef rescaled m = rescale(q)
    q = m.q
    # Grouped so that the slow division is needed last.
    cdef real s = 2 / m.square, xy = q.x * q.y, xz = q.x * q.z, yz = q.y * q.z
    return mat3(
        vec3(1 - s * (q.y * q.y + q.z * q.z), s * (xy - q.z * q.w), s * (xz + q.y * q.w)),
        vec3(s * (xy + q.z * q.w), 1 - s * (q.x * q.x + q.z * q.z), s * (yz - q.x * q.w)),
        vec3(s * (xz - q.y * q.w), s * (yz + q.x * q.w), 1 - s * (q.x * q.x + q.y * q.y)),
    )


cdef inline mat4 alignment_form(mat3 m, real shift) noexcept nogil:
    """The symmetric K with qᵀKq = trace(to_matrix(q)ᵀ m) + shift, for every unit q.

    The trace is largest for the rotation nearest to m, so that rotation is K's leading eigenvector.
    If m is the matrix of q and `shift` is 1, then K = 4 q qᵀ, and each row is a multiple of q.
    """
    cdef real wx = m.z.y - m.y.z, wy = m.x.z - m.z.x, wz = m.y.x - m.x.y
    cdef real xy = m.x.y + m.y.x, xz = m.x.z + m.z.x, yz = m.y.z + m.z.y
    cdef real upper = shift + m.x.x, lower = shift - m.x.x
    cdef real total = m.y.y + m.z.z, difference = m.y.y - m.z.z
    return mat4(
        quat(upper + total, wx, wy, wz),
        quat(wx, upper - total, xy, xz),
        quat(wy, xy, lower + difference, yz),
        quat(wz, xz, yz, lower - difference),
    )


cdef inline quat unit_of_rescaled(quat q) noexcept nogil:
    """q / |q|, for a q whose norm is near enough to 1 that it needs no `rescale`."""
    return divide_by_root(q, dot(q, q))


cdef inline quat from_orthonormal(mat3 m) noexcept nogil:
    return unit_of_rescaled(pivot_row(alignment_form(m, splat(1))))


cdef inline real squared_defect(mat3 m) noexcept nogil:
    """Roughly the squared distance from m to the rotations."""
    cdef vec3 third = vec_subtract(cross(m.x, m.y), m.z)
    cdef vec3 gram = vec3(vec_dot(m.x, m.x) - 1, vec_dot(m.y, m.y) - 1, vec_dot(m.x, m.y))
    return vec_dot(third, third) + vec_dot(gram, gram)


cdef inline mask is_proper(mat3 m) noexcept nogil:
    """Whether the determinant is positive by more than its own rounding error."""
    cdef vec3 a = vec_rescale(m.x), b = vec_rescale(m.y), c = vec_rescale(m.z)
    cdef real terms = (
        absolute(a.x) * (absolute(b.y * c.z) + absolute(b.z * c.y))
        + absolute(a.y) * (absolute(b.z * c.x) + absolute(b.x * c.z))
        + absolute(a.z) * (absolute(b.x * c.y) + absolute(b.y * c.x))
    )
    return vec_dot(a, cross(b, c)) > terms * splat(2 * EPSILON)


cdef inline quat best_aligned(mat3 m) noexcept nogil:
    """A multiple of the q that maximises trace(to_matrix(q)ᵀ m), for any non-zero m."""
    cdef real largest = larger(larger(vec_largest(m.x), vec_largest(m.y)), vec_largest(m.z))
    m = mat_scale(m, power_of_two(-scaling_exponent(largest)))
    # The shift makes the wanted eigenvalue the largest in magnitude. If m is a multiple of a
    # rotation, it also makes the other three zero.
    cdef real mean_square = (vec_dot(m.x, m.x) + vec_dot(m.y, m.y) + vec_dot(m.z, m.z)) / 3
    return dominant_eigenvector(alignment_form(m, square_root(mean_square)))


cdef inline quat from_matrix(mat3 m) noexcept nogil:
    """The nearest rotation, largest component positive; NaN if m is singular or a reflection."""
    cdef mat4 form = alignment_form(m, splat(1))
    cdef real defect = squared_defect(m)
    # Power iteration: each product with `form` shrinks the error of q by about the distance of m
    # from a rotation. One product is enough for rounding errors, and two for slight noise. A matrix
    # that is further off gets the full eigenvector search.
    cdef quat q = mat4_apply(form, pivot_row(form))
    cdef mask noisy = invert(defect < splat(EPSILON))
    cdef mask far
    if any_lane(noisy):
        q = quat_select(noisy, mat4_apply(form, q), q)
        far = invert(defect < splat(by_type(3e-11, 2e-5)))
        if rarely(far):
            q = quat_select(
                far, scale(best_aligned(m), select(is_proper(m), splat(1), splat(NAN))), q
            )
    return unit_of_rescaled(q)


cdef inline mask is_refused_matrix(mat3 m, quat converted) noexcept nogil:
    """Whether a finite matrix was converted to NaN, which means that it is no rotation."""
    cdef mask failed = is_nan(converted.w)
    if rarely(failed):
        return failed & is_finite(pure(m.x)) & is_finite(pure(m.y)) & is_finite(pure(m.z))
    return failed


cdef inline two_columns to_6d(quat q) noexcept nogil:
    cdef mat3 columns = transpose(to_matrix(q))
    return two_columns(columns.x, columns.y)


cdef inline quat from_6d(two_columns columns) noexcept nogil:
    """Gram-Schmidt; NaN if the columns span no plane."""
    cdef vec3 first = vec_rescale(columns.first)
    cdef ray normal = to_ray(careful_cross(first, vec_rescale(columns.second)))
    cdef vec3 x = direction(first)
    cdef quat q = from_orthonormal(transpose(mat3(x, cross(normal.direction, x), normal.direction)))
    return scale(q, select(normal.length > splat(2 * EPSILON), splat(1), splat(NAN)))
