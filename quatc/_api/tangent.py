"""Steps in the tangent space, and the Jacobians of the exponential map."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations
from quatc._core.typing import ArrayLike, FloatArray, Frame

from . import SCALAR_LAST

__all__ = [
    "left_jacobian",
    "left_jacobian_inverse",
    "minus",
    "plus",
    "right_jacobian",
    "right_jacobian_inverse",
]

_ops = deferred_operations("tangent", SCALAR_LAST)


@compiled
def plus(
    q: ArrayLike, w: ArrayLike, frame: Frame = "body", *, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation `q` after a step by the rotation vector `w`.

    That is q Exp(w) in the `"body"` frame and Exp(w) q in the `"world"` frame, where Exp is
    `from_rotvec` and q is normalised.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    w : array_like, shape (..., 3)
        The step: a rotation vector, in radians.
    frame : {"body", "world"}, default "body"
        Whether the step is about the rotation's own axes or about the fixed ones.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.plus([0, 1, 0, 0], [0, 0, np.pi / 3])
    array([ 0.       ,  0.8660254, -0.5      ,  0.       ])
    """
    return _ops.plus(q, w, out, frame)


@compiled
def minus(
    p: ArrayLike, q: ArrayLike, frame: Frame = "body", *, out: FloatArray | None = None
) -> FloatArray:
    """Return the shortest step `w` from `q` to `p`, so that `plus(q, w, frame)` is ±`p`.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations at which the step ends and starts.
    frame : {"body", "world"}, default "body"
        Whether the step is about the rotation's own axes or about the fixed ones.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The step: a rotation vector, in radians.

    Examples
    --------
    >>> quatc.minus(quatc.from_rotvec([0.5, 0, 0]), quatc.from_rotvec([0.2, 0, 0]))
    array([0.3, 0. , 0. ])
    """
    return _ops.minus(p, q, out, frame)


@compiled
def left_jacobian(w: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the J with Exp(w + d) = Exp(J d) Exp(w), to first order in d.

    Exp is `from_rotvec`.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle, in radians.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The Jacobian J.

    Examples
    --------
    >>> quatc.left_jacobian([0, 0, 1]).round(3)[:2, :2]
    array([[ 0.841, -0.46 ],
           [ 0.46 ,  0.841]])
    """
    return _ops.left_jacobian(w, out)


@compiled
def right_jacobian(w: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the J with Exp(w + d) = Exp(w) Exp(J d), to first order in d.

    Exp is `from_rotvec`.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle, in radians.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The Jacobian J.

    Examples
    --------
    >>> quatc.right_jacobian([0, 0, 1]).round(3)[:2, :2]
    array([[ 0.841,  0.46 ],
           [-0.46 ,  0.841]])
    """
    return _ops.right_jacobian(w, out)


@compiled
def left_jacobian_inverse(w: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the inverse of `left_jacobian(w)`. It grows without bound towards each whole turn.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle, in radians.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The inverse of the Jacobian.

    Examples
    --------
    >>> w = [0.1, 0.2, 0.3]
    >>> np.allclose(quatc.left_jacobian_inverse(w) @ quatc.left_jacobian(w), np.eye(3))
    True
    """
    return _ops.left_jacobian_inverse(w, out)


@compiled
def right_jacobian_inverse(w: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the inverse of `right_jacobian(w)`. It grows without bound towards each whole turn.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle, in radians.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The inverse of the Jacobian.

    Examples
    --------
    >>> w = [0.1, 0.2, 0.3]
    >>> np.allclose(quatc.right_jacobian_inverse(w) @ quatc.right_jacobian(w), np.eye(3))
    True
    """
    return _ops.right_jacobian_inverse(w, out)
