"""Finds the geodesic mean of rotations so widely spread that it has rivals, by branch and bound.

The cost of a rotation is its mean squared angle to the samples. At an angle r from a minimum, the
cost is at most r² higher: no squared angle curves upwards faster than that, and the crease where
a sample is half a turn away (its ridge) only bends it down. So a cell of rotations cannot hold the
mean if the cost at its centre exceeds the lowest known by more than its radius squared. The other
cells are split until no ridge can divert a descent from their centres.

The cells are cubes. Every rotation has a quaternion with one component 1 and the others between
-1 and 1, which makes four cubes to start from.
"""

from __future__ import annotations

import itertools

import numpy as np

from quatc._core.loader import operations
from quatc._core.typing import AnyArray, FloatArray, IndexArray

# Series are searched together until they have this many rows, which bounds the memory.
ROWS_PER_GROUP = 2048

# Rotations that are spread evenly cost nearly the same everywhere, so few cells can be ruled out.
# The search gives up on a series once the cells that are left exceed both of these limits.
_MOST_CELLS = 64
_MOST_CELLS_TIMES_ROWS = 2**19
_STARTS_ON_GIVING_UP = 8
# A long and even sample has countless shallow minima, so only the best rival is followed further.
_RIVAL_STEPS = 20
# Within this radius, costs differ by little more than their rounding.
_SMALLEST_RADIUS = 1e-6
_ROUNDING = 1e-14

# For each of the four cubes, the directions from the centre of a cell to its eight corners.
_CORNERS = np.array(
    [np.insert(list(itertools.product([-1.0, 1.0], repeat=3)), cube, 0, 1) for cube in range(4)]
)


class MeanSearch:
    """The search on a group of series `(B, N, 4)`, with weights `(B, N)` that are safe to sum.

    Cells and trial means of all the series share flat arrays. `owners` says whose each one is.
    """

    def __init__(self, q: AnyArray, weights: AnyArray, scalar_last: bool) -> None:
        self._q, self._weights = q, weights
        self._ops = operations("statistics", scalar_last)
        self._distance = operations("rotation", scalar_last).distance
        # The same cells in the same sequence, so that both component orders give the same bits.
        self._cubes = np.roll(np.eye(4), -scalar_last, axis=-1)
        self._corners = np.roll(_CORNERS, (-scalar_last, -scalar_last), axis=(0, 2))

    def run(self, found: FloatArray, steps: int) -> tuple[FloatArray, AnyArray, AnyArray, AnyArray]:
        """Improve on a local minimum of each series. Return the means, then three flags.

        They say that the descent was still moving after `steps`, that another rotation does as
        well, and that the search gave up.
        """
        series = np.arange(len(found))
        starts, owners, gave_up = self._starts(found)
        rivals, moving = self._descend(starts, owners, _RIVAL_STEPS)
        costs = self._costs(rivals[:, None], owners)[0][:, 0]
        least = np.full(len(found), np.inf)
        np.minimum.at(least, owners, costs)
        lowest = np.flatnonzero(costs <= least[owners] * (1 + _ROUNDING))
        winners = lowest[np.unique(owners[lowest], return_index=True)[1]]
        means, unsettled = self._descend(rivals[winners], series, steps)

        settled = lowest[~moving[lowest]]
        elsewhere = self._distance(rivals[settled], means[owners[settled]], None, False) > 1e-9
        tied = np.zeros(len(found), bool)
        tied[owners[settled[elsewhere]]] = True
        return means, unsettled, tied, gave_up

    def _starts(self, found: FloatArray) -> tuple[FloatArray, IndexArray, AnyArray]:
        """Return rotations from one of which a descent finds each mean, their owners, `gave_up`."""
        series = np.arange(len(found))
        least, totals = (values[:, 0] for values in self._costs(found[:, None], series))
        most_cells = max(_MOST_CELLS, _MOST_CELLS_TIMES_ROWS // self._q.shape[1])
        starts, start_owners, gave_up = [found], [series], np.zeros(len(found), bool)
        cells, owners, half_side = np.tile(self._cubes, (len(found), 1)), series.repeat(4), 1.0
        while len(cells):
            half_side /= 2
            cells = cells[:, None] + half_side * self._corners[cells.argmax(axis=1)]
            costs, _ = self._costs(cells, owners)
            np.minimum.at(least, owners, costs.min(axis=1))
            # Twice the angle at which the origin sees the ball round a cell.
            radii = 2 * np.arcsin(half_side * np.sqrt(3 / np.einsum("...i,...i", cells, cells)))
            kept = np.nonzero(costs <= least[owners, None] * (1 + _ROUNDING) + radii**2)
            cells, costs, radii, owners = cells[kept], costs[kept], radii[kept], owners[kept[0]]

            gave_up |= np.bincount(owners, minlength=len(found)) > most_cells
            if gave_up[owners].any():
                wanted = ~gave_up[owners] | (_ranks(costs, owners) < _STARTS_ON_GIVING_UP)
                cells, radii, owners = cells[wanted], radii[wanted], owners[wanted]

            ridges = self._ops.count_ridges(
                *self._rows(owners), cells[:, None], radii[:, None], totals[owners, None]
            )
            done = (ridges == 0) | (radii < _SMALLEST_RADIUS) | gave_up[owners]
            starts.append(cells[done] / np.linalg.norm(cells[done], axis=1, keepdims=True))
            start_owners.append(owners[done])
            cells, owners = cells[~done], owners[~done]
        return np.concatenate(starts), np.concatenate(start_owners), gave_up

    def _rows(self, owners: IndexArray) -> tuple[AnyArray, AnyArray]:
        """Return the samples and weights of each owner. A series on its own is not copied."""
        if len(self._q) == 1:
            return self._q, self._weights
        return self._q[owners], self._weights[owners]

    def _costs(self, centres: FloatArray, owners: IndexArray) -> tuple[FloatArray, FloatArray]:
        """Return the costs of rotations `(M, K, 4)`, K for each owner, and the total weights."""
        q, weights = self._rows(owners)
        sums = self._ops.sum_costs(q[:, None], weights[:, None], centres[:, :, None])
        return sums[..., 0] / sums[..., 1], sums[..., 1]

    def _descend(
        self, starts: FloatArray, owners: IndexArray, steps: int
    ) -> tuple[FloatArray, AnyArray]:
        """Return where each descent ends, and whether it was still moving."""
        means, moving = starts.copy(), np.ones(len(starts), bool)
        for _ in range(steps):
            active = np.flatnonzero(moving)
            if not len(active):
                break
            trial = means[active]
            sums = self._ops.sum_geodesics(*self._rows(owners[active]), trial[:, None])
            means[active], moving[active], _ = self._ops.descend(trial, 1.0, 1.0, sums)
        return means, moving


def _ranks(costs: FloatArray, owners: IndexArray) -> IndexArray:
    """Return each cell's place among those of its owner, cheapest first. `owners` is sorted."""
    ranks = np.empty_like(owners)
    ranks[np.lexsort((costs, owners))] = np.arange(len(owners)) - owners.searchsorted(owners)
    return ranks
