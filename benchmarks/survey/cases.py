"""Sets each call, at each of its sizes, beside the peers that have its operation."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, largest_difference, rotation_difference
from benchmarks.everyday import PEERS_TOLERANCE
from benchmarks.peers import Takes, peers_of
from benchmarks.survey.calls import Call, public_calls
from benchmarks.survey.inputs import FEW, MANY, ONE, inputs

TABLES = {ONE: "One value", FEW: f"{FEW} rows", MANY: f"{MANY} rows"}


def pose_difference(ours: Any, theirs: Any) -> float:
    """Compare poses, whatever the signs of their quaternions."""
    moves = largest_difference(ours[..., :3], theirs[..., :3])
    return max(moves, rotation_difference(ours[..., 3:], theirs[..., 3:]))


def euler_difference(ours: Any, theirs: Any) -> float:
    """Compare the rotations of Euler angles, as peers choose other ranges."""
    return rotation_difference(quatc.from_euler(ours, "ZYZ"), quatc.from_euler(theirs, "ZYZ"))


def cloud_difference(ours: Any, theirs: Any) -> float:
    """Compare points, whatever their order."""
    return largest_difference(np.sort(ours, axis=0), np.sort(theirs, axis=0))


def _each(operations: str, difference: Any) -> dict[str, Any]:
    return dict.fromkeys(operations.split(), difference)


# How to compare the operations that have more than one right answer.
DIFFERENCES: dict[str, Callable[[Any, Any], float] | None] = {
    **_each("from_matrix from_euler from_mrp slerp resample align_vectors", rotation_difference),
    **_each("mean(method='chordal') Spline Spline.__call__ Squad.__call__", rotation_difference),
    **_each("pose.to_dual dual.from_matrix dual.sclerp", rotation_difference),
    **_each("pose.from_parts pose.from_matrix pose.from_dual pose.exp pose.plus", pose_difference),
    **_each("pose.multiply pose.inverse pose.relative", pose_difference),
    "pose.interpolate(path='screw')": pose_difference,
    "pose.to_parts": lambda ours, theirs: largest_difference(abs(ours), abs(theirs)),
    "to_euler": euler_difference,
    "voxel_downsample": cloud_difference,
    **_each("random hash", None),
}


def case(call: Call, size: int) -> Case:
    """Return one row. Peers' scalar objects are set against `Quaternion`, not against arrays."""
    if size != ONE:
        takes = Takes.BATCH
    elif call.name.partition(".")[0] == "Quaternion":
        takes = Takes.ROW | Takes.OBJECT
    else:
        takes = Takes.ROW
    # small_gicp prints a warning on every call with so few points.
    peers = [] if (call.name, size) == ("icp", FEW) else peers_of(call.operation, takes)
    return Case(
        TABLES[size],
        call.name,
        partial(inputs, size),
        call.entry(size),
        peers,
        difference=DIFFERENCES.get(call.operation, largest_difference),
        tolerance=PEERS_TOLERANCE,
    )


def all_cases() -> list[Case]:
    """Return every row of the survey."""
    return [case(call, size) for call in public_calls() for size in call.sizes]
