"""Rigid motions as dual quaternions."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray

from . import SCALAR_LAST
from .blend import blend

__all__ = [
    "blend",
    "conjugate",
    "exp",
    "from_matrix",
    "from_pose",
    "inverse",
    "log",
    "multiply",
    "normalize",
    "sclerp",
    "to_matrix",
    "to_pose",
    "transform",
]

_ops = operations("dual", SCALAR_LAST)


@compiled
def from_pose(q: ArrayLike, translation: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the unit dual quaternion that rotates by `q` and then translates.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    translation : array_like, shape (..., 3)
        The translation.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion: its real part, then its dual part.

    Examples
    --------
    >>> quatc.dual.from_pose([1, 0, 0, 0], [2, 4, 6])
    array([1., 0., 0., 0., 0., 1., 2., 3.])
    """
    return _ops.from_pose(q, translation, out)


@compiled
def to_pose(d: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the unit quaternion and the translation of a motion.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The motion: its real part, then its dual part.

    Returns
    -------
    q : ndarray, shape (..., 4)
        The rotation, applied first.
    translation : ndarray, shape (..., 3)
        The translation, applied second.

    Examples
    --------
    >>> quatc.dual.to_pose([1, 0, 0, 0, 0, 1, 2, 3])
    (array([1., 0., 0., 0.]), array([2., 4., 6.]))
    """
    return _ops.to_pose(d)


@compiled
def from_matrix(m: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the motion of a homogeneous 4×4 matrix, with the rotation nearest to its 3×3 part.

    The last row must be (0, 0, 0, 1) to six digits, or a positive multiple, which is divided out.
    A transposed matrix, a reflection and a singular matrix each raise a `ValueError`.

    Parameters
    ----------
    m : array_like, shape (..., 4, 4)
        The matrix, with the translation in its last column.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion: its real part, then its dual part.

    Examples
    --------
    >>> quatc.dual.from_matrix([[1, 0, 0, 2], [0, 1, 0, 4], [0, 0, 1, 6], [0, 0, 0, 1]])
    array([1., 0., 0., 0., 0., 1., 2., 3.])
    """
    return _ops.from_matrix(m, out)


@compiled
def to_matrix(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the homogeneous 4×4 matrix of a motion, which acts on columns (x, y, z, 1).

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The motion: its real part, then its dual part.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        The matrix, with the translation in its last column.

    Examples
    --------
    >>> quatc.dual.to_matrix([1, 0, 0, 0, 0, 1, 2, 3])
    array([[1., 0., 0., 2.],
           [0., 1., 0., 4.],
           [0., 0., 1., 6.],
           [0., 0., 0., 1.]])
    """
    return _ops.to_matrix(d, out)


@compiled
def multiply(a: ArrayLike, b: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the product a b, without normalising. As a motion it applies `b` first.

    Parameters
    ----------
    a, b : array_like, shape (..., 8)
        The left and right factors.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The product.

    Examples
    --------
    >>> turn = quatc.dual.from_pose([0, 0, 0, 1], [0, 0, 0])
    >>> step = quatc.dual.from_pose([1, 0, 0, 0], [1, 2, 3])
    >>> quatc.dual.to_pose(quatc.dual.multiply(turn, step))[1]
    array([-1., -2.,  3.])
    """
    return _ops.multiply(a, b, out)


@compiled
def conjugate(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion conjugate of both parts: for a unit `d`, the opposite motion.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The dual quaternion: its real part, then its dual part.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The conjugate.

    Examples
    --------
    >>> quatc.dual.conjugate([1, 2, 3, 4, 5, 6, 7, 8])
    array([ 1., -2., -3., -4.,  5., -6., -7., -8.])
    """
    return _ops.conjugate(d, out)


@compiled
def inverse(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the dual quaternion whose product with `d` is 1, whether or not `d` is unit.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The dual quaternion: its real part, then its dual part.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The inverse.

    Examples
    --------
    >>> quatc.dual.to_pose(quatc.dual.inverse([2, 0, 0, 0, 0, 1, 2, 3]))[1]
    array([-1., -2., -3.])
    """
    return _ops.inverse(d, out)


@compiled
def normalize(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the same motion with a unit real part, and a dual part at right angles to it.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The motion: its real part, then its dual part.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion.

    Examples
    --------
    >>> quatc.dual.normalize([2, 0, 0, 0, 5, 2, 4, 6])
    array([1., 0., 0., 0., 0., 1., 2., 3.])
    """
    return _ops.normalize(d, out)


@compiled
def transform(d: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the points `v`, rotated and then translated by `d`.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The motion: its real part, then its dual part.
    v : array_like, shape (..., 3)
        The points to move.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The moved points.

    Examples
    --------
    >>> quatc.dual.transform(quatc.dual.from_pose([0, 0, 0, 1], [10, 0, 0]), [1, 2, 3])
    array([ 9., -2.,  3.])
    """
    return _ops.transform(d, v, out)


@compiled
def exp(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the motion that a constant twist makes in unit time.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        The twist: a rotation vector, then the linear velocity in the moving frame.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion: its real part, then its dual part.

    Examples
    --------
    Drive forwards along a quarter of the unit circle:

    >>> quatc.dual.to_pose(quatc.dual.exp([0, 0, np.pi / 2, np.pi / 2, 0, 0]))[1]
    array([1., 1., 0.])
    """
    return _ops.exp(twist, out)


@compiled
def log(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the twist, turning by at most π, whose `exp` is the motion `d`.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The motion: its real part, then its dual part.
    out : ndarray, shape (..., 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6)
        The twist: a rotation vector, then the linear velocity in the moving frame.

    Examples
    --------
    >>> quatc.dual.log(quatc.dual.exp([0.1, 0.2, 0.3, 4, 5, 6]))
    array([0.1, 0.2, 0.3, 4. , 5. , 6. ])
    """
    return _ops.log(d, out)


@compiled
def sclerp(
    a: ArrayLike, b: ArrayLike, t: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the pose a fraction `t` of the way from `a` to `b`, along the shorter screw.

    That is a exp(t log(a⁻¹b)), for any real `t`. The rotation follows `slerp` and the origin a
    helix, which straightens smoothly into a line as the turn vanishes.

    Parameters
    ----------
    a, b : array_like, shape (..., 8)
        The poses at t = 0 and t = 1.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The unit dual quaternion: its real part, then its dual part.

    Examples
    --------
    >>> a, b = quatc.dual.from_pose([[1, 0, 0, 0], [0, 0, 0, 1]], [[2, 1, 0], [0, 1, 4]])
    >>> quatc.dual.to_pose(quatc.dual.sclerp(a, b, 0.5))[1]
    array([1., 2., 2.])
    """
    return _ops.sclerp(a, b, t, out)
