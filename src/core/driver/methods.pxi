# Any function that returns quaternions, as a compiled method or constructor of both classes.

from cpython.object cimport PyObject, PyTypeObject
from libc.string cimport memcpy

from kernels.block cimport Block, Kernel

# The classes are built on this module, and say who they are when they load.
cdef object value_class = None, rows_class = None
cdef NewValue new_value
cdef tuple NO_ARGUMENTS = ()


cdef void set_value_class(cls, NewValue allocate) noexcept:
    global value_class, new_value
    value_class, new_value = cls, allocate


def set_rows_class(cls):
    global rows_class
    rows_class = cls


cdef object wrap_rows(array):
    """A `QuaternionArray` of an array that is known to hold quaternions."""
    if not cnp.PyArray_CheckExact(array):
        return rows_class(array)
    rows = (<PyTypeObject*>rows_class).tp_new(rows_class, <PyObject*>NO_ARGUMENTS, NULL)
    (<QuaternionRows>rows)._array = array
    return rows


cdef object wrap_numbers(const double* numbers):
    """A `Quaternion` of w, x, y, z."""
    value = new_value()
    memcpy(&(<QuaternionValue>value).value, numbers, sizeof(quat))
    return value


cdef object wrap_value_or_rows(array):
    cdef double row[4]
    return wrap_numbers(row) if read_row(array, 4, row) else wrap_rows(array)


cdef inline object call_for_value(Plan plan, PyObject** values):
    """Have the kernel write into a new `Quaternion`. None where the call needs an array."""
    cdef double numbers[MAX_TOTAL_WIDTH]
    cdef Block block
    cdef Signature op = plan.op
    if not op.gives_one_quaternion or values[op.inputs] != <PyObject*>None:
        return None
    cdef int readings = place_inputs(op, values, &block, numbers)
    if readings & NOT_SINGLE or readings == FLOAT32:
        return None
    value = new_value()
    block.data[op.inputs] = <char*>&(<QuaternionValue>value).value
    run_one_row(op, &block, plan.option, False)
    return value


cdef object call_method(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    cdef PyObject* values[MAX_PARAMETERS + 1]
    cdef Py_ssize_t given = PyVectorcall_NARGS(count)
    cdef Plan plan
    cdef bint is_value = given and isinstance(<object>arguments[0], QuaternionValue)
    if not is_value and not (given and isinstance(<object>arguments[0], QuaternionRows)):
        return PyObject_Vectorcall(self.source, arguments, count, keywords)
    if is_value and self._planner is not None:
        plan = self._planner.plan_of_call(arguments, given, keywords, values)
        result = None if plan is None else call_for_value(plan, values)
        if result is not None:
            return result
    result = PyObject_Vectorcall(self.function, arguments, count, keywords)
    if type(result) is tuple:
        return tuple([wrap_value_or_rows(part) if is_value else wrap_rows(part) for part in result])
    return wrap_value_or_rows(result) if is_value else wrap_rows(result)


cdef object value_of_value(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    cdef Kernel kernel = self._planner.to_quaternion
    if kernel and is_lone_value(arguments, count, keywords):
        value = new_value()
        if succeeds_on_value(kernel, arguments[0], &(<QuaternionValue>value).value):
            return value
    return self.general(self, arguments, count, keywords)


cdef object call_constructor(Function self, PyObject** arguments, size_t count, PyObject* keywords):
    cdef PyObject* values[MAX_PARAMETERS + 1]
    cdef Py_ssize_t given = PyVectorcall_NARGS(count) - 1
    cdef Plan plan
    cls = <object>arguments[0] if given >= 0 else None
    if cls is not value_class and cls is not rows_class:  # a subclass runs its own `__init__`
        return PyObject_Vectorcall(self.source, arguments, count, keywords)
    if cls is value_class and self._planner is not None:
        plan = self._planner.plan_of_call(arguments + 1, given, keywords, values)
        result = None if plan is None else call_for_value(plan, values)
        if result is not None:
            return result
    if cls is value_class and self.constant is not None and given == 0 and keywords == NULL:
        return wrap_numbers(<double*>cnp.PyArray_DATA(self.constant))
    array = PyObject_Vectorcall(self.function, arguments + 1, given, keywords)
    result = wrap_value_or_rows(array) if cls is value_class else wrap_rows(array)
    return result if type(result) is cls else cls._construct(array)


cdef Function new_method(source, Vectorcall general, Vectorcall shortcut, function):
    planner = getattr(function, "_planner", None)
    cdef Function method = new_function(source, general, shortcut, planner)
    method.function = function
    if type(function) is Function:
        method.constant = (<Function>function).constant
    return method


def compiled_method(source, function):
    """Compile `source`, which wraps what `function` returns in the class of its first argument."""
    return new_method(source, call_method, value_of_value, function)


def compiled_constructor(source, function):
    """Compile `source`, which takes a class and makes an object of what `function` returns."""
    return new_method(source, call_constructor, call_constructor, function)


def naming_self(Function method not None, str qualified_name):
    """The same method, with a signature that calls the first parameter `self`."""
    cdef Function copy = new_function(
        method.source, method.general, method.vectorcall, method._planner
    )
    copy.function, copy.names_self = method.function, True
    copy.__module__, copy.__qualname__ = "quatc", qualified_name
    return copy
