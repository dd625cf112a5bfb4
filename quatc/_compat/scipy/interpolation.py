"""`Slerp` and `RotationSpline`."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

import numpy as np

from quatc._compat.scipy_types import Rotation, adopt_rows, as_rotation
from quatc._core.driver import Lookup
from quatc._core.typing import ArrayLike, FloatArray
from quatc._series.intervals import Finder

from . import kernels
from .arguments import as_floats
from .rotations import as_rotvec

if TYPE_CHECKING:
    from quatc._api.curves import Spline


def _keyframes(times: ArrayLike, rotations: Rotation) -> tuple[FloatArray, Rotation]:
    """Check both arguments, and return copies."""
    rotations = as_rotation(rotations, "`rotations` must be a `Rotation` instance")
    if len(rotations.shape) > 1:
        raise ValueError("Rotations with more than 1 leading dimension are not supported.")
    if rotations.single or len(rotations) < 2:
        raise ValueError("`rotations` must be a sequence of at least 2 rotations.")
    times = as_floats(times).copy()
    if times.ndim != 1:
        raise ValueError(
            f"Expected times to be specified in a 1 dimensional array, got shape {times.shape}."
        )
    if len(times) != len(rotations):
        raise ValueError(
            "Expected number of rotations to be equal to number of timestamps, "
            f"got {len(rotations)} and {len(times)}."
        )
    if not (times[1:] > times[:-1]).all():
        raise ValueError("Times must be in strictly increasing order.")
    return times, rotations[:]


def _queries(times: ArrayLike) -> FloatArray:
    times = as_floats(times)
    if times.ndim > 1:
        raise ValueError(f"`times` must be at most 1-dimensional, got shape {times.shape}.")
    return times


def _added_attributes(curve: object, *own: str) -> dict[str, Any] | None:
    """Return what a pickle must hold beside the keyframes."""
    return {name: value for name, value in vars(curve).items() if name not in own} or None


class Slerp:
    """Interpolate rotations at constant speed between keyframes, as SciPy's `Slerp` does.

    Parameters
    ----------
    times : array_like, shape (N,)
        At least two times, strictly increasing.
    rotations : Rotation
        One for each time.

    Examples
    --------
    >>> from quatc.compat.scipy import Rotation, Slerp
    >>> path = Slerp([0, 10], Rotation.from_rotvec([[0, 0, 0], [0, 0, 2]]))
    >>> path(2.5).as_rotvec()
    array([0. , 0. , 0.5])
    """

    def __init__(self, times: ArrayLike, rotations: Rotation) -> None:
        self.times, self._keyframes = _keyframes(times, rotations)
        self.timedelta, self.rotations = np.diff(self.times), self._keyframes[:-1]
        rows = self._keyframes.as_quat()
        # The canonical sign settles the direction of a half turn.
        steps = kernels.rotation.canonical(kernels.rotation.relative(rows[:-1], rows[1:]))
        self.rotvecs = as_rotvec(steps)
        axes, angles = kernels.conversions.to_axis_angle(steps, None, False)
        # The last keyframe starts an arc of no length.
        axes, angles = np.vstack([axes, np.zeros(3)]), np.append(angles, 0)
        self._arcs = kernels.interpolation.arc_about(rows, axes, angles / 2)
        self._find = Finder(self._arcs, None, self.times, None, False).find

    def __call__(self, times: ArrayLike) -> Rotation:
        """Return the rotation at one time, or at each of a sequence, within the keyframes' span."""
        found = self._find(times, "raise")
        arcs, fractions = found if found and found[1] > 0 else self._look_up(_queries(times))
        return adopt_rows(kernels.interpolation.sample_arc(arcs, fractions))

    def _look_up(self, times: FloatArray) -> tuple[Lookup, FloatArray]:
        """Place each time. A keyframe ends the arc before it, which gives it SciPy's sign."""
        if times.size and not self.times[0] <= times.min() <= times.max() <= self.times[-1]:
            raise ValueError(
                f"Interpolation times must be within the range [{self.times[0]}, {self.times[-1]}]."
            )
        index = np.asarray(self.times[1:-1].searchsorted(times))
        fractions = (times - self.times.take(index)) / self.timedelta.take(index)
        return Lookup(self._arcs, index), fractions

    def __reduce__(self) -> tuple[Any, ...]:
        own = "times", "timedelta", "rotations", "rotvecs", "_keyframes", "_arcs", "_find"
        return type(self), (self.times.tolist(), self._keyframes), _added_attributes(self, *own)


@functools.cache
def _signed_spline() -> type[Spline]:
    """Return the core's spline, keeping each sample's sign and SciPy's limit on iterations."""
    from quatc._api.curves import Spline  # here, so that the curves load on first use

    class SignedSpline(Spline):
        __slots__ = ()
        _AS_SCIPY = True

    return SignedSpline


class RotationSpline:
    """Interpolate rotations with continuous angular rate and acceleration, as SciPy's class does.

    Parameters
    ----------
    times : array_like, shape (N,)
        At least two times, strictly increasing.
    rotations : Rotation
        One for each time.

    Examples
    --------
    >>> from quatc.compat.scipy import Rotation, RotationSpline
    >>> path = RotationSpline([0, 10], Rotation.from_rotvec([[0, 0, 0], [0, 0, 2]]))
    >>> path(2.5, order=1)
    array([0. , 0. , 0.2])
    """

    # SciPy's limits on the search for the rates. Changing them has no effect here.
    MAX_ITER = 10
    TOL = 1e-9

    def __init__(self, times: ArrayLike, rotations: Rotation) -> None:
        self.times, self.rotations = _keyframes(times, rotations)
        self._curve = _signed_spline()(self.rotations.as_quat(scalar_first=True), self.times)

    def __call__(self, times: ArrayLike, order: int = 0) -> Any:
        """Return the `Rotation` at each time, or the body's angular rate or acceleration.

        `order` is 0, 1 or 2, in that order. Beyond the keyframes the end pieces go on.
        """
        if order not in (0, 1, 2):
            raise ValueError(f"`order` must be 0, 1 or 2, got {order!r}.")
        if not isinstance(times, float):
            times = _queries(times)
        if order == 0:
            return Rotation.from_quat(self._curve(times, "extrapolate"), scalar_first=True)
        rate = self._curve.angular_velocity if order == 1 else self._curve.angular_acceleration
        return rate(times, "extrapolate", frame="body")

    def __reduce__(self) -> tuple[Any, ...]:
        own = "times", "rotations", "_curve"
        return type(self), (self.times.tolist(), self.rotations), _added_attributes(self, *own)
