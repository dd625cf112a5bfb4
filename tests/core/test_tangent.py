import mpmath
import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions

import quatc

ANGLES = [0, 1e-30, 1e-9, 1e-4, 0.1, 1.57, 1.571, 3, np.pi]


@pytest.mark.parametrize("frame", ["body", "world"])
def test_plus_composes_as_scipy_does_and_minus_undoes_it(rng, frame):
    q, w = unit_quaternions(rng, 100), rng.uniform(-1.5, 1.5, (100, 3))
    start, step = to_scipy(q), Rotation.from_rotvec(w)
    expected = from_scipy(start * step if frame == "body" else step * start)
    assert_same_rotation(quatc.plus(3 * q, w, frame), expected)
    assert_close(quatc.minus(-2 * expected, 3 * q, frame), w)


def left_jacobian_by_its_series(w):
    x, y, z = map(float, w)
    skew = mpmath.matrix([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    total = term = mpmath.eye(3)
    for k in range(2, 60):
        term = term * skew / k
        total = total + term
    return total


@pytest.mark.parametrize("angle", ANGLES)
def test_every_entry_of_the_jacobians_keeps_its_digits(angle, dtype):
    # With no z component, the x-y entries are of second order in the angle.
    w = (angle * np.array([0.6, 0.8, 0])).astype(dtype)
    with mpmath.workdps(50):
        left = left_jacobian_by_its_series(w)
        expected = {
            quatc.left_jacobian: left,
            quatc.right_jacobian: left.T,
            quatc.left_jacobian_inverse: left**-1,
            quatc.right_jacobian_inverse: left.T**-1,
        }
    info = np.finfo(dtype)
    for function, matrix in expected.items():
        matrix = np.array(matrix.tolist(), float)
        # The diagonal passes through zero at a half turn.
        allowed = 8 * info.eps * np.maximum(np.abs(matrix), np.eye(3)) + info.tiny
        for result in (function(w), function([w] * 2)[1]):
            assert (np.abs(result - matrix) <= allowed).all()


def test_a_huge_turn_leaves_only_the_axis():
    assert_close(quatc.left_jacobian([0, 1e300, 0]), np.diag([0, 1, 0]))
