"""Poses from and to their parts, matrices and dual quaternions."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import as_real, compiled, compiled_constant
from quatc._core.loader import operations
from quatc._core.results import repeated
from quatc._core.typing import ArrayLike, DTypeLike, FloatArray, Shape

from .. import SCALAR_LAST

__all__ = ["from_dual", "from_matrix", "from_parts", "identity", "to_dual", "to_matrix", "to_parts"]

_ops = operations("pose", SCALAR_LAST)
_IDENTITY = _ops.exp(np.zeros(6))


@compiled_constant
def identity(
    shape: Shape = (), *, dtype: DTypeLike | None = None, out: FloatArray | None = None
) -> FloatArray:
    """Return the pose that neither rotates nor translates.

    Parameters
    ----------
    shape : int or tuple of int, default ()
        The leading axes of the result.
    dtype : {float32, float64}, optional
        The type of the result. The default is that of `out`, or else float64.
    out : ndarray, shape (*shape, 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (*shape, 7)
        That pose in every row.

    Examples
    --------
    >>> quatc.pose.identity()
    array([0., 0., 0., 1., 0., 0., 0.])
    """
    return repeated(_IDENTITY, shape, dtype, out)


@compiled
def from_parts(
    q: ArrayLike, translation: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the pose that rotates by `q` and then translates.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    translation : array_like, shape (..., 3)
        Where the pose puts the origin.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.from_parts([2, 0, 0, 0], [4, 5, 6])
    array([4., 5., 6., 1., 0., 0., 0.])
    """
    return _ops.from_parts(q, translation, out)


@compiled
def to_parts(a: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the rotation and the translation of a pose.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.

    Returns
    -------
    q : ndarray, shape (..., 4)
        The unit quaternion.
    translation : ndarray, shape (..., 3)
        Where the pose puts the origin.

    Examples
    --------
    >>> quatc.pose.to_parts([4, 5, 6, 2, 0, 0, 0])
    (array([1., 0., 0., 0.]), array([4., 5., 6.]))
    """
    return _ops.to_parts(a)


def from_matrix(m: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the pose of a homogeneous matrix, with the rotation nearest to its 3×3 part.

    A reflection, a singular matrix and a transposed one that has a translation each raise a
    `ValueError`.

    Parameters
    ----------
    m : array_like, shape (..., 4, 4) or (..., 3, 4)
        [R t], which acts on columns (x, y, z, 1). A fourth row must be (0, 0, 0, 1) to six digits,
        or a positive multiple, which is divided out.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.from_matrix([[1, 0, 0, 4], [0, 1, 0, 5], [0, 0, 1, 6]])
    array([4., 5., 6., 1., 0., 0., 0.])
    """
    matrix = as_real(m, "m")
    row_shape = matrix.shape[-2:]
    if row_shape == (4, 4):
        return _from_whole_matrix(matrix, out)
    if row_shape == (3, 4):
        return _from_top_rows(matrix, out)
    advice = ""
    if row_shape == (4, 3):
        advice = "; is it transposed?"
    elif matrix.shape[-1:] in [(12,), (16,)]:
        advice = f"; if each row holds a matrix, pass m.reshape(-1, {matrix.shape[-1] // 4}, 4)"
    raise ValueError(
        f"m must have shape (..., 4, 4) or (..., 3, 4), but has shape {matrix.shape}{advice}"
    )


# Functions of their own, so that code compiled by Numba can choose between them too.
@compiled
def _from_whole_matrix(m: ArrayLike, out: FloatArray | None = None) -> FloatArray:
    return _ops.from_matrix(m, out)


@compiled
def _from_top_rows(m: ArrayLike, out: FloatArray | None = None) -> FloatArray:
    return _ops.from_top_rows(m, out)


@compiled
def to_matrix(a: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the homogeneous matrix of a pose.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    out : ndarray, shape (..., 4, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4, 4)
        [R t] above (0, 0, 0, 1). It acts on columns (x, y, z, 1).

    Examples
    --------
    >>> quatc.pose.to_matrix([4, 5, 6, 1, 0, 0, 0])
    array([[1., 0., 0., 4.],
           [0., 1., 0., 5.],
           [0., 0., 1., 6.],
           [0., 0., 0., 1.]])
    """
    return _ops.to_matrix(a, out)


@compiled
def from_dual(d: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the pose of a dual quaternion, as `quatc.dual` holds one.

    Parameters
    ----------
    d : array_like, shape (..., 8)
        The real part, which must not be zero, and then the dual part.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.from_dual([1, 0, 0, 0, 0, 1, 2, 3])
    array([2., 4., 6., 1., 0., 0., 0.])
    """
    return _ops.from_dual(d, out)


@compiled
def to_dual(a: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the unit dual quaternion of a pose, as `quatc.dual` holds one.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    out : ndarray, shape (..., 8), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 8)
        The real part, and then the dual part.

    Examples
    --------
    >>> quatc.pose.to_dual([2, 4, 6, 1, 0, 0, 0])
    array([1., 0., 0., 0., 0., 1., 2., 3.])
    """
    return _ops.to_dual(a, out)
