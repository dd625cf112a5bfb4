# cython: cdivision=True
# Quaternions as real 4×4 and complex 2×2 matrices.

from .quaternion cimport add, dot, quat, scale
from .lanes cimport splat


# Rows, named for the component that each gives.
ctypedef struct mat4:
    quat w
    quat x
    quat y
    quat z


# Each row is two complex numbers: real, imaginary, real, imaginary.
ctypedef struct su2:
    quat top
    quat bottom


cdef inline quat mat4_apply(mat4 m, quat q) noexcept nogil:
    return quat(dot(m.w, q), dot(m.x, q), dot(m.y, q), dot(m.z, q))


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
    """Each row holds the whole quaternion; their mean is the nearest one."""
    cdef quat from_bottom = quat(u.bottom.y, -u.bottom.z, -u.bottom.w, u.bottom.x)
    return scale(add(u.top, from_bottom), splat(0.5))
