"""Jacobians of the conversions."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice, compiled
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["from_euler", "from_rotvec", "to_euler", "to_matrix", "to_rotvec"]


@compiled
def to_matrix(
    q: ArrayLike,
    *,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the rotation matrix, flattened by rows.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 9, 4), or (..., 9, 3) with `tangent`.

    Examples
    --------
    >>> quatc.jacobian.to_matrix([1, 0, 0, 0], tangent="body")[:, 2].reshape(3, 3) + 0
    array([[ 0., -1.,  0.],
           [ 1.,  0.,  0.],
           [ 0.,  0.,  0.]])
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.to_matrix(q, out)
    return ops.to_matrix_tangent(q, out, tangent)


@compiled
def to_rotvec(
    q: ArrayLike,
    *,
    degrees: bool = False,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the rotation vector.

    At a half turn, where the vector jumps, it is that of the side which `quatc.to_rotvec` takes.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    degrees : bool, default False
        Whether the result's length is in degrees rather than radians.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 3, 4), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> w = [0.1, 0.2, 0.3]
    >>> by_step = quatc.jacobian.to_rotvec(quatc.from_rotvec(w), tangent="body")
    >>> np.allclose(by_step, quatc.right_jacobian_inverse(w))
    True
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.to_rotvec(q, out, degrees)
    return ops.to_rotvec_tangent(q, out, degrees, tangent)


@compiled
def from_rotvec(
    w: ArrayLike,
    *,
    degrees: bool = False,
    wrt: Literal["w"] = "w",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.from_rotvec`.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle.
    degrees : bool, default False
        Whether the length of `w` is in degrees rather than radians.
    wrt : {"w"}, default "w"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `w`: (..., 4, 3), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> w = [0.1, 0.2, 0.3]
    >>> np.allclose(quatc.jacobian.from_rotvec(w, tangent="world"), quatc.left_jacobian(w))
    True
    """
    choice("wrt", wrt, ("w",))
    if tangent is None:
        return ops.from_rotvec(w, out, degrees)
    return ops.from_rotvec_tangent(w, out, degrees, tangent)


@compiled
def to_euler(
    q: ArrayLike,
    seq: str,
    *,
    degrees: bool = False,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the Euler angles.

    With `tangent` it takes an angular velocity in that frame to the rates of the angles. It grows
    without bound towards gimbal lock, and is NaN there and within rounding of it.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    seq : str
        Three axes. Lower case, as in "xyz", turns about the fixed axes (extrinsic), and upper case,
        as in "ZYX", about the moving ones (intrinsic).
    degrees : bool, default False
        Whether the angles are in degrees rather than radians.
    wrt : {"q"}, default "q"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `q`: (..., 3, 4), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> banked = quatc.from_euler([0, 0, 90], "ZYX", degrees=True)
    >>> yaw_pitch_roll_rates = quatc.jacobian.to_euler(banked, "ZYX", tangent="body") @ [0, 1, 0]
    >>> np.allclose(yaw_pitch_roll_rates, [1, 0, 0])
    True
    """
    choice("wrt", wrt, ("q",))
    if tangent is None:
        return ops.to_euler(q, out, seq, degrees)
    return ops.to_euler_tangent(q, out, seq, degrees, tangent)


@compiled
def from_euler(
    angles: ArrayLike,
    seq: str,
    *,
    degrees: bool = False,
    wrt: Literal["angles"] = "angles",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.from_euler`.

    With `tangent` it takes the rates of the angles to the angular velocity in that frame.

    Parameters
    ----------
    angles : array_like, shape (..., 3)
        The angles, in the order of `seq`.
    seq : str
        Three axes. Lower case, as in "xyz", turns about the fixed axes (extrinsic), and upper case,
        as in "ZYX", about the moving ones (intrinsic).
    degrees : bool, default False
        Whether the angles are in degrees rather than radians.
    wrt : {"angles"}, default "angles"
        The argument to differentiate by.
    tangent : {None, "body", "world"}, default None
        With a frame, each quaternion, argument or result, counts as the three components of a small
        step in that frame, in radians. With None it counts as its own four components.
    out : ndarray, shape (..., rows, columns), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., rows, columns)
        By `angles`: (..., 4, 3), or (..., 3, 3) with `tangent`.

    Examples
    --------
    >>> quatc.jacobian.from_euler([0, 0, 0], "ZYX", tangent="body") @ [1, 2, 3]
    array([3., 2., 1.])
    """
    choice("wrt", wrt, ("angles",))
    if tangent is None:
        return ops.from_euler(angles, out, seq, degrees)
    return ops.from_euler_tangent(angles, out, seq, degrees, tangent)
