"""Align a SLAM estimate to ground truth, and report its absolute trajectory error."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import numpy as np
from plotting import add_plot_option, save_figure
from tum import COLUMNS, Trajectory, read_trajectory, synthetic_trajectory

from quatc import xyzw
from quatc.xyzw import pose

FEWEST_PAIRS = 3
AXES = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}


def rows_of(trajectory: Trajectory, index: np.ndarray) -> Trajectory:
    """Return some of the poses."""
    return Trajectory(*(column[index] for column in trajectory))


def tracked(trajectory: Trajectory, name: str) -> Trajectory:
    """Return the poses that are not drop-outs, in order of time."""
    usable = np.isfinite(np.column_stack(trajectory)).all(axis=1) & trajectory.rotations.any(axis=1)
    if not usable.any():
        raise ValueError(f"the {name} has no pose that is finite and has a non-zero quaternion")
    if not usable.all():
        print(f"skipped {np.sum(~usable):,} poses of the {name}: not finite, or a zero quaternion")
    trajectory = rows_of(trajectory, usable)
    return rows_of(trajectory, trajectory.times.argsort(kind="stable"))


def paired(
    truth: Trajectory, estimate: Trajectory, max_gap: float
) -> tuple[Trajectory, Trajectory]:
    """Pair each estimated pose with the true one nearest in time, if that is near enough."""
    truth, estimate = tracked(truth, "ground truth"), tracked(estimate, "estimate")
    midpoints = truth.times[:-1] + np.diff(truth.times) / 2
    nearest = np.searchsorted(midpoints, estimate.times)
    close = np.abs(truth.times[nearest] - estimate.times) <= max_gap
    if close.sum() < FEWEST_PAIRS:
        raise ValueError(
            f"alignment needs {FEWEST_PAIRS} poses with ground truth within --max-gap {max_gap:g}, "
            f"but found {close.sum()}; the stamps of the ground truth run from {truth.times[0]} to "
            f"{truth.times[-1]}, and those of the estimate from {estimate.times[0]} to "
            f"{estimate.times[-1]}"
        )
    return rows_of(truth, nearest[close]), rows_of(estimate, close)


def synthetic_estimate(truth: Trajectory, scale: float, axis: str | None) -> Trajectory:
    """Return what a tracker might make of a trajectory: sparser, drifting, in its own frame."""
    rng = np.random.default_rng(0)
    seen = rows_of(truth, np.arange(0, len(truth.times), 3))
    drift = np.cumsum(rng.normal(0, 0.001, seen.positions.shape), axis=0)
    world_from_body = pose.from_parts(
        xyzw.random_normal(seen.rotations, 0.01, rng=rng), (seen.positions + drift) / scale
    )
    turn = xyzw.from_rotvec(np.multiply(-70, AXES[axis]) if axis else [-20, 10, -70], degrees=True)
    world_from_map = pose.from_parts(turn, world_from_body[0, :3])
    times = seen.times + rng.uniform(-0.002, 0.002, seen.times.shape)
    return Trajectory(times, pose.relative(world_from_map, world_from_body))


def report(
    truth: Trajectory, estimate: Trajectory, scale: bool, axis: str | None, plot: Path | None
) -> None:
    """Align paired poses by their positions, and print what error is left."""
    fit = xyzw.register(
        estimate.positions, truth.positions, scale=scale, axis=AXES[axis] if axis else None
    )
    # A pose holds no scale, so that goes into the positions first.
    scaled = pose.from_parts(estimate.rotations, fit.scale * estimate.positions)
    aligned = pose.multiply(pose.from_parts(fit.rotation, fit.translation), scaled)
    rotation_error, position_error = pose.to_parts(pose.relative(truth.poses, aligned))
    errors = {
        "position (m)": np.linalg.norm(position_error, axis=1),
        "rotation (deg)": xyzw.angle(rotation_error, degrees=True),
    }

    print(f"{len(truth.times):,} pairs of poses, aligned by")
    print(f"  rotation     {xyzw.angle(fit.rotation, degrees=True):.3f} degrees")
    print(f"  translation  {' '.join(f'{x:.4f}' for x in fit.translation)} m")
    print(f"  scale        {fit.scale:.4f}\n")
    print(f"{'Error':<16}{'RMSE':>10}{'median':>10}{'largest':>10}")
    for name, error in errors.items():
        figures = np.sqrt(np.mean(error**2)), np.median(error), error.max()
        print(f"{name:<16}" + "".join(f" {figure:9.5f}" for figure in figures))
    if plot:
        with save_figure(plot, columns=3) as (path, *panels):
            path.plot(*truth.positions[:, :2].T, label="ground truth")
            path.plot(*aligned[:, :2].T, label="aligned estimate")
            path.set(title="Path", xlabel="x (m)", ylabel="y (m)", aspect="equal")
            path.legend()
            for panel, (name, error) in zip(panels, errors.items(), strict=True):
                panel.plot(truth.times - truth.times[0], error)
                panel.set(title=f"Error in {name}", xlabel="seconds", ylim=(0, None))


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("truth", nargs="?", type=Path, help=f"rows of `{COLUMNS}`; else synthetic")
    parser.add_argument("estimate", nargs="?", type=Path, help="the same, on the same clock")
    parser.add_argument("--scale", action="store_true", help="fit a scale too, as for one camera")
    parser.add_argument(
        "--axis", choices=AXES, help="rotate about this axis alone, as for a tracker with an IMU"
    )
    parser.add_argument(
        "--max-gap", type=float, default=0.01, help="the most that paired stamps may differ by"
    )
    add_plot_option(parser)
    options = parser.parse_args()
    if options.truth and not options.estimate:
        parser.error("give both the ground truth and the estimate, or neither")
    try:
        if options.truth:
            truth, estimate = read_trajectory(options.truth), read_trajectory(options.estimate)
        else:
            truth = synthetic_trajectory()
            estimate = synthetic_estimate(truth, 2.5 if options.scale else 1, options.axis)
        report(*paired(truth, estimate, options.max_gap), options.scale, options.axis, options.plot)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
