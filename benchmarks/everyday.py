"""The ten everyday batch operations, with every peer that offers them."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

import quatc
from benchmarks.case import Case, Entry, largest_difference, rotation_difference
from benchmarks.peers import Takes, peers_of

LIBRARIES = ("numpy-quaternion", "quaternionic", "scipy", "pytransform3d")
# Several peers lose half their digits near a half turn or gimbal lock.
PEERS_TOLERANCE = 1e-6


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
    target: float
    options: str = ""
    difference: Any = largest_difference
    own_peers: tuple[Entry, ...] = ()
    """Those to use in place of the libraries' ways to do `function`."""

    def call(self, module: str = "quatc", keywords: str = "") -> str:
        """Return quatc's statement."""
        arguments = filter(None, [*self.inputs, self.options, keywords])
        return f"{module}.{self.function}({', '.join(arguments)})"

    def case(self, table: str, rows: int, **changes: Any) -> Case:
        """Return the job as a row of a table."""
        fields: dict[str, Any] = {
            "name": self.name,
            "ours": Entry("quatc", self.call()),
            "peers": self.own_peers or peers_of(self.function, Takes.BATCH, *LIBRARIES),
            "target": self.target,
            "difference": self.difference,
            "tolerance": PEERS_TOLERANCE,
        }
        data = functools.partial(batch_data, rows)
        return Case(table, data=data, rows=rows, **fields | changes)


JOBS = [
    Job("`multiply`", "multiply", ("p", "q"), 1.3, difference=rotation_difference),
    Job("`rotate`, row by row", "rotate", ("q", "v"), 5),
    Job(
        "`rotate`, one rotation",
        "rotate",
        ("one", "v"),
        2,
        own_peers=(
            Entry("numpy", "v @ m0.T", "m0 = m[0]"),
            Entry("scipy", "r.apply(v)", "r = Rotation.from_matrix(m[0])"),
        ),
    ),
    Job("`to_matrix`", "to_matrix", ("q",), 1.3),
    Job("`from_matrix`", "from_matrix", ("m",), 4, difference=rotation_difference),
    Job("`from_rotvec`", "from_rotvec", ("w",), 7.5),
    Job("`to_rotvec`", "to_rotvec", ("q",), 5),
    Job("`from_euler`", "from_euler", ("angles",), 5, "'ZYZ'"),
    Job("`to_euler`", "to_euler", ("q",), 3, "'ZYZ'", angle_difference),
    Job("`slerp`", "slerp", ("p", "q", "t"), 9),
]
