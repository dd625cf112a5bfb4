# The path for a short batch of plain float64 rows, which costs less than planning a job would.

cimport numpy as cnp
from cpython.object cimport PyObject
from libc.string cimport memcpy, memset

from kernels.block cimport MAX_OPERANDS, NO_INPUT, Block


cdef inline Py_ssize_t plain_row_count(PyObject* value, const RowShape* shape) noexcept:
    """The length of an array of contiguous float64 rows, or 0 for anything else."""
    cdef int axis
    if not (
        cnp.PyArray_CheckExact(<object>value)
        and cnp.PyArray_TYPE(<cnp.ndarray>value) == cnp.NPY_FLOAT64
        and cnp.PyArray_NDIM(<cnp.ndarray>value) == shape.ndim + 1
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>value)
    ):
        return 0
    cdef const cnp.npy_intp* dims = cnp.PyArray_DIMS(<cnp.ndarray>value)
    for axis in range(shape.ndim):
        if dims[axis + 1] != shape.dims[axis]:
            return 0
    return dims[0]


cdef inline Py_ssize_t find_short_inputs(
    Signature op, PyObject** arguments, Block* block, double* numbers
) noexcept:
    """Point the block at the inputs, with a stride of 0 for one value; return the rows, or 0."""
    cdef Py_ssize_t rows = 0, count
    cdef const RowShape* shape
    cdef PyObject* value
    cdef int i
    for i in range(op.inputs):
        value, shape = arguments[i], &op.shapes[i]
        if type(<object>value) is rows_class and shape.is_quaternion and not shape.scalar_last:
            value = <PyObject*>(<QuaternionRows>value)._array
        count = plain_row_count(value, shape)
        if count and (count == rows or rows == 0):
            rows = count
            block.data[i] = <char*>cnp.PyArray_DATA(<cnp.ndarray>value)
            block.strides[i] = shape.width * sizeof(double)
        elif read_single(value, shape, numbers) != NOT_SINGLE:
            block.data[i], block.strides[i] = <char*>numbers, 0
            numbers += shape.width
        else:
            return 0
    return rows


cdef inline char* pad_short_inputs(
    Signature op, Block* block, Py_ssize_t rows, Py_ssize_t padding, char* buffer
) noexcept:
    """Copy the inputs that do not fill whole vectors to a buffer; return its unused rest."""
    cdef Py_ssize_t size
    cdef int i
    for i in range(op.inputs):
        size = op.shapes[i].width * sizeof(double)
        if block.strides[i] == 0:
            copy_rows(buffer, size, block.data[i], 0, rows + padding, size)
            block.data[i] = buffer
        elif padding:
            memcpy(buffer, block.data[i], rows * size)
            copy_rows(buffer + rows * size, size, block.data[i], 0, padding, size)
            block.data[i] = buffer
        block.strides[i], block.column_strides[i] = size, 0
        buffer += (rows + padding) * size
    return buffer


cdef object call_short(Signature op, PyObject** arguments, out, int option):
    """The result, or None where the call needs the general path, as any error does."""
    cdef double numbers[MAX_TOTAL_WIDTH]
    cdef double memory[SHORT_BATCH_NUMBERS]
    cdef Block block
    cdef cnp.npy_intp rows = find_short_inputs(op, arguments, &block, numbers)
    cdef Py_ssize_t padding = -rows & (op.float64.lanes - 1)
    cdef const RowShape* shape = &op.shapes[op.inputs]
    if not 0 < rows <= op.short_rows or op.operands != op.inputs + 1:
        return None
    if out is not None:
        if plain_row_count(<PyObject*>out, shape) != rows or not cnp.PyArray_ISWRITEABLE(out):
            return None

    cdef char* buffer = pad_short_inputs(op, &block, rows, padding, <char*>memory)

    # `out` may overlap an input, so it is written only once every row has been read and checked.
    cdef bint buffered = padding or out is not None
    if out is None:
        out = result_array(shape, &rows, 1, False, None)
    block.data[op.inputs] = buffer if buffered else <char*>cnp.PyArray_DATA(<cnp.ndarray>out)
    block.rows, block.option, block.scalar_last = rows, option, op.scalar_last
    block.fixed_input = NO_INPUT
    if op.float64.kernel(&block) >= 0:
        return None
    if buffered:
        memcpy(cnp.PyArray_DATA(<cnp.ndarray>out), buffer, rows * shape.width * sizeof(double))
    return out


cdef object sum_short(Signature op, PyObject** arguments, int option):
    """As `call_short`, for the sum of one series. It is one block here as in a batch of them."""
    cdef double numbers[MAX_TOTAL_WIDTH]
    cdef double memory[SHORT_BATCH_NUMBERS]
    cdef Block block
    cdef cnp.npy_intp rows = find_short_inputs(op, arguments, &block, numbers)
    if not 0 < rows <= op.short_rows or block.strides[0] == 0:
        return None
    cdef Build build = op.single if rows <= SHORT_SERIES else op.float64
    pad_short_inputs(op, &block, rows, -rows & (build.lanes - 1), <char*>memory)
    cdef cnp.ndarray totals = empty_row(&op.shapes[op.inputs], False)
    block.state = <double*>cnp.PyArray_DATA(totals)
    memset(block.state, 0, op.shapes[op.inputs].width * sizeof(double))
    block.rows, block.option, block.scalar_last = rows, option, op.scalar_last
    block.fixed_input = NO_INPUT
    return None if build.kernel(&block) >= 0 else scalar_or_array(totals)
