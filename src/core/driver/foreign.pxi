# The path for callers that hold neither Python objects nor the GIL: code compiled by Numba.
#
# They check shapes and provide the results' memory. The rest goes as in `batch.pxi`, on one thread.

from libc.stdlib cimport free, malloc

from kernels.block cimport MAX_OPERANDS, Block


cdef enum:
    # Callers may come from a cache. Raise this with any change that `foreign_interface` would miss.
    FOREIGN_VERSION = 1
    NO_LEADING_AXIS = -1  # as a number of rows
    SUCCEEDED = -1  # as a failed row
    OUT_OF_MEMORY = -2


# An array with at most one leading axis. The fields are of one type, so their order is the layout.
ctypedef struct ForeignArray:
    Py_ssize_t address
    Py_ssize_t type_number
    Py_ssize_t item_size
    Py_ssize_t row_stride  # zero for a broadcast value
    Py_ssize_t line_stride
    Py_ssize_t column_stride


cdef void describe_foreign(
    Job* job, int operand, const ForeignArray* array, const RowShape* shape
) noexcept nogil:
    cdef Rows* rows = &job.rows[operand]
    rows.data, rows.table, rows.swapped = <char*>array.address, NULL, False
    rows.ndim, rows.dims[0], rows.strides[0] = 1, job.row_count, array.row_stride
    rows.type_number, rows.item_size, rows.column_stride = array.type_number, array.item_size, 0
    locate_numbers(rows, shape, array.line_stride, array.column_stride, job.build.float32)
    rows.direct = rows.packed and not (array.address | array.row_stride) & (rows.item_size - 1)


cdef Extent extent_of_rows(const Rows* rows) noexcept nogil:
    cdef Extent extent = first_row_extent(rows, Extent(rows.data, rows.data))
    cdef Py_ssize_t reach = (rows.dims[0] - 1) * rows.strides[0]
    return Extent(extent.low + min(reach, 0), extent.high + max(reach, 0))


cdef void* move_to_copy(Job* job, int operand) noexcept nogil:
    """Have the job read a packed copy of an input. Return it, for the caller to free, or NULL."""
    cdef Rows* rows = &job.rows[operand]
    cdef Py_ssize_t count = job.row_count if rows.strides[0] else 1
    cdef void* copy = malloc(count * row_bytes(job, operand))
    cdef int i
    if copy == NULL:
        return NULL
    if job.build.float32:
        read_rows(rows, 0, count, <float*>copy)
    else:
        read_rows(rows, 0, count, <double*>copy)
    rows.data, rows.packed, rows.direct = <char*>copy, True, True
    rows.strides[0] = row_bytes(job, operand) if rows.strides[0] else 0
    rows.type_number = float_type(job.build.float32)
    rows.item_size = sizeof(float) if job.build.float32 else sizeof(double)
    for i in range(rows.width):
        rows.offsets[i] = i * rows.item_size
    return copy


cdef Py_ssize_t first_failed_row(const Job* job, int* failed_check) noexcept nogil:
    cdef Failure failure
    cdef Py_ssize_t task
    for task in range(task_count(job)):
        if run_task(job, task, &failure):
            failed_check[0] = failure.check
            return failure.row
    return SUCCEEDED


cdef Py_ssize_t run_keeping_inputs(Job* job, int* failed_check) noexcept nogil:
    """Run a job whose result may overlap its inputs, which must stay whole if a row fails."""
    cdef void* copies[MAX_OPERANDS]
    cdef const Rows* out = &job.rows[job.inputs]
    cdef Py_ssize_t outcome = SUCCEEDED
    cdef int i
    for i in range(job.inputs):
        copies[i] = NULL
        if extents_meet(extent_of_rows(&job.rows[i]), extent_of_rows(out)):
            job.checking_only = True
            if not rows_keep_step(&job.rows[i], out):
                copies[i] = move_to_copy(job, i)
                if copies[i] == NULL:
                    outcome = OUT_OF_MEMORY
    if outcome == SUCCEEDED and job.checking_only:
        outcome = first_failed_row(job, failed_check)
    job.checking_only = False
    if outcome == SUCCEEDED:
        outcome = first_failed_row(job, failed_check)
    for i in range(job.inputs):
        free(copies[i])
    return outcome


cdef Py_ssize_t call_foreign(
    Signature op, const ForeignArray* arrays, Py_ssize_t row_count, int option, bint float32,
    int* failed_check,
) noexcept nogil:
    """Return the first row that fails a check, or `SUCCEEDED`, or `OUT_OF_MEMORY`."""
    cdef Job job
    cdef bint single = row_count == NO_LEADING_AXIS
    cdef int i
    begin_job(&job, op, option, float32, single)
    job.row_count = 1 if single else row_count
    plan_tasks(&job, job.row_count)
    for i in range(op.operands):
        describe_foreign(&job, i, &arrays[i], &op.shapes[i])
    # A kernel reads and checks all of a row before it writes, so one row needs no care.
    if job.row_count > 1:
        return run_keeping_inputs(&job, failed_check)
    return first_failed_row(&job, failed_check)


def foreign_interface():
    """The address of `call_foreign`, and what else a caller of it or of a kernel must know."""
    cdef Block block
    cdef char* start = <char*>&block
    return <size_t>call_foreign, {
        "version": FOREIGN_VERSION,
        "no_leading_axis": NO_LEADING_AXIS,
        "succeeded": SUCCEEDED,
        "out_of_memory": OUT_OF_MEMORY,
        "array_fields": list(<object>ForeignArray(0, 0, 0, 0, 0, 0)),
        "block_size": sizeof(Block),
        "block_offsets": {
            "data": <char*>&block.data[0] - start,
            "rows": <char*>&block.rows - start,
            "option": <char*>&block.option - start,
            "scalar_last": <char*>&block.scalar_last - start,
            "failed_check": <char*>&block.failed_check - start,
        },
    }
