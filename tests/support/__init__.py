"""What the tests share."""

import itertools
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
SEQUENCES = [
    case("".join(axes))
    for axes in itertools.product("xyz", repeat=3)
    if axes[0] != axes[1] != axes[2]
    for case in (str.lower, str.upper)
]


def unit_quaternions(rng, *shape):
    q = rng.normal(size=(*shape, 4))
    return q / np.linalg.norm(q, axis=-1, keepdims=True)


def assert_close(actual, expected, tolerance=1e-14):
    """Same shape, and no element further off than the tolerance, scaled up for large values."""
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert actual.shape == expected.shape
    np.testing.assert_allclose(actual, expected, rtol=tolerance, atol=tolerance)


def assert_same_rotation(actual, expected, tolerance=1e-14):
    actual, expected = np.asarray(actual), np.asarray(expected)
    side = np.where(np.sum(actual * expected, axis=-1, keepdims=True) < 0, -1, 1)
    assert_close(actual * side, expected, tolerance)


def from_scipy(rotation):
    return np.roll(rotation.as_quat(), 1, axis=-1)


def to_scipy(q):
    from scipy.spatial.transform import Rotation

    return Rotation.from_quat(np.roll(q, -1, axis=-1))


def run_python(*arguments, cwd=None, check=True, timeout=600, **environment):
    """Run a fresh interpreter that imports the same quatc as this one."""
    import quatc

    path = [str(Path(quatc.__file__).parents[1]), os.environ.get("PYTHONPATH", "")]
    environment = {"PYTEST_ADDOPTS": "", **environment}  # ours would skew a nested pytest
    process = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path)), **environment},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=timeout,
    )
    assert not check or process.returncode == 0, process.stdout[-4000:] + process.stderr[-4000:]
    return process
