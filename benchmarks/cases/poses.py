"""Poses: one at a time, in batches, their Jacobians, a pose graph and a LiDAR scan."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry, largest_difference
from benchmarks.cases.jacobians import NANOSECONDS_AN_ELEMENT, ROWS
from benchmarks.cases.single import bound

SCAN_POINTS = 65_536
SCAN_SECONDS = 0.1
# Odometry at 200 Hz. It follows one screw, as KISS-ICP takes only the motion of the whole scan.
SCAN_POSES = 21
SCAN_TWIST = [0.002, -0.004, 0.05, 1.5, 0.02, 0.01]


def batch() -> dict[str, Any]:
    """Return poses, points and twists. All turns are under π, so that `log` is unique."""
    rng = np.random.default_rng(0)
    a, b = quatc.pose.from_parts(quatc.random((2, ROWS), rng=rng), rng.normal(size=(2, ROWS, 3)))
    return {"a": a, "b": b, "v": rng.normal(size=(ROWS, 3)), "twist": quatc.pose.log(b)}


def one() -> dict[str, Any]:
    """Return the first row of the batch."""
    return {name: rows[0] for name, rows in batch().items()}


def pose_difference(ours: Any, matrices: Any) -> float:
    """Compare our poses with a peer's 4×4 matrices."""
    return largest_difference(quatc.pose.to_matrix(ours), matrices)


# All these peers put a twist's linear part first, and mink and jaxlie a pose's translation last.
TO_MATRICES = "import quatc; m, n = quatc.pose.to_matrix([a, b])"
PINOCCHIO = f"{TO_MATRICES}; A, B = map(pinocchio.SE3, (m, n)); T = np.roll(twist, 3)"
ROLLED = "A, B, T = np.roll(a, 4, -1), np.roll(b, 4, -1), np.roll(twist, 3, -1)"
MINK = f"{ROLLED}; A, B = mink.SE3(A), mink.SE3(B)"
MINK_C = f"{ROLLED}; from mink.lie import _lie_ops_c as mink_c"
SCIPY = f"{TO_MATRICES}; A, B = map(RigidTransform.from_matrix, (m, n))"
AS_MATRIX = "result.as_matrix()"
FROM_JAXLIE = "jaxlie.SE3(result).as_matrix()"
OUR_TWIST = "np.roll(result, 3, -1)"
OUR_JACOBIAN = "np.roll(result, 3, (0, 1))"


def single(name: str, arguments: str, peers: list[Entry], gives_pose: bool = False) -> Case:
    """Return a row for one call."""
    ours = bound("quatc", f"quatc.pose.{name}", arguments)
    difference = pose_difference if gives_pose else largest_difference
    return Case("One pose", f"`pose.{name}`", one, ours, peers, 1.3, difference=difference)


SINGLE_CASES = [
    single(
        "multiply",
        "a, b",
        [
            Entry("pin", "A * B", PINOCCHIO, "result.homogeneous"),
            Entry("mink", "A @ B", MINK, AS_MATRIX),
        ],
        gives_pose=True,
    ),
    single(
        "transform",
        "a, v",
        [bound("pin", "A.act", "v", PINOCCHIO), bound("mink", "A.apply", "v", MINK)],
    ),
    single(
        "exp",
        "twist",
        [
            bound("pin", "pinocchio.exp6", "T", PINOCCHIO, "result.homogeneous"),
            bound(
                "pin",
                "pinocchio.exp6",
                "M",
                f"{PINOCCHIO}; M = pinocchio.Motion(T)",
                "result.homogeneous",
            ),
            bound("mink", "mink.SE3.exp", "T", MINK, AS_MATRIX),
        ],
        gives_pose=True,
    ),
    single(
        "log",
        "a",
        [
            bound("pin", "pinocchio.log6", "A", PINOCCHIO, "np.roll(result.vector, 3)"),
            bound("mink", "mink_c.se3_log", "A", MINK_C, OUR_TWIST),
        ],
    ),
    # The peers take the pose, which is the `exp` of the twist.
    single(
        "right_jacobian_inverse",
        "twist",
        [
            bound("pin", "pinocchio.Jlog6", "B", PINOCCHIO, OUR_JACOBIAN),
            bound("mink", "mink_c.se3_jlog", "B", MINK_C, OUR_JACOBIAN),
        ],
    ),
]


def jitted(call: str, answer: str) -> list[Entry]:
    """Return entries for jaxlie: a lambda compiled as it broadcasts, and as mapped over rows."""
    inputs = call.removeprefix("lambda ").partition(":")[0]
    setup = f"import jax; from benchmarks.peers import jitted; {ROLLED}\n"
    setup += "A, B, T = map(jax.numpy.asarray, (A, B, T)); f = jitted.function"
    return [
        Entry("jaxlie", f"f({inputs}).block_until_ready()", f"{setup}({source!r})", answer)
        for source in (call, f"jax.vmap({call})")
    ]


def batched(name: str, arguments: str, peers: list[Entry], gives_pose: bool = False) -> Case:
    """Return a row for a batch."""
    return Case(
        f"{ROWS} poses, one thread, time a row",
        f"`pose.{name}`",
        batch,
        Entry("quatc", f"quatc.pose.{name}({arguments})"),
        peers,
        8,
        ROWS,
        pose_difference if gives_pose else largest_difference,
    )


BATCH_CASES = [
    batched(
        "multiply",
        "a, b",
        [
            *jitted("lambda A, B: (SE3(A) @ SE3(B)).wxyz_xyz", FROM_JAXLIE),
            Entry("scipy", "A * B", SCIPY, AS_MATRIX),
        ],
        gives_pose=True,
    ),
    batched(
        "exp",
        "twist",
        [
            *jitted("lambda T: SE3.exp(T).wxyz_xyz", FROM_JAXLIE),
            Entry("scipy", "RigidTransform.from_exp_coords(twist)", answer=AS_MATRIX),
        ],
        gives_pose=True,
    ),
    batched(
        "log",
        "a",
        [*jitted("lambda A: SE3(A).log()", OUR_TWIST), Entry("scipy", "A.as_exp_coords()", SCIPY)],
    ),
]

DIFFERENTIATED = {
    "multiply": "a, b",
    "inverse": "a",
    "relative": "a, b",
    "transform": "a, v",
    "transform_inverse": "a, v",
    "exp": "twist",
    "log": "a",
    "plus": "a, twist",
    "minus": "a, b",
}


def matrix_case(name: str, call: str, elements: int) -> Case:
    """Return a row that is judged by its time for each element written."""
    return Case(
        f"Jacobians of {ROWS} poses, time a row",
        name,
        batch,
        Entry("quatc", f"quatc.pose.{call}"),
        [],
        rows=ROWS,
        limit=NANOSECONDS_AN_ELEMENT * elements,
    )


def jacobian_cases() -> Iterator[Case]:
    """Yield a row for each function, argument and tangent, and for each named matrix."""
    for function, arguments in DIFFERENTIATED.items():
        for wrt in arguments.split(", "):
            elements = (3 if "v" in arguments else 6) * (3 if wrt == "v" else 6)
            for tangent in ("body", "world"):
                call = f"jacobian.{function}({arguments}, wrt={wrt!r}, tangent={tangent!r})"
                yield matrix_case(f"`{function}` by {wrt}, {tangent}", call, elements)
    yield matrix_case("`adjoint`", "adjoint(a)", 36)
    for name in ("right_jacobian", "right_jacobian_inverse"):
        yield matrix_case(f"`{name}`", f"{name}(twist)", 36)


def scan(shuffled: bool) -> dict[str, Any]:
    """Return one sweep of a LiDAR on a car that is turning."""
    rng = np.random.default_rng(0)
    stamps = np.linspace(0, SCAN_SECONDS, SCAN_POINTS)
    return {
        "points": rng.normal(0, 20, (SCAN_POINTS, 3)),
        "stamps": rng.permutation(stamps) if shuffled else stamps,
        "poses": quatc.pose.exp(np.linspace(0, SCAN_TWIST, SCAN_POSES)),
        "times": np.linspace(0, SCAN_SECONDS, SCAN_POSES),
    }


def deskew_case(name: str, shuffled: bool) -> Case:
    """Return a row for `deskew`. KISS-ICP gets its own containers, made beforehand."""
    kiss = (
        "import quatc; motion = quatc.pose.to_matrix(poses[-1]); stamps = stamps.tolist()\n"
        "cloud = kiss._Vector3dVector(points); f = kiss._Preprocessor(1e9, 0, True, 1)._preprocess"
    )
    ours = "quatc.pose.deskew(points, stamps, poses, times, reference_time=times[-1], path='screw')"
    return Case(
        f"Deskewing {SCAN_POINTS:,} points, one thread, time a point",
        name,
        functools.partial(scan, shuffled),
        Entry("quatc", ours),
        [Entry("kiss-icp", "f(cloud, stamps, motion)", kiss, "np.asarray(result)")],
        6,
        SCAN_POINTS,
    )


CASES = [
    *SINGLE_CASES,
    *BATCH_CASES,
    *jacobian_cases(),
    deskew_case("`pose.deskew`, times in order", shuffled=False),
    deskew_case("`pose.deskew`, times in any order", shuffled=True),
]
