# From Python objects to the structs of the formulas, and back.

cimport numpy as cnp
from libc.math cimport fabs, isfinite

from math.matrix cimport mat3
from math.quaternion cimport quat, vector_part
from math.vector cimport vec3, vec_is_zero

from quatc._core.driver cimport (
    QuaternionRows, QuaternionValue, float64_scalar, new_array, read_row, read_xyzw,
)

import itertools
from collections.abc import Mapping
from operator import length_hint

import numpy as np

from quatc._core.driver import with_components_in_order

cdef tuple NUMPY_BOOLEANS = (np.False_, np.True_)


cdef inline bint is_real(quat q) noexcept:
    return vec_is_zero(vector_part(q))


cdef object in_order(source, str name, bint scalar_last=False):
    """Put rows of numbers in the place of whatever names its components."""
    try:
        return with_components_in_order(source, name, scalar_last)
    except (TypeError, RuntimeError):
        # NumPy cannot read a tensor on a GPU, say. The originals take its numbers one by one.
        return source


cdef bint is_named_quaternion(value) except -1:
    """Whether `in_order` reads a w from the value itself, and not from something inside it."""
    if isinstance(value, (QuaternionValue, QuaternionRows)):
        return True
    if hasattr(value, "__array__"):
        dtype = getattr(value, "dtype", None)
        if not isinstance(dtype, np.dtype):
            return False
        return "w" in (dtype.names or ()) or hasattr(dtype.type, "w")
    if isinstance(value, Mapping):
        return "w" in value
    return hasattr(value, "w") and not isinstance(value, tuple)


cdef int read_numbers(
    source, int count, double* numbers, str name, bint leading=False, error=ValueError,
    bint scalar_last=False,
) except -1:
    """Read all the numbers of an iterable or, with `leading`, the first of them."""
    if read_xyzw(source, numbers) if scalar_last else read_row(source, count, numbers):
        return 0
    if cnp.PyArray_CheckExact(source) and cnp.PyArray_ISNUMBER(source):
        source = source.tolist()
    else:
        ordered = in_order(source, name, scalar_last)
        # The first numbers of a pose are no quaternion, nor those of a quaternion a vector.
        if leading and ordered is not source:
            is_whole = is_named_quaternion(source)
            leading = not is_whole and length_hint(source) == length_hint(ordered)
        source = ordered
    items = list(itertools.islice(source, count) if leading else source)
    if len(items) != count:
        raise error(f"{name} must hold {count} numbers, not {len(items)}")
    for i in range(count):
        numbers[i] = items[i]
    return 0


cdef inline vec3 read_vector(source, str name, bint leading=False) except *:
    cdef vec3 v
    read_numbers(source, 3, &v.x, name, leading)
    return v


cdef inline quat read_wxyz(source, str name) except *:
    cdef quat q
    read_numbers(source, 4, &q.w, name)
    return q


cdef inline bint is_float64_matrix(source) noexcept:
    return (
        cnp.PyArray_CheckExact(source)
        and cnp.PyArray_NDIM(<cnp.ndarray>source) == 2
        and cnp.PyArray_TYPE(<cnp.ndarray>source) == cnp.NPY_FLOAT64
        and cnp.PyArray_ISBEHAVED_RO(<cnp.ndarray>source)
    )


cdef inline bint is_float64_square(source, int size) noexcept:
    return (
        is_float64_matrix(source)
        and cnp.PyArray_DIM(<cnp.ndarray>source, 0) == size
        and cnp.PyArray_DIM(<cnp.ndarray>source, 1) == size
    )


cdef inline double entry(matrix, int row, int column) noexcept:
    """For what `is_float64_matrix` accepts."""
    return (<double*>cnp.PyArray_GETPTR2(<cnp.ndarray>matrix, row, column))[0]


cdef mat3 read_corner(source, str name) except *:
    """The upper left 3×3 block of a matrix."""
    if not is_float64_matrix(source):
        source = np.array(source, dtype=np.float64)
    cdef cnp.ndarray matrix = <cnp.ndarray>source
    if matrix.ndim != 2 or matrix.shape[0] < 3 or matrix.shape[1] < 3:
        raise IndexError(f"{name} must be at least 3×3, not of shape {source.shape}")
    return mat3(
        vec3(entry(matrix, 0, 0), entry(matrix, 0, 1), entry(matrix, 0, 2)),
        vec3(entry(matrix, 1, 0), entry(matrix, 1, 1), entry(matrix, 1, 2)),
        vec3(entry(matrix, 2, 0), entry(matrix, 2, 1), entry(matrix, 2, 2)),
    )


cdef inline bint is_float32_array(source) noexcept:
    return cnp.PyArray_Check(source) and cnp.PyArray_TYPE(<cnp.ndarray>source) == cnp.NPY_FLOAT32


cdef object narrowed_like(result, source):
    """A float32 array in, float32 out."""
    return result.astype(np.float32) if is_float32_array(source) else result


cdef inline object vector_array(vec3 v):
    return new_array(&v.x, 1, 3, 1)


cdef inline object wxyz_array(quat q):
    return new_array(&q.w, 1, 4, 1)


cdef inline object matrix_array(mat3 m):
    return new_array(&m.x.x, 2, 3, 3)


cdef object homogeneous_array(mat3 m, vec3 shift):
    cdef quat rows[4]
    rows[0] = quat(m.x.x, m.x.y, m.x.z, shift.x)
    rows[1] = quat(m.y.x, m.y.y, m.y.z, shift.y)
    rows[2] = quat(m.z.x, m.z.y, m.z.z, shift.z)
    rows[3] = quat(0, 0, 0, 1)
    return new_array(&rows[0].w, 2, 4, 4)


cdef tuple scalar_triple(vec3 v):
    return float64_scalar(v.x), float64_scalar(v.y), float64_scalar(v.z)


cdef inline bint is_close(double value, double goal, double rtol, double atol) noexcept:
    """As `numpy.isclose`."""
    return value == goal or isfinite(goal) and fabs(value - goal) <= atol + rtol * fabs(goal)


cdef bint all_close(quat p, quat q, double rtol, double atol) noexcept:
    return (
        is_close(p.w, q.w, rtol, atol)
        and is_close(p.x, q.x, rtol, atol)
        and is_close(p.y, q.y, rtol, atol)
        and is_close(p.z, q.z, rtol, atol)
    )
