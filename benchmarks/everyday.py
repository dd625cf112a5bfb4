"""The ten everyday batch operations, with every peer that offers them."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry, largest_difference, rotation_difference


@functools.lru_cache(maxsize=1)
def batch_data(rows: int) -> dict[str, Any]:
    """Return random inputs. Each `p` is on its `q`'s side, as not every peer checks that."""
    rng = np.random.default_rng(0)
    p, q = quatc.random((2, rows), rng)
    p *= np.sign(quatc.dot(p, q))[:, None]
    return {
        "p": p,
        "q": q,
        "one": q[0],
        "v": rng.normal(size=(rows, 3)),
        "w": quatc.to_rotvec(p),
        "t": rng.random(rows),
        "m": quatc.to_matrix(q),
        "angles": quatc.to_euler(q, "ZYZ"),
    }


def scipy(statement: str, answer: str = "result") -> Entry:
    """Return an entry with `P` and `Q` as SciPy rotations."""
    setup = "P, Q = (Rotation.from_quat(a, scalar_first=True) for a in (p, q))"
    return Entry("scipy", statement, setup, answer)


def numpy_quaternion(statement: str, answer: str = "result") -> Entry:
    """Return an entry with `P` and `Q` as arrays of its type, and `Q0` with w ≥ 0."""
    setup = "P, Q, Q0 = map(quaternion.from_float_array, (p, q, q * np.sign(q[..., :1])))"
    return Entry("numpy-quaternion", statement, setup, answer)


def quaternionic(statement: str, answer: str = "result") -> Entry:
    """Return an entry with `P` and `Q` as its arrays."""
    return Entry("quaternionic", statement, "P, Q = map(quaternionic.array, (p, q))", answer)


FROM_SCIPY = "result.as_quat(scalar_first=True)"
FROM_NUMPY_QUATERNION = "quaternion.as_float_array(result)"


def angle_difference(ours: Any, theirs: Any) -> float:
    """Compare angles, whole turns apart or not."""
    return largest_difference(np.exp(1j * ours), np.exp(1j * np.asarray(theirs)))


@dataclass(frozen=True)
class Job:
    """An operation: its name in quatc, its arguments, and what it should beat by how much."""

    name: str
    function: str
    inputs: tuple[str, ...]
    peers: list[Entry]
    target: float
    options: str = ""
    difference: Any = largest_difference

    def call(self, module: str = "quatc", keywords: str = "") -> str:
        """Return quatc's statement."""
        arguments = filter(None, [*self.inputs, self.options, keywords])
        return f"{module}.{self.function}({', '.join(arguments)})"

    def case(self, table: str, rows: int, **changes: Any) -> Case:
        """Return the job as a row of a table."""
        fields: dict[str, Any] = {
            "name": self.name,
            "ours": Entry("quatc", self.call()),
            "peers": self.peers,
            "target": self.target,
            "difference": self.difference,
            # Several peers lose half their digits near a half turn or gimbal lock.
            "tolerance": 1e-6,
        }
        data = functools.partial(batch_data, rows)
        return Case(table, data=data, rows=rows, **fields | changes)


JOBS = [
    Job(
        "`multiply`",
        "multiply",
        ("p", "q"),
        [
            numpy_quaternion("P * Q", FROM_NUMPY_QUATERNION),
            quaternionic("P * Q"),
            scipy("P * Q", FROM_SCIPY),
            Entry("pytransform3d", "batch_rotations.batch_concatenate_quaternions(p, q)"),
        ],
        1.3,
        difference=rotation_difference,
    ),
    Job(
        "`rotate`, row by row",
        "rotate",
        ("q", "v"),
        [
            Entry(
                "numpy-quaternion",
                "Q * V * Q.conjugate()",
                "Q, V = quaternion.from_float_array(q), quaternion.from_vector_part(v)",
                "quaternion.as_vector_part(result)",
            ),
            scipy("Q.apply(v)"),
        ],
        5,
    ),
    Job(
        "`rotate`, one rotation",
        "rotate",
        ("one", "v"),
        [
            Entry("numpy", "v @ m0.T", "m0 = m[0]"),
            Entry("scipy", "r.apply(v)", "r = Rotation.from_matrix(m[0])"),
        ],
        2,
    ),
    Job(
        "`to_matrix`",
        "to_matrix",
        ("q",),
        [
            scipy("Q.as_matrix()"),
            numpy_quaternion("quaternion.as_rotation_matrix(Q)"),
            quaternionic("Q.to_rotation_matrix"),
        ],
        1.3,
    ),
    Job(
        "`from_matrix`",
        "from_matrix",
        ("m",),
        [
            scipy("Rotation.from_matrix(m, assume_valid=True)", FROM_SCIPY),
            Entry("pytransform3d", "batch_rotations.quaternions_from_matrices(m)"),
        ],
        4,
        difference=rotation_difference,
    ),
    Job(
        "`from_rotvec`",
        "from_rotvec",
        ("w",),
        [
            scipy("Rotation.from_rotvec(w)", FROM_SCIPY),
            numpy_quaternion("quaternion.from_rotation_vector(w)", FROM_NUMPY_QUATERNION),
            quaternionic("quaternionic.array.from_rotation_vector(w)"),
        ],
        7.5,
    ),
    Job(
        "`to_rotvec`",
        "to_rotvec",
        ("q",),
        [scipy("Q.as_rotvec()"), numpy_quaternion("quaternion.as_rotation_vector(Q0)")],
        5,
    ),
    Job(
        "`from_euler`",
        "from_euler",
        ("angles",),
        [
            quaternionic("quaternionic.array.from_euler_angles(angles)"),
            numpy_quaternion("quaternion.from_euler_angles(angles)", FROM_NUMPY_QUATERNION),
            scipy("Rotation.from_euler('ZYZ', angles)", FROM_SCIPY),
        ],
        5,
        "'ZYZ'",
    ),
    Job(
        "`to_euler`",
        "to_euler",
        ("q",),
        [
            numpy_quaternion("quaternion.as_euler_angles(Q)"),
            quaternionic("Q.to_euler_angles"),
            scipy("Q.as_euler('ZYZ')"),
        ],
        3,
        "'ZYZ'",
        angle_difference,
    ),
    Job(
        "`slerp`",
        "slerp",
        ("p", "q", "t"),
        [
            numpy_quaternion("np.slerp_vectorized(P, Q, t)", FROM_NUMPY_QUATERNION),
            quaternionic("quaternionic.slerp(P, Q, t)"),
        ],
        9,
    ),
]
