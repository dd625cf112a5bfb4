# The one reader of whatever names its components, so that it means the same in either order.
#
# What NumPy can read, such as a named tuple or a table, is read by position.

cimport numpy as cnp
from cpython.buffer cimport PyObject_CheckBuffer
from cpython.sequence cimport PySequence_Check

import sys

import numpy as np

from quatc._core.column_names import warn_of_other_order


cdef class QuaternionValue:
    """The data of a `Quaternion`."""


cdef class QuaternionRows:
    """The data of a `QuaternionArray`."""


cdef object MISSING = object()
cdef list RECORD_FIELDS = [list("xyz"), list("wxyz")]
cdef object XYZW_COLUMNS = (Ellipsis, np.array([1, 2, 3, 0]))
# The two parts of ROS's `Pose`, and of its `Transform`.
cdef tuple POSE_FIELDS = (("position", "orientation"), ("translation", "rotation"))


cdef refuse_masked(value, str name):
    # NumPy imports numpy.ma lazily; if it is not loaded, no masked array exists.
    masked = sys.modules.get("numpy.ma")
    if masked is not None and isinstance(value, masked.MaskedArray):
        raise TypeError(
            f"{name} is or holds a masked array, whose mask would be lost; "
            "pass the array's .filled(np.nan) in its place"
        )


cdef list fields_of(value, str names):
    """The attributes with these one-letter names, or None if one is lacking."""
    cdef list found = []
    for letter in names:
        part = getattr(value, letter, MISSING)
        if part is MISSING:
            return None
        found.append(part)
    return found


cdef object as_columns(list parts, str name):
    """Components that are arrays themselves go along the last axis."""
    for part in parts:
        if not cnp.PyArray_IsAnyScalar(part):
            break
    else:
        return parts
    return np.stack(np.broadcast_arrays(*[as_real(part, name) for part in parts]), axis=-1)


cdef object read_pose(value, str name, bint scalar_last):
    """None unless the orientation names its components: the order of an array is unknown."""
    for position_field, orientation_field in POSE_FIELDS:
        position = getattr(value, position_field, None)
        if position is None:
            continue
        orientation = getattr(value, orientation_field, None)
        rotation = fields_of(orientation, "xyzw" if scalar_last else "wxyz")
        if rotation is not None:
            translation = fields_of(position, "xyz")
            if translation is None:
                translation = list(np.moveaxis(as_rows(position, name, (3,)), -1, 0))
            return as_columns(translation + rotation, name)
    return None


cdef object read_object(value, str name, bint scalar_last):
    """The components of a quaternion, vector or pose that is no array; else the value itself."""
    parts = fields_of(value, "xyzw" if scalar_last else "wxyz") or fields_of(value, "xyz")
    if parts is not None:
        return as_columns(parts, name)
    pose = read_pose(value, name, scalar_last)
    return value if pose is None else pose


cdef object read_array_like(value, str name, bint scalar_last, int depth):
    if cnp.PyArray_Check(value):
        refuse_masked(value, name)
    else:
        warn_of_other_order(value, name, scalar_last)
    cdef cnp.ndarray array = as_array(value, name)
    if cnp.PyArray_ISNUMBER(array):
        return array
    if cnp.PyArray_ISOBJECT(array):
        for item in array.flat:
            if not cnp.PyArray_IsAnyScalar(item):
                return read_nested(array.tolist(), name, scalar_last, depth + 1)
    elif sorted(array.dtype.names or ()) in RECORD_FIELDS:
        return read_object(array.view(np.recarray), name, scalar_last)
    return array


cdef bint is_array_like(value) except -1:
    return (
        PyObject_CheckBuffer(value)
        or hasattr(value, "__array__")
        or hasattr(value, "__array_interface__")
        or hasattr(value, "__array_struct__")
    )


cdef bint is_sequence(value) except -1:
    return PySequence_Check(value) and hasattr(value, "__len__")


cdef object read_nested(value, str name, bint scalar_last, int depth):
    if depth > MAX_DIMS:
        raise ValueError(f"{name} is not a regular array: it is nested more than {MAX_DIMS} deep")
    if type(value) is not list and type(value) is not tuple:
        if cnp.PyArray_CheckExact(value) and cnp.PyArray_ISNUMBER(value):
            return value
        if isinstance(value, (QuaternionValue, QuaternionRows)):
            return np.asarray(value)[XYZW_COLUMNS] if scalar_last else np.asarray(value)
        if cnp.PyArray_IsAnyScalar(value) and not isinstance(value, np.void):
            return value
        if is_array_like(value):
            return read_array_like(value, name, scalar_last, depth)
        if not is_sequence(value):
            return read_object(value, name, scalar_last)
        pose = read_pose(value, name, scalar_last)  # as a named tuple, it would be ragged
        if pose is not None:
            return pose
    for item in value:
        if not is_python_number(item):
            return [read_nested(item, name, scalar_last, depth + 1) for item in value]
    return value


cpdef object with_components_in_order(value, str name, bint scalar_last=False):
    """Replace all that names its components, at any depth, by rows that NumPy can read."""
    return read_nested(value, name, scalar_last, 0)
