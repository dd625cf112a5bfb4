# Access to NumPy arrays without the GIL. Whoever takes an address must keep the array alive.

cimport numpy as cnp
from libc.math cimport isfinite
from libc.string cimport memcpy

from math.vector cimport vec3


# An array (N, 3) of float32 or float64, with any strides and alignment.
ctypedef struct PointRows:
    const char* data
    Py_ssize_t count
    Py_ssize_t row_stride
    Py_ssize_t column_stride
    bint float32


cdef inline void* address_of(cnp.ndarray array) noexcept:
    return cnp.PyArray_DATA(array)


cdef inline PointRows rows_of(cnp.ndarray points) except *:
    cdef bint float32 = cnp.PyArray_TYPE(points) == cnp.NPY_FLOAT32
    cdef bint is_float = float32 or cnp.PyArray_TYPE(points) == cnp.NPY_FLOAT64
    if points.ndim != 2 or points.shape[1] != 3 or not is_float or not points.dtype.isnative:
        raise TypeError("expected an array (N, 3) of native float32 or float64")
    return PointRows(
        <char*>address_of(points), points.shape[0], points.strides[0], points.strides[1], float32
    )


cdef inline double number_at(const char* address, bint float32) noexcept nogil:
    cdef float narrow
    cdef double wide
    if float32:
        memcpy(&narrow, address, sizeof(narrow))
        return narrow
    memcpy(&wide, address, sizeof(wide))
    return wide


cdef inline vec3 point_at(const PointRows* rows, Py_ssize_t row) noexcept nogil:
    cdef const char* x = rows.data + row * rows.row_stride
    return vec3(
        number_at(x, rows.float32),
        number_at(x + rows.column_stride, rows.float32),
        number_at(x + 2 * rows.column_stride, rows.float32),
    )


cdef inline bint is_finite_point(vec3 p) noexcept nogil:
    return isfinite(p.x) and isfinite(p.y) and isfinite(p.z)
