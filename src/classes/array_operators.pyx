# cython: auto_pickle=False, binding=False
"""The arithmetic of `QuaternionArray`, compiled so that it adds little to a short batch."""

cimport numpy as cnp
from cpython.object cimport PyTypeObject

from quatc._core.driver cimport QuaternionRows, QuaternionValue, new_array, wrap_rows

import numbers

import numpy as np

from quatc._api import namespace as api
from quatc._classes.methods import as_exponents, without_array

cnp.import_array()


cdef extern from *:
    """
    #define quatc_copy_operators(target, source) (*(target)->tp_as_number = *(source)->tp_as_number)
    """
    void copy_operators "quatc_copy_operators"(PyTypeObject* target, PyTypeObject* source)


cdef object add = np.add, subtract = np.subtract, negative = np.negative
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


cdef class ArrayOperators(QuaternionRows):
    """The base that gives `QuaternionArray` its operators."""

    def _operand(self, other):
        return operand_of(self, other)

    def __pos__(self):
        return wrap_rows(+floats_of(self))

    def __neg__(self):
        return wrap_rows(negative(floats_of(self)))

    def __abs__(self):
        return norm(self._array)

    def __pow__(self, t, modulus):
        if modulus is not None:
            return NotImplemented
        return wrap_rows(power(self._array, t if type(t) in (float, int) else as_exponents(t)))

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
