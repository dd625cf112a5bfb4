"""Every kind of curve, made from samples and stamps alike."""

import functools
from dataclasses import dataclass

import numpy as np
import pytest

import quatc


@dataclass(frozen=True)
class Maker:
    name: str
    smoothness: int  # continuous derivatives
    degree: int = 0

    def __call__(self, q, times, root=quatc):
        """A B-spline takes the samples as control, and runs over fewer of the stamps."""
        if not self.degree:
            return getattr(root, self.name)(q, times)
        inner = self.knots(times)
        padding = [(0, 0)] * (inner.ndim - 1) + [(self.degree, self.degree)]
        return root.BSpline(q, np.pad(inner, padding, "edge"), self.degree)

    def knots(self, times):
        """Where the pieces meet, from the first stamp to the last."""
        return np.delete(times, np.s_[1 : self.degree], axis=-1)

    def __str__(self):
        return f"{self.name}{self.degree or ''}"


INTERPOLANTS = [Maker("Squad", 1), Maker("Spline", 2)]
BSPLINES = [Maker("BSpline", degree - 1, degree) for degree in range(1, 6)]
every_curve = pytest.mark.parametrize("make", INTERPOLANTS + BSPLINES, ids=str)
interpolants = pytest.mark.parametrize("make", INTERPOLANTS, ids=str)
every_kernel = pytest.mark.parametrize("make", [*INTERPOLANTS, BSPLINES[2], BSPLINES[4]], ids=str)


def quantities(curve, frame="world"):
    """The rotation and its two derivatives, as functions of `t`, `outside` and `out`."""
    rates = curve.angular_velocity, curve.angular_acceleration
    return [curve, *(functools.partial(rate, frame=frame) for rate in rates)]


def random_walk(rng, *shape, size=0.5):
    """Series whose steps are about `size` radians about each axis."""
    start = quatc.random((*shape[:-1], 1), rng)
    steps = quatc.from_rotvec(size * rng.normal(size=(*shape, 3)))
    return quatc.multiply(start, quatc.cumulative_product(steps))


def uneven_times(rng, *shape):
    return np.cumsum(rng.uniform(0.3, 1.7, shape), axis=-1)


def about_z(angles):
    return quatc.from_axis_angle([0, 0, 1], angles)
