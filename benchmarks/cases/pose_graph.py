"""Linearising a pose graph: the parking garage if `QUATC_DATA` holds it, else a synthetic one."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry

EXAMPLES = Path(__file__).parents[2] / "examples"
GARAGE = Path(os.environ.get("QUATC_DATA", ""), "parking-garage.g2o")


def in_gtsam(gtsam: Any, graph: Any) -> tuple[Any, Any]:
    """Return the factors and the values. Unit noise spares GTSAM the weighting, as we do none."""
    factors, values, noise = gtsam.NonlinearFactorGraph(), gtsam.Values(), gtsam.noiseModel.Unit
    for key, matrix in enumerate(quatc.xyzw.pose.to_matrix(graph.poses)):
        values.insert(key, gtsam.Pose3(matrix))
    for keys, matrix in zip(graph.edges, quatc.xyzw.pose.to_matrix(graph.measured), strict=True):
        factors.add(gtsam.BetweenFactorPose3(*keys, gtsam.Pose3(matrix), noise.Create(6)))
    return factors, values


def from_gtsam(linear: Any) -> np.ndarray:
    """Return both Jacobians and the residual of each edge, side by side."""
    systems = (linear.at(edge).jacobian() for edge in range(linear.size()))
    return np.array([np.c_[jacobians, -right_side] for jacobians, right_side in systems])


def data() -> dict[str, Any]:
    """Return the graph, and the example's own `linearize`."""
    # The examples are scripts, which import each other by their bare names.
    sys.path.append(str(EXAMPLES))
    import pose_graph

    graph = pose_graph.read_graph(GARAGE) if GARAGE.exists() else pose_graph.synthetic_graph(64)
    functions = pose_graph.linearize, in_gtsam, from_gtsam
    return {"graph": graph, **{function.__name__: function for function in functions}}


CASES = [
    Case(
        "A pose graph, one thread",
        f"Residuals and Jacobians of {'the garage' if GARAGE.exists() else 'a synthetic graph'}",
        data,
        Entry("quatc", "linearize(graph)", answer="np.dstack([*result[1:], result[0]])"),
        [
            Entry(
                "gtsam",
                "factors.linearize(values)",
                "factors, values = in_gtsam(gtsam, graph)",
                "from_gtsam(result)",
            )
        ],
        3,
    )
]
