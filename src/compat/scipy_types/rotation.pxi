# `Rotation`.

cimport cython

from math cimport algebra, compat_scipy, euler, quaternion, rotation
from math.compat_scipy cimport euler_reading
from math.elementary cimport to_radians
from math.matrix cimport mat3
from math.quaternion cimport quat
from math.rotvec cimport from_mrp, from_rotvec, to_mrp, vec_from_radians, vec_to_radians
from math.vector cimport vec3, vec_scale

from quatc._core.driver cimport QuaternionValue, new_array, read_row, sequence_code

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
    if not read_row(value, 4, <double*>q):
        return False
    if not scalar_first and not isinstance(value, QuaternionValue):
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
        """Make rotations from non-zero quaternions `(..., 4)`, which keep their signs."""
        cdef quaternion.quat q
        if read_unit(quat, scalar_first, &q):
            return as_class(cls, new_rotation(q))
        return as_class(cls, wrap(ROTATIONS, rotations.from_quat(quat, scalar_first)))

    @classmethod
    def from_matrix(cls, matrix, *, assume_valid=False):
        """Make the rotations nearest to matrices `(..., 3, 3)`. `assume_valid` skips all checks."""
        cdef mat3 m
        cdef quat q
        if read_square(matrix, 3, <double*>&m):
            q = compat_scipy.signed_from_matrix(m, assume_valid)
            if quaternion.is_finite(q):
                return as_class(cls, new_rotation(q))
        return as_class(cls, wrap(ROTATIONS, rotations.from_matrix(matrix, assume_valid)))

    @classmethod
    def from_rotvec(cls, rotvec, degrees=False):
        """Make rotations from vectors `(..., 3)` that are the axis times the angle."""
        cdef vec3 w
        if read_row(rotvec, 3, <double*>&w):
            return as_class(cls, new_rotation(from_rotvec(vec_to_radians(w, degrees))))
        return as_class(cls, wrap(ROTATIONS, rotations.from_rotvec(rotvec, degrees)))

    @classmethod
    def from_mrp(cls, mrp):
        """Make rotations from modified Rodrigues parameters `(..., 3)`."""
        cdef vec3 p
        if read_row(mrp, 3, <double*>&p):
            return as_class(cls, new_rotation(from_mrp(p)))
        return as_class(cls, wrap(ROTATIONS, rotations.from_mrp(mrp)))

    @classmethod
    def from_euler(cls, seq, angles, degrees=False):
        """Make rotations from angles `(..., len(seq))` about one, two or three axes.

        `seq` is in lower case for fixed axes, as "xyz", and in upper case for moving ones.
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
        """Make rotations from angles about up to three `axes`, each square to the next.

        `order` is "e" or "extrinsic" for fixed axes, and "i" or "intrinsic" for moving ones.
        """
        rows = angle_sets.from_davenport(axes, order, angles, degrees)
        return as_class(cls, wrap(ROTATIONS, rows))

    @classmethod
    @cython.embedsignature(False)
    def random(cls, *args, **kwargs):
        """random($type, num=None, rng=None, *, shape=None, random_state=None)
--

Draw uniform rotations: a single one, `num` of them, or an array of that `shape`.

The keyword `rng` seeds a `numpy.random.Generator`. Given by position or as `random_state`, a seed
makes a `RandomState`. With neither, NumPy's global state is used."""
        return as_class(cls, wrap(ROTATIONS, statistics.random(*args, **kwargs)))

    @classmethod
    def create_group(cls, group, axis="Z"):
        """Return the symmetry group "I", "O" or "T", or one such as "C3" or "D4" about `axis`."""
        return as_class(cls, wrap(ROTATIONS, groups.create(group, axis)))

    @classmethod
    def concatenate(cls, rotations):
        """Join rotations along their first axis. A single one counts as an array of one."""
        return concatenated(cls, rotations)

    @classmethod
    def align_vectors(cls, a, b, weights=None, return_sensitivity=False):
        """Return the rotation that best takes vectors `b` to `a`, and the root of the squares left.

        One weight may be infinite, which aligns that pair exactly. `return_sensitivity` adds the
        covariance of the result for unit noise, as a 3×3 matrix.
        """
        rows, *rest = alignment.align_vectors(a, b, weights, return_sensitivity)
        return (as_class(cls, wrap(ROTATIONS, rows)), *rest)

    def as_quat(self, canonical=False, *, scalar_first=False):
        """Return quaternions `(..., 4)`. `canonical` makes the first non-zero of w, x, y, z > 0."""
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
        """Return rotation vectors `(..., 3)`, none longer than a half turn."""
        if self.rows is not None:
            return rotations.as_rotvec(self.rows, degrees)
        return vector_array(vec_from_radians(compat_scipy.canonical_rotvec(quat_of(self)), degrees))

    def as_mrp(self):
        """Return modified Rodrigues parameters `(..., 3)`, none longer than 1."""
        if self.rows is not None:
            return rotations.as_mrp(self.rows)
        return vector_array(to_mrp(quat_of(self)))

    def as_euler(self, seq, degrees=False, *, suppress_warnings=False):
        """Return angles `(..., 3)` about three axes. At gimbal lock, warn and zero the last."""
        cdef int code = code_of(seq)
        cdef euler_reading reading
        if self.rows is None and code >= 0 and len(<str>seq) == 3:
            reading = compat_scipy.read_euler(quat_of(self), code, degrees)
            if not reading.locked or suppress_warnings:
                return vector_array(reading.angles)
        return angle_sets.as_euler(rows_of(self), seq, degrees, suppress_warnings)

    def as_davenport(self, axes, order, degrees=False, *, suppress_warnings=False):
        """Return angles `(..., 3)` about three `axes`. At gimbal lock, warn and zero the last."""
        return angle_sets.as_davenport(rows_of(self), axes, order, degrees, suppress_warnings)

    def apply(self, vectors, inverse=False):
        """Return vectors `(..., 3)` turned by the rotations, or by their inverses."""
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
        """Return the angles, from 0 to π."""
        if self.rows is not None:
            return rotations.magnitude(self.rows)
        return float64_scalar(rotation.angle(quat_of(self)))

    def approx_equal(self, other, atol=None, degrees=False):
        """Return where the angle to `other` is under `atol`, which defaults to 1e-8 rad."""
        cdef double limit = DEFAULT_ATOL
        if self.rows is None and is_one_rotation(other):
            if not degrees if atol is None else read_number(atol, &limit):
                limit = to_radians(limit, degrees)
                return TRUE if rotation.distance(quat_of(self), quat_of(other)) < limit else FALSE
        return rotations.approx_equal(rows_of(self), rotation_rows(other, "other"), atol, degrees)

    def mean(self, weights=None, axis=None):
        """Return the weighted chordal mean of all rotations, or along the given axes."""
        return wrap(ROTATIONS, statistics.rotation_mean(rows_of(self), weights, axis))

    def reduce(self, left=None, right=None, return_indices=False):
        """Return the smallest `l * self * r`, over all `l` in `left` and `r` in `right`.

        `return_indices` adds where `l` and `r` stand, or None for a side that was not given.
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
