"""Makes range scans of an imaginary object, and LiDAR sweeps of an imaginary hall."""

from __future__ import annotations

import numpy as np

import quatc

# Opposite corners, in metres: of the hall, and of each crate and pillar in it.
HALL = np.array([[-21.3, -14.1, -1.7], [24.2, 11.6, 5.4]])
OBSTACLES = np.array(
    [
        [[4.1, 2.3, -1.7], [6.4, 5.2, 0.6]],
        [[-7.2, -5.9, -1.7], [-4.6, -3.1, 1.3]],
        [[8.3, -7.4, -1.7], [9.6, -6.1, 5.4]],
        [[-9.8, 5.6, -1.7], [-8.4, 6.9, 5.4]],
    ]
)


def synthetic_scan(degrees: float, points: int = 40_000, seed: int = 0) -> np.ndarray:
    """Return the side facing +z of a lumpy 15 cm object, turned on a table by so much about y."""
    rng = np.random.default_rng(seed)
    sight = rng.normal(size=(points, 3))
    sight[:, 2] = np.abs(sight[:, 2])
    sight /= np.linalg.norm(sight, axis=1, keepdims=True)
    x, y, z = quatc.rotate_by_rotvec([0, -np.radians(degrees), 0], sight).T
    lumps = 0.3 * y * y + 0.15 * np.sin(4 * x + 1) * np.cos(3 * y) + 0.1 * np.sin(5 * z + 2 * y)
    return sight * (0.07 * (1 + lumps) + rng.normal(0, 5e-5, points))[:, np.newaxis]


def synthetic_sweep(
    x: float, y: float, degrees: float, columns: int = 1024, seed: int = 0
) -> np.ndarray:
    """Return what a 64-beam LiDAR sees, in its own frame, from a place and heading in the hall."""
    up, around = np.meshgrid(
        np.linspace(-0.4, 0.3, 64), np.arange(0.5, columns) / columns * 2 * np.pi
    )
    beams = np.stack([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)], -1)
    beams = beams.reshape(-1, 3)
    sight = quatc.rotate_by_rotvec([0, 0, np.radians(degrees)], beams)

    def crossings(box: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the ranges at which each beam enters and leaves a box."""
        ranges = (box - [x, y, 0])[:, np.newaxis] / sight
        return ranges.min(axis=0).max(axis=1), ranges.max(axis=0).min(axis=1)

    ranges = crossings(HALL)[1]
    for enters, leaves in map(crossings, OBSTACLES):
        ranges = np.where((enters > 0) & (enters < np.minimum(leaves, ranges)), enters, ranges)
    return beams * np.random.default_rng(seed).normal(ranges, 0.01)[:, np.newaxis]
