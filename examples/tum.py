"""Reads trajectories in the TUM format: rows of `t tx ty tz qx qy qz qw`, with `#` comments."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from tables import read_table

from quatc import xyzw

COLUMNS = "t tx ty tz qx qy qz qw"


class Trajectory(NamedTuple):
    """Poses of a body in a world frame, as `quatc.xyzw.pose` takes them."""

    times: np.ndarray
    poses: np.ndarray

    @property
    def positions(self) -> np.ndarray:
        """A view of the translations."""
        return self.poses[:, :3]

    @property
    def rotations(self) -> np.ndarray:
        """A view of the quaternions, which are x, y, z, w."""
        return self.poses[:, 3:]


def read_trajectory(path: Path) -> Trajectory:
    """Return the trajectory in a file."""
    table = read_table(path, COLUMNS)
    return Trajectory(table[:, 0], table[:, 1:])


def synthetic_trajectory(samples: int = 3000) -> Trajectory:
    """Return half a minute of a swaying climb along a helix, with jittered stamps."""
    times = np.cumsum(np.random.default_rng(0).uniform(0.008, 0.012, samples))
    positions = np.stack([np.cos(times / 3), np.sin(times / 3), times / 30], axis=1)
    roll_pitch_yaw = np.stack([0.3 * np.sin(times), 0.2 * np.cos(times / 2), times / 3], axis=1)
    return Trajectory(
        times, xyzw.pose.from_parts(xyzw.from_euler(roll_pitch_yaw, "xyz"), positions)
    )
