# The one reader of whatever names its components, so that it means the same in either order.
#
# What NumPy can read, such as a named tuple or a table, is read by position.

cimport numpy as cnp
from cpython.buffer cimport PyObject_CheckBuffer
from cpython.exc cimport PyErr_CheckSignals
from cpython.sequence cimport PySequence_Check

import sys
from collections.abc import Iterable, Mapping, Set

import numpy as np

from quatc._core.column_names import warn_of_other_order


cdef class QuaternionValue:
    """The data of a `Quaternion`."""


cdef class QuaternionRows:
    """The data of a `QuaternionArray`."""


cdef object MISSING = object()
cdef object XYZW_COLUMNS = (Ellipsis, np.array([1, 2, 3, 0]))
# The two parts of ROS's `Pose`, and of its `Transform`.
cdef tuple POSE_FIELDS = (("position", "orientation"), ("translation", "rotation"))


cdef refuse_masked(value, str name):
    # NumPy imports numpy.ma lazily; if it is not loaded, no masked array exists.
    masked = sys.modules.get("numpy.ma")
    if masked is not None and isinstance(value, masked.MaskedArray):
        raise TypeError(
            f"{name} is a masked array or holds one, and the mask would be lost; "
            "pass the array's .filled(np.nan) in its place"
        )


cdef object field_of(value, str field):
    """The attribute of that name, or for a message that came as JSON the entry; else MISSING."""
    if isinstance(value, dict):
        return value.get(field, MISSING)
    return getattr(value, field, MISSING)


cdef list fields_of(value, str names):
    """The fields with these one-letter names, or None if one is lacking."""
    cdef list found = []
    for letter in names:
        part = field_of(value, letter)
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
        position = field_of(value, position_field)
        if position is MISSING:
            continue
        orientation = field_of(value, orientation_field)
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


cdef bint is_missing(cell) except -1:
    """Whether a cell of a table is empty, as pandas, polars and Arrow each mark that."""
    if isinstance(cell, float):
        return cell != cell
    return cell is None or cell is getattr(sys.modules.get("pandas"), "NA", MISSING)


cdef object read_cells(cnp.ndarray cells, str name, bint scalar_last, int depth):
    """The rows that an array holds, one in each cell. An empty cell among them is a row of NaN."""
    cdef list rows = [
        None if is_missing(cell) else read_nested(cell, name, scalar_last, depth + 1)
        for cell in cells.flat
    ]
    for row in rows:
        if row is not None:
            break
    gap = np.full(shape_of(as_array(row, name)), np.nan, np.float32)  # which widens no other row
    array = as_array([gap if row is None else row for row in rows], name)
    return array.reshape(shape_of(cells) + gap.shape)


cdef object read_array_like(value, str name, bint scalar_last, int depth):
    if cnp.PyArray_Check(value):
        refuse_masked(value, name)
    else:
        warn_of_other_order(value, name, scalar_last)
    cdef cnp.ndarray array = as_array(value, name)
    if cnp.PyArray_ISNUMBER(array):
        return array
    fields = array.dtype.names
    if fields is not None:
        columns = read_object({field: array[field] for field in fields}, name, scalar_last)
        return array if type(columns) is dict else columns
    # The elements of numpy-quaternion's arrays name their components.
    if cnp.PyArray_ISOBJECT(array) or hasattr(array.dtype.type, "w"):
        for cell in array.flat:
            if is_python_number(cell) or is_missing(cell):
                continue
            if not cnp.PyArray_IsAnyScalar(cell) or isinstance(cell, np.void) or hasattr(cell, "w"):
                return read_cells(array, name, scalar_last, depth)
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


cpdef bint is_ordered_iterable(value) except -1:
    """Whether a value that NumPy cannot read yields items in order, as a generator does."""
    if is_sequence(value) or is_array_like(value):
        return False
    return isinstance(value, Iterable) and not isinstance(value, (Mapping, Set))


cdef object read_other(value, str name, bint scalar_last, int depth):
    """Read what is neither an array nor a sequence, or return it to be refused."""
    named = read_object(value, name, scalar_last)
    if named is not value:
        return named
    if is_ordered_iterable(value):
        return [read_nested(item, name, scalar_last, depth + 1) for item in value]
    return value.as_py() if hasattr(value, "as_py") else value  # a scalar of Arrow


cdef object read_nested(value, str name, bint scalar_last, int depth):
    PyErr_CheckSignals()
    if depth > MAX_DIMS:
        raise ValueError(f"{name} is not a regular array: it is nested more than {MAX_DIMS} deep")
    if type(value) is not list and type(value) is not tuple:
        if cnp.PyArray_CheckExact(value) and cnp.PyArray_ISNUMBER(value):
            return value
        if isinstance(value, (QuaternionValue, QuaternionRows)):
            return np.asarray(value)[XYZW_COLUMNS] if scalar_last else np.asarray(value)
        if cnp.PyArray_IsAnyScalar(value) and not isinstance(value, np.void):
            return read_object(value, name, scalar_last) if hasattr(value, "w") else value
        if is_array_like(value):
            return read_array_like(value, name, scalar_last, depth)
        if not is_sequence(value):
            return read_other(value, name, scalar_last, depth)
        if isinstance(value, tuple):
            if type(value).__name__ == "Pandas":  # a row from a frame's `itertuples`
                warn_of_other_order(value, name, scalar_last)
        elif isinstance(value, Mapping):
            return read_other(dict(value), name, scalar_last, depth)
        elif hasattr(value, "as_quat"):
            raise TypeError(
                f"{name} is a {type(value).__name__} or holds one; pass its .as_quat() to the "
                "functions of quatc.xyzw, or quatc.from_xyzw of that to those of quatc"
            )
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
