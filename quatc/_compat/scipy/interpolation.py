"""`Slerp` and `RotationSpline`."""

from __future__ import annotations

import functools
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np

from quatc._api import namespace as api
from quatc._compat.scipy_types import Rotation, adopt_rows, as_rotation
from quatc._core.driver import Lookup
from quatc._core.pickling import Restorable, reduced, restoring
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


def _steps(rows: FloatArray) -> FloatArray:
    """Return the turn from each row to the next. The canonical sign settles a half turn's way."""
    return kernels.rotation.canonical(kernels.rotation.relative(rows[:-1], rows[1:]))


class _Rebuilt:
    """A private attribute that the instance's `_rebuild` makes if it is missing.

    Under `install`, SciPy's pickle of a user's subclass opens with SciPy's attributes alone.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        instance._rebuild()
        return vars(instance)[self.name]


class Slerp(Restorable):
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

    _keyframes: Any = _Rebuilt()
    _arcs: Any = _Rebuilt()
    _find: Any = _Rebuilt()

    @restoring
    def __init__(self, times: ArrayLike, rotations: Rotation) -> None:
        self.times, self._keyframes = _keyframes(times, rotations)
        self.timedelta, self.rotations = np.diff(self.times), self._keyframes[:-1]
        rows = self._keyframes.as_quat()
        steps = _steps(rows)
        self.rotvecs = as_rotvec(steps)
        axes, angles = kernels.conversions.to_axis_angle(steps, None, False)
        # The last keyframe starts an arc of no length.
        axes, angles = np.vstack([axes, np.zeros(3)]), np.append(angles, 0)
        self._arcs = kernels.interpolation.arc_about(rows, axes, angles / 2)
        self._find = Finder(self._arcs, None, self.times, None, False).find

    def _rebuild(self) -> None:
        """Start again from SciPy's attributes, which leave out the last keyframe."""
        last = self.rotations[-1] * Rotation.from_rotvec(self.rotvecs[-1])
        Slerp.__init__(self, self.times, Rotation.concatenate([self.rotations, last]))

    def __call__(self, times: ArrayLike) -> Rotation:
        """Return the rotation at each time.

        Parameters
        ----------
        times : float or array_like, shape (M,)
            Within the span of the keyframes.

        Returns
        -------
        Rotation, shape () or (M,)
        """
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
        arguments = {"times": self.times.tolist(), "rotations": self._keyframes}
        return reduced(self, Slerp, arguments, own)


@functools.cache
def _signed_spline() -> type[Spline]:
    """Return the core's spline, keeping each sample's sign and SciPy's limit on iterations."""
    from quatc._api.curves import Spline  # here, so that the curves load on first use

    class SignedSpline(Spline):
        __slots__ = ()
        _AS_SCIPY = True

    return SignedSpline


class RotationSpline(Restorable):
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
    _curve: Any = _Rebuilt()

    @restoring
    def __init__(self, times: ArrayLike, rotations: Rotation) -> None:
        self.times, self.rotations = _keyframes(times, rotations)
        self._curve = _signed_spline()(self.rotations.as_quat(scalar_first=True), self.times)

    def _rebuild(self) -> None:
        RotationSpline.__init__(self, self.times, self.rotations)

    @functools.cached_property
    def interpolator(self) -> Any:
        """SciPy's `PPoly` of the rotation vector from the last keyframe on. It imports SciPy.

        `x` holds the times `(N,)`, and `c` the coefficients `(4, N - 1, 3)`, highest power first.
        Changing it does not change the spline.
        """
        turns = as_rotvec(_steps(self.rotations.as_quat()))
        rates = self._curve.angular_velocity(self.times, frame="body")
        # Each piece is the cubic that ends at its turn and has these slopes at its two ends.
        leaving = rates[:-1]
        arriving = (api.right_jacobian_inverse(turns) @ rates[1:, :, None])[..., 0]
        lengths = np.diff(self.times)[:, None]
        early, late = leaving - turns / lengths, arriving - turns / lengths
        cube, square = (early + late) / lengths**2, -(2 * early + late) / lengths
        coefficients = np.stack([cube, square, leaving, np.zeros_like(turns)])
        return import_module("scipy.interpolate").PPoly(coefficients, self.times)

    def __call__(self, times: ArrayLike, order: int = 0) -> Any:
        """Return the `Rotation` at each time, or the body's angular rate or acceleration.

        Parameters
        ----------
        times : float or array_like, shape (M,)
            Beyond the keyframes the end pieces go on.
        order : {0, 1, 2}, optional
            0 for the rotation, 1 for the rate and 2 for the acceleration.

        Returns
        -------
        Rotation, shape () or (M,), or ndarray, shape (3,) or (M, 3)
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
        own = "times", "rotations", "interpolator", "_curve"
        arguments = {"times": self.times.tolist(), "rotations": self.rotations}
        return reduced(self, RotationSpline, arguments, own)
