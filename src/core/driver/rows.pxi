# Moving rows between an array of any layout or type and a contiguous buffer.

cimport numpy as cnp
from libc.math cimport INFINITY, NAN, ldexp
from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from kernels.block cimport WIDEST_BY_COLUMNS


ctypedef fused buffered:
    float
    double


# An array seen as a flat run of rows over the broadcast batch shape.
ctypedef struct Rows:
    char* data
    int ndim  # batch axes that are left after merging; at least one
    Py_ssize_t dims[MAX_DIMS]
    Py_ssize_t strides[MAX_DIMS]
    int width
    Py_ssize_t offsets[MAX_WIDTH]  # of each number within a row
    int type_number
    int item_size
    bint swapped
    bint packed  # each row is contiguous and of the kernel's type
    bint direct  # and aligned, so that a kernel can use it where it lies
    Py_ssize_t column_stride  # if instead each column is contiguous and could be so used; else 0
    char* table  # for a Lookup: `data` then holds indices into this
    Py_ssize_t table_stride
    Py_ssize_t table_length


cdef void describe_batch(
    Rows* rows, cnp.ndarray array, int own_ndim, const cnp.npy_intp* batch, int ndim
) noexcept:
    cdef int axis, own_axis
    cdef Py_ssize_t stride
    rows.data = <char*>cnp.PyArray_DATA(array)
    rows.ndim = 0
    for axis in range(ndim):
        if batch[axis] == 1:
            continue
        own_axis = axis - (ndim - own_ndim)
        stride = array.strides[own_axis] if own_axis >= 0 and array.shape[own_axis] > 1 else 0
        if rows.ndim and rows.strides[rows.ndim - 1] == stride * batch[axis]:
            rows.dims[rows.ndim - 1] *= batch[axis]
        else:
            rows.dims[rows.ndim] = batch[axis]
            rows.ndim += 1
        rows.strides[rows.ndim - 1] = stride
    if rows.ndim == 0:
        rows.ndim, rows.dims[0], rows.strides[0] = 1, 1, 0


cdef inline void locate_numbers(
    Rows* rows, const RowShape* shape, Py_ssize_t line_stride, Py_ssize_t column_stride,
    bint float32,
) noexcept nogil:
    """Find each number of a row, given the type of the array's elements."""
    cdef int parts = 2 if shape.is_complex else 1, i = 0, line, column, part
    rows.width = shape.width
    if shape.is_complex:
        # NumPy numbers its complex types in the order of their parts' types.
        rows.type_number += cnp.NPY_FLOAT - cnp.NPY_CFLOAT
        rows.item_size >>= 1
    rows.packed = not rows.swapped and rows.type_number == float_type(float32)
    for line in range(shape.lines):
        for column in range(shape.columns):
            for part in range(parts):
                rows.offsets[i] = line * line_stride + column * column_stride
                rows.offsets[i] += part * rows.item_size
                rows.packed = rows.packed and rows.offsets[i] == i * rows.item_size
                i += 1


cdef void describe_row(Rows* rows, cnp.ndarray array, const RowShape* shape, bint float32) noexcept:
    rows.item_size = cnp.PyArray_ITEMSIZE(array)
    rows.swapped = cnp.PyArray_ISBYTESWAPPED(array)
    rows.type_number = cnp.PyArray_TYPE(array)
    cdef Py_ssize_t line_stride = array.strides[array.ndim - 2] if shape.ndim == 2 else 0
    cdef Py_ssize_t column_stride = array.strides[array.ndim - 1] if shape.ndim else 0
    locate_numbers(rows, shape, line_stride, column_stride, float32)


cdef Py_ssize_t stride_of_columns(cnp.ndarray array, const RowShape* shape, bint float32) noexcept:
    cdef bint readable = shape.ndim == 1 and shape.width <= WIDEST_BY_COLUMNS
    readable = readable and cnp.PyArray_ISBEHAVED_RO(array)
    if readable and cnp.PyArray_TYPE(array) == float_type(float32):
        return array.strides[array.ndim - 1]
    return 0


cdef void describe(
    Rows* rows, operand, const RowShape* shape, const cnp.npy_intp* batch, int ndim, bint float32
) noexcept:
    cdef cnp.ndarray array = values_of(operand), leading = leading_of(operand)
    describe_batch(rows, leading, batch_ndim(operand, shape), batch, ndim)
    describe_row(rows, array, shape, float32)
    rows.table = NULL
    if type(operand) is Lookup:
        rows.table = <char*>cnp.PyArray_DATA(array)
        rows.table_stride = array.strides[0]
        rows.table_length = array.shape[0]
    rows.direct = rows.packed and rows.table == NULL and cnp.PyArray_ISALIGNED(array)
    rows.column_stride = 0
    if not rows.packed and rows.table == NULL and row_stride(rows) == rows.item_size:
        rows.column_stride = stride_of_columns(array, shape, float32)


cdef inline Py_ssize_t row_stride(const Rows* rows) noexcept nogil:
    return rows.strides[rows.ndim - 1]


cdef inline cnp.ndarray values_of(operand):
    return (<Lookup>operand).table if type(operand) is Lookup else <cnp.ndarray>operand


cdef inline cnp.ndarray leading_of(operand):
    """The array whose leading axes are the operand's batch axes."""
    return (<Lookup>operand).index if type(operand) is Lookup else <cnp.ndarray>operand


cdef inline int batch_ndim(operand, const RowShape* shape) noexcept:
    return leading_of(operand).ndim - (0 if type(operand) is Lookup else shape.ndim)


cdef inline char* row_address(const Rows* rows, Py_ssize_t row, Py_ssize_t* run) noexcept nogil:
    """The address of a row, and how many rows from it on lie one stride apart."""
    cdef int axis = rows.ndim - 1
    cdef char* address = rows.data
    run[0] = rows.dims[axis] - (row % rows.dims[axis] if axis else row)
    while axis:
        address += row % rows.dims[axis] * rows.strides[axis]
        row //= rows.dims[axis]
        axis -= 1
    return address + row * rows.strides[0]


cdef inline void copy_bytes(char* target, const char* source, int size, bint swap) noexcept nogil:
    cdef int i
    for i in range(size):
        target[i] = source[size - 1 - i if swap else i]


cdef double half_to_double(uint16_t bits) noexcept nogil:
    cdef int exponent = bits >> 10 & 31, fraction = bits & 1023
    cdef double size
    if exponent == 31:
        size = NAN if fraction else INFINITY
    else:
        size = ldexp(fraction + 1024, exponent - 25) if exponent else ldexp(fraction, -24)
    return -size if bits >> 15 else size


ctypedef union AnyNumber:
    int8_t i8
    int16_t i16
    int32_t i32
    int64_t i64
    uint8_t u8
    uint16_t u16
    uint32_t u32
    uint64_t u64
    float f32
    double f64
    long double extended


cdef double read_number(const Rows* rows, const char* address) noexcept nogil:
    """One number of any real type, byte order and alignment."""
    cdef AnyNumber n
    cdef int kind = rows.type_number, size = rows.item_size
    copy_bytes(<char*>&n, address, size, rows.swapped)
    if kind == cnp.NPY_FLOAT64:
        return n.f64
    if kind == cnp.NPY_FLOAT32:
        return n.f32
    if kind == cnp.NPY_FLOAT16:
        return half_to_double(n.u16)
    if kind == cnp.NPY_LONGDOUBLE:
        return <double>n.extended
    if kind == cnp.NPY_BOOL:
        return n.u8 != 0
    if cnp.PyTypeNum_ISSIGNED(kind):
        return n.i8 if size == 1 else n.i16 if size == 2 else n.i32 if size == 4 else n.i64
    return n.u8 if size == 1 else n.u16 if size == 2 else n.u32 if size == 4 else n.u64


ctypedef fused common:
    float
    double
    int32_t
    int64_t


cdef void read_columns(
    const Rows* rows, common* source, Py_ssize_t stride, Py_ssize_t count, buffered* buffer
) noexcept nogil:
    cdef common number
    cdef Py_ssize_t row
    cdef int column, width = rows.width
    cdef const char* start
    for column in range(width):
        start = <const char*>source + rows.offsets[column]
        for row in range(count):
            memcpy(&number, start + row * stride, sizeof(common))
            buffer[row * width + column] = <buffered>number


cdef void read_flags(
    const char* source, Py_ssize_t stride, Py_ssize_t count, buffered* buffer
) noexcept nogil:
    """Read rows of one boolean, such as a mask of inliers that serves as weights."""
    cdef buffered numbers[2]  # A conversion would compile to a branch, which no processor foresees.
    cdef Py_ssize_t row
    numbers[0], numbers[1] = 0, 1
    for row in range(count):
        buffer[row] = numbers[source[row * stride] != 0]


cdef inline void copy_rows_of(
    char* target, Py_ssize_t target_stride, const char* source, Py_ssize_t source_stride,
    Py_ssize_t count, size_t size,
) noexcept nogil:
    cdef Py_ssize_t row
    for row in range(count):
        memcpy(target + row * target_stride, source + row * source_stride, size)


cdef void copy_rows(
    char* target, Py_ssize_t target_stride, const char* source, Py_ssize_t source_stride,
    Py_ssize_t count, size_t size,
) noexcept nogil:
    # With a constant size, memcpy is a move or two instead of a call.
    if size == 32:
        copy_rows_of(target, target_stride, source, source_stride, count, 32)
    elif size == 24:
        copy_rows_of(target, target_stride, source, source_stride, count, 24)
    elif size == 16:
        copy_rows_of(target, target_stride, source, source_stride, count, 16)
    elif size == 12:
        copy_rows_of(target, target_stride, source, source_stride, count, 12)
    elif size == 8:
        copy_rows_of(target, target_stride, source, source_stride, count, 8)
    elif size == 4:
        copy_rows_of(target, target_stride, source, source_stride, count, 4)
    else:
        copy_rows_of(target, target_stride, source, source_stride, count, size)


cdef void read_run(
    const Rows* rows, char* source, Py_ssize_t stride, Py_ssize_t count, buffered* buffer
) noexcept nogil:
    cdef int kind = -1 if rows.swapped else rows.type_number, column
    cdef size_t size = rows.width * sizeof(buffered)
    cdef Py_ssize_t row
    if rows.packed:
        copy_rows(<char*>buffer, size, source, stride, count, size)
    elif kind == cnp.NPY_FLOAT64:
        read_columns(rows, <double*>source, stride, count, buffer)
    elif kind == cnp.NPY_FLOAT32:
        read_columns(rows, <float*>source, stride, count, buffer)
    elif kind == cnp.NPY_INT64:
        read_columns(rows, <int64_t*>source, stride, count, buffer)
    elif kind == cnp.NPY_INT32:
        read_columns(rows, <int32_t*>source, stride, count, buffer)
    elif kind == cnp.NPY_BOOL and rows.width == 1:
        read_flags(source, stride, count, buffer)
    else:
        for row in range(count):
            for column in range(rows.width):
                buffer[row * rows.width + column] = <buffered>read_number(
                    rows, source + row * stride + rows.offsets[column]
                )


cdef inline char* table_row(const Rows* rows, Py_ssize_t index) noexcept nogil:
    return rows.table + max(0, min(index, rows.table_length - 1)) * rows.table_stride


cdef char* only_row_looked_up(const Rows* rows, char* indices, Py_ssize_t count) noexcept nogil:
    """The row of the table that all these indices name, as sorted times often do, or NULL."""
    cdef Py_ssize_t row, first = (<Py_ssize_t*>indices)[0], stride = row_stride(rows)
    for row in range(count - 1, 0, -1):
        if (<Py_ssize_t*>(indices + row * stride))[0] != first:
            return NULL
    return table_row(rows, first)


cdef void read_looked_up(
    const Rows* rows, char* indices, Py_ssize_t stride, Py_ssize_t count, buffered* buffer
) noexcept nogil:
    cdef Py_ssize_t row
    cdef size_t size = rows.width * sizeof(buffered), done
    cdef char* source
    cdef char* target
    for row in range(count):
        source = table_row(rows, (<Py_ssize_t*>(indices + row * stride))[0])
        target = <char*>(buffer + row * rows.width)
        if rows.packed and size >= 16:
            for done in range(0, size - 16, 16):
                memcpy(target + done, source + done, 16)
            memcpy(target + size - 16, source + size - 16, 16)
        else:
            read_run(rows, source, 0, 1, <buffered*>target)


cdef void read_rows(
    const Rows* rows, Py_ssize_t first, Py_ssize_t count, buffered* buffer
) noexcept nogil:
    cdef Py_ssize_t run, stride = row_stride(rows)
    cdef char* source
    while count:
        source = row_address(rows, first, &run)
        run = min(run, count)
        if rows.table:
            read_looked_up(rows, source, stride, run, buffer)
        else:
            read_run(rows, source, stride, run, buffer)
        first, count, buffer = first + run, count - run, buffer + run * rows.width


cdef void write_run(
    const Rows* rows, char* target, Py_ssize_t stride, Py_ssize_t count, const buffered* buffer
) noexcept nogil:
    cdef size_t size = rows.width * sizeof(buffered)
    cdef AnyNumber n
    cdef Py_ssize_t row
    cdef int column
    if rows.packed:
        copy_rows(target, stride, <const char*>buffer, size, count, size)
        return
    for column in range(rows.width):
        if rows.item_size == sizeof(buffered) and not rows.swapped:
            copy_rows(
                target + rows.offsets[column], stride, <const char*>(buffer + column), size,
                count, sizeof(buffered),
            )
            continue
        for row in range(count):
            if rows.item_size == sizeof(float):
                n.f32 = <float>buffer[row * rows.width + column]
            else:
                n.f64 = buffer[row * rows.width + column]
            copy_bytes(
                target + row * stride + rows.offsets[column], <char*>&n, rows.item_size,
                rows.swapped,
            )


cdef void write_rows(
    const Rows* rows, Py_ssize_t first, Py_ssize_t count, const buffered* buffer
) noexcept nogil:
    cdef Py_ssize_t run
    cdef char* target
    while count:
        target = row_address(rows, first, &run)
        run = min(run, count)
        write_run(rows, target, row_stride(rows), run, buffer)
        first, count, buffer = first + run, count - run, buffer + run * rows.width
