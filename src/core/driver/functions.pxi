# A compiled call that stands in for a Python function, and looks like it from outside.

cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject, PyTypeObject

from kernels.block cimport Block, Kernel

import functools
import types


cdef extern from "Python.h":
    """
    static void quatc_use_vectorcall(PyTypeObject *type, Py_ssize_t offset) {
        type->tp_vectorcall_offset = offset;
        type->tp_call = PyVectorcall_Call;
        /* The second flag lets the interpreter call a method without first binding it. */
        type->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR;
        PyType_Modified(type);
    }
    """
    void use_vectorcall "quatc_use_vectorcall"(PyTypeObject* type, Py_ssize_t offset)
    object PyMethod_New(object function, object instance)
    Py_ssize_t PyVectorcall_NARGS(size_t count_and_flags)
    object PyObject_Vectorcall(object callable, PyObject** arguments, size_t count, PyObject* names)


ctypedef object (*Vectorcall)(Function self, PyObject** arguments, size_t count, PyObject* keywords)


@cython.final
cdef class Function:
    """Does what its source does. The source still takes odd calls, so their errors are Python's."""

    cdef Vectorcall vectorcall  # what the interpreter calls: `general`, or a shortcut to it
    cdef Vectorcall general
    cdef object source
    cdef object function  # that a method passes its arguments on to
    cdef readonly Planner _planner
    cdef cnp.ndarray constant  # the row that a call without arguments gives, if there is one
    cdef bint names_self  # whether the signature calls its first parameter `self`
    cdef dict __dict__
    cdef object __weakref__

    @property
    def __class__(self):
        """Makes `inspect.isfunction` true, which documentation and mocking tools go by."""
        return types.FunctionType

    def __get__(self, instance, owner):
        return self if instance is None else PyMethod_New(self, instance)

    def __getattr__(self, name):
        if name == "__signature__" and self.names_self:
            import inspect

            signature = inspect.signature(self.source)
            first, *rest = signature.parameters.values()
            return signature.replace(parameters=[first.replace(name="self"), *rest])
        return getattr(self.source, name)

    def __reduce__(self):
        return self.__qualname__

    def __repr__(self):
        return f"<function {self.__qualname__} at {id(self):#x}>"


cdef Function new_function(source, Vectorcall general, Vectorcall shortcut, Planner planner):
    """`shortcut` is for functions of one input."""
    cdef Function function = Function.__new__(Function)
    function.source, function.general, function._planner = source, general, planner
    function.vectorcall = shortcut if planner is not None and planner.inputs == 1 else general
    return functools.update_wrapper(function, source, updated=())


cdef object call_function(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    cdef PyObject* values[MAX_PARAMETERS + 1]
    plan = self._planner.plan_of_call(arguments, PyVectorcall_NARGS(count), keywords, values)
    if plan is None:
        return PyObject_Vectorcall(self.source, arguments, count, keywords)
    return run(plan.op, values, <object>values[plan.op.inputs], plan.option)


cdef inline bint is_lone_value(PyObject** arguments, size_t count, PyObject* keywords) noexcept:
    """Whether a call passes one `Quaternion` and nothing else, as `q.norm()` does."""
    return (
        keywords == NULL
        and PyVectorcall_NARGS(count) == 1
        and <PyObject*>arguments[0].ob_type == <PyObject*>value_class
    )


cdef inline bint succeeds_on_value(Kernel kernel, PyObject* value, void* result) noexcept:
    cdef Block block
    block.data[0], block.data[1] = <char*>&(<QuaternionValue>value).value, <char*>result
    block.rows, block.option, block.scalar_last = 1, 0, False
    return kernel(&block) < 0


cdef object number_of_value(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    cdef Kernel kernel = self._planner.to_number
    cdef double number
    if kernel and is_lone_value(arguments, count, keywords):
        if succeeds_on_value(kernel, arguments[0], &number):
            return new_float64_scalar(number)
    return self.general(self, arguments, count, keywords)


def compiled(source):
    """Compile a function that only chooses a kernel. See `plans.pxi`."""
    return new_function(source, call_function, number_of_value, Planner(source))


cdef object call_constant(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    if keywords != NULL or PyVectorcall_NARGS(count):
        return PyObject_Vectorcall(self.source, arguments, count, keywords)
    return new_array(<double*>cnp.PyArray_DATA(self.constant), 1, self.constant.shape[0], 1)


def compiled_constant(source):
    """Compile the call without arguments of a function that then gives one fixed float64 row."""
    cdef Function function = new_function(source, call_constant, call_constant, None)
    function.constant = source()
    return function


cdef Py_ssize_t vectorcall_offset() except -1:
    cdef Function sample = Function.__new__(Function)
    return <char*>&sample.vectorcall - <char*><PyObject*>sample


use_vectorcall(<PyTypeObject*>Function, vectorcall_offset())
