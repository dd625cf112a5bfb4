# What rotations and transforms share: storage, indexing, pickling and the way to and from SciPy.
# It uses rotation.pxi and transform.pxi.

cimport cython
cimport numpy as cnp
from cpython.long cimport PyLong_CheckExact
from libc.string cimport memcpy

from math.pose cimport homogeneous

from quatc._core.driver cimport new_array

import copyreg
from types import GenericAlias

import numpy as np

from quatc._compat.scipy import originals
from quatc._core.pickling import slot_values


# One rotation or transform, laid out as a row of its array.
ctypedef union Row:
    double numbers[16]
    homogeneous matrix


@cython.final
@cython.internal
cdef class Kind:
    """How rotations, stored as rows (4,), differ from transforms, stored as rows (4, 4)."""

    cdef object cls, functions
    cdef str name, noun, reader
    cdef int ndim, row_bytes
    cdef Stack identity

    def __init__(self, cls, functions, str noun, str reader):
        """`functions` is the module for arrays, and `reader` the method that returns one."""
        self.cls, self.name, self.functions = cls, cls.__name__, functions
        self.noun, self.reader = noun, reader
        row = functions.identity()
        self.ndim, self.row_bytes = row.ndim, row.nbytes
        self.identity = wrap(self, row)


cdef inline Kind kind_of(cls):
    return ROTATIONS if issubclass(cls, Rotation) else TRANSFORMS


cdef inline Stack blank(Kind kind):
    if kind.cls is Rotation:
        return Rotation.__new__(Rotation)
    return RigidTransform.__new__(RigidTransform)


cdef int store(Stack stack, Kind kind, cnp.ndarray rows) except -1:
    """Take over a float64 array that nothing else refers to."""
    rows = cnp.PyArray_GETCONTIGUOUS(rows)
    if rows.ndim == kind.ndim:
        memcpy(&stack.row, cnp.PyArray_DATA(rows), kind.row_bytes)
        rows = None
    stack.rows = rows
    return 0


cdef int initialise(Stack stack, Kind kind, cnp.ndarray rows, bint borrowed, bint copy) except -1:
    if not borrowed or copy:
        return store(stack, kind, rows.copy() if borrowed else rows)
    # Read-only, so that an assignment copies it first and the caller's array never changes.
    stack.rows = rows.view()
    cnp.PyArray_CLEARFLAGS(stack.rows, cnp.NPY_ARRAY_WRITEABLE)
    return 0


cdef Stack wrap(Kind kind, rows):
    cdef Stack stack = blank(kind)
    store(stack, kind, rows)
    return stack


cdef inline Stack wrap_row(Kind kind, const void* row):
    cdef Stack stack = blank(kind)
    memcpy(&stack.row, row, kind.row_bytes)
    return stack


cdef object rows_of(Stack stack):
    """The values as an array, which the caller must neither change nor keep."""
    if stack.rows is not None:
        return stack.rows
    return new_array(stack.row.numbers, 1 if isinstance(stack, Rotation) else 2, 4, 4)


cdef inline object copy_of(Stack stack):
    return rows_of(stack) if stack.rows is None else stack.rows.copy()


cdef inline object as_class(cls, Stack stack):
    """The result of a constructor. A subclass gets to run its own `__init__`."""
    return stack if type(stack) is cls else cls(rows_of(stack), normalize=False)


cdef Stack adopted(Kind kind, value):
    """The value if it is ours, a copy as our class if it is SciPy's, and else None."""
    if isinstance(value, kind.cls):
        return value
    if not isinstance(value, Stack) and isinstance(value, originals.loaded_class(kind.name) or ()):
        return kind.cls(getattr(value, kind.reader)(), normalize=False)
    return None


cdef Stack required(Kind kind, value, str complaint):
    cdef Stack stack = adopted(kind, value)
    if stack is None:
        raise TypeError(f"{complaint}, got {type(value).__name__}.")
    return stack


cdef cnp.ndarray batch_of(Stack stack, Kind kind, str refusal):
    cdef cnp.ndarray rows = stack.rows
    if rows is None or rows.ndim == kind.ndim:
        raise TypeError(f"Single {kind.noun} {refusal}.")
    return rows


cdef tuple first_axis_key(Kind kind, index):
    """As in SciPy, even a tuple indexes the first axis alone. No mask can reach into a row."""
    whole = slice(None)
    # Older SciPy takes r[i, :] and r[a:b,], on which 1.18 raises.
    if type(index) is tuple and 0 < len(index) <= 2:
        last = index[len(index) - 1]
        if last is Ellipsis or type(last) is slice and (len(index) == 1 or last == whole):
            index = index[0]
    return (whole if index is Ellipsis else index, Ellipsis) + (whole,) * kind.ndim


@cython.no_gc
@cython.freelist(16)
cdef class Stack:
    """One rotation or transform, or an array of them."""

    cdef object __weakref__
    cdef cnp.ndarray rows  # None where `row` holds the value
    cdef Row row

    @property
    def single(self):
        """Whether this is one value, as opposed to an array of any length."""
        return self.rows is None or self.rows.ndim == kind_of(type(self)).ndim

    @property
    def shape(self):
        """The shape of the array of values: `()` for a single one."""
        return () if self.rows is None else (<object>self.rows).shape[:-kind_of(type(self)).ndim]

    @classmethod
    @cython.embedsignature(False)
    def identity(cls, *args, **kwargs):
        """identity($type, num=None, *, shape=None)
--

Return the identity: by default, a single one.

Parameters
----------
num : int, optional
    How many.
shape : int or tuple, optional
    The shape of the result, instead of `num`."""
        cdef Kind kind = kind_of(cls)
        if args or kwargs:
            return as_class(cls, wrap(kind, kind.functions.identity(*args, **kwargs)))
        return as_class(cls, wrap_row(kind, &kind.identity.row))

    def to_scipy(self):
        """Return a copy as SciPy's own class, for code that checks the type. It imports SciPy."""
        original = originals.imported_class(kind_of(type(self)).name)
        return original(copy_of(self), normalize=False, copy=False)

    def __len__(self):
        return batch_of(self, kind_of(type(self)), "has no len()").shape[0]

    def __iter__(self):
        count = batch_of(self, kind_of(type(self)), "is not iterable").shape[0]
        return map(self.__getitem__, range(count))

    def __getitem__(self, index):
        cdef Kind kind = kind_of(type(self))
        cdef cnp.ndarray rows = batch_of(self, kind, "is not subscriptable")
        cdef Py_ssize_t count = rows.shape[0], position
        if rows.ndim == kind.ndim + 1 and cnp.PyArray_ISCARRAY_RO(rows):
            if PyLong_CheckExact(index) and -count <= index < count:
                position = index
                position += count if position < 0 else 0
                return wrap_row(kind, cnp.PyArray_BYTES(rows) + position * kind.row_bytes)
        rows = rows[first_axis_key(kind, index)]
        is_view = not cnp.PyArray_CHKFLAGS(rows, cnp.NPY_ARRAY_OWNDATA)
        return wrap(kind, rows.copy() if is_view else rows)

    def __setitem__(self, index, value):
        cdef Kind kind = kind_of(type(self))
        cdef cnp.ndarray rows = batch_of(self, kind, "is not subscriptable")
        values = rows_of(required(kind, value, f"value must be a {kind.name} object"))
        if not cnp.PyArray_ISWRITEABLE(rows):
            rows = self.rows = rows.copy()
        rows[first_axis_key(kind, index)] = values

    def __repr__(self):
        opening = f"{kind_of(type(self)).name}.from_matrix("
        return opening + repr(self.as_matrix()).replace("\n", "\n" + " " * len(opening)) + ")"

    def __reduce__(self):
        return copyreg.__newobj__, (type(self),), self.__getstate__()

    def __getstate__(self):
        # Bytes, as the pickle of an array names modules that differ among NumPy's releases.
        rows = rows_of(self).astype("<f8", copy=False)
        state = self.shape, rows.tobytes(), getattr(self, "__dict__", None)
        slots = None if type(self) is kind_of(type(self)).cls else slot_values(self)
        return (*state, slots) if slots else state

    def __setstate__(self, state):
        cdef Kind kind = kind_of(type(self))
        if len(state) == 2 and kind is ROTATIONS:
            # SciPy's own state. Under `install`, its pickles of a user's subclass arrive here.
            quaternions, is_single = state
            rows = kind.functions.unchecked(quaternions, False).copy()
            store(self, kind, rows.reshape(4) if is_single else rows)
            return
        shape, numbers, attributes, *slots = state
        rows = np.frombuffer(numbers, "<f8").reshape(shape + (4,) * kind.ndim)
        store(self, kind, rows.astype(np.float64))
        if attributes:
            self.__dict__.update(attributes)
        for name, value in slots[0].items() if slots else ():
            setattr(self, name, value)

    @classmethod
    def __class_getitem__(cls, item):
        return GenericAlias(cls, item)


cdef object concatenated(cls, values):
    cdef Kind kind = kind_of(cls)
    cdef Stack whole = adopted(kind, values)
    if whole is not None:
        return as_class(cls, wrap(kind, copy_of(whole)))
    complaint = f"input must contain {kind.name} objects only"
    parts = [rows_of(required(kind, value, complaint)) for value in values]
    if not parts:
        raise IndexError(f"there is no {kind.noun} to concatenate")
    parts = [part[None] if part.ndim == kind.ndim else part for part in parts]
    return as_class(cls, wrap(kind, np.concatenate(parts)))
