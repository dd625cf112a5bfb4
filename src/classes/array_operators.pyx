# cython: auto_pickle=False, binding=False
"""The operators of `QuaternionArray`, compiled so that they add little to a short batch."""

cimport numpy as cnp
from cpython.object cimport PyTypeObject

from quatc._core.driver cimport (
    QuaternionRows, QuaternionValue, new_array, wrap_numbers, wrap_rows,
)

import numbers

import numpy as np

from quatc._api import namespace as api
from quatc._classes.methods import as_exponents, without_array
from quatc._core.loader import operations

cnp.import_array()


cdef extern from *:
    """
    static void quatc_copy_operators(PyTypeObject *target, PyTypeObject *source) {
        *target->tp_as_number = *source->tp_as_number;
        target->tp_as_sequence->sq_length = source->tp_as_sequence->sq_length;
        target->tp_as_mapping->mp_subscript = source->tp_as_mapping->mp_subscript;
    }
    """
    Py_ssize_t PyNumber_AsSsize_t(number, void* overflow_error) except? -1
    void copy_operators "quatc_copy_operators"(PyTypeObject* target, PyTypeObject* source)


cdef object algebra = operations("algebra", False)
cdef object add = algebra.add, subtract = algebra.subtract, negative = algebra.negate
cdef object multiply = api.multiply, divide = api.divide, power = api.power, norm = api.norm


cdef cnp.ndarray floats_of(QuaternionRows rows):
    cdef cnp.ndarray array = <cnp.ndarray?>rows._array
    cdef bint float32 = cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT32
    if (float32 or cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT64) and cnp.PyArray_ISNOTSWAPPED(array):
        return array
    return array.astype(np.float32 if float32 else np.float64)


cdef object operand_of(QuaternionRows rows, other):
    """The rows that `other` stands for, or None if it is no quaternion and no real number."""
    if isinstance(other, QuaternionRows):
        return floats_of(other)
    if isinstance(other, QuaternionValue):
        return new_array(<double*>&(<QuaternionValue>other).value, 1, 4, 1)
    if not isinstance(other, (float, int)) and not isinstance(other, numbers.Real):
        return None
    cdef double real[4]
    real[:] = [other, 0, 0, 0]
    row = new_array(real, 1, 4, 1)
    # A Python number does not widen float32; NumPy's own float64 does.
    if cnp.PyArray_TYPE(<cnp.ndarray?>rows._array) == cnp.NPY_FLOAT32:
        if not isinstance(other, np.generic) or isinstance(other, np.float32):
            return row.astype(np.float32)
    return row


cdef object operate(function, QuaternionRows rows, other, bint reflected):
    others = operand_of(rows, without_array(other) if cnp.PyArray_Check(other) else other)
    if others is None:
        return NotImplemented
    own = floats_of(rows)
    return wrap_rows(function(others, own) if reflected else function(own, others))


cdef object are_equal(QuaternionRows rows, other):
    others = operand_of(rows, other)
    if others is None:
        return NotImplemented
    # Four true bytes, compared as one word: NumPy is slow to reduce so short an axis.
    return np.equal(rows._array, others, order="C").view(np.uint32)[..., 0] == 0x01010101


cdef inline bint has_plain_row(cnp.ndarray array, index) except -1:
    """Whether the index picks one contiguous float64 quaternion."""
    return (
        type(index) is int
        and array.ndim == 2
        and array.shape[1] == 4
        and cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT64
        and cnp.PyArray_ISCARRAY_RO(array)
        and -array.shape[0] <= PyNumber_AsSsize_t(index, NULL) < array.shape[0]
    )


cdef class ArrayOperators(QuaternionRows):
    """The base that gives `QuaternionArray` its operators."""

    def __len__(self):
        cdef cnp.ndarray array = <cnp.ndarray?>self._array
        if array.ndim < 2:
            raise TypeError("a QuaternionArray of shape () has no length")
        return array.shape[0]

    def __getitem__(self, index):
        cdef cnp.ndarray array = <cnp.ndarray?>self._array
        cdef Py_ssize_t row
        if not has_plain_row(array, index):
            return self._elements(array[self._row_index(index)])
        row = index
        row += array.shape[0] if row < 0 else 0
        return wrap_numbers(<double*>cnp.PyArray_DATA(array) + 4 * row)

    def __eq__(self, other):
        return are_equal(self, other)

    def __ne__(self, other):
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else ~equal

    def __pos__(self):
        return wrap_rows(+floats_of(self))

    def __neg__(self):
        return wrap_rows(negative(floats_of(self)))

    def __abs__(self):
        return norm(self._array)

    def __pow__(self, t, modulus):
        if modulus is not None:
            return NotImplemented
        is_plain = type(t) in (float, int) or cnp.PyArray_CheckExact(t)
        return wrap_rows(power(self._array, t if is_plain else as_exponents(t)))

    def __add__(self, other):
        return operate(add, self, other, False)

    def __radd__(self, other):
        return operate(add, self, other, True)

    def __sub__(self, other):
        return operate(subtract, self, other, False)

    def __rsub__(self, other):
        return operate(subtract, self, other, True)

    def __mul__(self, other):
        return operate(multiply, self, other, False)

    def __rmul__(self, other):
        return operate(multiply, self, other, True)

    def __truediv__(self, other):
        return operate(divide, self, other, False)

    def __rtruediv__(self, other):
        return operate(divide, self, other, True)


def with_direct_operators(type cls not None):
    """Let a subclass that adds no operator call these directly, not by way of their names."""
    copy_operators(<PyTypeObject*>cls, <PyTypeObject*>ArrayOperators)
    return cls
