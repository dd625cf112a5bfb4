import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support import (
    SEQUENCES,
    assert_close,
    assert_same_rotation,
    from_scipy,
    to_scipy,
    unit_quaternions,
)

import quatc

HALF = np.sqrt(0.5)


def nearest_rotations(m):
    u, _, vt = np.linalg.svd(m)
    return u @ vt


def test_against_scipy(rng):
    q, w = rng.normal(size=(300, 4)), 2 * rng.normal(size=(300, 3))
    r = to_scipy(q)
    axis, angle = quatc.to_axis_angle(q)
    assert_close(quatc.to_matrix(q), r.as_matrix())
    assert_same_rotation(quatc.from_matrix(r.as_matrix()), from_scipy(r))
    assert_close(quatc.to_rotvec(q), r.as_rotvec())
    assert_close(quatc.to_rotvec(q, degrees=True), r.as_rotvec(degrees=True), 1e-13)
    assert_close(quatc.from_rotvec(w), from_scipy(Rotation.from_rotvec(w)))
    assert_close(axis * angle[:, None], r.as_rotvec())
    assert_same_rotation(quatc.from_axis_angle(3 * axis, angle), from_scipy(r))
    assert_close(quatc.to_mrp(q), r.as_mrp())
    assert_close(quatc.from_mrp(w), from_scipy(Rotation.from_mrp(w)))
    assert_close(quatc.to_6d(q), r.as_matrix().transpose(0, 2, 1)[:, :2].reshape(-1, 6))
    assert_same_rotation(quatc.from_6d(quatc.to_6d(q)), from_scipy(r))


def test_known_values():
    root6 = np.sqrt(6)
    assert_close(
        quatc.to_matrix(quatc.from_axis_angle([1, 1, 0], np.pi / 3)),
        np.array([[3, 1, root6], [1, 3, -root6], [-root6, root6, 2]]) / 4,
    )
    (ca, cb), (sa, sb) = np.cos([0.35, 0.2]), np.sin([0.35, 0.2])
    assert_close(quatc.from_euler([0.7, 0.4, 0], "ZYX"), [ca * cb, -sa * sb, ca * sb, sa * cb])
    assert_same_rotation(
        quatc.from_matrix([[0, -1, 0], [-1, 0, 0], [0, 0, -1]]), [0, HALF, -HALF, 0]
    )
    assert_close(quatc.to_rotvec([-1, 1e-12, 0, 0]), [-2e-12, 0, 0], 1e-27)
    assert_close(quatc.from_axis_angle([0, 0, 0], 0), [1, 0, 0, 0], 0)
    assert_close(quatc.from_mrp([1e300, 0, 0]), [-1, 2e-300, 0, 0], 1e-315)
    small = quatc.to_matrix(quatc.from_euler([1e-4, 0, 1e-5], "xyz"))
    assert_close(quatc.to_rotvec(quatc.from_matrix(small)), [1e-4, 5e-10, 1e-5], 1e-13)


def test_a_jpl_quaternion_has_the_same_matrix(rng):
    q = unit_quaternions(rng)
    *u, w = quatc.to_jpl(q)
    jpl_matrix = (2 * w * w - 1) * np.eye(3) - 2 * w * quatc.skew(u) + 2 * np.outer(u, u)
    assert_close(jpl_matrix, quatc.to_matrix(q))
    assert_close(quatc.from_jpl(quatc.to_jpl(q)), q, 0)


def test_a_rotation_vector_is_never_longer_than_pi(rng, dtype):
    q = np.vstack([rng.normal(size=(20_000, 4)) * [1e-17, 1, 1, 1], 49 * np.eye(4)[1:]])
    lengths = np.linalg.norm(quatc.to_rotvec(q.astype(dtype)), axis=1)
    assert lengths.max() == lengths[-1] == dtype(np.pi)


@pytest.mark.parametrize("size", [1e-300, 1e-200, 1e-20])
def test_tiny_rotations_keep_their_digits(size, rng):
    w = rng.normal(size=(9, 3))
    q = quatc.from_rotvec(w * size)
    assert_close(2 * q[:, 1:] / size, w)
    assert_close(quatc.to_rotvec(q) / size, w)
    assert_close(quatc.to_euler(q, "xyz") / size, w)
    assert_close(2 * quatc.from_matrix(quatc.to_matrix(q))[:, 1:] / size, w)


def test_huge_angles_are_reduced_exactly(rng):
    angle = np.concatenate([rng.uniform(-1, 1, 200) * 10.0**power for power in (3, 6, 7, 9, 300)])
    q = quatc.from_axis_angle([1, 0, 0], angle)
    assert_close(q[:, :2], np.stack([np.cos(angle / 2), np.sin(angle / 2)], axis=1), 4e-16)


class TestFromMatrix:
    @pytest.mark.parametrize("noise", [0, 1e-12, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-3, 0.1])
    def test_gives_the_nearest_rotation(self, noise, rng):
        m = to_scipy(unit_quaternions(rng, 300)).as_matrix() + noise * rng.normal(size=(300, 3, 3))
        assert_close(quatc.to_matrix(quatc.from_matrix(m)), nearest_rotations(m))

    def test_any_matrix_with_a_positive_determinant(self, rng):
        m = rng.normal(size=(500, 3, 3))
        m *= np.sign(np.linalg.det(m))[:, None, None]
        assert_close(quatc.to_matrix(quatc.from_matrix(m)), nearest_rotations(m), 1e-13)

    @pytest.mark.parametrize(
        "m",
        [
            np.diag([-1, 1, 1]),
            np.zeros((3, 3)),
            np.diag([1, 1, 0]),
            np.arange(9).reshape(3, 3) / 10,
        ],
    )
    def test_reflections_and_singular_matrices_are_refused(self, m, dtype):
        with pytest.raises(ValueError, match="reflection or singular"):
            quatc.from_matrix(m.astype(dtype))


@pytest.mark.parametrize("seq", SEQUENCES)
class TestEuler:
    def test_against_scipy(self, seq, rng):
        angles = rng.uniform(-7, 7, (100, 3))
        r = Rotation.from_euler(seq, angles)
        assert_close(quatc.from_euler(angles, seq), from_scipy(r))
        assert_close(quatc.from_euler(np.degrees(angles), seq, degrees=True), from_scipy(r))
        assert_close(quatc.to_euler(from_scipy(r), seq), r.as_euler(seq), 1e-12)

    def test_near_gimbal_lock_the_angles_rebuild_the_rotation(self, seq, rng, dtype):
        locks = [0, np.pi] if seq[0] == seq[2] else [-np.pi / 2, np.pi / 2]
        angles = rng.uniform(-3, 3, (400, 3))
        gaps = rng.choice([0, 1, -1], 400) * 10.0 ** rng.uniform(-17, -2, 400)
        angles[:, 1] = rng.choice(locks, 400) + gaps
        q = from_scipy(Rotation.from_euler(seq, angles)).astype(dtype)
        rebuilt = from_scipy(Rotation.from_euler(seq, quatc.to_euler(q, seq).astype(float)))
        assert_same_rotation(rebuilt, q, 8 * np.finfo(dtype).eps)

    def test_at_gimbal_lock_the_third_angle_is_zero(self, seq):
        for lock in [0, 180] if seq[0] == seq[2] else [-90, 90]:
            q = quatc.from_euler([90, lock, 0], seq, degrees=True)
            assert_close(quatc.to_euler(q, seq, degrees=True), [90, lock, 0], 1e-13)


def test_a_pure_yaw_has_no_roll_or_pitch_at_all(rng):
    q = quatc.from_axis_angle([0, 0, 1], rng.uniform(-3, 3, 100))
    assert not quatc.to_euler(q, "ZYX")[:, 1:].any()


@pytest.mark.parametrize("seq", ["ZYX", "zxz"])
def test_kitti_matrices_through_euler_angles_and_back(data, seq):
    m = np.loadtxt(data / "kitti_00_groundtruth.txt").reshape(-1, 3, 4)[:, :, :3]
    angles = quatc.to_euler(quatc.from_matrix(m), seq)
    assert (
        np.abs(quatc.to_matrix(quatc.from_euler(angles, seq)) - nearest_rotations(m)).max() < 1e-13
    )
