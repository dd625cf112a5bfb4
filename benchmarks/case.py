"""What a benchmark is: quatc and its peers as statements, on shared data."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

# For each distribution, what its statements may assume to be imported.
IMPORTS = {
    "quatc": "import quatc",
    "numpy": "",
    "scipy": "from scipy.spatial.transform import *",
    "numpy-quaternion": "import quaternion",
    "quaternionic": "import quaternionic",
    "pyglm": "from pyglm import glm",
    "transformations": "import transformations",
    "pin": "import pinocchio",
    "mujoco": "import mujoco",
    "pytransform3d": "from pytransform3d import batch_rotations, rotations",
    "transforms3d": "import transforms3d",
    "pyquaternion": "import pyquaternion",
    "numba": "import numba",
    "jaxlie": "import jaxlie",
    "mink": "import mink",
    "tf": "from benchmarks import tf_reference; tf = tf_reference.load()",
    "gtsam": "import gtsam",
    "kiss-icp": "from kiss_icp.pybind import kiss_icp_pybind as kiss",
    "small-gicp": "import small_gicp",
    "pykdtree": "from pykdtree.kdtree import KDTree",
}


@dataclass(frozen=True)
class Entry:
    """One library's way to do a job. Only `statement` is timed."""

    library: str
    statement: str
    setup: str = ""
    answer: str = "result"
    """An expression that turns the statement's `result` into what quatc's looks like."""
    label: str = ""
    """What to call it in the table, if not by its library."""
    times_itself: bool = False
    """Whether the statement's value is the seconds that it took."""


def largest_difference(ours: Any, theirs: Any) -> float:
    """Compare numbers."""
    return float(np.abs(np.asarray(ours) - np.asarray(theirs)).max())


def rotation_difference(ours: Any, theirs: Any) -> float:
    """Compare quaternions, whatever their signs."""
    ours, theirs = np.asarray(ours), np.asarray(theirs)
    return largest_difference(ours * np.sign((ours * theirs).sum(-1, keepdims=True)), theirs)


@dataclass(frozen=True)
class Case:
    """One row of a table. Its ratio is the fastest peer's time over ours."""

    table: str
    name: str
    data: Callable[[], Mapping[str, Any]]
    ours: Entry
    peers: Sequence[Entry]
    target: float | None = None
    """The least ratio that we aim for."""
    rows: int = 1
    """Times are divided by this."""
    difference: Callable[[Any, Any], float] | None = largest_difference
    """None where the peer is a yardstick that does other work, such as a memory copy."""
    tolerance: float = 1e-9
    threads: int | None = 1
    """None for the default number."""
    limit: float | None = None
    """A time a row, in nanoseconds, under which the target is met whatever the ratio."""
    mean_target: float | None = None
    """What the geometric mean of the ratios of this case's group should reach."""
    group: str = ""
    """Names the cases that share a mean, where one table has several means."""
