"""Reads trajectories in the TUM format: rows of `t tx ty tz qx qy qz qw`, with `#` comments."""

from __future__ import annotations

import codecs
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

import quatc

COLUMNS = "t tx ty tz qx qy qz qw"


class Trajectory(NamedTuple):
    """Poses of a body in a world frame. Rotations are w, x, y, z."""

    times: np.ndarray
    positions: np.ndarray
    rotations: np.ndarray


def read_lines(path: Path) -> list[str]:
    """Return a text file's lines, in UTF-8 unless a byte-order mark says UTF-16."""
    raw = path.read_bytes()
    utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return raw.decode("utf-16" if utf16 else "utf-8-sig", errors="replace").splitlines()


def read_table(path: Path, columns: str) -> np.ndarray:
    """Return the numbers in a file, parted by spaces, commas or semicolons, after any header."""
    rows = []
    for number, line in enumerate(read_lines(path), 1):
        text = line.partition("#")[0].strip().rstrip(",;")
        if not text or (not rows and not re.search(r"(?<![\w.])\d", text)):
            continue
        try:
            row = [float(field.strip('"')) for field in re.split(r"\s*[,;]\s*|\s+", text)]
        except ValueError:
            row = []
        if len(row) != len(columns.split()):
            raise ValueError(
                f"{path}, line {number}: expected the numbers `{columns}`, with decimal points, "
                f"but found {text[:80]!r}"
            )
        rows.append(row)
    if not rows:
        raise ValueError(f"{path} holds no rows of `{columns}`")
    return np.array(rows)


def read_trajectory(path: Path) -> Trajectory:
    """Return the trajectory in a file."""
    table = read_table(path, COLUMNS)
    return Trajectory(table[:, 0], table[:, 1:4], quatc.from_xyzw(table[:, 4:]))


def synthetic_trajectory(samples: int = 3000) -> Trajectory:
    """Return half a minute of a swaying climb along a helix, with jittered stamps."""
    times = np.cumsum(np.random.default_rng(0).uniform(0.008, 0.012, samples))
    positions = np.stack([np.cos(times / 3), np.sin(times / 3), times / 30], axis=1)
    roll_pitch_yaw = np.stack([0.3 * np.sin(times), 0.2 * np.cos(times / 2), times / 3], axis=1)
    return Trajectory(times, positions, quatc.from_euler(roll_pitch_yaw, "xyz"))
