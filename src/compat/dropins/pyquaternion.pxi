# pyquaternion: the state of a Quaternion, and its everyday operations.
# It uses pyquaternion_arguments.pxi, rotations.pxi and values.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.math cimport copysign, fabs, isnan, pow

from math.algebra cimport divide, inverse, multiply
from math.euler cimport euler_sequence, to_euler
from math.interpolation cimport slerp
from math.lanes cimport INFINITY, NAN, PI, clamp, sign_of
from math.matrix cimport mat3
from math.polar cimport exp, log, power
from math.quaternion cimport (
    add, add_scaled, conjugate, dot, from_parts, identity, is_zero, negate, norm, normalize, pure,
    quat, scale, subtract, vector_part,
)
from math.rotation cimport angle as rotation_angle
from math.rotation cimport sandwich
from math.rotation_matrix cimport to_matrix
from math.rotvec cimport from_rotvec
from math.vector cimport length, ray, to_ray, vec3, vec_scale, vec_zero

from quatc._core.driver cimport float64_scalar, read_row


cdef extern from *:
    """
    #define quatc_slot(type, name) (((PyTypeObject *)(type))->name)
    #define quatc_constructs_like(type, base) \
        (quatc_slot(type, tp_new) == quatc_slot(base, tp_new) && \
         quatc_slot(type, tp_init) == quatc_slot(base, tp_init))
    #define quatc_blank(type, nothing) quatc_slot(type, tp_new)((PyTypeObject *)type, nothing, NULL)
    """
    bint constructs_like "quatc_constructs_like"(object cls, object base)
    object blank "quatc_blank"(object cls, tuple nothing)


cdef extern from "Python.h":
    PyObject* PyEval_GetGlobals()
    dict PyObject_GenericGetDict(object instance, void* context)


# What pyquaternion takes for zero: in comparisons, and for a length.
cdef double EQUAL_WITHIN = 1e-14, NO_LENGTH = 1e-17


cdef object instance(cls, quat value):
    """A subclass with a constructor of its own has it called."""
    if not constructs_like(cls, QuaternionBase):
        return cls(array=wxyz_array(value))
    result = blank(cls, ())
    (<QuaternionBase>result).value = value
    return result


cdef inline QuaternionBase as_instance(operand):
    """The operand itself if it is one of these, and else a new one."""
    if isinstance(operand, QuaternionBase):
        return <QuaternionBase>operand
    return instance(QuaternionBase, from_one_argument(operand))


cdef object class_of_calling_original():
    """pyquaternion's own class, if the Python code that is running is pyquaternion's."""
    cdef PyObject* caller = PyEval_GetGlobals()
    if caller == NULL:
        return None
    module = (<dict>caller).get("__name__")
    if isinstance(module, str) and (<str>module).endswith("pyquaternion.quaternion"):
        return (<dict>caller).get("Quaternion")
    return None


cdef object SET_CLASS = vars(object)["__class__"].__set__


cdef quat unit_or_zero(quat q) noexcept:
    return q if fabs(1 - dot(q, q)) < EQUAL_WITHIN or is_zero(q) else normalize(q)


cdef inline mat3 matrix_or_zero(quat q) noexcept:
    return diagonal(0) if is_zero(q) else to_matrix(q)


cdef quat invertible(quat q) except *:
    if not norm(q) > 0:
        raise ZeroDivisionError("a zero quaternion has no inverse")
    return q


cdef quat logarithm(quat q) noexcept:
    if norm(q) < NO_LENGTH:
        return quat(-INFINITY, NAN, NAN, NAN)
    if q.w < 0 and length(vector_part(q)) < NO_LENGTH:
        q = quat(norm(q), 0, 0, 0)
    return log(q)


cdef quat tangent_between(start, end) except *:
    return logarithm(
        multiply(inverse(invertible(from_one_argument(start))), from_one_argument(end))
    )


cdef class QuaternionBase:
    """The compiled part of `quatc.compat.pyquaternion.Quaternion`."""

    # pyquaternion keeps an array `q` in its `__dict__`, and callers may write to either. Making
    # them is slow, so each is None until it is asked for. The last that exists holds the value.
    cdef quat value
    cdef object array
    cdef dict attributes

    def __init__(self, *args, **kwargs):
        if len(args) == 0:
            self.store(from_keywords(kwargs) if kwargs else identity())
        else:
            self.store(from_one_argument(args[0]) if len(args) == 1 else quaternion_or_zero(args))

    @cython.final
    cdef quat load(self) except *:
        with cython.critical_section(self):
            if self.array is None and self.attributes is None:
                return self.value
        return read_wxyz(self.live_array(), "q")

    @cython.final
    cdef int store(self, quat value) except -1:
        """An array that was handed out keeps its old numbers."""
        with cython.critical_section(self):
            self.value, self.array = value, None
            if self.attributes is not None:
                self.attributes["q"] = wxyz_array(value)
        return 0

    @cython.final
    cdef object live_array(self):
        with cython.critical_section(self):
            if self.attributes is not None:
                if "q" not in self.attributes:
                    raise AttributeError("q has been removed from this quaternion's __dict__")
                return self.attributes["q"]
            if self.array is None:
                self.array = wxyz_array(self.value)
            return self.array

    @cython.final
    cdef quat make_unit(self) except *:
        """Normalise in place, as pyquaternion does whenever it needs a rotation."""
        cdef quat q = self.load(), unit = unit_or_zero(q)
        if not all_close(q, unit, 0, 0):
            self.store(unit)
        return unit

    @property
    def q(self):
        """The array of w, x, y, z. Writing to it changes the quaternion."""
        return self.live_array()

    @q.setter
    def q(self, array):
        with cython.critical_section(self):
            if self.attributes is None:
                self.array = array
            else:
                self.attributes["q"] = array

    def _instance_dict(self):
        """Return the attributes, which may lack `q`."""
        return PyObject_GenericGetDict(self, NULL)

    def _instance_dict_with_q(self):
        cdef dict attributes = PyObject_GenericGetDict(self, NULL)
        with cython.critical_section(self):
            if self.attributes is None:
                attributes["q"] = self.live_array()
                self.attributes, self.array = attributes, None
        return attributes

    def _bare_copy(self):
        """Return the same class and value, with no constructor run and no attributes."""
        cdef QuaternionBase result = blank(type(self), ())
        result.value = self.load()
        return result

    def _normalise(self):
        self.make_unit()

    # pyquaternion reads an operand of any other class through `float`, which would silently drop
    # our vector part. `isinstance` asks for this, so its code alone takes us for one of its own.
    @property
    def __class__(self):
        return class_of_calling_original() or type(self)

    @__class__.setter
    def __class__(self, cls):
        SET_CLASS(self, cls)

    @property
    def w(self):
        """The scalar part."""
        return float64_scalar(self.load().w)

    @property
    def x(self):
        """The coefficient of i."""
        return float64_scalar(self.load().x)

    @property
    def y(self):
        """The coefficient of j."""
        return float64_scalar(self.load().y)

    @property
    def z(self):
        """The coefficient of k."""
        return float64_scalar(self.load().z)

    def __getitem__(self, index):
        cdef quat q = self.load()
        cdef Py_ssize_t position = int(index)
        if not -4 <= position < 4:
            raise IndexError(f"index {position} is out of range for four components")
        return float64_scalar((&q.w)[position & 3])

    def __setitem__(self, index, value):
        self.q[int(index)] = float(value)

    def _equals(self, other):
        return all_close(self.load(), from_one_argument(other), 1e-13, EQUAL_WITHIN)

    def __neg__(self):
        return instance(type(self), negate(self.load()))

    def __add__(self, other):
        return instance(type(self), add(self.load(), from_one_argument(other)))

    def __sub__(self, other):
        return instance(type(self), subtract(self.load(), from_one_argument(other)))

    def __mul__(self, other):
        return instance(type(self), multiply(self.load(), from_one_argument(other)))

    def __truediv__(self, other):
        cdef quat q = from_one_argument(other)
        if all_close(q, quat(0, 0, 0, 0), 0, EQUAL_WITHIN):
            raise ZeroDivisionError("division by a zero quaternion")
        return instance(type(self), divide(self.load(), invertible(q)))

    def __radd__(self, other):
        return instance(type(self), add(from_one_argument(other), self.load()))

    def __rsub__(self, other):
        return instance(type(self), subtract(from_one_argument(other), self.load()))

    def __rmul__(self, other):
        return instance(type(self), multiply(from_one_argument(other), self.load()))

    def __rtruediv__(self, other):
        return instance(type(self), divide(from_one_argument(other), invertible(self.load())))

    def _power(self, double exponent):
        cdef quat q = self.load()
        if is_zero(q):
            return instance(type(self), q)
        if is_real(q) and not isnan(pow(q.w, exponent)):
            return instance(type(self), quat(pow(q.w, exponent), 0, 0, 0))
        return instance(type(self), power(q, exponent))

    @property
    def conjugate(self):
        """The quaternion with its vector part negated."""
        return instance(type(self), conjugate(self.load()))

    @property
    def inverse(self):
        """The inverse, for any norm but zero."""
        return instance(type(self), inverse(invertible(self.load())))

    @property
    def norm(self):
        """The length."""
        return norm(self.load())

    @property
    def normalised(self):
        """A copy of unit length. Zero stays zero."""
        return instance(type(self), unit_or_zero(self.load()))

    def is_unit(self, double tolerance=1e-14):
        """Return whether the squared length is within `tolerance` of one.

        Parameters
        ----------
        tolerance : float, optional

        Returns
        -------
        bool
        """
        cdef quat q = self.load()
        return NUMPY_BOOLEANS[fabs(1 - dot(q, q)) < tolerance]

    def rotate(self, vector):
        """Return a vector, rotated.

        Parameters
        ----------
        vector : array_like, shape (3,), or Quaternion

        Returns
        -------
        list, tuple, ndarray or Quaternion
            Of the kind of `vector`.
        """
        cdef quat q = self.make_unit(), p
        cdef vec3 v
        if not read_row(vector, 3, &v.x):
            if isinstance(vector, QuaternionBase) or is_named_quaternion(vector):
                p = from_one_argument(vector)
                v = sandwich(q, vector_part(p))
                return instance(type(self), from_parts(p.w * dot(q, q), v))
            v = vector_or_zero(vector)
        cdef vec3 turned = sandwich(q, v)
        if isinstance(vector, list):
            return list(scalar_triple(turned))
        return scalar_triple(turned) if isinstance(vector, tuple) else vector_array(turned)

    @property
    def rotation_matrix(self):
        """The rotation as a 3×3 matrix."""
        return matrix_array(matrix_or_zero(self.make_unit()))

    @property
    def transformation_matrix(self):
        """The rotation as a 4×4 matrix."""
        return homogeneous_array(matrix_or_zero(self.make_unit()), vec_zero())

    @property
    def yaw_pitch_roll(self):
        """The turns about the fixed z, y and x axes, in that order. It is not aviation's order."""
        cdef quat q = self.make_unit()
        cdef vec3 angles = vec_zero() if is_zero(q) else to_euler(q, euler_sequence(2, 1, 0, False))
        # At a half turn, the sign of a vanishing sine chooses between -π and π.
        if fabs(angles.x) == PI:
            angles.x = copysign(PI, q.w * q.z - q.x * q.y)
        if fabs(angles.z) == PI:
            angles.z = copysign(PI, q.w * q.x - q.y * q.z)
        return scalar_triple(angles)

    @property
    def axis(self):
        """The unit vector along the vector part, or zeros where there is no rotation."""
        cdef ray u = to_ray(vector_part(self.make_unit()))
        return vector_array(vec_zero() if u.length < NO_LENGTH else u.direction)

    @property
    def angle(self):
        """The turn about `axis`, in (-π, π]."""
        cdef quat q = self.make_unit()
        cdef double size = 0 if is_real(q) else rotation_angle(q)
        return -size if q.w < 0 and 0 < size < PI else size

    @classmethod
    def exp(cls, q):
        """Return the exponential of `q`.

        Parameters
        ----------
        q : Quaternion

        Returns
        -------
        Quaternion
        """
        return instance(cls, exp(from_one_argument(q)))

    @classmethod
    def log(cls, q):
        """Return the logarithm of `q`. That of a negative real number has no vector part.

        Parameters
        ----------
        q : Quaternion

        Returns
        -------
        Quaternion
        """
        return instance(cls, logarithm(from_one_argument(q)))

    @classmethod
    def log_map(cls, q, p):
        """Return the tangent of the geodesic from `q` to `p`: log(q⁻¹ p).

        Parameters
        ----------
        q, p : Quaternion

        Returns
        -------
        Quaternion
        """
        return instance(cls, tangent_between(q, p))

    @classmethod
    def distance(cls, q0, q1):
        """Return the length of `log_map`: half the turn between rotations on the same side.

        Parameters
        ----------
        q0, q1 : Quaternion

        Returns
        -------
        float
        """
        return norm(tangent_between(q0, q1))

    @classmethod
    def slerp(cls, q0, q1, double amount=0.5):
        """Return a rotation on the short way from `q0` to `q1`.

        Parameters
        ----------
        q0, q1 : Quaternion
        amount : float, optional
            The fraction of the way, which is clipped to [0, 1].

        Returns
        -------
        Quaternion
        """
        cdef quat p = as_instance(q0).make_unit(), q = as_instance(q1).make_unit()
        amount = clamp(amount, 0, 1)
        if is_zero(p) or is_zero(q):
            return instance(cls, unit_or_zero(add_scaled(scale(p, 1 - amount), q, amount)))
        return instance(cls, slerp(scale(p, sign_of(dot(p, q))), q, amount, False))

    def derivative(self, rate):
        """Return the rate of change under an angular velocity in the body frame.

        Parameters
        ----------
        rate : array_like, shape (3,)
            In radians for each unit of time.

        Returns
        -------
        Quaternion
        """
        return instance(type(self), multiply(scale(self.load(), 0.5), pure(vector_or_zero(rate))))

    def integrate(self, rate, double timestep):
        """Advance in place by a constant angular velocity in the body frame.

        Parameters
        ----------
        rate : array_like, shape (3,)
            In radians for each unit of time.
        timestep : float
        """
        cdef quat step = from_rotvec(vec_scale(vector_or_zero(rate), timestep))
        self.store(unit_or_zero(multiply(self.make_unit(), step)))
