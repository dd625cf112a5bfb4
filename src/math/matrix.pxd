# cython: cdivision=True
# 3×3 matrices, held as rows.

from .lanes cimport mask, real, splat
from .vector cimport vec3, vec_add, vec_dot, vec_scale, vec_select


ctypedef struct mat3:
    vec3 x
    vec3 y
    vec3 z


cdef inline mat3 transpose(mat3 m) noexcept nogil:
    return mat3(vec3(m.x.x, m.y.x, m.z.x), vec3(m.x.y, m.y.y, m.z.y), vec3(m.x.z, m.y.z, m.z.z))


cdef inline mat3 mat_scale(mat3 m, real factor) noexcept nogil:
    return mat3(vec_scale(m.x, factor), vec_scale(m.y, factor), vec_scale(m.z, factor))


cdef inline mat3 mat_add(mat3 a, mat3 b) noexcept nogil:
    return mat3(vec_add(a.x, b.x), vec_add(a.y, b.y), vec_add(a.z, b.z))


cdef inline mat3 mat_select(mask where, mat3 a, mat3 b) noexcept nogil:
    return mat3(
        vec_select(where, a.x, b.x), vec_select(where, a.y, b.y), vec_select(where, a.z, b.z)
    )


cdef inline vec3 mat_apply(mat3 m, vec3 v) noexcept nogil:
    return vec3(vec_dot(m.x, v), vec_dot(m.y, v), vec_dot(m.z, v))


cdef inline mat3 mat_multiply(mat3 a, mat3 b) noexcept nogil:
    cdef mat3 columns = transpose(b)
    return mat3(mat_apply(columns, a.x), mat_apply(columns, a.y), mat_apply(columns, a.z))


cdef inline mat3 skew(vec3 v) noexcept nogil:
    cdef real zero = splat(0)
    return mat3(vec3(zero, -v.z, v.y), vec3(v.z, zero, -v.x), vec3(-v.y, v.x, zero))
