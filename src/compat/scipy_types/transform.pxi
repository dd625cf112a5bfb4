# `RigidTransform`.
# It uses rotation.pxi, stack.pxi and values.pxi.

from math cimport compat_scipy, quaternion
from math.pose cimport homogeneous, linear_part
from math.quaternion cimport quat
from math.vector cimport vec3

from quatc._core.driver cimport read_row

from quatc._compat.scipy import statistics, transforms


cdef inline Stack new_transform(homogeneous m):
    cdef Stack result = RigidTransform.__new__(RigidTransform)
    result.row.matrix = m
    return result


cdef bint make_rigid(homogeneous* m) noexcept:
    """Put the nearest rigid transform in its place, and return whether there is one."""
    cdef homogeneous given = m[0]
    m[0] = compat_scipy.rigid(given)
    return not compat_scipy.is_refused_transform(given, m[0])


cdef Stack checked_transform(matrix):
    cdef homogeneous m
    if read_square(matrix, 4, <double*>&m) and make_rigid(&m):
        return new_transform(m)
    return wrap(TRANSFORMS, transforms.from_matrix(matrix))


cdef Stack from_parts(translation, rotation):
    cdef vec3 offset
    if is_one_rotation(rotation) and read_row(translation, 3, <double*>&offset):
        return new_transform(compat_scipy.placed(quat_of(<Stack>rotation), offset))
    rows = transforms.from_components(translation, rotation_rows(rotation, "rotation"))
    return wrap(TRANSFORMS, rows)


cdef Stack as_transform(value):
    """A transform or rotation, ours or SciPy's, as our transform; else None."""
    if isinstance(value, RigidTransform):
        return <Stack>value
    cdef Stack turn = adopted(ROTATIONS, value)
    return adopted(TRANSFORMS, value) if turn is None else from_parts((0.0, 0.0, 0.0), turn)


cdef object chain(left, right):
    cdef Stack a = as_transform(left), b = as_transform(right)
    cdef homogeneous m
    if a is None or b is None:
        return NotImplemented
    if a.rows is None and b.rows is None:
        m = compat_scipy.chained(a.row.matrix, b.row.matrix)
        if make_rigid(&m):
            return new_transform(m)
    return wrap(TRANSFORMS, transforms.compose(rows_of(a), rows_of(b)))


cdef class RigidTransform(Stack):
    """One rigid motion or an array of them, with the interface of SciPy's `RigidTransform`.

    Make one with a `from_*` method. A transform rotates first and then translates. `a * b`
    applies `b` first, and either may be a `Rotation`; `a ** n` goes along the screw motion.
    Shapes broadcast as in NumPy.

    Parameters
    ----------
    matrix : array_like, shape (..., 4, 4)
    normalize : bool, optional
        Whether to put the nearest rotation in each matrix.
    copy : bool, optional
        With `normalize=False`, whether to copy the array at once.

    Examples
    --------
    >>> from quatc.compat.scipy import RigidTransform, Rotation
    >>> world_from_body = RigidTransform.from_components([5, 0, 0], Rotation([0, 0, 1, 0]))
    >>> world_from_body.apply([1, 2, 3])
    array([ 4., -2.,  3.])
    """

    def __init__(self, matrix, normalize=True, copy=True):
        cdef Stack made
        if normalize:
            made = checked_transform(matrix)
            self.rows, self.row = made.rows, made.row
        else:
            initialise(self, TRANSFORMS, transforms.affine(matrix), True, copy)

    @classmethod
    def from_matrix(cls, matrix):
        """Make transforms from matrices, with the nearest rotation for each.

        Parameters
        ----------
        matrix : array_like, shape (..., 4, 4)

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, checked_transform(matrix))

    @classmethod
    def from_components(cls, translation, rotation):
        """Make transforms that turn by `rotation`, then add `translation`.

        Parameters
        ----------
        translation : array_like, shape (..., 3)
        rotation : Rotation, shape (...)

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, from_parts(translation, rotation))

    @classmethod
    def from_rotation(cls, rotation):
        """Make transforms that only rotate.

        Parameters
        ----------
        rotation : Rotation, shape (...)

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, from_parts((0.0, 0.0, 0.0), rotation))

    @classmethod
    def from_translation(cls, translation):
        """Make transforms that only translate.

        Parameters
        ----------
        translation : array_like, shape (..., 3)

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, from_parts(translation, ROTATIONS.identity))

    @classmethod
    def from_exp_coords(cls, exp_coords):
        """Make transforms from twists.

        Parameters
        ----------
        exp_coords : array_like, shape (..., 6)
            The rotation vector comes first.

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, wrap(TRANSFORMS, transforms.from_exp_coords(exp_coords)))

    @classmethod
    def from_dual_quat(cls, dual_quat, *, scalar_first=False):
        """Make transforms from dual quaternions of any norm.

        Parameters
        ----------
        dual_quat : array_like, shape (..., 8)
            The real part comes first.
        scalar_first : bool, optional
            Whether w comes first, and not last.

        Returns
        -------
        RigidTransform, shape (...)
        """
        return as_class(cls, wrap(TRANSFORMS, transforms.from_dual_quat(dual_quat, scalar_first)))

    @classmethod
    def concatenate(cls, transforms):
        """Join transforms along their first axis. A single one counts as an array of one.

        Parameters
        ----------
        transforms : iterable of RigidTransform

        Returns
        -------
        RigidTransform, shape (N, ...)
        """
        return concatenated(cls, transforms)

    @property
    def rotation(self):
        """The rotations, as a new `Rotation`."""
        cdef quat q
        if self.rows is None:
            q = compat_scipy.signed_from_matrix(linear_part(self.row.matrix), False)
            if quaternion.is_finite(q):
                return new_rotation(q)
        return wrap(ROTATIONS, transforms.rotation(rows_of(self)))

    @property
    def translation(self):
        """The translations, as a new array `(..., 3)`."""
        if self.rows is not None:
            return transforms.translation(self.rows)
        return vector_array(compat_scipy.offset_of(self.row.matrix))

    def as_matrix(self):
        """Return matrices `(..., 4, 4)`."""
        return copy_of(self)

    def as_components(self):
        """Return `translation` and `rotation`."""
        return self.translation, self.rotation

    def as_exp_coords(self):
        """Return twists `(..., 6)`, whose rotation vector comes first and is at most π long."""
        return transforms.as_exp_coords(rows_of(self.rotation), self.translation)

    def as_dual_quat(self, *, scalar_first=False):
        """Return unit dual quaternions, real part first.

        Parameters
        ----------
        scalar_first : bool, optional
            Whether w comes first, and not last.

        Returns
        -------
        ndarray, shape (..., 8)
        """
        return transforms.as_dual_quat(rows_of(self.rotation), self.translation, scalar_first)

    def apply(self, vector, inverse=False):
        """Return points moved by the transforms.

        Parameters
        ----------
        vector : array_like, shape (..., 3)
        inverse : bool, optional
            Whether to apply the inverses.

        Returns
        -------
        ndarray, shape (..., 3)
        """
        cdef vec3 v
        if self.rows is None and read_row(vector, 3, <double*>&v):
            return vector_array(compat_scipy.moved(self.row.matrix, v, inverse))
        return transforms.apply(rows_of(self), vector, inverse)

    def inv(self):
        """Return the inverse transforms."""
        if self.rows is not None:
            return wrap(TRANSFORMS, transforms.inverse(self.rows))
        return new_transform(compat_scipy.undone(self.row.matrix))

    def mean(self, weights=None, axis=None):
        """Return the mean rotation, as `Rotation.mean` finds it, with the mean translation.

        Parameters
        ----------
        weights : array_like, shape (...), optional
            None may be negative.
        axis : int or tuple, optional
            The axes to average over: by default, all.

        Returns
        -------
        RigidTransform
        """
        return wrap(TRANSFORMS, statistics.transform_mean(rows_of(self), weights, axis))

    def __bool__(self):
        return self.single or len(self) > 0

    def __mul__(self, other):
        return chain(self, other)

    def __rmul__(self, other):
        return chain(other, self)

    def __pow__(self, n, modulus):
        if modulus is not None:
            return NotImplemented
        cdef double times = n
        if times == 1:
            return wrap(TRANSFORMS, copy_of(self))
        if times == -1:
            return self.inv()
        if times == 0:
            return RigidTransform.identity(shape=self.shape)
        return wrap(TRANSFORMS, transforms.from_exp_coords(self.as_exp_coords() * times))


cdef Kind TRANSFORMS = Kind(RigidTransform, transforms, "transform", "as_matrix")
