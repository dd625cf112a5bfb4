# The direct path: one value for each argument, read on to the stack with nothing acquired.

cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_CheckExact
from cpython.object cimport PyObject
from libc.string cimport memcpy

from kernels.block cimport NO_INPUT, Block

import numpy as np


cdef extern from "Python.h":
    PyObject** PySequence_Fast_ITEMS(object sequence)
    Py_ssize_t PySequence_Fast_GET_SIZE(object sequence)
    double PyLong_AsDouble(PyObject* value)
    PyObject* PyErr_Occurred()
    void PyErr_Clear()


cdef extern from *:
    """
    #include "float64_scalars.h"
    #define quatc_is_float64_scalar(value) Py_IS_TYPE(value, &PyDoubleArrType_Type)
    #define quatc_empty_array(dtype, ndim, dims) PyArray_NewFromDescr( \\
        &PyArray_Type, (PyArray_Descr *)Py_NewRef(dtype), ndim, dims, NULL, NULL, 0, NULL)
    /* Without the GIL, another thread could resize a list while it is being read. */
    #ifdef Py_GIL_DISABLED
    #define quatc_is_plain_sequence(value) PyTuple_CheckExact(value)
    #else
    #define quatc_is_plain_sequence(value) (PyTuple_CheckExact(value) || PyList_CheckExact(value))
    #endif
    """
    bint is_float64_scalar "quatc_is_float64_scalar"(PyObject* value)
    bint is_plain_sequence "quatc_is_plain_sequence"(PyObject* value)
    object new_float64_scalar "quatc_float64_scalar"(double number)
    cnp.ndarray empty_array "quatc_empty_array"(dtype, int ndim, const cnp.npy_intp* dims)


cdef object FLOAT32_DTYPE = np.dtype(np.float32), FLOAT64_DTYPE = np.dtype(np.float64)


# What an argument says about the type of the result. Bits, to be merged.
cdef enum Reading:
    PYTHON_NUMBER = 0
    FLOAT32 = 1
    FLOAT64 = 2
    NOT_SINGLE = 4


cdef inline Reading read_python_number(PyObject* value, double* number) noexcept:
    if PyFloat_CheckExact(<object>value) or is_float64_scalar(value):
        number[0] = PyFloat_AS_DOUBLE(<object>value)
        return FLOAT64 if is_float64_scalar(value) else PYTHON_NUMBER
    if PyLong_CheckExact(<object>value):
        number[0] = PyLong_AsDouble(value)
        if number[0] != -1 or PyErr_Occurred() == NULL:
            return PYTHON_NUMBER
        PyErr_Clear()
    return NOT_SINGLE


cdef inline bint is_one_row(cnp.ndarray array, const RowShape* shape) noexcept:
    cdef int axis
    if array.ndim != shape.ndim or not cnp.PyArray_ISBEHAVED_RO(array):
        return False
    for axis in range(shape.ndim):
        if array.shape[axis] != shape.dims[axis]:
            return False
    return True


cdef inline Reading read_array(cnp.ndarray array, const RowShape* shape, double* numbers) noexcept:
    cdef int kind = cnp.PyArray_TYPE(array)
    if kind != cnp.NPY_FLOAT64 and kind != cnp.NPY_FLOAT32 or not is_one_row(array, shape):
        return NOT_SINGLE
    cdef Py_ssize_t step = array.strides[shape.ndim - 1] if shape.ndim else 0, line, _
    cdef const char* source
    for line in range(shape.lines):
        source = <char*>cnp.PyArray_DATA(array) + (line * array.strides[0] if line else 0)
        for _ in range(shape.columns):
            numbers[0] = (<double*>source)[0] if kind == cnp.NPY_FLOAT64 else (<float*>source)[0]
            numbers += 1
            source += step
    return FLOAT64 if kind == cnp.NPY_FLOAT64 else FLOAT32


cdef inline Reading read_single(PyObject* value, const RowShape* shape, double* numbers) noexcept:
    cdef int i
    cdef double* components
    if cnp.PyArray_CheckExact(<object>value):
        return read_array(<cnp.ndarray>value, shape, numbers)
    if shape.ndim == 0:
        return read_python_number(value, numbers)
    if shape.ndim == 1 and is_plain_sequence(value):
        if PySequence_Fast_GET_SIZE(<object>value) != shape.width:
            return NOT_SINGLE
        items = PySequence_Fast_ITEMS(<object>value)
        for i in range(shape.width):
            if read_python_number(items[i], numbers + i) == NOT_SINGLE:
                return NOT_SINGLE
        return FLOAT64
    if shape.is_quaternion and isinstance(<object>value, QuaternionValue):
        components = <double*>&(<QuaternionValue>value).value
        for i in range(4):
            numbers[i] = components[(i + shape.scalar_last) & 3]
        return FLOAT64
    return NOT_SINGLE


cdef inline bint read_flat(source, int width, bint scalar_last, double* numbers) noexcept:
    cdef RowShape shape
    shape.ndim = shape.lines = 1
    shape.dims[0] = shape.columns = shape.width = width
    shape.is_complex, shape.is_quaternion, shape.scalar_last = False, width == 4, scalar_last
    return read_single(<PyObject*>source, &shape, numbers) == FLOAT64


cdef bint read_row(object source, int width, double* numbers) except -1:
    """Read one flat row of float64 if that can be done directly; else return False."""
    return read_flat(source, width, False, numbers)


cdef bint read_xyzw(object source, double* numbers) except -1:
    """As `read_row`, for a quaternion that is wanted as x, y, z, w."""
    return read_flat(source, 4, True, numbers)


cdef inline cnp.ndarray empty_row(const RowShape* shape, bint float32):
    return empty_array(FLOAT32_DTYPE if float32 else FLOAT64_DTYPE, shape.ndim, shape.dims)


cdef object new_array(const double* numbers, int ndim, int rows, int columns):
    """A float64 array of shape (rows,) or (rows, columns)."""
    cdef cnp.npy_intp dims[2]
    dims[0], dims[1] = rows, columns
    array = empty_array(FLOAT64_DTYPE, ndim, dims)
    memcpy(cnp.PyArray_DATA(array), numbers, rows * (columns if ndim == 2 else 1) * sizeof(double))
    return array


cdef object float64_scalar(double number):
    return new_float64_scalar(number)


cdef Py_ssize_t run_in_float32(Signature op, Block* block) noexcept:
    """Run the batch kernel on a vector of copies, so that float32 needs no scalar build."""
    cdef float buffer[MAX_TOTAL_WIDTH * MAX_LANES]
    cdef Block wide
    wide.rows, wide.option, wide.scalar_last = 1, block.option, block.scalar_last
    wide.fixed_input = NO_INPUT
    cdef float* row = buffer
    cdef int i, column, width, lanes = op.float32.lanes
    for i in range(op.operands):
        width = op.shapes[i].width
        wide.data[i], wide.strides[i] = <char*>row, width * sizeof(float)
        wide.column_strides[i] = 0
        if i < op.inputs:
            for column in range(width):
                row[column] = <float>(<double*>block.data[i])[column]
            copy_rows(<char*>(row + width), width * 4, <char*>row, 0, lanes - 1, width * 4)
        row += width * lanes
    if op.float32.kernel(&wide) >= 0:
        block.failed_check = wide.failed_check
        return 0
    for i in range(op.inputs, op.operands):
        memcpy(block.data[i], wide.data[i], op.shapes[i].width * sizeof(float))
    return -1


cdef inline object single_result(const RowShape* shape, const char* numbers, bint float32):
    if shape.ndim == 0 and not float32:
        return float64_scalar((<double*>numbers)[0])
    cdef cnp.ndarray array = empty_row(shape, float32)
    memcpy(cnp.PyArray_DATA(array), numbers, shape.width * (4 if float32 else 8))
    return scalar_or_array(array)


cdef inline bint is_plain_row(PyObject* value, const RowShape* shape, bint float32) noexcept:
    """Whether a kernel can use the value's own memory."""
    return (
        cnp.PyArray_CheckExact(<object>value)
        and cnp.PyArray_TYPE(<cnp.ndarray>value) == float_type(float32)
        and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>value)
        and is_one_row(<cnp.ndarray>value, shape)
    )


cdef inline int place_inputs(
    Signature op, PyObject** arguments, Block* block, double* numbers
) noexcept:
    """Point the block at the inputs, or at copies in `numbers`; return their merged `Reading`."""
    cdef int i, readings = 0
    cdef const RowShape* shape
    cdef PyObject* value
    for i in range(op.inputs):
        value, shape = arguments[i], &op.shapes[i]
        if is_plain_row(value, shape, False):
            block.data[i] = <char*>cnp.PyArray_DATA(<cnp.ndarray>value)
            readings |= FLOAT64
        elif type(<object>value) is value_class and shape.is_quaternion and not shape.scalar_last:
            block.data[i] = <char*>&(<QuaternionValue>value).value
            readings |= FLOAT64
        else:
            readings |= read_single(value, shape, numbers)
            if readings & NOT_SINGLE:
                break
            block.data[i] = <char*>numbers
            numbers += shape.width
    return readings


cdef inline int run_one_row(Signature op, Block* block, int option, bint float32) except -1:
    block.rows = 1
    block.option = option
    block.scalar_last = op.scalar_last
    if (run_in_float32(op, block) if float32 else op.single.kernel(block)) >= 0:
        raise_failure(op, block.failed_check, ())
    return 0


cdef inline object call_single(Signature op, PyObject** arguments, out, int option):
    """The result, or None where the call needs the general path."""
    cdef double numbers[MAX_TOTAL_WIDTH]
    cdef Block block
    cdef int i, readings = place_inputs(op, arguments, &block, numbers)
    cdef bint float32 = readings == FLOAT32, alone = op.operands == op.inputs + 1
    cdef const RowShape* shape = &op.shapes[op.inputs]
    if readings & NOT_SINGLE or (float32 and not op.float32.float32):
        return None
    if out is not None:
        if not (is_plain_row(<PyObject*>out, shape, float32) and cnp.PyArray_ISWRITEABLE(out)):
            return None
    elif alone and shape.ndim:
        out = empty_row(shape, float32)
    # A kernel reads and checks all of a row before it writes, so `out` may be an input.
    cdef double* row = numbers + MAX_TOTAL_WIDTH
    if out is not None:
        block.data[op.inputs] = <char*>cnp.PyArray_DATA(<cnp.ndarray>out)
    else:
        for i in range(op.inputs, op.operands):
            row -= op.shapes[i].width
            block.data[i] = <char*>row

    run_one_row(op, &block, option, float32)
    if out is not None:
        return out
    if alone:
        return single_result(shape, block.data[op.inputs], float32)
    return tuple([
        single_result(&op.shapes[i], block.data[i], float32) for i in range(op.inputs, op.operands)
    ])
