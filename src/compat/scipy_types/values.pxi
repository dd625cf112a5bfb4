# Single values on their way between Python and C.

cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_CheckExact

from math.vector cimport vec3

from quatc._core.driver cimport new_array

import numpy as np

cdef object TRUE = np.True_, FALSE = np.False_


cdef inline bint read_number(value, double* number) except -1:
    if PyFloat_Check(value):
        number[0] = PyFloat_AS_DOUBLE(value)
    elif PyLong_CheckExact(value):
        number[0] = value
    else:
        return False
    return True


cdef bint read_square(value, int size, double* numbers) noexcept:
    """Read one float64 matrix if that can be done directly; else return False."""
    if not cnp.PyArray_CheckExact(value):
        return False
    cdef cnp.ndarray array = <cnp.ndarray>value
    if array.ndim != 2 or array.shape[0] != size or array.shape[1] != size:
        return False
    if cnp.PyArray_TYPE(array) != cnp.NPY_FLOAT64 or not cnp.PyArray_ISBEHAVED_RO(array):
        return False
    cdef int line, column
    for line in range(size):
        for column in range(size):
            numbers[line * size + column] = (<double*>cnp.PyArray_GETPTR2(array, line, column))[0]
    return True


cdef inline object vector_array(vec3 v):
    return new_array(<double*>&v, 1, 3, 1)
