# An operation as a Python callable: function(*inputs, out=None, option=0), all by position.

cdef extern from "Python.h":
    ctypedef struct PyMethodDef:
        const char* ml_name
        void* ml_meth
        int ml_flags
        const char* ml_doc

    const int METH_FASTCALL
    object PyCFunction_New(PyMethodDef* definition, object self)


cdef object call(Operation op, PyObject** arguments, Py_ssize_t count):
    if not op.inputs <= count <= op.inputs + 2:
        raise TypeError(f"{op.name} takes {op.inputs} inputs, then out and option")
    out = <object>arguments[op.inputs] if count > op.inputs else None
    if out is not None and (op.kind == SUM or op.operands != op.inputs + 1):
        raise TypeError(f"{op.name} takes no out")
    cdef int option = 0
    if count == op.inputs + 2:
        # Flags may be any true or false value, NumPy's included.
        flag = <object>arguments[op.inputs + 1]
        option = flag if PyLong_CheckExact(flag) else <bint>flag
    result = call_single(op, arguments, out, option) if op.kind == MAP else None
    return call_batch(op, arguments, out, option) if result is None else result


# A plain built-in function, which the interpreter calls faster than any object of ours.
cdef PyMethodDef call_definition
call_definition.ml_name = "operation"
call_definition.ml_flags = METH_FASTCALL
(<void**>&call_definition.ml_meth)[0] = <void*>call


def as_function(Operation op not None):
    return PyCFunction_New(&call_definition, op)
