"""Conversions between quaternions and the other ways to write a rotation."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations
from quatc._core.typing import ArrayLike, FloatArray, Reals

from . import SCALAR_LAST

__all__ = [
    "from_6d",
    "from_axis_angle",
    "from_euler",
    "from_jpl",
    "from_matrix",
    "from_mrp",
    "from_rotvec",
    "from_xyzw",
    "to_6d",
    "to_axis_angle",
    "to_euler",
    "to_jpl",
    "to_matrix",
    "to_mrp",
    "to_rotvec",
    "to_xyzw",
]

_ops = deferred_operations("conversions", SCALAR_LAST)


@compiled
def to_matrix(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the 3×3 matrix m with `m @ v == rotate(q, v)`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The rotation matrix.

    Examples
    --------
    >>> quatc.to_matrix([0.5, 0.5, 0.5, 0.5])
    array([[0., 0., 1.],
           [1., 0., 0.],
           [0., 1., 0.]])
    """
    return _ops.to_matrix(q, out)


@compiled
def from_matrix(m: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the rotation nearest to a 3×3 matrix, with its largest component positive.

    The matrix may be noisy or scaled. A reflection or a singular one raises a `ValueError`.

    Parameters
    ----------
    m : array_like, shape (..., 3, 3)
        The matrix, which acts on column vectors.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_matrix([[0, 0, 1], [1, 0, 0], [0, 1, 0]])
    array([0.5, 0.5, 0.5, 0.5])
    """
    return _ops.from_matrix(m, out)


@compiled
def to_rotvec(q: ArrayLike, *, degrees: bool = False, out: FloatArray | None = None) -> FloatArray:
    """Return the rotation vector: the axis times the angle, and never longer than π.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    degrees : bool, default False
        Whether the result's length is in degrees rather than radians.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The rotation vector.

    Examples
    --------
    >>> quatc.to_rotvec([1, 0, 0, 1], degrees=True)
    array([ 0.,  0., 90.])
    """
    return _ops.to_rotvec(q, out, degrees)


@compiled
def from_rotvec(
    w: ArrayLike, *, degrees: bool = False, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation by the angle |w| about the direction of `w`.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle.
    degrees : bool, default False
        Whether the length of `w` is in degrees rather than radians.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_rotvec([0, 0, 90], degrees=True)
    array([0.70710678, 0.        , 0.        , 0.70710678])
    """
    return _ops.from_rotvec(w, out, degrees)


@compiled
def to_axis_angle(q: ArrayLike, *, degrees: bool = False) -> tuple[FloatArray, Reals]:
    """Return the unit axis and the angle in [0, π]. No rotation gets the x axis.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    degrees : bool, default False
        Whether the angle is in degrees rather than radians.

    Returns
    -------
    axis : ndarray, shape (..., 3)
        The unit axis.
    angle : float or ndarray, shape (...)
        The angle about it.

    Examples
    --------
    >>> axis, angle = quatc.to_axis_angle([1, 0, 1, 0], degrees=True)
    >>> axis, float(angle)
    (array([0., 1., 0.]), 90.0)
    """
    return _ops.to_axis_angle(q, None, degrees)


@compiled
def from_axis_angle(
    axis: ArrayLike, angle: ArrayLike, *, degrees: bool = False, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation by `angle` about `axis`, which may be zero only if the angle is.

    Parameters
    ----------
    axis : array_like, shape (..., 3)
        The axis. Only its direction counts.
    angle : array_like, shape (...)
        The angle, by the right-hand rule.
    degrees : bool, default False
        Whether the angle is in degrees rather than radians.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_axis_angle([1, 1, 1], 120, degrees=True)
    array([0.5, 0.5, 0.5, 0.5])
    """
    return _ops.from_axis_angle(axis, angle, out, degrees)


@compiled
def to_euler(
    q: ArrayLike, seq: str, *, degrees: bool = False, out: FloatArray | None = None
) -> FloatArray:
    """Return the three Euler angles of a rotation.

    The first and third are in [−π, π]. The second is in [−π/2, π/2], or in [0, π] if the
    sequence repeats an axis. At gimbal lock the third is 0, and the angles still rebuild `q`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    seq : str
        Three axes. Lower case, as in "xyz", turns about the fixed axes (extrinsic), and upper case,
        as in "ZYX", about the moving ones (intrinsic).
    degrees : bool, default False
        Whether the angles are in degrees rather than radians.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The angles, in the order of `seq`.

    Examples
    --------
    >>> yaw, pitch, roll = quatc.to_euler([1, 0, 0, 1], "ZYX", degrees=True)
    >>> float(yaw)
    90.0
    """
    return _ops.to_euler(q, out, seq, degrees)


@compiled
def from_euler(
    angles: ArrayLike, seq: str, *, degrees: bool = False, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation of three Euler angles.

    Roll, pitch, yaw is `"xyz"`; yaw, pitch, roll is `"ZYX"`.

    Parameters
    ----------
    angles : array_like, shape (..., 3)
        The angles, in the order of `seq`.
    seq : str
        Three axes. Lower case, as in "xyz", turns about the fixed axes (extrinsic), and upper case,
        as in "ZYX", about the moving ones (intrinsic).
    degrees : bool, default False
        Whether the angles are in degrees rather than radians.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_euler([90, 0, 90], "xyz", degrees=True)
    array([0.5, 0.5, 0.5, 0.5])
    """
    return _ops.from_euler(angles, out, seq, degrees)


@compiled
def to_mrp(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the modified Rodrigues parameters: the axis times tan(angle / 4), of length at most 1.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The modified Rodrigues parameters.

    Examples
    --------
    >>> quatc.to_mrp([0, 0, 1, 0])
    array([0., 1., 0.])
    """
    return _ops.to_mrp(q, out)


@compiled
def from_mrp(mrp: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the rotation of modified Rodrigues parameters of any length.

    Parameters
    ----------
    mrp : array_like, shape (..., 3)
        The axis times tan(angle / 4).
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_mrp([0, 0.5, 0])
    array([0.6, 0. , 0.8, 0. ])
    """
    return _ops.from_mrp(mrp, out)


@compiled
def to_6d(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the first column of the rotation matrix, then the second.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    out : ndarray, shape (..., 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6)
        The two columns.

    Examples
    --------
    >>> quatc.to_6d([0.5, 0.5, 0.5, 0.5])
    array([0., 1., 0., 0., 0., 1.])
    """
    return _ops.to_6d(q, out)


@compiled
def from_6d(columns: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the rotation with these first two matrix columns, made orthonormal by Gram-Schmidt.

    Zero or parallel columns raise a `ValueError`.

    Parameters
    ----------
    columns : array_like, shape (..., 6)
        The first column, then the second.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_6d([0, 2, 0, 0, 1, 3])
    array([0.5, 0.5, 0.5, 0.5])
    """
    return _ops.from_6d(columns, out)


@compiled
def to_xyzw(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the same numbers in the order x, y, z, w.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The quaternion as x, y, z, w.

    Examples
    --------
    >>> quatc.to_xyzw([1, 2, 3, 4])
    array([2., 3., 4., 1.])
    """
    return _ops.to_xyzw(q, out)


@compiled
def from_xyzw(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion whose numbers are given in the order x, y, z, w.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion as x, y, z, w.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The same quaternion, in this module's order.

    Examples
    --------
    >>> quatc.from_xyzw([2, 3, 4, 1])
    array([1., 2., 3., 4.])
    """
    return _ops.from_xyzw(q, out)


@compiled
def to_jpl(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the JPL quaternion (ij = −k) with the same rotation matrix: (−x, −y, −z, w).

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The JPL quaternion, with its scalar last.

    Examples
    --------
    >>> quatc.to_jpl([1, 2, 3, 4])
    array([-2., -3., -4.,  1.])
    """
    return _ops.to_jpl(q, out)


@compiled
def from_jpl(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion with the same rotation matrix as a scalar-last JPL quaternion.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The JPL quaternion, with its scalar last.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The Hamilton quaternion, with the same norm.

    Examples
    --------
    >>> quatc.from_jpl([-2, -3, -4, 1])
    array([1., 2., 3., 4.])
    """
    return _ops.from_jpl(q, out)
