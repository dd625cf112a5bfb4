# cython: auto_pickle=False, always_allow_keywords=True, binding=False, embedsignature=False
"""`Quaternion`: one value, with the formulas inlined.

A compiled method handles the plain case. When its result is not finite it calls the function
of its name instead, so that errors and special values come from the driver alone.
"""

from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.object cimport Py_EQ, Py_NE, PyTypeObject
from libc.math cimport isfinite

from math cimport algebra, interpolation, polar, quaternion, rotation
from math.quaternion cimport quat
from math.vector cimport vec3

from quatc._core.driver cimport QuaternionValue, new_array, read_row

import numbers

from quatc._api import namespace as api
from quatc._classes.methods import Methods, without_array


cdef extern from "recycler.h":
    object allocate "quatc_allocate"()
    void recycle "quatc_recycle"(PyTypeObject* type)


# What a method returns when given arrays. `QuaternionArray` is built on this module, and sets it.
cdef object array_class = None


def set_array_class(cls):
    global array_class
    array_class = cls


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
    return wrap(result) if quaternion.is_finite(result) else from_row(api.divide(wrap(p), wrap(q)))


cdef object from_row(array):
    cdef quat value
    if read_row(array, 4, <double*>&value):
        return wrap(value)
    return array_class(array)


cdef object rotated(quat q, v):
    """None where the general function must decide."""
    cdef vec3 vector
    if not read_row(v, 3, <double*>&vector):
        return None
    vector = rotation.rotate(q, vector)
    return new_array(<double*>&vector, 1, 3, 1) if isfinite(vector.x) else None


cdef class Quaternion(QuaternionValue, Methods):
    """Quaternion(w, x, y, z)
--

One quaternion w + xi + yj + zk: immutable, hashable, and the fastest way to handle one value.

It has `+ - * / **`, `abs` and `==`, with real numbers too. The functions of `quatc` are its
methods, and those that make a quaternion from something else are its class methods. Given
arrays, a method returns a `QuaternionArray`. As with `float`, arithmetic on a subclass gives
the base class.

Examples
--------
>>> i, j = quatc.Quaternion(0, 1, 0, 0), quatc.Quaternion(0, 0, 1, 0)
>>> 1 + i * j
Quaternion(w=1.0, x=0.0, y=0.0, z=1.0)
>>> (1 + i * j).rotate([1, 0, 0])
array([0., 1., 0.])
"""

    def __cinit__(self, w, x, y, z):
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

    def _wrap(self, result):
        return from_row(result)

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
        return type(self), tuple(self), getattr(self, "__dict__", None) or None

    def __hash__(self):
        # A new NaN hashes differently each time, and a real quaternion must hash as its number.
        w, x, y, z = [0.0 if part != part else part for part in self]
        return hash((w, x, y, z) if x or y or z else w)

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
        if modulus is not None or not read_real(other, &t):
            return NotImplemented
        cdef quat result = polar.power(self.value, t)
        return wrap(result) if quaternion.is_finite(result) else from_row(api.power(self, t))

    def conjugate(self):
        """conjugate($self)
--

Return the conjugate, as `quatc.conjugate` does."""
        return wrap(quaternion.conjugate(self.value))

    def inverse(self):
        """inverse($self)
--

Return the inverse, as `quatc.inverse` does."""
        cdef quat result = algebra.inverse(self.value)
        return wrap(result) if quaternion.is_finite(result) else from_row(api.inverse(self))

    def normalize(self):
        """normalize($self)
--

Return the unit quaternion, as `quatc.normalize` does."""
        cdef quat result = quaternion.normalize(self.value)
        return wrap(result) if quaternion.is_finite(result) else from_row(api.normalize(self))

    def rotate(self, v, *, out=None):
        """rotate($self, v, *, out=None)
--

Return vectors turned by this rotation, as `quatc.rotate` does."""
        result = rotated(self.value, v) if out is None else None
        return api.rotate(self, v, out=out) if result is None else result

    def slerp(self, q, t, shortest=True, *, out=None):
        """slerp($self, q, t, shortest=True, *, out=None)
--

Return the rotation a fraction `t` of the way to `q`, as `quatc.slerp` does."""
        cdef quat result
        if isinstance(q, QuaternionValue) and PyFloat_CheckExact(t) and out is None:
            result = interpolation.slerp(
                self.value, (<QuaternionValue>q).value, PyFloat_AS_DOUBLE(t), shortest
            )
            if quaternion.is_finite(result):
                return wrap(result)
        return from_row(api.slerp(self, q, t, shortest, out=out))


# Pickles name the class by its public address.
(<PyTypeObject*>Quaternion).tp_name = "quatc.Quaternion"
recycle(<PyTypeObject*>Quaternion)
