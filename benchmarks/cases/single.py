"""One call on one value. Peers' functions are bound to a name first; ours are looked up."""

from __future__ import annotations

from functools import partial

from benchmarks.case import Case, Entry, largest_difference, rotation_difference
from benchmarks.peers import Takes, peers_of
from benchmarks.survey.inputs import ONE, inputs

TABLE = "One call on one value"
OBJECTS = "from quatc import Quaternion; P, Q = Quaternion(*p), Quaternion(*q)"
FOR_ARRAYS = ("transformations", "transforms3d", "mujoco", "pin", "numba")

data = partial(inputs, ONE)


def bound(
    library: str, function: str, arguments: str, setup: str = "", answer: str = "result"
) -> Entry:
    """Return an entry that calls one function."""
    return Entry(library, f"f({arguments})", f"{setup}\nf = {function}", answer)


def method(name: str, statement: str, operation: str, *libraries: str) -> Case:
    """Return a row in which `Quaternion` should match the peers' own objects."""
    peers = peers_of(operation, Takes.OBJECT | Takes.ROW, *libraries)
    return Case(TABLE, f"`{name}`", data, Entry("quatc", statement, OBJECTS), peers, 1)


def function(name: str, arguments: str, target: float, peers: list[Entry] | None = None) -> Case:
    """Return a row for a function of arrays."""
    ours = Entry("quatc", f"quatc.{name}({arguments})")
    peers = peers or peers_of(name, Takes.ROW, *FOR_ARRAYS)
    difference = rotation_difference if name == "from_euler" else largest_difference
    return Case(TABLE, f"`{name}`", data, ours, peers, target, difference=difference)


CASES = [
    method("Quaternion * Quaternion", "P * Q", "multiply", "pyglm", "numpy-quaternion", "pin"),
    method("Quaternion.slerp", "P.slerp(Q, t)", "slerp", "pyglm", "numpy-quaternion", "pin"),
    *(
        method(f"Quaternion.{name}", f"Q.{name}()", name, "numpy-quaternion")
        for name in ("exp", "log", "sqrt", "norm")
    ),
    method("Quaternion.from_rotvec", "Quaternion.from_rotvec(w)", "from_rotvec", "pin"),
    function("multiply", "p, q", 2),
    function("to_matrix", "q", 1.5),
    function("from_euler", "angles, 'ZYZ'", 1.3),
    function(
        "to_euler",
        "q, 'ZYX'",
        1.5,
        [
            bound("transformations", "transformations.euler_from_quaternion", "q, 'rzyx'"),
            bound("transforms3d", "transforms3d.euler.quat2euler", "q, 'rzyx'"),
        ],
    ),
    function("slerp", "p, q, t", 1.5),
    function("rotate", "q, v", 2),
]
