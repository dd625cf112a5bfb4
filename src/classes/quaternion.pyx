# cython: auto_pickle=False, always_allow_keywords=True, binding=False, embedsignature=False
"""`Quaternion`: one value, with the formulas of its operators inlined.

An operator handles the plain case. When its result is not finite it calls the function of its
name instead, so that errors and special values come from the driver alone.
"""

from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.object cimport Py_EQ, Py_NE, PyTypeObject

from math cimport algebra, polar, quaternion
from math.quaternion cimport quat

from quatc._core.driver cimport QuaternionValue, new_array, set_value_class, wrap_value_or_rows

import numbers
import sys

from quatc._classes.methods import Methods, as_exponents, without_array
from quatc._core.driver import naming_self
from quatc._core.pickling import reduced

cdef object ABSENT = object()
cdef object numba_type = None


def set_numba_type(kind):
    global numba_type
    numba_type = kind


cdef extern from "recycler.h":
    object allocate "quatc_allocate"()
    void recycle "quatc_recycle"(PyTypeObject* type)


cdef inline object wrap(quat value):
    result = allocate()
    (<QuaternionValue>result).value = value
    return result


cdef bint read_real(value, double* number) except -1:
    if PyFloat_CheckExact(value):
        number[0] = PyFloat_AS_DOUBLE(value)
    elif isinstance(value, int) or isinstance(value, numbers.Real):
        number[0] = value
    else:
        return False
    return True


cdef inline bint read_operand(value, quat* q) except -1:
    if isinstance(value, QuaternionValue):
        q[0] = (<QuaternionValue>value).value
        return True
    q[0] = quat(0, 0, 0, 0)
    return read_real(value, &q.w) or read_real(without_array(value), &q.w)


cdef double component(value, str name) except? -1:
    cdef double number
    if not read_real(value, &number):
        raise TypeError(f"{name} must be a real number, not {type(value).__name__}")
    return number


cdef object divided(quat p, quat q):
    cdef quat result = algebra.divide(p, q)
    return wrap(result) if quaternion.is_finite(result) else Methods.divide(wrap(p), wrap(q))


cdef class Quaternion(QuaternionValue, Methods):
    """Quaternion(w, x, y, z)
--

One quaternion w + xi + yj + zk: immutable, hashable, and the fastest way to handle one value.

It has `+ - * / **`, `abs` and `==`, with real numbers too. The functions of `quatc` are its
methods, and those that make a quaternion from something else are its class methods. Given
arrays, a method returns a `QuaternionArray`. As with `float`, arithmetic on a subclass gives
the base class.

Parameters
----------
w : float
    The scalar part.
x, y, z : float
    The coefficients of i, j and k.

Examples
--------
>>> i, j = quatc.Quaternion(0, 1, 0, 0), quatc.Quaternion(0, 0, 1, 0)
>>> 1 + i * j
Quaternion(w=1.0, x=0.0, y=0.0, z=1.0)
>>> (1 + i * j).rotate([1, 0, 0])
array([0., 1., 0.])
"""

    def __cinit__(self, w, x=ABSENT, y=ABSENT, z=ABSENT):
        if x is ABSENT or y is ABSENT or z is ABSENT:
            # One dict of them is what the pickle of a subclass holds.
            if type(w) is not dict or w.keys() != set("wxyz"):
                raise TypeError("Quaternion takes four numbers: w, x, y and z")
            w, x, y, z = w["w"], w["x"], w["y"], w["z"]
        self.value = quat(
            component(w, "w"), component(x, "x"), component(y, "y"), component(z, "z")
        )

    @property
    def w(self):
        """The scalar part."""
        return self.value.w

    @property
    def x(self):
        """The coefficient of i."""
        return self.value.x

    @property
    def y(self):
        """The coefficient of j."""
        return self.value.y

    @property
    def z(self):
        """The coefficient of k."""
        return self.value.z

    @property
    def vector(self):
        """The vector part, as a new array."""
        return new_array(<double*>&self.value.x, 1, 3, 1)

    @property
    def _numba_type_(self):
        """What `numba.typeof` asks for, perhaps before Numba has run its entry points."""
        if numba_type is None and "numba.core.entrypoints" in sys.modules:
            sys.modules["numba.core.entrypoints"].init_all()
        if numba_type is None or type(self) is not Quaternion:  # a subclass's methods may differ
            raise AttributeError("_numba_type_")
        return numba_type

    def _wrap(self, result):
        return wrap_value_or_rows(result)

    @classmethod
    def _construct(cls, result):
        if result.ndim != 1:
            raise ValueError(
                f"{cls.__name__} holds one value, but the arguments give {result.size // 4}; "
                "use QuaternionArray"
            )
        return cls(*result.tolist())

    def __array__(self, dtype=None, copy=None):
        if copy is False:
            raise ValueError("a Quaternion is immutable, so an array of it is always a copy")
        array = new_array(<double*>&self.value, 1, 4, 1)
        return array if dtype is None else array.astype(dtype, copy=False)

    def __iter__(self):
        return iter((self.value.w, self.value.x, self.value.y, self.value.z))

    def __repr__(self):
        w, x, y, z = self
        return f"{type(self).__name__}(w={w!r}, x={x!r}, y={y!r}, z={z!r})"

    def __reduce__(self):
        return reduced(self, Quaternion, dict(zip("wxyz", self)))

    def __hash__(self):
        # A new NaN hashes differently each time, and a real quaternion must hash as its number.
        cdef quat q = self.value
        if q.w != q.w or q.x != q.x or q.y != q.y or q.z != q.z:
            return 0
        return hash((q.w, q.x, q.y, q.z)) if q.x or q.y or q.z else hash(q.w)

    def __richcmp__(self, other, int comparison):
        cdef quat p = self.value, q
        cdef bint equal
        if comparison != Py_EQ and comparison != Py_NE:
            return NotImplemented
        if isinstance(other, QuaternionValue):
            q = (<QuaternionValue>other).value
            equal = p.w == q.w and p.x == q.x and p.y == q.y and p.z == q.z
        elif isinstance(other, numbers.Real):
            equal = p.x == 0 and p.y == 0 and p.z == 0 and other == p.w
        else:
            return NotImplemented
        return equal == (comparison == Py_EQ)

    def __bool__(self):
        return not quaternion.is_zero(self.value)

    def __pos__(self):
        return wrap(self.value)

    def __neg__(self):
        return wrap(quaternion.negate(self.value))

    def __abs__(self):
        return quaternion.norm(self.value)

    def __add__(self, other):
        cdef quat q
        return wrap(quaternion.add(self.value, q)) if read_operand(other, &q) else NotImplemented

    def __radd__(self, other):
        cdef quat p
        return wrap(quaternion.add(p, self.value)) if read_operand(other, &p) else NotImplemented

    def __sub__(self, other):
        cdef quat q
        if not read_operand(other, &q):
            return NotImplemented
        return wrap(quaternion.subtract(self.value, q))

    def __rsub__(self, other):
        cdef quat p
        if not read_operand(other, &p):
            return NotImplemented
        return wrap(quaternion.subtract(p, self.value))

    def __mul__(self, other):
        cdef quat q
        return wrap(algebra.multiply(self.value, q)) if read_operand(other, &q) else NotImplemented

    def __rmul__(self, other):
        cdef quat p
        return wrap(algebra.multiply(p, self.value)) if read_operand(other, &p) else NotImplemented

    def __truediv__(self, other):
        cdef quat q
        return divided(self.value, q) if read_operand(other, &q) else NotImplemented

    def __rtruediv__(self, other):
        cdef quat p
        return divided(p, self.value) if read_operand(other, &p) else NotImplemented

    def __pow__(self, other, modulus):
        cdef double t
        if modulus is not None:
            return NotImplemented
        if not read_real(other, &t):
            return Methods.power(self, as_exponents(other))
        cdef quat result = polar.power(self.value, t)
        return wrap(result) if quaternion.is_finite(result) else Methods.power(self, t)

    conjugate = naming_self(Methods.conjugate, "Quaternion.conjugate")
    inverse = naming_self(Methods.inverse, "Quaternion.inverse")
    normalize = naming_self(Methods.normalize, "Quaternion.normalize")
    rotate = naming_self(Methods.rotate, "Quaternion.rotate")
    slerp = naming_self(Methods.slerp, "Quaternion.slerp")


cdef object new_quaternion():
    return allocate()


# Pickles name the class by its public address.
(<PyTypeObject*>Quaternion).tp_name = "quatc.Quaternion"
recycle(<PyTypeObject*>Quaternion)
set_value_class(Quaternion, new_quaternion)
