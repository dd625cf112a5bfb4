"""Seeded inputs that crowd around the places where rotation code goes wrong."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

# quatc promises right answers for norms and angles from 10^-n to 10^n, with this n.
DECADES = {np.float64: 300, np.float32: 35}
# Angles at which a formula changes its series, its octant or its quadrant.
CUT_OFFS = [*(np.pi / 8 * np.arange(1, 8)), 2e-90, 6e-12]
# Beyond these, sine and cosine come from the C library.
REDUCTION_LIMITS = [6e3, 1.2e4, 1e6, 2e6]


def product(p: Array, q: Array) -> Array:
    """Return Hamilton's product of two batches."""
    w = p[:, 0] * q[:, 0] - (p[:, 1:] * q[:, 1:]).sum(axis=1)
    u = p[:, :1] * q[:, 1:] + q[:, :1] * p[:, 1:] + np.cross(p[:, 1:], q[:, 1:])
    return np.column_stack([w, u])


def unit(rows: Array) -> Array:
    """Return rows of length 1."""
    return rows / np.linalg.norm(rows, axis=-1, keepdims=True)


@dataclass(frozen=True)
class Sampler:
    """Each method returns `count` rows of float64, drawn from several families at once.

    Every case is run on an ordinary sampler, whose rotations are unit and whose angles stay
    above 1e-20, and on an `extreme` one, whose norms and angles span the whole range.
    """

    rng: np.random.Generator
    count: int
    dtype: type[np.floating[Any]]
    extreme: bool

    @property
    def epsilon(self) -> float:
        """The spacing of the type at 1."""
        return float(np.finfo(self.dtype).eps)

    @property
    def decades(self) -> int:
        """How many powers of ten the extreme rows reach to either side of 1."""
        return DECADES[self.dtype]

    def mix(self, *families: Array) -> Array:
        """Take each row from one of the families, all equally often."""
        chosen = self.rng.permutation(self.count) % len(families)
        return np.stack(families)[chosen, np.arange(self.count)]

    def choice(self, values: ArrayLike) -> Array:
        """Draw from the given values or rows."""
        return self.rng.choice(np.asarray(values, float), self.count)

    def uniform(self, low: float, high: float) -> Array:
        """Draw numbers uniformly between the two limits."""
        return self.rng.uniform(low, high, self.count)

    def powers_of_ten(self, low: float, high: float) -> Array:
        """Draw numbers from 10^low to 10^high whose logarithms are uniform."""
        return 10 ** self.uniform(low, high)

    def signs(self) -> Array:
        """Draw -1 or 1."""
        return self.choice([-1, 1])

    def around(self, values: ArrayLike) -> Array:
        """Draw from both sides of the values, from one rounding error to a hundredth away."""
        offsets = self.signs() * self.powers_of_ten(np.log10(self.epsilon), -2)
        return self.choice(values) * (1 + offsets)

    def small(self) -> Array:
        """Draw positive numbers under 1."""
        least = -self.decades if self.extreme else -20
        return self.mix(self.powers_of_ten(least, 0), self.powers_of_ten(np.log10(self.epsilon), 0))

    def angles(self) -> Array:
        """Draw angles in [0, π]."""
        cut_offs = [angle for angle in CUT_OFFS if self.extreme or angle > 1e-20]
        return self.mix(
            self.uniform(0, np.pi),
            self.uniform(0, np.pi),
            self.small(),
            np.pi - self.powers_of_ten(-15, 0),
            self.around(cut_offs),
            self.choice([0, np.pi, np.pi, np.pi - 1e-15, np.pi / 2, 2 * np.pi / 3]),
        )

    def inner_angles(self) -> Array:
        """Draw `angles`, kept a hundred rounding errors away from 0 and π."""
        return np.clip(self.angles(), 100 * self.epsilon, np.pi - 100 * self.epsilon)

    def wide_angles(self) -> Array:
        """Draw angles of either sign up to 1e9, many of them near whole eighths of a turn."""
        return self.signs() * self.mix(
            self.angles(),
            self.uniform(0, 4 * np.pi),
            self.around(np.pi / 4 * np.arange(1, 33)),
            self.mix(self.powers_of_ten(1, 9), self.around([*REDUCTION_LIMITS, 1e9])),
        )

    def axes(self) -> Array:
        """Draw unit vectors: any, along or near a coordinate axis, and along diagonals."""
        anywhere = self.rng.normal(size=(self.count, 3))
        on_axis = self.choice(np.eye(3)) * self.signs()[:, None]
        near_axis = on_axis + anywhere * self.powers_of_ten(-10, 0)[:, None]
        diagonal = self.choice([[1, 1, 0], [0, 1, -1], [-1, 0, 1], [1, 1, 1], [1, -1, 1]])
        return unit(self.mix(anywhere, anywhere, anywhere, on_axis, near_axis, diagonal))

    def norms(self) -> Array:
        """Return ones, or if `extreme` draw norms of any size, many where rescaling begins."""
        if not self.extreme:
            return np.ones(self.count)
        limits = np.finfo(self.dtype)
        squares = [2.0**-8, 0.5, 1, 2, 2.0**8, limits.tiny / limits.eps, limits.tiny, limits.max]
        return self.mix(
            self.powers_of_ten(-self.decades, self.decades),
            self.powers_of_ten(-2, 2),
            self.around(np.sqrt(np.array(squares, float))),
            self.choice([10.0**-self.decades, 1, 10.0**self.decades]),
        )

    def scaled(self, rows: Array) -> Array:
        """Multiply each row by one of `norms`."""
        return rows * self.norms().reshape(-1, *[1] * (rows.ndim - 1))

    def turns(self, angles: Array) -> Array:
        """Return unit quaternions with these angles. The float π gives an exact half turn."""
        w = np.where(angles == np.pi, 0, np.cos(angles / 2))
        return np.column_stack([w, self.axes() * np.sin(angles / 2)[:, None]])

    def unit_rotations(self) -> Array:
        """Draw unit quaternions of both signs, so that small turns lie near 1 and near -1."""
        return self.turns(self.angles()) * self.signs()[:, None]

    def rotations(self) -> Array:
        """Draw quaternions with `angles` and `norms`."""
        return self.scaled(self.unit_rotations())

    def small_rotations(self) -> Array:
        """Draw quaternions that turn by less than a radian."""
        return self.scaled(self.turns(self.small()) * self.signs()[:, None])

    def origins(self) -> Array:
        """Draw the first members of `pairs`, before scaling."""
        return self.unit_rotations()

    def pairs(self) -> tuple[Array, Array]:
        """Draw two `rotations` that are `angles` apart, as nearly as rounding allows."""
        p = self.origins()
        return self.scaled(p), self.scaled(product(p, self.unit_rotations()))

    def vectors(self) -> Array:
        """Draw vectors with `norms`."""
        return self.scaled(self.axes())

    def vector_pairs(self, angles: Array) -> tuple[Array, Array]:
        """Draw two `vectors` with the given angles between them, as nearly as rounding allows."""
        first, angles = self.axes(), angles[:, None]
        across = unit(np.cross(first, self.rng.normal(size=first.shape)))
        second = first * np.cos(angles) + across * np.where(angles == np.pi, 0, np.sin(angles))
        return self.scaled(first), self.scaled(second)

    def rotvecs(self) -> Array:
        """Draw rotation vectors of lengths up to π."""
        return self.axes() * self.angles()[:, None]

    def wide_rotvecs(self) -> Array:
        """Draw rotation vectors of lengths up to 1e9."""
        return self.axes() * self.wide_angles()[:, None]

    def fractions(self) -> Array:
        """Draw numbers in [0, 1], with both ends and the middle."""
        edges = self.mix(self.small(), 1 - self.small(), self.choice([0, 0.5, 1]))
        return self.mix(self.uniform(0, 1), edges)
