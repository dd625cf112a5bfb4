"""The figure: the worst float64 error at each angle, for quatc and its peers."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from accuracy import peers
from accuracy.case import Case
from accuracy.cases import case_titled
from accuracy.reference import Reference
from accuracy.sampler import Array, Sampler, unit

PANELS = {
    "Small rotations, vector part: `from_rotvec`": "from_rotvec, vector part",
    "Small rotations, vector part: `from_matrix`": "from_matrix, vector part",
    "Rotation: `distance`": "distance",
    "Interpolation: `slerp`": "slerp",
}
COLOURS = {"scipy": "tab:orange", "numpy-quaternion": "tab:green", "quatc": "tab:blue"}
# Angles are evenly spaced in log10(θ / (π - θ)), so that the plot magnifies both 0 and π.
POSITIONS = np.arange(-16, 15.1, 0.5)
TICKS = {-12.5: "1e−12", -6.5: "1e−6", 0: "π/2", 6.5: "π−1e−6", 12.5: "π−1e−12"}
ROWS_PER_ANGLE = 8


@dataclass(frozen=True)
class Sweep(Sampler):
    """Takes the angles of the plot in order, wherever a case asks for an angle."""

    def angles(self) -> Array:
        """Return each angle `ROWS_PER_ANGLE` times."""
        return np.repeat(np.pi / (1 + 10**-POSITIONS), ROWS_PER_ANGLE)

    small = angles

    def origins(self) -> Array:
        """Draw rotations evenly."""
        return unit(self.rng.normal(size=(self.count, 4)))


def curves(case: Case) -> dict[str, Array]:
    """Return each library's worst error at each angle."""
    sweep = Sweep(np.random.default_rng(0), len(POSITIONS) * ROWS_PER_ANGLE, np.float64, False)
    reference = Reference(case, case.inputs(sweep))
    results = peers.results(case, reference.arguments)
    results["quatc"] = case.function(*reference.arguments)
    return {
        library: reference.errors(result, any_sign=True).reshape(len(POSITIONS), -1).max(axis=1)
        for library, result in results.items()
    }


def save_plot(path: Path) -> None:
    """Draw the panels into an image file."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 5.4), layout="constrained")
    grid = figure.subplots(2, 2, sharex=True, sharey=True)
    for axes, (title, label) in zip(grid.flat, PANELS.items(), strict=True):
        case = case_titled(title)
        axes.axhline(case.bound, color="grey", linestyle=":", label="bound")
        for library, errors in curves(case).items():
            axes.plot(POSITIONS, errors.clip(0.1, 1e16), color=COLOURS[library], label=library)
        axes.set(title=label, yscale="log", xticks=list(TICKS), xticklabels=TICKS.values())
        axes.tick_params(labelsize="small")
    grid[0, 0].legend(loc="upper right")
    figure.supxlabel("angle, rad")
    figure.supylabel("error, ε")
    figure.savefig(path, dpi=90)
