# cython: cdivision=True
# Quaternions as real 4×4 and complex 2×2 matrices.

from .quaternion cimport add, add_scaled, dot, quat, scale
from .lanes cimport real, splat


# A 4×4 matrix as its rows. Each is named for the component of a product that it gives.
ctypedef struct mat4:
    quat w
    quat x
    quat y
    quat z


# A complex 2×2 matrix. Each row borrows a `quat` to hold real, imaginary, real, imaginary.
ctypedef struct su2:
    quat top
    quat bottom


cdef inline quat mat4_apply(mat4 m, quat q) noexcept nogil:
    return quat(dot(m.w, q), dot(m.x, q), dot(m.y, q), dot(m.z, q))


cdef inline mat4 mat4_diagonal(real d) noexcept nogil:
    cdef real o = splat(0)
    return mat4(quat(d, o, o, o), quat(o, d, o, o), quat(o, o, d, o), quat(o, o, o, d))


cdef inline mat4 mat4_add_outer(mat4 m, quat column, quat row) noexcept nogil:
    """m + column rowᵀ."""
    return mat4(
        add_scaled(m.w, row, column.w),
        add_scaled(m.x, row, column.x),
        add_scaled(m.y, row, column.y),
        add_scaled(m.z, row, column.z),
    )


cdef inline mat4 left_matrix(quat q) noexcept nogil:
    return mat4(
        quat(q.w, -q.x, -q.y, -q.z),
        quat(q.x, q.w, -q.z, q.y),
        quat(q.y, q.z, q.w, -q.x),
        quat(q.z, -q.y, q.x, q.w),
    )


cdef inline mat4 right_matrix(quat q) noexcept nogil:
    return mat4(
        quat(q.w, -q.x, -q.y, -q.z),
        quat(q.x, q.w, q.z, -q.y),
        quat(q.y, -q.z, q.w, q.x),
        quat(q.z, q.y, -q.x, q.w),
    )


cdef inline su2 to_su2(quat q) noexcept nogil:
    return su2(q, quat(-q.y, q.z, q.w, -q.x))


cdef inline quat from_su2(su2 u) noexcept nogil:
    """The nearest quaternion: each row of u spells out one, and this is their mean."""
    cdef quat from_bottom = quat(u.bottom.y, -u.bottom.z, -u.bottom.w, u.bottom.x)
    return scale(add(u.top, from_bottom), splat(0.5))
