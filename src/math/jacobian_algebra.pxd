# cython: cdivision=True
# Jacobians of products and quotients. They are by q if `by_q` is set, and else by p.

from .algebra cimport inverse, multiply, multiply_conjugate
from .forms cimport left_matrix, mat4, right_matrix
from .jacobian cimport (
    mat_identity, mirrored, quat3, quat3_pure, through_conjugate, through_normalize,
)
from .lanes cimport splat
from .matrix cimport mat3, mat_scale
from .quaternion cimport conjugate, identity, rescale, negate, normalize, pure, quat
from .rotation_matrix cimport to_matrix


cdef inline mat4 mat4_identity() noexcept nogil:
    cdef mat3 m = mat_identity()
    return mat4(identity(), pure(m.x), pure(m.y), pure(m.z))


cdef inline mat4 two_sided_matrix(quat left, quat right) noexcept nogil:
    """The matrix that takes d to `left` d `right`."""
    cdef mat4 m = left_matrix(left)
    return mat4(
        multiply_conjugate(m.w, right),
        multiply_conjugate(m.x, right),
        multiply_conjugate(m.y, right),
        multiply_conjugate(m.z, right),
    )


cdef inline quat3 pure_jacobian() noexcept nogil:
    return quat3_pure(mat_identity())


cdef inline mat4 conjugate_jacobian() noexcept nogil:
    return through_conjugate(mat4_identity())


cdef inline mat4 normalize_jacobian(quat q) noexcept nogil:
    return through_normalize(mat4_identity(), q)


cdef inline mat4 inverse_jacobian(quat q) noexcept nogil:
    q = inverse(q)
    return two_sided_matrix(negate(q), q)


cdef inline mat4 multiply_jacobian(quat p, quat q, bint by_q) noexcept nogil:
    return left_matrix(p) if by_q else right_matrix(q)


cdef inline mat4 multiply_conjugate_jacobian(quat p, quat q, bint by_q) noexcept nogil:
    return through_conjugate(left_matrix(p)) if by_q else right_matrix(conjugate(q))


cdef inline mat4 divide_jacobian(quat p, quat q, bint by_q) noexcept nogil:
    cdef quat reciprocal = inverse(q)
    if by_q:
        return two_sided_matrix(negate(multiply(p, reciprocal)), reciprocal)
    return right_matrix(reciprocal)


cdef inline mat4 relative_jacobian(quat p, quat q, bint by_q) noexcept nogil:
    cdef quat other = normalize(p if by_q else q)
    return through_normalize(
        left_matrix(conjugate(other)) if by_q else through_conjugate(right_matrix(other)),
        q if by_q else p,
    )


cdef inline mat3 inverse_tangent_jacobian(quat q, bint world) noexcept nogil:
    return mat_scale(to_matrix(mirrored(q, world)), splat(-1))


cdef inline mat3 multiply_tangent_jacobian(quat p, quat q, bint by_q, bint world) noexcept nogil:
    # A world step at p multiplies p q on the left, and a body step at q multiplies it on the right.
    # Either is then the same step of the product.
    if by_q != world:
        return mat_identity()
    return to_matrix(p if world else conjugate(q))


cdef inline mat3 divide_tangent_jacobian(quat p, quat q, bint by_q, bint world) noexcept nogil:
    if world and not by_q:
        return mat_identity()
    if world:
        q = multiply_conjugate(rescale(p).q, rescale(q).q)
    return mat_scale(to_matrix(q), splat(-1 if by_q else 1))


cdef inline mat3 relative_tangent_jacobian(quat p, quat q, bint by_q, bint world) noexcept nogil:
    # p⁻¹q is the conjugate of q* / p*.
    return divide_tangent_jacobian(conjugate(q), conjugate(p), not by_q, not world)
