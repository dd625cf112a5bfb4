"""Twists: the small motions of a pose, and the matrices that act on them."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .. import SCALAR_LAST

__all__ = [
    "adjoint",
    "exp",
    "left_jacobian",
    "left_jacobian_inverse",
    "log",
    "minus",
    "plus",
    "right_jacobian",
    "right_jacobian_inverse",
    "transform_covariance",
]

_ops = operations("pose", SCALAR_LAST)
_jacobians = operations("pose_jacobian", SCALAR_LAST)


@compiled
def exp(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the pose that a constant twist reaches in unit time.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then the linear velocity in the moving frame.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    Drive forwards along a quarter of the unit circle:

    >>> quatc.pose.exp([0, 0, np.pi / 2, np.pi / 2, 0, 0])[:3]
    array([1., 1., 0.])
    """
    return _ops.exp(twist, out)


@compiled
def log(a: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the twist whose `exp` is the pose `a`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    out : ndarray, shape (..., 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6)
        A rotation vector no longer than π, and then the linear part.

    Examples
    --------
    >>> quatc.pose.log(quatc.pose.exp([0.1, 0.2, 0.3, 4, 5, 6]))
    array([0.1, 0.2, 0.3, 4. , 5. , 6. ])
    """
    return _ops.log(a, out)


@compiled
def plus(
    a: ArrayLike, twist: ArrayLike, frame: Frame = "body", *, out: FloatArray | None = None
) -> FloatArray:
    """Return the pose `a` after a step by a twist.

    That is a exp(twist) in the `"body"` frame and exp(twist) a in the `"world"` frame.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    frame : {"body", "world"}, default "body"
        Whether the twist is in the pose's own frame or in the fixed one.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> quatc.pose.plus([10, 0, 0, 0, 0, 0, 1], [0, 0, 0, 1, 2, 3])[:3]
    array([ 9., -2.,  3.])
    >>> quatc.pose.plus([10, 0, 0, 0, 0, 0, 1], [0, 0, 0, 1, 2, 3], "world")[:3]
    array([11.,  2.,  3.])
    """
    return _ops.plus(a, twist, out, frame)


@compiled
def minus(
    a: ArrayLike, b: ArrayLike, frame: Frame = "body", *, out: FloatArray | None = None
) -> FloatArray:
    """Return the twist from `b` to `a`, so that `plus(b, twist, frame)` is the pose `a`.

    That is log(b⁻¹a) in the `"body"` frame and log(a b⁻¹) in the `"world"` frame.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses at which the step ends and starts.
    frame : {"body", "world"}, default "body"
        Whether the twist is in the pose's own frame or in the fixed one.
    out : ndarray, shape (..., 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6)
        A rotation vector no longer than π, and then the linear part.

    Examples
    --------
    >>> quatc.pose.minus([9, -2, 3, 0, 0, 0, 1], [10, 0, 0, 0, 0, 0, 1])[3:]
    array([1., 2., 3.])
    """
    return _ops.minus(a, b, out, frame)


@compiled
def adjoint(a: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the matrix that takes a twist in the frame of `a` to the same step in the world frame.

    That is [[R, 0], [[t]×R, R]], for the rotation matrix R and the translation t.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The matrix. Its rows and columns have the rotation first, as a twist has.

    Examples
    --------
    >>> a, twist = [1, 2, 3, 4, 5, 6, 7], [0.1, 0.2, 0.3, 4, 5, 6]
    >>> in_world = quatc.pose.adjoint(a) @ twist
    >>> np.allclose(quatc.pose.plus(a, in_world, "world"), quatc.pose.plus(a, twist, "body"))
    True
    """
    return _jacobians.adjoint(a, out)


@compiled
def transform_covariance(
    a: ArrayLike, covariance: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return Ad Σ Adᵀ: the covariance of a twist in the frame of `a`, carried to the world frame.

    Ad is `adjoint(a)`. If Σ is exactly symmetric, so is the result.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    covariance : array_like, shape (..., 6, 6)
        Σ, with the rotation first in its rows and columns. ROS has the translation first.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The covariance, in the same order.

    Examples
    --------
    >>> yaw_only = np.diag([0, 0, 0.01, 0, 0, 0])
    >>> quatc.pose.transform_covariance([10, 0, 0, 1, 0, 0, 0], yaw_only).diagonal()
    array([0.  , 0.  , 0.01, 0.  , 1.  , 0.  ])
    """
    return _jacobians.transform_covariance(a, covariance, out)


@compiled
def left_jacobian(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the J with exp(twist + d) = exp(J d) exp(twist), to first order in d.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The matrix. Its rows and columns have the rotation first, as a twist has.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> np.allclose(quatc.pose.left_jacobian(twist)[:3, :3], quatc.left_jacobian(twist[:3]))
    True
    """
    return _jacobians.exp(twist, out, "world", False)


@compiled
def left_jacobian_inverse(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the inverse of `left_jacobian(twist)`, which grows without bound near each full turn.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The matrix. Its rows and columns have the rotation first, as a twist has.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> inverse = quatc.pose.left_jacobian_inverse(twist)
    >>> np.allclose(inverse @ quatc.pose.left_jacobian(twist), np.eye(6))
    True
    """
    return _jacobians.exp(twist, out, "world", True)


@compiled
def right_jacobian(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the J with exp(twist + d) = exp(twist) exp(J d), to first order in d.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The matrix. Its rows and columns have the rotation first, as a twist has.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> np.allclose(quatc.pose.right_jacobian(twist)[:3, :3], quatc.right_jacobian(twist[:3]))
    True
    """
    return _jacobians.exp(twist, out, "body", False)


@compiled
def right_jacobian_inverse(twist: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the inverse of `right_jacobian(twist)`, which grows without bound near each full turn.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The matrix. Its rows and columns have the rotation first, as a twist has.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> inverse = quatc.pose.right_jacobian_inverse(twist)
    >>> np.allclose(inverse @ quatc.pose.right_jacobian(twist), np.eye(6))
    True
    """
    return _jacobians.exp(twist, out, "body", True)
