# Which kernel a public function calls, found by running its Python source once.
#
# Such a function only chooses a kernel from its options, and hands its arrays on untouched. So it
# is run with placeholders for the arrays, and the kernel answers with a `Plan` instead of a result.
# Later calls with the same options follow that plan, and run no Python.

cimport cython
from cpython.object cimport PyObject
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_GET_SIZE

from kernels.block cimport Kernel


cdef enum:
    MAX_PARAMETERS = 12
    RECENT_PLANS = 8


@cython.final
cdef class Placeholder:
    """Stands for an array while a plan is made."""


@cython.final
cdef class Plan:
    """A kernel, and the `option` to give it."""

    cdef readonly Signature op
    cdef readonly int option
    cdef tuple operands  # the placeholders that the kernel got: its inputs, then `out`


cdef Plan new_plan(Signature op, PyObject** arguments, out, int option):
    cdef Plan plan = Plan.__new__(Plan)
    plan.op, plan.option = op, option
    plan.operands = (*[<object>arguments[i] for i in range(op.inputs)], out)
    return plan


cdef inline bint is_plain_option(value) noexcept:
    """Whether equal values surely act alike, and cannot change."""
    return value is None or value is True or value is False or type(value) is str


@cython.final
cdef class Planner:
    """The parameters of one function, and its plans.

    The inputs are the parameters annotated `ArrayLike`, which come first. All others but `out`
    are options.
    """

    cdef object source
    cdef readonly tuple names
    cdef readonly int inputs
    cdef tuple defaults  # of every parameter; MISSING where it has none
    cdef int count, positional, out_position
    cdef Plan usual  # for a call that passes the inputs alone
    # Its kernel, if that turns one w, x, y, z into a number, or into a quaternion.
    cdef Kernel to_number, to_quaternion
    cdef dict plans  # by the values of the options
    cdef list recent  # of (options, plan), to be compared by identity, which is faster
    cdef int oldest

    def __init__(self, source):
        code = source.__code__
        self.source = source
        self.positional = code.co_argcount
        self.count = code.co_argcount + code.co_kwonlyargcount
        self.names = code.co_varnames[:self.count]
        defaults = dict(zip(self.names[:self.positional][::-1], (source.__defaults__ or ())[::-1]))
        defaults.update(source.__kwdefaults__ or {})
        self.defaults = tuple([defaults.get(name, MISSING) for name in self.names])
        self.inputs = list(source.__annotations__.values()).count("ArrayLike")
        self.out_position = self.names.index("out") if "out" in self.names else -1
        self.plans, self.recent = {}, []
        if self.count > MAX_PARAMETERS or not 0 < self.inputs <= self.positional:
            raise TypeError(f"{source.__name__} has parameters that a compiled call cannot take")

    def plan(self, **options):
        """The plan for these options. Wrong ones raise what they would in a call."""
        operands = [Placeholder() for _ in range(self.inputs)] + [None]
        if self.out_position >= 0:
            options["out"] = operands[self.inputs] = Placeholder()
        plan = self.source(*operands[:self.inputs], **options)
        if type(plan) is not Plan or (<Plan>plan).operands != tuple(operands):
            raise TypeError(f"{self.source.__name__} does more than choose a kernel")
        return plan

    cdef inline int position_of(self, PyObject* keyword) noexcept:
        cdef int position
        for position in range(self.count):
            if PyTuple_GET_ITEM(self.names, position) == keyword:
                return position
        return -1

    cdef inline bint bind(
        self, PyObject** arguments, Py_ssize_t count, PyObject* keywords, PyObject** values
    ) noexcept:
        """Give each parameter its value; return False if only Python can tell how."""
        cdef Py_ssize_t i, position
        if count > self.positional:
            return False
        for i in range(self.count):
            values[i] = arguments[i] if i < count else PyTuple_GET_ITEM(self.defaults, i)
        for i in range(PyTuple_GET_SIZE(<object>keywords) if keywords else 0):
            position = self.position_of(PyTuple_GET_ITEM(<object>keywords, i))
            if position < count:
                return False
            values[position] = arguments[count + i]
        for i in range(count, self.count):
            if values[i] == <PyObject*>MISSING:
                return False
        return True

    cdef inline Plan recent_plan(self, PyObject** values):
        cdef int i
        cdef PyObject* seen
        for entry in self.recent:
            seen = PyTuple_GET_ITEM(entry, 0)
            for i in range(self.inputs, self.count):
                if i != self.out_position and values[i] != PyTuple_GET_ITEM(<object>seen, i):
                    break
            else:
                return <Plan>PyTuple_GET_ITEM(entry, 1)
        return None

    cdef Plan stored_plan(self, PyObject** values):
        cdef list chosen = [None] * self.count
        cdef dict options = {}
        cdef int i
        for i in range(self.inputs, self.count):
            if i != self.out_position:
                if not is_plain_option(<object>values[i]):
                    return None
                options[self.names[i]] = chosen[i] = <object>values[i]
        key = tuple(chosen)
        plan = self.plans.get(key)
        if plan is None:
            plan = self.plans[key] = self.plan(**options)
        with cython.critical_section(self):
            if len(self.recent) < RECENT_PLANS:
                self.recent.append((key, plan))
            else:
                self.recent[self.oldest] = (key, plan)
                self.oldest = (self.oldest + 1) % RECENT_PLANS
        return plan

    cdef void set_usual(self, Plan plan) noexcept:
        cdef Signature op = plan.op
        with cython.critical_section(self):
            self.usual = plan
        if op.operands != 2 or not op.has_direct_path or op.scalar_last or plan.option:
            return
        if op.shapes[0].is_quaternion and not op.shapes[0].scalar_last:
            if op.shapes[1].ndim == 0:
                self.to_number = op.single.kernel
            elif op.gives_one_quaternion:
                self.to_quaternion = op.single.kernel

    cdef Plan find_plan(
        self, PyObject** arguments, Py_ssize_t count, PyObject* keywords, PyObject** values
    ):
        if not self.bind(arguments, count, keywords, values):
            return None
        with cython.critical_section(self):
            plan = self.recent_plan(values)
        if plan is None:
            plan = self.stored_plan(values)
        if plan is not None and keywords == NULL and count == self.inputs:
            self.set_usual(plan)
        cdef int position = self.out_position
        values[self.inputs] = values[position] if position >= 0 else <PyObject*>None
        return plan

    cdef inline Plan plan_of_call(
        self, PyObject** arguments, Py_ssize_t count, PyObject* keywords, PyObject** values
    ):
        """None if the call is left to the source. Else `values` holds the inputs, then `out`."""
        cdef int i
        if keywords != NULL or count != self.inputs or self.usual is None:
            return self.find_plan(arguments, count, keywords, values)
        for i in range(count):
            values[i] = arguments[i]
        values[count] = <PyObject*>None
        with cython.critical_section(self):
            return self.usual
