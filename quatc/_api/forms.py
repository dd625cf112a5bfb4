"""Quaternions as matrices and in polar form."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations
from quatc._core.typing import ArrayLike, ComplexArray, FloatArray, Reals

from . import SCALAR_LAST

__all__ = ["from_polar", "from_su2", "left_matrix", "right_matrix", "to_polar", "to_su2"]

_ops = deferred_operations("forms", SCALAR_LAST)


@compiled
def left_matrix(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the 4×4 matrix L with L p = q p.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The left factor.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        The matrix L.

    Examples
    --------
    >>> quatc.left_matrix([3, 1, -2, 1]) @ [2, -1, 2, 3]
    array([ 8., -9., -2., 11.])
    """
    return _ops.left_matrix(q, out)


@compiled
def right_matrix(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the 4×4 matrix R with R p = p q.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The right factor.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        The matrix R.

    Examples
    --------
    >>> quatc.right_matrix([2, -1, 2, 3]) @ [3, 1, -2, 1]
    array([ 8., -9., -2., 11.])
    """
    return _ops.right_matrix(q, out)


@compiled
def to_su2(q: ArrayLike, *, out: ComplexArray | None = None) -> ComplexArray:
    """Return the complex matrix [[w + xi, y + zi], [−y + zi, w − xi]], which multiplies as q does.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    out : ndarray, shape (..., 2, 2), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 2, 2)
        The complex matrix.

    Examples
    --------
    >>> quatc.to_su2([1, 2, 3, 4])
    array([[ 1.+2.j,  3.+4.j],
           [-3.+4.j,  1.-2.j]])
    """
    return _ops.to_su2(q, out)


@compiled
def from_su2(u: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the quaternion whose `to_su2` is nearest to a complex 2×2 matrix.

    Parameters
    ----------
    u : array_like, shape (..., 2, 2)
        The complex matrix.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The quaternion, which is not normalised.

    Examples
    --------
    >>> quatc.from_su2([[1 + 2j, 3 + 4j], [-3 + 4j, 1 - 2j]])
    array([1., 2., 3., 4.])
    """
    return _ops.from_su2(u, out)


@compiled
def to_polar(q: ArrayLike) -> tuple[Reals, Reals, FloatArray]:
    """Return `(norm, angle, axis)` with q = norm (cos angle + axis sin angle).

    The angle is in [0, π], and is half that of the rotation. A real `q` gets the x axis.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.

    Returns
    -------
    norm : float or ndarray, shape (...)
        The norm of `q`.
    angle : float or ndarray, shape (...)
        The angle between `q` and 1, in radians.
    axis : ndarray, shape (..., 3)
        The unit direction of the vector part.

    Examples
    --------
    >>> norm, angle, axis = quatc.to_polar([0, 0, 0, 2])
    >>> float(norm), float(angle), axis
    (2.0, 1.5707963267948966, array([0., 0., 1.]))
    """
    return _ops.to_polar(q)


@compiled
def from_polar(
    norm: ArrayLike, angle: ArrayLike, axis: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return norm (cos angle + axis sin angle). Only the direction of `axis` counts.

    Parameters
    ----------
    norm : array_like, shape (...)
        The norm of the result.
    angle : array_like, shape (...)
        Half the angle of rotation, in radians.
    axis : array_like, shape (..., 3)
        The direction of the vector part.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The quaternion.

    Examples
    --------
    >>> quatc.from_polar(2, np.pi / 3, [0, 0, 5])
    array([1.        , 0.        , 0.        , 1.73205081])
    """
    return _ops.from_polar(norm, angle, axis, out)
