import numpy as np
import pytest
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions

import quatc

HALF = np.sqrt(0.5)


def test_slerp_against_scipy_for_any_t(rng):
    p, q = rng.normal(size=(2, 200, 4))
    t = rng.uniform(-2, 3, 200)
    start = to_scipy(p)
    step = type(start).from_rotvec((start.inv() * to_scipy(q)).as_rotvec() * t[:, None])
    assert_close(quatc.slerp(p, q, t), from_scipy(start * step))


@pytest.mark.parametrize("blend", [quatc.slerp, quatc.nlerp, quatc.axis_angle_lerp])
class TestEveryBlend:
    def test_reaches_both_ends(self, blend, rng):
        p, q = unit_quaternions(rng, 2, 50)
        assert_same_rotation(blend(p, q, 0), p)
        assert_same_rotation(blend(p, q, 1), q)

    @pytest.mark.parametrize("sign", [1, -1])
    def test_stays_put_between_equal_rotations(self, blend, sign, rng):
        q = unit_quaternions(rng, 50)
        assert_same_rotation(blend(q, sign * q, rng.random(50)), q)


def test_slerp_the_long_way(rng):
    assert_close(quatc.slerp([1, 0, 0, 0], [0, 1, 0, 0], 0.5), [HALF, HALF, 0, 0])
    p, q = unit_quaternions(rng, 2, 50)
    assert_close(quatc.slerp(p, q, 0.5, shortest=False), quatc.normalize(p + q), 1e-13)
    assert_close(quatc.slerp(p, -p, 1, shortest=False), -p)
    assert_close(quatc.norm(quatc.slerp(p, -p, 0.3, shortest=False)), np.ones(50))


def test_nlerp_meets_slerp_half_way(rng):
    p, q = rng.normal(size=(2, 50, 4))
    assert_close(quatc.nlerp(p, q, 0.5), quatc.slerp(p, q, 0.5))


@pytest.mark.parametrize(
    ("start", "end", "a_third_of_the_way"),
    [
        ([1, 0, 0], [0, 2.5, 0], [1.5 * np.sqrt(0.75), 0.75, 0]),
        ([0, 0, 0], [0, 0, 3], [0, 0, 1]),
        ([0, 3, 0], [0, 0, 0], [0, 2, 0]),
        ([1, 0, 0], [-1, 0, 0], [0.5, 0, -np.sqrt(0.75)]),
        ([0, 0, 1], [0, 0, -1], [0, -np.sqrt(0.75), 0.5]),
    ],
)
def test_axis_angle_lerp(start, end, a_third_of_the_way):
    p, q = quatc.from_rotvec([start, end])
    assert_close(quatc.to_rotvec(quatc.axis_angle_lerp(p, q, 1 / 3)), a_third_of_the_way)
