"""Jacobians of the conversions."""

from __future__ import annotations

from typing import Literal

from quatc._core.driver import choice
from quatc._core.typing import ArrayLike, FloatArray, Frame

from .kernels import ops

__all__ = ["from_euler", "from_rotvec", "to_euler", "to_matrix", "to_rotvec"]


def to_matrix(
    q: ArrayLike,
    *,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the rotation matrix: 9×4, or 9×3 with `tangent`.

    The matrix is flattened by rows.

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


def to_rotvec(
    q: ArrayLike,
    *,
    degrees: bool = False,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the rotation vector: 3×4, or 3×3 with `tangent`.

    At a half turn, where the vector jumps, it is that of the side which `quatc.to_rotvec` takes.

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


def from_rotvec(
    w: ArrayLike,
    *,
    degrees: bool = False,
    wrt: Literal["w"] = "w",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.from_rotvec`: 4×3, or 3×3 with `tangent`.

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


def to_euler(
    q: ArrayLike,
    seq: str,
    *,
    degrees: bool = False,
    wrt: Literal["q"] = "q",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of the Euler angles: 3×4, or 3×3 with `tangent`.

    The 3×3 one takes an angular velocity in that frame to the rates of the angles. It grows
    without bound towards gimbal lock, and is NaN there and within rounding of it.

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


def from_euler(
    angles: ArrayLike,
    seq: str,
    *,
    degrees: bool = False,
    wrt: Literal["angles"] = "angles",
    tangent: Frame | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the Jacobian of `quatc.from_euler`: 4×3, or 3×3 with `tangent`.

    The 3×3 one takes the rates of the angles to the angular velocity in that frame.

    Examples
    --------
    >>> quatc.jacobian.from_euler([0, 0, 0], "ZYX", tangent="body") @ [1, 2, 3]
    array([3., 2., 1.])
    """
    choice("wrt", wrt, ("angles",))
    if tangent is None:
        return ops.from_euler(angles, out, seq, degrees)
    return ops.from_euler_tangent(angles, out, seq, degrees, tangent)
