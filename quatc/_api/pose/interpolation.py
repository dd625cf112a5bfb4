"""Paths between two poses."""

from __future__ import annotations

from quatc._core.driver import choice, compiled
from quatc._core.loader import operations
from quatc._core.typing import ArrayLike, FloatArray, PosePath

from .. import SCALAR_LAST

__all__ = ["interpolate"]

_ops = operations("pose", SCALAR_LAST)


@compiled
def interpolate(
    a: ArrayLike,
    b: ArrayLike,
    t: ArrayLike,
    path: PosePath = "split",
    *,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the pose a fraction `t` of the way from `a` to `b`.

    The rotation follows `quatc.slerp`, the shorter way round.

    Parameters
    ----------
    a, b : array_like, shape (..., 7)
        The poses at t = 0 and t = 1.
    t : array_like, shape (...)
        The fraction of the way. Outside [0, 1] it extrapolates.
    path : {"split", "screw"}, default "split"
        With "split" the position moves along a straight line. With "screw" the twist is constant, a
        exp(t log(a⁻¹b)), so the position follows a helix.
    out : ndarray, shape (..., 7), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 7)
        The pose, with a unit quaternion.

    Examples
    --------
    >>> a, b = [2, 1, 0, 1, 0, 0, 0], [0, 1, 4, 0, 0, 0, 1]
    >>> quatc.pose.interpolate(a, b, 0.5)[:3]
    array([1., 1., 2.])
    >>> quatc.pose.interpolate(a, b, 0.5, "screw")[:3]
    array([1., 2., 2.])
    """
    return _ops.interpolate(a, b, t, out, choice("path", path, ("split", "screw")))
