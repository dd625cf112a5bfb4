# `Rotation`.
# It uses stack.pxi, transform.pxi and values.pxi.

cimport cython

from math cimport algebra, compat_scipy, euler, quaternion, rotation
from math.compat_scipy cimport euler_reading
from math.elementary cimport to_radians
from math.matrix cimport mat3
from math.quaternion cimport quat
from math.rotvec cimport from_mrp, from_rotvec, to_mrp, vec_from_radians, vec_to_radians
from math.vector cimport vec3, vec_scale

from quatc._core.driver cimport float64_scalar, new_array, read_row, read_xyzw, sequence_code

from quatc._compat.scipy import alignment, angles as angle_sets, groups, rotations, statistics
from quatc._compat.scipy.arguments import exponent


cdef dict SEQUENCE_CODES = {seq: sequence_code(full) for seq, full in angle_sets.COMPLETED.items()}


cdef inline quat quat_of(Stack stack) noexcept:
    cdef double* numbers = stack.row.numbers
    return quat(numbers[3], numbers[0], numbers[1], numbers[2])


cdef inline void put_quat(Stack stack, quat q) noexcept:
    cdef double* numbers = stack.row.numbers
    numbers[0], numbers[1], numbers[2], numbers[3] = q.x, q.y, q.z, q.w


cdef inline Stack new_rotation(quat q):
    cdef Stack result = Rotation.__new__(Rotation)
    put_quat(result, q)
    return result


cdef inline bint is_one_rotation(value) noexcept:
    return isinstance(value, Rotation) and (<Stack>value).rows is None


cdef inline bint read_unit(value, bint scalar_first, quat* q) except -1:
    if not (read_row(value, 4, <double*>q) if scalar_first else read_xyzw(value, <double*>q)):
        return False
    if not scalar_first:
        q[0] = quat(q.z, q.w, q.x, q.y)
    q[0] = quaternion.normalize(q[0])
    return quaternion.is_finite(q[0])


cdef inline int code_of(seq) except -2:
    return SEQUENCE_CODES.get(seq, -1) if type(seq) is str else -1


cdef object rotation_rows(value, str name):
    return rows_of(required(ROTATIONS, value, f"Expected `{name}` to be a `Rotation` instance"))


def as_rotation(value, str complaint):
    """Return our `Rotation` for ours or SciPy's; raise a `TypeError` for anything else."""
    return required(ROTATIONS, value, complaint)


def adopt_rows(rows):
    """Return a `Rotation` that takes over new unit quaternions."""
    cdef Row row
    if read_row(rows, 4, row.numbers):
        return wrap_row(ROTATIONS, &row)
    return wrap(ROTATIONS, rotations.unchecked(rows, False))


cdef class Rotation(Stack):
    """One rotation or an array of them, with the interface of SciPy's `Rotation`.

    Make one with a `from_*` method. Quaternions are x, y, z, w unless `scalar_first` is set.
    `p * q` applies `q` first, and `p ** n` scales the angle. Shapes broadcast as in NumPy.

    Parameters
    ----------
    quat : array_like, shape (..., 4)
    normalize : bool, optional
        Whether to scale the quaternions to length one.
    copy : bool, optional
        With `normalize=False`, whether to copy the array at once.
    scalar_first : bool, optional
        Whether w comes first, and not last.

    Examples
    --------
    >>> from quatc.compat.scipy import Rotation
    >>> turn = Rotation.from_euler("z", 45, degrees=True)
    >>> (turn * turn).apply([1, 2, 3])
    array([-2.,  1.,  3.])
    """

    def __init__(self, quat, normalize=True, copy=True, scalar_first=False):
        cdef quaternion.quat q
        if not normalize:
            rows = rotations.unchecked(quat, scalar_first)
            initialise(self, ROTATIONS, rows, not scalar_first, copy)
        elif read_unit(quat, scalar_first, &q):
            put_quat(self, q)
            self.rows = None
        else:
            store(self, ROTATIONS, rotations.from_quat(quat, scalar_first))

    @classmethod
    def from_quat(cls, quat, *, scalar_first=False):
        """Make rotations from non-zero quaternions, which keep their signs.

        Parameters
        ----------
        quat : array_like, shape (..., 4)
        scalar_first : bool, optional
            Whether w comes first, and not last.

        Returns
        -------
        Rotation, shape (...)
        """
        cdef quaternion.quat q
        if read_unit(quat, scalar_first, &q):
            return as_class(cls, new_rotation(q))
        return as_class(cls, wrap(ROTATIONS, rotations.from_quat(quat, scalar_first)))

    @classmethod
    def from_matrix(cls, matrix, *, assume_valid=False):
        """Make the rotations nearest to matrices.

        Parameters
        ----------
        matrix : array_like, shape (..., 3, 3)
        assume_valid : bool, optional
            Whether to take them for rotations, unchecked.

        Returns
        -------
        Rotation, shape (...)
        """
        cdef mat3 m
        cdef quat q
        if read_square(matrix, 3, <double*>&m):
            q = compat_scipy.signed_from_matrix(m, assume_valid)
            if quaternion.is_finite(q):
                return as_class(cls, new_rotation(q))
        return as_class(cls, wrap(ROTATIONS, rotations.from_matrix(matrix, assume_valid)))

    @classmethod
    def from_rotvec(cls, rotvec, degrees=False):
        """Make rotations from vectors that are the axis times the angle.

        Parameters
        ----------
        rotvec : array_like, shape (..., 3)
        degrees : bool, optional
            Whether angles are in degrees, and not radians.

        Returns
        -------
        Rotation, shape (...)
        """
        cdef vec3 w
        if read_row(rotvec, 3, <double*>&w):
            return as_class(cls, new_rotation(from_rotvec(vec_to_radians(w, degrees))))
        return as_class(cls, wrap(ROTATIONS, rotations.from_rotvec(rotvec, degrees)))

    @classmethod
    def from_mrp(cls, mrp):
        """Make rotations from modified Rodrigues parameters.

        Parameters
        ----------
        mrp : array_like, shape (..., 3)

        Returns
        -------
        Rotation, shape (...)
        """
        cdef vec3 p
        if read_row(mrp, 3, <double*>&p):
            return as_class(cls, new_rotation(from_mrp(p)))
        return as_class(cls, wrap(ROTATIONS, rotations.from_mrp(mrp)))

    @classmethod
    def from_euler(cls, seq, angles, degrees=False):
        """Make rotations from angles about one, two or three axes.

        Parameters
        ----------
        seq : str
            Axes in lower case if they are fixed, as "xyz", and in upper case if they move.
        angles : array_like, shape (..., len(seq))
            For one axis, also a number or a flat list of many.
        degrees : bool, optional
            Whether angles are in degrees, and not radians.

        Returns
        -------
        Rotation, shape (...)
        """
        cdef int code = code_of(seq)
        cdef vec3 turns = vec3(0, 0, 0)
        cdef quat q
        if code < 0 or not (
            read_row(angles, len(<str>seq), <double*>&turns)
            or len(<str>seq) == 1 and read_number(angles, &turns.x)
        ):
            return as_class(cls, wrap(ROTATIONS, angle_sets.from_euler(seq, angles, degrees)))
        q = euler.from_euler(vec_to_radians(turns, degrees), code)
        if len(<str>seq) < 3:
            q = quaternion.add(q, quat(0, 0, 0, 0))  # the turns by zero must leave no -0
        return as_class(cls, new_rotation(q))

    @classmethod
    def from_davenport(cls, axes, order, angles, degrees=False):
        """Make rotations from angles about up to three axes of any direction.

        Parameters
        ----------
        axes : array_like, shape (..., K, 3)
            Each is at right angles to the next.
        order : {"e", "extrinsic", "i", "intrinsic"}
            Whether the axes are fixed (extrinsic) or move.
        angles : array_like, shape (..., K)
        degrees : bool, optional
            Whether angles are in degrees, and not radians.

        Returns
        -------
        Rotation, shape (...)
        """
        rows = angle_sets.from_davenport(axes, order, angles, degrees)
        return as_class(cls, wrap(ROTATIONS, rows))

    @classmethod
    @cython.embedsignature(False)
    def random(cls, *args, **kwargs):
        """random($type, num=None, rng=None, *, shape=None, random_state=None)
--

Draw uniform rotations: by default a single one, from NumPy's global generator.

Parameters
----------
num : int, optional
    How many.
rng : int or Generator, optional
    As a keyword, a seed makes a `numpy.random.Generator`; by position, a `RandomState`.
shape : int or tuple, optional
    The shape of the result, instead of `num`.
random_state : int, Generator or RandomState, optional
    A seed makes a `RandomState`."""
        return as_class(cls, wrap(ROTATIONS, statistics.random(*args, **kwargs)))

    @classmethod
    def create_group(cls, group, axis="Z"):
        """Return the rotations of a symmetry group.

        Parameters
        ----------
        group : str
            "I", "O" or "T", or one such as "C3" or "D4".
        axis : {"X", "Y", "Z"}, optional
            The main axis of a "C" or "D" group.

        Returns
        -------
        Rotation, shape (N,)
        """
        return as_class(cls, wrap(ROTATIONS, groups.create(group, axis)))

    @classmethod
    def concatenate(cls, rotations):
        """Join rotations along their first axis. A single one counts as an array of one.

        Parameters
        ----------
        rotations : iterable of Rotation

        Returns
        -------
        Rotation, shape (N, ...)
        """
        return concatenated(cls, rotations)

    @classmethod
    def align_vectors(cls, a, b, weights=None, return_sensitivity=False):
        """Return the rotation that best takes vectors `b` to `a`.

        Parameters
        ----------
        a, b : array_like, shape (N, 3) or (3,)
        weights : array_like, shape (N,), optional
            One may be infinite, which aligns that pair exactly.
        return_sensitivity : bool, optional
            Whether to add the covariance of the result for unit noise.

        Returns
        -------
        rotation : Rotation
        rssd : float
            The root of the weighted sum of the squared distances that are left.
        sensitivity : ndarray, shape (3, 3)
            Only if asked for.
        """
        rows, *rest = alignment.align_vectors(a, b, weights, return_sensitivity)
        return (as_class(cls, wrap(ROTATIONS, rows)), *rest)

    def as_quat(self, canonical=False, *, scalar_first=False):
        """Return unit quaternions.

        Parameters
        ----------
        canonical : bool, optional
            Whether to make the first non-zero of w, x, y, z positive.
        scalar_first : bool, optional
            Whether w comes first, and not last.

        Returns
        -------
        ndarray, shape (..., 4)
        """
        if self.rows is not None:
            return rotations.as_quat(self.rows, canonical, scalar_first)
        cdef quat q = rotation.canonical(quat_of(self)) if canonical else quat_of(self)
        if not scalar_first:
            q = quat(q.x, q.y, q.z, q.w)
        return new_array(<double*>&q, 1, 4, 1)

    def as_matrix(self):
        """Return matrices `(..., 3, 3)`."""
        if self.rows is not None:
            return rotations.as_matrix(self.rows)
        cdef mat3 m = compat_scipy.unscaled_matrix(quat_of(self))
        return new_array(<double*>&m, 2, 3, 3)

    def as_rotvec(self, degrees=False):
        """Return rotation vectors, none longer than a half turn.

        Parameters
        ----------
        degrees : bool, optional
            Whether angles are in degrees, and not radians.

        Returns
        -------
        ndarray, shape (..., 3)
        """
        if self.rows is not None:
            return rotations.as_rotvec(self.rows, degrees)
        return vector_array(vec_from_radians(compat_scipy.canonical_rotvec(quat_of(self)), degrees))

    def as_mrp(self):
        """Return modified Rodrigues parameters `(..., 3)`, none longer than 1."""
        if self.rows is not None:
            return rotations.as_mrp(self.rows)
        return vector_array(to_mrp(quat_of(self)))

    def as_euler(self, seq, degrees=False, *, suppress_warnings=False):
        """Return angles about three axes. At gimbal lock, warn and set the last to zero.

        Parameters
        ----------
        seq : str
            Axes in lower case if they are fixed, as "xyz", and in upper case if they move.
        degrees : bool, optional
            Whether angles are in degrees, and not radians.
        suppress_warnings : bool, optional
            Whether to say nothing of gimbal lock.

        Returns
        -------
        ndarray, shape (..., 3)
        """
        cdef int code = code_of(seq)
        cdef euler_reading reading
        if self.rows is None and code >= 0 and len(<str>seq) == 3:
            reading = compat_scipy.read_euler(quat_of(self), code, degrees)
            if not reading.locked or suppress_warnings:
                return vector_array(reading.angles)
        return angle_sets.as_euler(rows_of(self), seq, degrees, suppress_warnings)

    def as_davenport(self, axes, order, degrees=False, *, suppress_warnings=False):
        """Return angles about three axes. At gimbal lock, warn and set the last to zero.

        Parameters
        ----------
        axes : array_like, shape (..., 3, 3)
            Each row is at right angles to the next.
        order : {"e", "extrinsic", "i", "intrinsic"}
            Whether the axes are fixed (extrinsic) or move.
        degrees : bool, optional
            Whether angles are in degrees, and not radians.
        suppress_warnings : bool, optional
            Whether to say nothing of gimbal lock.

        Returns
        -------
        ndarray, shape (..., 3)
        """
        return angle_sets.as_davenport(rows_of(self), axes, order, degrees, suppress_warnings)

    def apply(self, vectors, inverse=False):
        """Return vectors turned by the rotations.

        Parameters
        ----------
        vectors : array_like, shape (..., 3)
        inverse : bool, optional
            Whether to apply the inverses.

        Returns
        -------
        ndarray, shape (..., 3)
        """
        cdef vec3 v
        if self.rows is None and read_row(vectors, 3, <double*>&v):
            return vector_array(compat_scipy.turned(quat_of(self), v, inverse))
        return rotations.apply(rows_of(self), vectors, inverse)

    def inv(self):
        """Return the inverse rotations."""
        if self.rows is not None:
            return wrap(ROTATIONS, rotations.inverse(self.rows))
        return new_rotation(quaternion.conjugate(quat_of(self)))

    def magnitude(self):
        """Return the angles `(...)`, from 0 to π."""
        if self.rows is not None:
            return rotations.magnitude(self.rows)
        return float64_scalar(rotation.angle(quat_of(self)))

    def approx_equal(self, other, atol=None, degrees=False):
        """Return where the angle to other rotations is small.

        Parameters
        ----------
        other : Rotation
        atol : float, optional
            The angle must be under this: by default, 1e-8 rad.
        degrees : bool, optional
            Whether angles are in degrees, and not radians.

        Returns
        -------
        bool or ndarray, shape (...)
        """
        cdef double limit = DEFAULT_ATOL
        if self.rows is None and is_one_rotation(other):
            if not degrees if atol is None else read_number(atol, &limit):
                limit = to_radians(limit, degrees)
                return TRUE if rotation.distance(quat_of(self), quat_of(other)) < limit else FALSE
        return rotations.approx_equal(rows_of(self), rotation_rows(other, "other"), atol, degrees)

    def mean(self, weights=None, axis=None):
        """Return the chordal mean: the rotation whose matrix is nearest to the mean matrix.

        Parameters
        ----------
        weights : array_like, shape (...), optional
            None may be negative.
        axis : int or tuple, optional
            The axes to average over: by default, all.

        Returns
        -------
        Rotation
        """
        return wrap(ROTATIONS, statistics.rotation_mean(rows_of(self), weights, axis))

    def reduce(self, left=None, right=None, return_indices=False):
        """Return the smallest `l * self * r`, over all `l` in `left` and `r` in `right`.

        Parameters
        ----------
        left, right : Rotation, shape (N,), optional
        return_indices : bool, optional
            Whether to add where `l` and `r` stand, or None for a side that was not given.

        Returns
        -------
        reduced : Rotation, shape (...)
        left_indices, right_indices : ndarray, shape (...), or None
            Only if asked for.
        """
        rows, left_best, right_best = groups.reduce(
            rows_of(self),
            None if left is None else rotation_rows(left, "left"),
            None if right is None else rotation_rows(right, "right"),
        )
        reduced = wrap(ROTATIONS, rows)
        return (reduced, left_best, right_best) if return_indices else reduced

    def __bool__(self):
        return True

    def __mul__(self, other):
        cdef quat q
        if self.rows is None and is_one_rotation(other):
            q = quaternion.normalize(algebra.multiply(quat_of(self), quat_of(<Stack>other)))
            if quaternion.is_finite(q):
                return new_rotation(q)
        cdef Stack right = adopted(ROTATIONS, other)
        if right is not None:
            return wrap(ROTATIONS, rotations.compose(rows_of(self), rows_of(right)))
        # Our own transforms get their turn through `__rmul__`; SciPy's would refuse.
        return NotImplemented if isinstance(other, Stack) else chain(self, other)

    def __rmul__(self, other):
        cdef Stack left = adopted(ROTATIONS, other)
        if left is None:
            return chain(other, self)
        return wrap(ROTATIONS, rotations.compose(rows_of(left), rows_of(self)))

    def __pow__(self, n, modulus):
        cdef double times
        if modulus is not None:
            raise NotImplementedError("modulus not supported")
        if not read_number(n, &times):
            times = exponent(n)
        if times == 1:
            return wrap(ROTATIONS, copy_of(self))
        if times == -1:
            return self.inv()
        if times == 0:
            return Rotation.identity(shape=self.shape)
        if self.rows is not None:
            return wrap(ROTATIONS, rotations.power(self.rows, times))
        cdef vec3 w = compat_scipy.canonical_rotvec(quat_of(self))
        return new_rotation(from_rotvec(vec_scale(w, times)))


cdef double DEFAULT_ATOL = rotations.DEFAULT_ATOL
cdef Kind ROTATIONS = Kind(Rotation, rotations, "rotation", "as_quat")
