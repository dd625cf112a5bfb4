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
from quatc._core.typing import FloatArray, Times
from quatc._series.intervals import Finder

from . import kernels
from .clock import Clock
from .rotations import as_rotvec

if TYPE_CHECKING:
    from quatc._api.curves import Spline

_NOT_A_ROTATION = "`rotations` must be a `Rotation` instance"


def _keyframes(times: Times, rotations: Rotation) -> tuple[Clock, Rotation]:
    """Check both arguments, and return copies."""
    rotations = as_rotation(rotations, _NOT_A_ROTATION)
    if len(rotations.shape) > 1:
        raise ValueError("Rotations with more than 1 leading dimension are not supported.")
    if rotations.single or len(rotations) < 2:
        raise ValueError("`rotations` must be a sequence of at least 2 rotations.")
    return Clock(times, len(rotations)), rotations[:]


def _steps(rows: FloatArray) -> FloatArray:
    """Return the turn from each row to the next. The canonical sign settles a half turn's way."""
    return kernels.rotation.canonical(kernels.rotation.relative(rows[:-1], rows[1:]))


class Slerp(Restorable):
    """Interpolate rotations at constant speed between keyframes, as SciPy's `Slerp` does.

    Parameters
    ----------
    times : array_like, shape (N,)
        At least two times, strictly increasing: numbers, dates or durations.
    rotations : Rotation
        One for each time.

    Examples
    --------
    >>> from quatc.compat.scipy import Rotation, Slerp
    >>> path = Slerp([0, 10], Rotation.from_rotvec([[0, 0, 0], [0, 0, 2]]))
    >>> path(2.5).as_rotvec()
    array([0. , 0. , 0.5])
    """

    _find: Any = None  # the quick way to place one time, where the clock allows it

    @restoring
    def __init__(self, times: Times, rotations: Rotation) -> None:
        clock, self._keyframes = _keyframes(times, rotations)
        self._clock, self.times, self.timedelta = clock, clock.times, np.diff(clock.readings)
        self.rotations = self._keyframes[:-1]
        rows = self._keyframes.as_quat()
        steps = _steps(rows)
        self.rotvecs = as_rotvec(steps)
        axes, angles = kernels.conversions.to_axis_angle(steps, None, False)
        # The last keyframe starts an arc of no length.
        axes, angles = np.vstack([axes, np.zeros(3)]), np.append(angles, 0)
        self._arcs = kernels.interpolation.arc_about(rows, axes, angles / 2)
        finder = Finder(self._arcs, None, clock.readings, None, False)
        self._find = finder.find if clock.is_plain else None

    @functools.cached_property
    def _clock(self) -> Clock:
        """Start again from SciPy's attributes, which leave out the last keyframe.

        Under `install`, SciPy's pickle of a user's subclass opens with those alone. Every method
        that needs more asks for the clock first.
        """
        # They are of SciPy's class, which in older versions refuses a product with ours.
        starts = as_rotation(self.rotations, _NOT_A_ROTATION)
        last = starts[-1] * Rotation.from_rotvec(self.rotvecs[-1])
        Slerp.__init__(self, self.times, Rotation.concatenate([starts, last]))
        return self._clock

    def __call__(self, times: Times) -> Rotation:
        """Return the rotation at each time.

        Parameters
        ----------
        times : float or array_like, shape (M,)
            Within the span of the keyframes.

        Returns
        -------
        Rotation, shape () or (M,)
        """
        found = self._find and self._find(times, "raise")
        arcs, fractions = found if found and found[1] > 0 else self._look_up(times)
        return adopt_rows(kernels.interpolation.sample_arc(arcs, fractions))

    def _look_up(self, queries: Times) -> tuple[Lookup, FloatArray]:
        """Place each time. A keyframe ends the arc before it, which gives it SciPy's sign."""
        times, knots = self._clock.read(queries), self._clock.readings
        if times.size and not knots[0] <= times.min() <= times.max() <= knots[-1]:
            raise ValueError(
                f"Interpolation times must be within the range [{self.times[0]}, {self.times[-1]}]."
            )
        index = np.asarray(knots[1:-1].searchsorted(times))
        fractions = (times - knots.take(index)) / self.timedelta.take(index)
        return Lookup(self._arcs, index), fractions

    def __reduce__(self) -> tuple[Any, ...]:
        own = "times", "timedelta", "rotations", "rotvecs", "_clock", "_keyframes", "_arcs", "_find"
        arguments = {"times": self._clock.stored(), "rotations": self._keyframes}
        return reduced(self, Slerp, arguments, own)


def _holds_objects(times: Times) -> bool:
    # Asked plainly, NumPy would make objects of a pandas index that has a time zone.
    return (times if hasattr(times, "dtype") else np.asarray(times)).dtype.kind == "O"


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
        At least two times, strictly increasing: numbers, `datetime64` or `timedelta64`. Rates are
        in radians for each count of their unit.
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
    _takes_floats = False  # as they are, without the clock

    @restoring
    def __init__(self, times: Times, rotations: Rotation) -> None:
        clock, self.rotations = _keyframes(times, rotations)
        if clock.has_dates and _holds_objects(times):
            raise TypeError(
                "`times` holds Python's dates or durations, which give the rates no unit. Pass "
                "seconds or an array of datetime64, or use `quatc.Spline`."
            )
        self._clock, self.times, self._takes_floats = clock, clock.times, clock.is_plain
        self._curve = _signed_spline()(self.rotations.as_quat(scalar_first=True), clock.readings)

    @functools.cached_property
    def _clock(self) -> Clock:
        """Start again from SciPy's attributes, as `Slerp` does."""
        RotationSpline.__init__(self, self.times, self.rotations)
        return self._clock

    @functools.cached_property
    def interpolator(self) -> Any:
        """SciPy's `PPoly` of the rotation vector from the last keyframe on. It imports SciPy.

        `x` holds the times `(N,)`, and `c` the coefficients `(4, N - 1, 3)`, highest power first.
        Changing it does not change the spline.
        """
        knots, turns = self._clock.readings, as_rotvec(_steps(self.rotations.as_quat()))
        rates = self._curve.angular_velocity(knots, frame="body")
        # Each piece is the cubic that ends at its turn and has these slopes at its two ends.
        leaving = rates[:-1]
        arriving = (api.right_jacobian_inverse(turns) @ rates[1:, :, None])[..., 0]
        lengths = np.diff(knots)[:, None]
        early, late = leaving - turns / lengths, arriving - turns / lengths
        cube, square = (early + late) / lengths**2, -(2 * early + late) / lengths
        coefficients = np.stack([cube, square, leaving, np.zeros_like(turns)])
        return import_module("scipy.interpolate").PPoly(coefficients, self.times)

    def __call__(self, times: Times, order: int = 0) -> Any:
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
        if not (isinstance(times, float) and self._takes_floats):
            times = self._clock.read(times)
        if order == 0:
            return Rotation.from_quat(self._curve(times, "extrapolate"), scalar_first=True)
        rate = self._curve.angular_velocity if order == 1 else self._curve.angular_acceleration
        return rate(times, "extrapolate", frame="body")

    def __reduce__(self) -> tuple[Any, ...]:
        own = "times", "rotations", "interpolator", "_clock", "_takes_floats", "_curve"
        arguments = {"times": self._clock.stored(), "rotations": self.rotations}
        return reduced(self, RotationSpline, arguments, own)
