# Cutting a batch into tasks, and a task into blocks for the kernel. None of it needs the GIL.
#
# The cuts depend on the batch alone, never on the number of threads, and so neither do results.

from libc.string cimport memset

from kernels.block cimport MAX_OPERANDS, STATE_SIZE, Block


cdef enum:
    TASK_ROWS = 8192
    BUFFER_BYTES = 16384  # half of a small L1 cache
    CACHE_LINE = 64


ctypedef struct Job:
    Build build
    Kind kind
    int inputs
    int operands  # those that the kernel reads or writes row by row
    Rows rows[MAX_OPERANDS]
    int option
    bint scalar_last
    bint checking_only
    Py_ssize_t row_count
    Py_ssize_t span  # rows that share one state: a series, or all of a map
    Py_ssize_t parts  # pieces that a span is cut into
    Py_ssize_t pieces
    Py_ssize_t pieces_per_task
    double* totals  # of a sum: a row for each piece


ctypedef struct Failure:
    Py_ssize_t row
    int check


ctypedef struct Buffers:
    Py_ssize_t capacity  # in rows
    char* start[MAX_OPERANDS]
    char* repeated[MAX_OPERANDS]  # the broadcast row that already fills a buffer, if any


cdef void plan_tasks(Job* job, Py_ssize_t series_length) noexcept:
    job.span = job.row_count if job.kind == MAP else series_length
    job.parts = 1 if job.kind == SCAN else max(1, (job.span + TASK_ROWS - 1) // TASK_ROWS)
    job.pieces = job.row_count // job.span * job.parts if job.span else 0
    job.pieces_per_task = max(1, TASK_ROWS // max(job.span, MAX_LANES))


cdef inline Py_ssize_t task_count(const Job* job) noexcept nogil:
    return (job.pieces + job.pieces_per_task - 1) // job.pieces_per_task


cdef inline size_t row_bytes(const Job* job, int operand) noexcept nogil:
    return job.rows[operand].width * (sizeof(float) if job.build.float32 else sizeof(double))


cdef void share_out(const Job* job, char* memory, Buffers* buffers) noexcept nogil:
    cdef size_t total = 0
    cdef int i
    for i in range(job.operands):
        total += row_bytes(job, i)
    buffers.capacity = <unsigned>BUFFER_BYTES // <unsigned>(total * MAX_LANES) * MAX_LANES
    memory += -<size_t>memory % CACHE_LINE
    for i in range(job.operands):
        buffers.start[i] = memory
        buffers.repeated[i] = NULL
        memory += buffers.capacity * row_bytes(job, i)


cdef inline char* in_place(
    const Job* job, int operand, Py_ssize_t first, Py_ssize_t count
) noexcept nogil:
    """The rows' own address if the kernel can work there, else NULL."""
    cdef Py_ssize_t run
    cdef char* address
    if not job.rows[operand].direct or (job.checking_only and operand >= job.inputs):
        return NULL
    address = locate(&job.rows[operand], first, &run)
    return address if run >= count and count & (job.build.lanes - 1) == 0 else NULL


cdef void fill_buffer(
    const Job* job, Buffers* buffers, int operand, Py_ssize_t first, Py_ssize_t count
) noexcept nogil:
    cdef const Rows* rows = &job.rows[operand]
    cdef char* buffer = buffers.start[operand]
    cdef size_t size = row_bytes(job, operand)
    cdef Py_ssize_t run, padding = -count & (job.build.lanes - 1)
    cdef char* source = locate(rows, first, &run)
    cdef bint repeats = rows.strides[rows.ndim - 1] == 0 and run >= count
    if repeats and buffers.repeated[operand] == source:
        return
    buffers.repeated[operand] = source if repeats and count == buffers.capacity else NULL
    if job.build.float32:
        read_rows(rows, first, count, <float*>buffer)
    else:
        read_rows(rows, first, count, <double*>buffer)
    # Repeating the last row fills the vector without adding a failure that comes first.
    copy_rows(buffer + count * size, size, buffer + (count - 1) * size, 0, padding, size)


cdef Py_ssize_t block_length(
    const Job* job, const Buffers* buffers, Py_ssize_t first, Py_ssize_t remaining
) noexcept nogil:
    cdef Py_ssize_t whole_vectors = remaining & -job.build.lanes
    cdef int i
    # A sum is always cut alike, so that its rounding does not depend on the layout.
    if whole_vectors and job.kind != SUM:
        for i in range(job.operands):
            if in_place(job, i, first, whole_vectors) == NULL:
                break
        else:
            return whole_vectors
    return min(remaining, buffers.capacity)


cdef bint run_piece(
    const Job* job, Buffers* buffers, Py_ssize_t piece, Failure* failure
) noexcept nogil:
    cdef Py_ssize_t span_start = piece // job.parts * job.span
    cdef Py_ssize_t first = span_start + piece % job.parts * TASK_ROWS
    cdef Py_ssize_t end = span_start + job.span, failed_row
    if job.parts > 1:
        end = min(end, first + TASK_ROWS)

    cdef double state[STATE_SIZE]
    cdef Block block
    cdef int i
    block.option = job.option
    block.scalar_last = job.scalar_last
    block.state = job.totals + piece * job.rows[job.inputs].width if job.kind == SUM else state
    if job.kind == SCAN:
        memset(state, 0, sizeof(state))

    while first < end:
        block.rows = block_length(job, buffers, first, end - first)
        for i in range(job.operands):
            block.data[i] = in_place(job, i, first, block.rows)
            if block.data[i] == NULL:
                block.data[i] = buffers.start[i]
                if i < job.inputs:
                    fill_buffer(job, buffers, i, first, block.rows)
        failed_row = job.build.kernel(&block)
        if failed_row >= 0:
            failure[0] = Failure(first + failed_row, block.failed_check)
            return True
        for i in range(job.inputs, job.operands):
            if block.data[i] != buffers.start[i] or job.checking_only:
                continue
            if job.build.float32:
                write_rows(&job.rows[i], first, block.rows, <const float*>block.data[i])
            else:
                write_rows(&job.rows[i], first, block.rows, <const double*>block.data[i])
        first += block.rows
    return False


cdef bint run_task(const Job* job, Py_ssize_t task, Failure* failure) noexcept nogil:
    cdef double memory[(BUFFER_BYTES + CACHE_LINE) >> 3]
    cdef Buffers buffers
    cdef Py_ssize_t piece, first = task * job.pieces_per_task
    share_out(job, <char*>memory, &buffers)
    for piece in range(first, min(first + job.pieces_per_task, job.pieces)):
        if run_piece(job, &buffers, piece, failure):
            return True
    return False


cdef bint task_fails(void* job, Py_ssize_t task) noexcept nogil:
    cdef Failure ignored
    return run_task(<Job*>job, task, &ignored)
