"""ICP: on the bunny and a LiDAR pair if `QUATC_DATA` holds them, else on synthetic scans."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.case import Case, Entry
from examples.synthetic_scans import synthetic_scan, synthetic_sweep

DATA = Path(os.environ.get("QUATC_DATA", ""))
BUNNY = [DATA / f"{name}.npy" for name in ("bun045", "bun000")]
HAS_BUNNY = all(path.exists() for path in BUNNY)
LIDAR = [DATA / f"lidar_{name}.npy" for name in ("source", "target")]
HAS_LIDAR = all(path.exists() for path in LIDAR)
POINTS = 40_000
REACH = 0.01
TOLERANCE = 1e-6
# Of the paired points, in metres. quatc's tolerance for the translation is a share of it.
RADIUS = 0.06
MOST_ITERATIONS = 200


def numpy_icp(tree: Any, source: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Return the matrix that ICP ends at, with NumPy over a tree's `query`."""
    rotation, translation = np.eye(3), np.zeros(3)
    for _ in range(MOST_ITERATIONS):
        moved = source @ rotation.T + translation
        distances, nearest = tree.query(moved, distance_upper_bound=REACH)
        paired = np.flatnonzero(distances <= REACH)
        p, q = moved.take(paired, axis=0), target.take(nearest.take(paired), axis=0)
        share = np.full(len(p), 1 / len(p))
        p_centre, q_centre = share @ p, share @ q
        u, _, vt = np.linalg.svd(q.T @ p / len(p) - np.outer(q_centre, p_centre))
        turn = u * [1, 1, np.linalg.det(u @ vt)] @ vt
        rotation, translation = turn @ rotation, turn @ (translation - p_centre) + q_centre
        angle = np.linalg.norm(turn - np.eye(3)) / math.sqrt(2)
        if max(angle, np.linalg.norm(q_centre - p_centre) / RADIUS) <= TOLERANCE:
            break
    return np.block([[rotation, translation[:, None]], [np.eye(4)[3]]])


def scans() -> dict[str, Any]:
    """Return the two scans, and what the statements call."""
    if HAS_BUNNY:
        source, target = (np.load(path).astype(float) for path in BUNNY)
    else:
        source, target = synthetic_scan(10, POINTS, seed=1), synthetic_scan(0, POINTS)
    return {"source": source, "target": target, "numpy_icp": numpy_icp}


def sweeps() -> dict[str, Any]:
    """Return two LiDAR sweeps, without the (0, 0, 0) of beams that met nothing."""
    if HAS_LIDAR:
        source, target = (sweep[sweep.any(axis=1)].astype(float) for sweep in map(np.load, LIDAR))
    else:
        source, target = synthetic_sweep(0.5, 0.1, 1, seed=1), synthetic_sweep(0, 0, 0)
    return {"source": source, "target": target}


def larger_scene() -> dict[str, Any]:
    """Return synthetic scans of one object, and of ten side by side."""
    one = [synthetic_scan(10, POINTS, seed=1), synthetic_scan(0, POINTS)]
    places = np.indices((1, 5, 2)).reshape(3, -1, 1).transpose(1, 2, 0) * 0.3
    return {"one": one, "ten": [(scan + places).reshape(-1, 3) for scan in one]}


def denser_scene() -> dict[str, Any]:
    """Return synthetic scans of one object, and the same with ten times the points."""
    return {
        name: [synthetic_scan(10, count, seed=1), synthetic_scan(0, count)]
        for name, count in [("one", POINTS), ("ten", 10 * POINTS)]
    }


SMALL_GICP = f"""
import quatc
def align():
    cloud, threads = small_gicp.PointCloud(target), quatc.get_num_threads()
    return small_gicp.align(
        cloud, small_gicp.PointCloud(source), small_gicp.KdTree(cloud, threads),
        registration_type="ICP", max_correspondence_distance={REACH}, num_threads=threads,
        max_iterations={MOST_ITERATIONS}, rotation_epsilon={TOLERANCE},
        translation_epsilon={TOLERANCE * RADIUS},
    )
"""
TEN_ITERATIONS = f"max_distance={REACH}, max_iterations=10"

CASES = [
    # pykdtree takes its threads from OMP_NUM_THREADS or the affinity, as quatc does by default.
    Case(
        "ICP, all threads",
        f"`icp`, point to point, {'bunny' if HAS_BUNNY else 'synthetic'} scans",
        scans,
        Entry(
            "quatc",
            f"quatc.icp(source, target, None, {REACH}, 'point', {MOST_ITERATIONS}, {TOLERANCE})",
            answer="result.matrix",
        ),
        [
            Entry("pykdtree", "numpy_icp(KDTree(target), source, target)"),
            Entry("small-gicp", "align()", SMALL_GICP, "result.T_target_source"),
        ],
        target=3,
        tolerance=1e-4,
        threads=None,
    ),
    # small_gicp's defaults are these options, and a looser tolerance than quatc's.
    *(
        Case(
            "ICP of LiDAR sweeps, thinning included",
            f'`icp`, `"gicp"`, 0.25 m voxels, {"real" if HAS_LIDAR else "synthetic"} pair, {name}',
            sweeps,
            Entry(
                "quatc",
                "quatc.icp(source, target, max_distance=1, method='gicp', voxel_size=0.25)",
                answer="result.matrix",
            ),
            [
                Entry(
                    "small-gicp",
                    f"small_gicp.align(target, source, num_threads={threads})",
                    answer="result.T_target_source",
                )
            ],
            target=1.5,
            tolerance=5e-3,
            threads=threads,
        )
        for name, threads in [("one thread", 1), ("two threads", 2)]
    ),
    *(
        Case(
            f"Ten ICP iterations on {10 * POINTS:,} points, against ten calls on {POINTS:,}",
            f"`icp`, {name}",
            data,
            Entry("quatc", f"quatc.icp(*ten, {TEN_ITERATIONS})"),
            [
                Entry(
                    "quatc", f"[quatc.icp(*one, {TEN_ITERATIONS}) for _ in range(10)]", label="ten"
                )
            ],
            target=math.log(POINTS) / math.log(10 * POINTS),
            rows=10 * POINTS,
            difference=None,
        )
        for name, data in [("a larger scene", larger_scene), ("denser scans", denser_scene)]
    ),
]
