# An operation as a Python callable: function(*inputs, out=None, *options), all by position.

from cpython.object cimport PyObject


cdef extern from "Python.h":
    ctypedef struct PyMethodDef:
        const char* ml_name
        void* ml_meth
        int ml_flags
        const char* ml_doc

    const int METH_FASTCALL
    object PyCFunction_New(PyMethodDef* definition, object self)


cdef inline object run(Signature op, PyObject** arguments, out, int option):
    if op.has_direct_path:
        result = call_single(op, arguments, out, option)
        if result is None:
            result = call_short(op, arguments, out, option)
        if result is not None:
            return result
    elif op.kind == SUM:
        result = sum_short(op, arguments, option)
        if result is not None:
            return result
    return call_batch(op, arguments, out, option)


cdef object call(Signature op, PyObject** arguments, Py_ssize_t count):
    if count != op.inputs + 1 + op.option_count and (count != op.inputs or op.option_count):
        raise TypeError(f"{op.name} takes {op.inputs} inputs, out and {op.option_count} options")
    out = <object>arguments[op.inputs] if count > op.inputs else None
    if out is not None and (op.kind == SUM or op.operands != op.inputs + 1):
        raise TypeError(f"{op.name} takes no out")
    cdef int option = 0, i
    for i in range(op.option_count):
        option |= option_bits(op.options[i], <object>arguments[op.inputs + 1 + i])
    if type(<object>arguments[0]) is Placeholder:
        return new_plan(op, arguments, out, option)
    return run(op, arguments, out, option)


# A plain built-in function, which the interpreter calls faster than any object of ours.
cdef PyMethodDef call_definition
call_definition.ml_name = "operation"
call_definition.ml_flags = METH_FASTCALL
(<void**>&call_definition.ml_meth)[0] = <void*>call


def as_function(Signature op not None):
    return PyCFunction_New(&call_definition, op)
