"""Makes range scans of an imaginary object."""

from __future__ import annotations

import numpy as np

import quatc


def synthetic_scan(degrees: float, points: int = 40_000, seed: int = 0) -> np.ndarray:
    """Return the side facing +z of a lumpy 15 cm object, turned on a table by so much about y."""
    rng = np.random.default_rng(seed)
    sight = rng.normal(size=(points, 3))
    sight[:, 2] = np.abs(sight[:, 2])
    sight /= np.linalg.norm(sight, axis=1, keepdims=True)
    x, y, z = quatc.rotate_by_rotvec([0, -np.radians(degrees), 0], sight).T
    lumps = 0.3 * y * y + 0.15 * np.sin(4 * x + 1) * np.cos(3 * y) + 0.1 * np.sin(5 * z + 2 * y)
    return sight * (0.07 * (1 + lumps) + rng.normal(0, 5e-5, points))[:, np.newaxis]
