"""Resample a trajectory, express it in the frame of its first pose, and rotate a point cloud."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from plotting import add_plot_option, save_figure
from tum import COLUMNS, Trajectory, read_trajectory, synthetic_trajectory

import quatc

ANGLE_NAMES = ("roll", "pitch", "yaw")
CLOUD_POINTS = 200


def resampled(trajectory: Trajectory, samples: int) -> Trajectory:
    """Return the trajectory at evenly spaced times."""
    times = np.linspace(trajectory.times[0], trajectory.times[-1], samples)
    rotations = quatc.resample(trajectory.rotations, trajectory.times, times)
    positions = [np.interp(times, trajectory.times, axis) for axis in trajectory.positions.T]
    return Trajectory(times, np.stack(positions, axis=1), rotations)


def from_first_pose(trajectory: Trajectory) -> Trajectory:
    """Return the trajectory as seen from its first pose that was tracked."""
    times, positions, world_from_body = trajectory
    first = np.isfinite(np.hstack([positions, world_from_body])).all(axis=1).argmax()
    world_from_start = world_from_body[first]
    return Trajectory(
        times - times[0],
        quatc.rotate_inverse(world_from_start, positions - positions[first]),
        quatc.relative(world_from_start, world_from_body),
    )


def timed(label: str, work: Callable[[], np.ndarray]) -> np.ndarray:
    """Do some work, and print its throughput."""
    start = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - start
    rows = result[..., 0].size
    print(f"{label:<16}{rows:>12,} rows{rows / seconds / 1e6:>9.1f} million a second")
    return result


def report(recorded: Trajectory, samples: int, plot: Path | None) -> None:
    """Run the whole job."""
    print(f"{len(recorded.times):,} poses over {np.ptp(recorded.times):.1f} s\n")
    even = resampled(recorded, samples)
    local = from_first_pose(even)
    cloud = np.random.default_rng(0).normal(size=(CLOUD_POINTS, 3))

    timed("resample", lambda: quatc.resample(recorded.rotations, recorded.times, even.times))
    timed("change of frame", lambda: quatc.relative(even.rotations[0], even.rotations))
    timed("rotate a cloud", lambda: quatc.rotate(local.rotations[:, np.newaxis], cloud))
    angles = timed("Euler angles", lambda: quatc.to_euler(local.rotations, "xyz", degrees=True))

    print("\nRelative to the first pose:")
    for name, column in zip(ANGLE_NAMES, angles.T, strict=True):
        print(f"{name:<6}{np.nanmin(column):8.2f} to {np.nanmax(column):7.2f} degrees")
    if plot:
        with save_figure(plot, columns=2) as (path, attitude):
            path.plot(*local.positions[:, :2].T)
            path.set(title="Path", xlabel="x", ylabel="y", aspect="equal")
            attitude.plot(local.times, angles, label=ANGLE_NAMES)
            attitude.set(title="Attitude", xlabel="seconds", ylabel="degrees")
            attitude.legend()


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help=f"rows of `{COLUMNS}`; else synthetic")
    parser.add_argument("--samples", type=int, default=30_000, help="how many poses to resample to")
    add_plot_option(parser)
    options = parser.parse_args()
    if options.samples < 1:
        parser.error("--samples must be at least 1")
    try:
        recorded = read_trajectory(options.file) if options.file else synthetic_trajectory()
        quatc.show_config()
        report(recorded, options.samples, options.plot)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
