# Cutting a batch into tasks, and a task into blocks for the kernel. None of it needs the GIL.
#
# The cuts depend on the batch alone, never on the number of threads, and so neither do results.

from libc.string cimport memset

from kernels.block cimport MAX_OPERANDS, NO_INPUT, STATE_SIZE, Block


cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"()
    unsigned long PyThread_get_thread_ident() nogil


cdef enum:
    SCAN_ROWS_BETWEEN_SIGNALS = 1048576
    TASK_ROWS = 8192
    BUFFER_BYTES = 16384  # half of a small L1 cache
    CACHE_LINE = 64
    SHORT_SERIES = 4  # so few rows are summed faster than the lanes of a vector


ctypedef struct Job:
    Build build
    Kind kind
    int inputs
    int operands  # those that the kernel reads or writes row by row
    Rows rows[MAX_OPERANDS]
    int option
    bint scalar_last
    bint reads_strided
    bint reads_columns
    bint checking_only
    bint interruptible
    unsigned long calling_thread
    bint interrupted  # a signal handler has raised, and its exception is set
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
    char* repeated[MAX_OPERANDS]  # the one row that already fills a buffer, if any


cdef inline void begin_job(
    Job* job, Signature op, int option, bint float32, bint single
) noexcept nogil:
    """Choose the kernel's build, and fill in all that does not depend on the arrays."""
    job.build = op.float32 if float32 else op.single if single else op.float64
    job.kind, job.inputs = op.kind, op.inputs
    job.operands = op.inputs if op.kind == SUM else op.operands
    job.option, job.scalar_last = option, op.scalar_last
    job.reads_strided = op.reads_strided and job.build.lanes > 1
    job.reads_columns = job.checking_only = job.interruptible = job.interrupted = False


cdef void plan_tasks(Job* job, Py_ssize_t series_length) noexcept nogil:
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
    cdef const Rows* rows = &job.rows[operand]
    cdef bint is_input = operand < job.inputs
    cdef Py_ssize_t run
    if rows.column_stride:
        if not (is_input and job.reads_columns):
            return NULL
    elif not rows.direct or (job.checking_only and not is_input):
        return NULL
    elif row_stride(rows) != rows.width * rows.item_size and not (is_input and job.reads_strided):
        return NULL
    cdef char* address = row_address(rows, first, &run)
    return address if run >= count else NULL


cdef void fill_buffer(
    const Job* job, Buffers* buffers, int operand, Py_ssize_t first, Py_ssize_t count, int padding
) noexcept nogil:
    cdef const Rows* rows = &job.rows[operand]
    cdef char* buffer = buffers.start[operand]
    cdef size_t size = row_bytes(job, operand)
    cdef Py_ssize_t run
    cdef char* source = row_address(rows, first, &run)
    cdef bint repeats = row_stride(rows) == 0 and run >= count
    if rows.table and run >= count:
        source = only_row_looked_up(rows, source, count)
        repeats = source != NULL
    if repeats and buffers.repeated[operand] == source:
        return
    buffers.repeated[operand] = source if repeats and count == buffers.capacity else NULL
    if job.build.float32:
        read_rows(rows, first, count, <float*>buffer)
    else:
        read_rows(rows, first, count, <double*>buffer)
    # Repeating the last row fills the vector without adding a failure that comes first.
    copy_rows(buffer + count * size, size, buffer + (count - 1) * size, 0, padding, size)


cdef inline void place_operands(
    const Job* job, Buffers* buffers, Py_ssize_t first, Py_ssize_t count, Block* block
) noexcept nogil:
    """Point a block at `count` rows, which the kernel will take `block.rows` at a time."""
    cdef int i, padding = -block.rows & (job.build.lanes - 1)
    block.option = job.option
    block.scalar_last = job.scalar_last
    block.fixed_input = NO_INPUT
    for i in range(job.operands):
        block.data[i] = NULL if padding else in_place(job, i, first, count)
        block.strides[i] = row_stride(&job.rows[i])
        block.column_strides[i] = job.rows[i].column_stride
        if block.data[i] == NULL:
            block.data[i], block.strides[i] = buffers.start[i], row_bytes(job, i)
            block.column_strides[i] = 0
            if i < job.inputs:
                fill_buffer(job, buffers, i, first, count, padding)
        elif block.strides[i] == 0:
            block.fixed_input = i


cdef inline bint kernel_fails(
    const Job* job, Block* block, Py_ssize_t first, Failure* failure
) noexcept nogil:
    cdef Py_ssize_t row = job.build.kernel(block)
    if row >= 0:
        failure[0] = Failure(first + row, block.failed_check)
    return row >= 0


cdef inline double* totals_of(const Job* job, Py_ssize_t piece) noexcept nogil:
    return job.totals + piece * job.rows[job.inputs].width


cdef Py_ssize_t block_length(
    const Job* job, const Buffers* buffers, Py_ssize_t first, Py_ssize_t remaining
) noexcept nogil:
    cdef Py_ssize_t whole_vectors = min(remaining, SCAN_ROWS_BETWEEN_SIGNALS) & -job.build.lanes
    cdef int i
    # A sum is always cut alike, so that its rounding does not depend on the layout.
    if whole_vectors and job.kind != SUM:
        for i in range(job.operands):
            if in_place(job, i, first, whole_vectors) == NULL:
                break
        else:
            return whole_vectors
    return min(remaining, buffers.capacity)


cdef bint is_interrupted(Job* job) noexcept nogil:
    """Look for Ctrl-C within a task. A scan needs this, as each series is one task however long."""
    if job.interruptible and not job.interrupted:
        if PyThread_get_thread_ident() == job.calling_thread:
            with gil:
                job.interrupted = check_signals() < 0
    return job.interrupted


cdef bint run_piece(
    const Job* job, Buffers* buffers, Py_ssize_t piece, Failure* failure
) noexcept nogil:
    cdef Py_ssize_t span_start = piece // job.parts * job.span
    cdef Py_ssize_t first = span_start + piece % job.parts * TASK_ROWS
    cdef Py_ssize_t end = span_start + job.span
    if job.parts > 1:
        end = min(end, first + TASK_ROWS)

    cdef double state[STATE_SIZE]
    cdef Block block
    cdef int i
    block.state = totals_of(job, piece) if job.kind == SUM else state
    if job.kind == SCAN:
        memset(state, 0, sizeof(state))

    cdef Py_ssize_t next_look = first + SCAN_ROWS_BETWEEN_SIGNALS
    while first < end:
        if first >= next_look:
            next_look += SCAN_ROWS_BETWEEN_SIGNALS
            if is_interrupted(<Job*>job):
                return True
        block.rows = block_length(job, buffers, first, end - first)
        place_operands(job, buffers, first, block.rows, &block)
        if kernel_fails(job, &block, first, failure):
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


cdef bint run_short_sums(
    const Job* job, Buffers* buffers, Py_ssize_t first, Py_ssize_t end, Failure* failure
) noexcept nogil:
    """Sum the series from `first` to `end`, fetching as many at a time as the buffers hold."""
    cdef Py_ssize_t padding = -job.span & (job.build.lanes - 1), series, count
    cdef Block block
    cdef int i
    block.rows = job.span
    while first < end:
        count = min(end - first, (buffers.capacity - padding) // job.span)
        place_operands(job, buffers, first * job.span, count * job.span, &block)
        for series in range(first, first + count):
            # The last vector runs on into the next series, whose rows are checked but not added.
            block.state = totals_of(job, series)
            if kernel_fails(job, &block, series * job.span, failure):
                return True
            for i in range(job.operands):
                block.data[i] += job.span * row_bytes(job, i)
        first += count
    return False


cdef bint run_task(const Job* job, Py_ssize_t task, Failure* failure) noexcept nogil:
    cdef double memory[(BUFFER_BYTES + CACHE_LINE) >> 3]
    cdef Buffers buffers
    cdef Py_ssize_t piece, first = task * job.pieces_per_task
    cdef Py_ssize_t end = min(first + job.pieces_per_task, job.pieces)
    share_out(job, <char*>memory, &buffers)
    if job.kind == SUM:
        memset(totals_of(job, first), 0, (end - first) * row_bytes(job, job.inputs))
        if job.span <= buffers.capacity:
            return run_short_sums(job, &buffers, first, end, failure)
    for piece in range(first, end):
        if run_piece(job, &buffers, piece, failure):
            return True
    return False


cdef bint task_fails(void* job, Py_ssize_t task) noexcept nogil:
    cdef Failure ignored
    return run_task(<Job*>job, task, &ignored)
