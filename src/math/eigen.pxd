# cython: cdivision=True
# The leading eigenvector of a symmetric 4×4 matrix.

from .forms cimport mat4, mat4_apply
from .lanes cimport EPSILON, any_lane, larger, mask, real, select, splat
from .quaternion cimport quat, quat_select, scale


ctypedef struct eigenvector:
    quat vector  # not normalised
    real tied  # 1 if it is any vector of several eigenvalues that could not be told apart, else 0


cdef inline quat pivot_row(mat4 m) noexcept nogil:
    """The row with the largest diagonal entry. For m = q qᵀ it is the most exact multiple of q."""
    return quat_select(
        larger(m.w.w, m.x.x) >= larger(m.y.y, m.z.z),
        quat_select(m.w.w >= m.x.x, m.w, m.x),
        quat_select(m.y.y >= m.z.z, m.y, m.z),
    )


cdef inline real trace(mat4 m) noexcept nogil:
    return (m.w.w + m.x.x) + (m.y.y + m.z.z)


cdef inline mat4 mat4_scale(mat4 m, real factor) noexcept nogil:
    return mat4(scale(m.w, factor), scale(m.x, factor), scale(m.y, factor), scale(m.z, factor))


cdef inline mat4 symmetric_square(mat4 m) noexcept nogil:
    return mat4(mat4_apply(m, m.w), mat4_apply(m, m.x), mat4_apply(m, m.y), mat4_apply(m, m.z))


cdef inline eigenvector dominant_within(mat4 m, int squarings) noexcept nogil:
    """The eigenvector of the eigenvalue of largest magnitude. The entries of m must be near 1.

    Squaring doubles the digits by which that eigenvalue leads, so n squarings resolve
    a relative gap of about 20 / 2ⁿ.
    """
    m = symmetric_square(m)
    m = mat4_scale(m, 1 / trace(m))
    cdef quat result = pivot_row(m)
    cdef mask open_lanes = m.w.w == m.w.w
    cdef real purity
    for _ in range(squarings):
        m = symmetric_square(m)
        purity = trace(m)
        m = mat4_scale(m, 1 / purity)
        result = quat_select(open_lanes, pivot_row(m), result)
        # 1 - purity is twice the share that the other eigenvalues had before this step.
        open_lanes = open_lanes & ((1 - purity) * (1 - purity) > splat(EPSILON))
        if not any_lane(open_lanes):
            break
    return eigenvector(result, select(open_lanes, splat(1), splat(0)))


cdef inline quat dominant_eigenvector(mat4 m) noexcept nogil:
    """Resolves a gap of one rounding error."""
    return dominant_within(m, 64).vector


cdef inline eigenvector dominant_of_sum(mat4 m) noexcept nogil:
    """For a long float64 sum, whose rounding alone can open a gap of nearly 1e-13."""
    return dominant_within(m, 48)
