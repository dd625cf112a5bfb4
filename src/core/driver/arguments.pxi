# Which arguments are accepted, and what the errors say about those that are not.

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_CheckExact
from cpython.long cimport PyLong_CheckExact

import numbers
import sys

import numpy as np

cdef Py_ssize_t ITEMS_AT_ONCE = 16384


cdef inline bint is_python_number(value) noexcept:
    return PyFloat_CheckExact(value) or PyLong_CheckExact(value) or type(value) is bool


cdef str advice_for(item):
    # Such as ROS's stamped messages. Not by `hasattr`, as a property may raise.
    for field in ("pose", "transform"):
        if field in dir(item):
            return f"pass its .{field}, if that is what you mean"
    return "pass an array of floats, or objects with the attributes x, y, z and perhaps w"


cdef cnp.ndarray from_objects(cnp.ndarray array, str name):
    missing = getattr(sys.modules.get("pandas"), "NA", MISSING)
    cdef list gaps = []
    cdef Py_ssize_t position
    for position, item in enumerate(array.flat):
        PyErr_CheckSignals()
        if is_python_number(item):
            continue
        if item is missing:
            gaps.append(position)
            continue
        is_complex = isinstance(item, numbers.Complex) and not isinstance(item, numbers.Real)
        if is_complex or not isinstance(item, (numbers.Number, np.bool_)):
            raise TypeError(
                f"{name} must hold real numbers, but holds {type(item).__name__}; "
                + advice_for(item)
            )
    if gaps:
        array = array.copy()
        array.flat[gaps] = np.nan
    try:
        return array.astype(np.float64)
    except OverflowError:
        raise ValueError(f"{name} holds a number too large for float64") from None


cpdef cnp.ndarray as_array(value, str name):
    """Any array-like as an `ndarray`, without a copy if it is one. The caller refuses masks."""
    if cnp.PyArray_CheckExact(value):
        return value
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a regular array: {error}") from None


cdef cnp.ndarray from_long_list(list items, str name, bint scalar_last):
    """Convert it in parts, as NumPy would not heed Ctrl-C before it had done."""
    cdef list parts = [
        as_real(items[first:first + ITEMS_AT_ONCE], name, scalar_last)
        for first in range(0, len(items), ITEMS_AT_ONCE)
    ]
    if len({shape_of(part)[1:] for part in parts}) > 1:
        raise ValueError(f"{name} is not a regular array: its items differ in shape")
    return np.concatenate(parts)


cpdef cnp.ndarray as_real(value, str name, bint scalar_last=False):
    """Any real array-like as an `ndarray`. `scalar_last` is the order for named components."""
    cdef double row[4]
    if isinstance(value, QuaternionValue) and read_flat(value, 4, scalar_last, row):
        return new_array(row, 1, 4, 1)
    if not scalar_last and isinstance(value, QuaternionRows):
        value = (<QuaternionRows>value)._array
    if type(value) is list and len(<list>value) > ITEMS_AT_ONCE:
        return from_long_list(value, name, scalar_last)
    if not (cnp.PyArray_CheckExact(value) and cnp.PyArray_ISNUMBER(value)):
        value = with_components_in_order(value, name, scalar_last)
    cdef cnp.ndarray array = as_array(value, name)
    if cnp.PyArray_ISINTEGER(array) or cnp.PyArray_ISFLOAT(array) or cnp.PyArray_ISBOOL(array):
        return array
    if cnp.PyArray_ISOBJECT(array):
        return from_objects(array, name)
    if cnp.PyArray_ISCOMPLEX(array):
        advice = f"is complex; pass real numbers instead, such as np.real({name})"
    elif array.dtype.kind in "SUT":
        advice = f"holds text; pass numbers instead, such as np.asarray({name}, dtype=float)"
    else:
        advice = f"has dtype {array.dtype}; pass an array of real numbers instead"
    raise TypeError(f"{name} {advice}")


cdef cnp.ndarray as_complex(value, str name):
    cdef cnp.ndarray array = as_array(with_components_in_order(value, name), name)
    if cnp.PyArray_ISCOMPLEX(array):
        return array
    array = as_real(array, name)
    return array.astype(np.complex64 if holds_float32(array) else np.complex128)


cdef inline int float_type(bint float32) noexcept nogil:
    return cnp.NPY_FLOAT32 if float32 else cnp.NPY_FLOAT64


cdef bint holds_float32(cnp.ndarray array) noexcept:
    return cnp.PyArray_TYPE(array) in (cnp.NPY_FLOAT32, cnp.NPY_COMPLEX64)


cdef check_shape(cnp.ndarray array, str name, const RowShape* shape, bint is_series):
    cdef int leading = array.ndim - shape.ndim, axis
    cdef bint fits = leading >= is_series
    for axis in range(shape.ndim if fits else 0):
        fits = fits and array.shape[leading + axis] == shape.dims[axis]
    if not fits:
        expected = ", ".join(["..."] + ["N"] * is_series + [str(n) for n in row_dims(shape)])
        raise ValueError(f"{name} must have shape ({expected}), but has shape {shape_of(array)}")


def as_rows(value, str name, tuple dims, bint scalar_last=False, bint series=False):
    """A real array of shape (..., *dims), or (..., N, *dims) for a series, by the usual rules."""
    cdef RowShape shape = row_shape(dims)
    cdef cnp.ndarray array = as_real(value, name, scalar_last)
    check_shape(array, name, &shape, series)
    return array


cdef tuple shape_of(cnp.ndarray array):
    return (<object>array).shape


cpdef cnp.ndarray checked_out(out, tuple shape, dtype):
    """`out`, if it can take a result of this shape and type."""
    if not cnp.PyArray_Check(out):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    refuse_masked(out, "out")
    cdef cnp.ndarray array = out
    dtype = np.dtype(dtype)
    if cnp.PyArray_TYPE(array) != dtype.num:
        raise TypeError(f"out must have the result's dtype, {dtype}, but has {array.dtype}")
    if shape_of(array) != shape:
        raise ValueError(f"out must have shape {shape}, but has shape {shape_of(array)}")
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError("out is read-only")
    cdef int axis
    for axis in range(array.ndim if cnp.PyArray_SIZE(array) else 0):
        if array.strides[axis] == 0 and array.shape[axis] > 1:
            raise ValueError("out is a broadcast view, whose elements share memory")
    return array


cpdef str name_row(str name, tuple index):
    """Spell a row as a user would index it: q[2, 7], or q for a single value."""
    return f"{name}[{', '.join([str(i) for i in index])}]" if index else name


@cython.final
cdef class Lookup:
    """An argument whose rows are `table[index]`, fetched block by block instead of copied."""

    cdef cnp.ndarray table, index

    def __init__(self, cnp.ndarray table not None, cnp.ndarray index not None):
        self.table = table
        self.index = np.require(index, np.intp, "A")
        if table.ndim == 0 or (cnp.PyArray_SIZE(index) and not len(table)):
            raise ValueError("the table has no rows")
