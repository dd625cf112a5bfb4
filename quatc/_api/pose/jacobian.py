"""The Jacobians of poses. `wrt` reaches a kernel as the position of its name."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .. import SCALAR_LAST

__all__ = [
    "exp",
    "inverse",
    "log",
    "minus",
    "multiply",
    "plus",
    "relative",
    "transform",
    "transform_inverse",
]

_ops = operations("pose_jacobian", SCALAR_LAST)


@compiled
def multiply(
    a: ArrayLike,
    b: ArrayLike,
    *,
    wrt: Literal["a", "b"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.multiply`.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses.
    wrt : {"a", "b"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> a, b = [1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1]
    >>> by_b = quatc.pose.jacobian.multiply(a, b, wrt="b", tangent="world")
    >>> np.allclose(by_b, quatc.pose.adjoint(a))
    True
    """
    return _ops.multiply(a, b, out, choice("wrt", wrt, ("a", "b")), tangent)


@compiled
def inverse(
    a: ArrayLike, *, wrt: Literal["a"] = "a", tangent: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.inverse`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    wrt : {"a"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> a = [1, 2, 3, 4, 5, 6, 7]
    >>> np.allclose(quatc.pose.jacobian.inverse(a, tangent="body"), -quatc.pose.adjoint(a))
    True
    """
    choice("wrt", wrt, ("a",))
    return _ops.inverse(a, out, tangent)


@compiled
def relative(
    a: ArrayLike,
    b: ArrayLike,
    *,
    wrt: Literal["a", "b"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.relative`.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses.
    wrt : {"a", "b"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> a, b = [1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1]
    >>> by_a = quatc.pose.jacobian.relative(a, b, tangent="body")
    >>> np.allclose(by_a, -quatc.pose.adjoint(quatc.pose.relative(b, a)))
    True
    """
    return _ops.relative(a, b, out, choice("wrt", wrt, ("a", "b")), tangent)


@compiled
def transform(
    a: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["a", "v"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.transform`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    v : array_like, shape (..., 3)
        The points, in the pose's own frame.
    wrt : {"a", "v"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 3, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, columns)
        By `a`: (..., 3, 6).
        By `v`: (..., 3, 3).

    Examples
    --------
    >>> quatc.pose.jacobian.transform(quatc.pose.identity(), [1, 2, 3], tangent="world") + 0
    array([[ 0.,  3., -2.,  1.,  0.,  0.],
           [-3.,  0.,  1.,  0.,  1.,  0.],
           [ 2., -1.,  0.,  0.,  0.,  1.]])
    """
    by_v = choice("wrt", wrt, ("a", "v"))
    return (_ops.transform_by_point if by_v else _ops.transform)(a, v, out, False, tangent)


@compiled
def transform_inverse(
    a: ArrayLike,
    v: ArrayLike,
    *,
    wrt: Literal["a", "v"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.transform_inverse`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    v : array_like, shape (..., 3)
        The points, in the frame that the pose is given in.
    wrt : {"a", "v"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 3, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, columns)
        By `a`: (..., 3, 6).
        By `v`: (..., 3, 3).

    Examples
    --------
    >>> a = [1, 1, 1, 1, 0, 0, 0]
    >>> quatc.pose.jacobian.transform_inverse(a, [2, 3, 4], tangent="body") + 0
    array([[ 0., -3.,  2., -1.,  0.,  0.],
           [ 3.,  0., -1.,  0., -1.,  0.],
           [-2.,  1.,  0.,  0.,  0., -1.]])
    """
    by_v = choice("wrt", wrt, ("a", "v"))
    return (_ops.transform_by_point if by_v else _ops.transform)(a, v, out, True, tangent)


@compiled
def exp(
    twist: ArrayLike,
    *,
    wrt: Literal["twist"] = "twist",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.exp`.

    Parameters
    ----------
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    wrt : {"twist"}, default "twist"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> in_body = quatc.pose.jacobian.exp(twist, tangent="body")
    >>> np.allclose(in_body, quatc.pose.right_jacobian(twist))
    True
    """
    choice("wrt", wrt, ("twist",))
    return _ops.exp(twist, out, tangent, False)


@compiled
def log(
    a: ArrayLike, *, wrt: Literal["a"] = "a", tangent: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.log`.

    At a half turn, where the result jumps, it is that of the side which the function takes.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    wrt : {"a"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> twist = [0.1, 0.2, 0.3, 4, 5, 6]
    >>> in_body = quatc.pose.jacobian.log(quatc.pose.exp(twist), tangent="body")
    >>> np.allclose(in_body, quatc.pose.right_jacobian_inverse(twist))
    True
    """
    choice("wrt", wrt, ("a",))
    return _ops.log(a, out, tangent)


@compiled
def plus(
    a: ArrayLike,
    twist: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["a", "twist"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.plus`.

    Parameters
    ----------
    a : array_like, shape (..., 7)
        The pose.
    twist : array_like, shape (..., 6)
        A rotation vector, in radians, and then a linear part.
    frame : {"body", "world"}, default "body"
        The frame of `twist`, which need not be the same as `tangent`.
    wrt : {"a", "twist"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> a, twist = [1, 2, 3, 4, 5, 6, 7], [0.1, 0.2, 0.3, 4, 5, 6]
    >>> by_twist = quatc.pose.jacobian.plus(a, twist, wrt="twist", tangent="body")
    >>> np.allclose(by_twist, quatc.pose.right_jacobian(twist))
    True
    """
    by_twist = choice("wrt", wrt, ("a", "twist"))
    return _ops.plus(a, twist, out, frame, by_twist, choice("tangent", tangent, ("body", "world")))


@compiled
def minus(
    a: ArrayLike,
    b: ArrayLike,
    frame: Frame = "body",
    *,
    wrt: Literal["a", "b"] = "a",
    tangent: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.pose.minus`.

    At a half turn, where the result jumps, it is that of the side which the function takes.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses at which the step ends and starts.
    frame : {"body", "world"}, default "body"
        The frame of the resulting twist, which need not be the same as `tangent`.
    wrt : {"a", "b"}, default "a"
        The argument to differentiate by.
    tangent : {"body", "world"}
        Each pose, argument or result, counts as a small twist of `plus` in this frame.
    out : ndarray, shape (..., 6, 6), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 6, 6)
        The Jacobian.

    Examples
    --------
    >>> a, b = [1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1]
    >>> by_b = quatc.pose.jacobian.minus(a, b, wrt="b", tangent="body")
    >>> np.allclose(by_b, -quatc.pose.left_jacobian_inverse(quatc.pose.minus(a, b)))
    True
    """
    by_b = choice("wrt", wrt, ("a", "b"))
    return _ops.minus(a, b, out, frame, by_b, choice("tangent", tangent, ("body", "world")))
