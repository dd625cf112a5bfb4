"""Resample a trajectory, express it in the frame of its first pose, and move a point cloud."""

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
from quatc import xyzw
from quatc.xyzw import pose

ANGLE_NAMES = ("roll", "pitch", "yaw")
CLOUD_POINTS = 200


def resampled(trajectory: Trajectory, samples: int) -> Trajectory:
    """Return the trajectory at evenly spaced times."""
    times = np.linspace(trajectory.times[0], trajectory.times[-1], samples)
    return Trajectory(times, pose.resample(trajectory.poses, trajectory.times, times))


def from_first_pose(trajectory: Trajectory) -> Trajectory:
    """Return the trajectory as seen from its first pose that was tracked."""
    times, world_from_body = trajectory
    world_from_start = world_from_body[np.isfinite(world_from_body).all(axis=1).argmax()]
    return Trajectory(times - times[0], pose.relative(world_from_start, world_from_body))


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

    timed("resample", lambda: pose.resample(recorded.poses, recorded.times, even.times))
    timed("change of frame", lambda: pose.relative(even.poses[0], even.poses))
    timed("move a cloud", lambda: pose.transform(local.poses[:, np.newaxis], cloud))
    angles = timed("Euler angles", lambda: xyzw.to_euler(local.rotations, "xyz", degrees=True))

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
