# The general path: any arguments, any number of rows.

cimport numpy as cnp
from cpython.object cimport PyObject
from libc.string cimport memcpy, memset

from quatc._core.parallel cimport run_tasks

import numpy as np

# Below this, giving up the GIL costs more than it frees.
cdef Py_ssize_t ROWS_WORTH_THE_GIL = 512


cdef object as_operand(Signature op, int i, value):
    cdef const RowShape* shape = &op.shapes[i]
    cdef str name = op.names[i]
    if type(value) is Lookup:
        if shape_of(as_real(values_of(value), name))[1:] != row_dims(shape):
            raise ValueError(f"the table for {name} must have rows of shape {row_dims(shape)}")
        return value
    cdef cnp.ndarray array
    if shape.is_complex:
        array = as_complex(value, name)
    else:
        array = as_real(value, name, shape.scalar_last)
    check_shape(array, name, shape, op.kind != MAP and i == 0)
    return array


cdef int broadcast(Signature op, list operands, cnp.npy_intp* batch) except -1:
    """Fill in the batch shape and return its number of axes."""
    cdef int ndim = 0, i, axis, own
    cdef cnp.npy_intp size
    cdef cnp.npy_intp* merged
    for i in range(op.inputs):
        ndim = max(ndim, batch_ndim(operands[i], &op.shapes[i]))
    for axis in range(ndim):
        batch[axis] = 1
    for i in range(op.inputs):
        own = batch_ndim(operands[i], &op.shapes[i])
        merged = batch + ndim - own
        for axis in range(own):
            size = leading_of(operands[i]).shape[axis]
            if merged[axis] == 1:
                merged[axis] = size
            elif size != 1 and size != merged[axis]:
                shapes = [f"{n} {shape_of(leading_of(a))}" for n, a in zip(op.names, operands)]
                raise ValueError(f"the leading axes of {' and '.join(shapes)} do not broadcast")
    return ndim


cdef cnp.ndarray result_array(
    const RowShape* shape, const cnp.npy_intp* batch, int ndim, bint float32, out
):
    cdef cnp.npy_intp dims[MAX_DIMS + 2]
    cdef int type_number = float_type(float32), axis
    if shape.is_complex:
        type_number = cnp.NPY_COMPLEX64 if float32 else cnp.NPY_COMPLEX128
    memcpy(dims, batch, ndim * sizeof(cnp.npy_intp))
    memcpy(dims + ndim, shape.dims, shape.ndim * sizeof(cnp.npy_intp))
    ndim += shape.ndim
    if out is None:
        return cnp.PyArray_SimpleNew(ndim, dims, type_number)
    # The usual `out` passes here, before the tuple and the dtype for `checked_out` are made.
    if (
        cnp.PyArray_CheckExact(out)
        and cnp.PyArray_TYPE(<cnp.ndarray>out) == type_number
        and cnp.PyArray_ISCARRAY(<cnp.ndarray>out)
        and cnp.PyArray_NDIM(<cnp.ndarray>out) == ndim
        and cnp.PyArray_CompareLists(cnp.PyArray_DIMS(<cnp.ndarray>out), dims, ndim)
    ):
        return out
    return checked_out(
        out, tuple([dims[axis] for axis in range(ndim)]), cnp.PyArray_DescrFromType(type_number)
    )


cdef cnp.ndarray new_totals(
    const RowShape* shape, const cnp.npy_intp* batch, int ndim, Py_ssize_t parts
):
    """Room for sums, in which the series axis gives way to its parts, if there are several."""
    cdef cnp.npy_intp dims[MAX_DIMS + 1]
    memcpy(dims, batch, ndim * sizeof(cnp.npy_intp))
    dims[ndim - 1] = parts
    cdef cnp.ndarray totals = result_array(shape, dims, ndim - (parts == 1), False, None)
    # Each task clears its own totals, but empty series have no tasks.
    if not batch[ndim - 1]:
        memset(cnp.PyArray_DATA(totals), 0, cnp.PyArray_NBYTES(totals))
    return totals


cdef raise_failure(Signature op, int check, tuple index):
    argument, message = op.checks[check]
    raise ValueError(f"{name_row(op.names[argument], index)} {message}")


cdef tuple own_index(operand, const RowShape* shape, tuple batch, Py_ssize_t row):
    """Where a row of the broadcast batch lies in one argument."""
    own = shape_of(leading_of(operand))[:batch_ndim(operand, shape)]
    index = np.unravel_index(row, batch)[len(batch) - len(own):] if batch else ()
    return tuple([int(i) if size > 1 else 0 for i, size in zip(index, own)])


cdef int job_fails(Job* job, bint interruptible, Failure* failure) except -1:
    cdef Py_ssize_t failed_task
    job.interruptible = job.interrupted = False
    if job.row_count < ROWS_WORTH_THE_GIL and task_count(job) == 1:
        return run_task(job, 0, failure)
    job.interruptible, job.calling_thread = interruptible, PyThread_get_thread_ident()
    failed_task = run_tasks(task_fails, job, task_count(job), interruptible)
    if job.interrupted:
        return -1
    job.interruptible = False
    if failed_task < 0:
        return False
    # Once more, for the row. Only another thread writing to the input could make it pass now.
    if not run_task(job, failed_task, failure):
        raise RuntimeError("an input changed during the call")
    return True


cdef bint protect_inputs(
    Signature op, Job* job, list operands, const cnp.npy_intp* batch, int ndim
) except -1:
    """Copy the inputs that `out` would overwrite too early; return whether any overlaps it."""
    cdef cnp.ndarray out = operands[op.inputs]
    cdef bint overlaps = False
    cdef int i
    for i in range(op.inputs):
        operand = operands[i]
        if not may_overlap(values_of(operand), out):
            continue
        overlaps = True
        if not rows_keep_step(&job.rows[i], &job.rows[op.inputs]):
            copy = values_of(operand).copy()
            operands[i] = Lookup(copy, leading_of(operand)) if type(operand) is Lookup else copy
            describe(&job.rows[i], operands[i], &op.shapes[i], batch, ndim, job.build.float32)
    return overlaps


cdef object call_batch(Signature op, PyObject** arguments, out, int option):
    cdef list operands = []
    cdef bint any_float32 = False, any_wider = False
    cdef int i, axis
    for i in range(op.inputs):
        value = <object>arguments[i]
        operands.append(as_operand(op, i, value))
        if holds_float32(values_of(operands[i])):
            any_float32 = True
        elif not is_python_number(value):
            any_wider = True
    cdef bint float32 = any_float32 and not any_wider and op.kind != SUM

    cdef cnp.npy_intp batch[MAX_DIMS + 1]
    cdef int ndim = broadcast(op, operands, batch)
    cdef Job job
    begin_job(&job, op, option, float32, ndim == 0)
    job.reads_columns = op.kind == MAP and job.build.lanes > 1
    job.row_count = cnp.PyArray_OverflowMultiplyList(batch, ndim)
    if job.row_count < 0:
        raise MemoryError("the broadcast batch has too many rows")
    plan_tasks(&job, batch[ndim - 1] if ndim else 1)

    if op.kind == SUM:
        job.build = op.single if job.span <= SHORT_SERIES else op.float64
        operands.append(new_totals(&op.shapes[op.inputs], batch, ndim, job.parts))
        job.totals = <double*>cnp.PyArray_DATA(operands[op.inputs])
        job.rows[op.inputs].width = op.shapes[op.inputs].width
    for i in range(op.inputs, job.operands):
        operands.append(result_array(&op.shapes[i], batch, ndim, float32, out))
    for i in range(job.operands):
        describe(&job.rows[i], operands[i], &op.shapes[i], batch, ndim, job.build.float32)

    # A call that overwrites an input must either finish or leave that input whole.
    cdef bint overwrites = out is not None and protect_inputs(op, &job, operands, batch, ndim)
    cdef Failure failure
    job.checking_only = overwrites and len(op.checks) > 0
    cdef bint failed = job_fails(&job, job.checking_only or not overwrites, &failure)
    if job.checking_only and not failed:
        job.checking_only = False
        failed = job_fails(&job, False, &failure)
    if failed:
        i = op.checks[failure.check][0]
        shape = tuple([batch[axis] for axis in range(ndim)])
        raise_failure(op, failure.check, own_index(operands[i], &op.shapes[i], shape, failure.row))

    if op.kind == SUM and job.parts > 1:
        return operands[op.inputs].sum(axis=ndim - 1)
    if out is not None:
        return out
    if op.operands == op.inputs + 1:
        return scalar_or_array(operands[op.inputs])
    return tuple([scalar_or_array(result) for result in operands[op.inputs:]])


cdef inline object scalar_or_array(cnp.ndarray array):
    return array if array.ndim else array[()]
