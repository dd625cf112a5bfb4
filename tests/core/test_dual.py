"""Dual quaternions against 4×4 matrices and their exponential."""

import mpmath
import numpy as np
import pytest
from scipy.linalg import expm
from support import assert_close, assert_same_rotation, to_scipy, unit_quaternions

import quatc
from quatc import dual

ONE = np.eye(8)[0]


def matrices(q, translation):
    m = np.tile(np.eye(4), (len(q), 1, 1))
    m[:, :3, :3], m[:, :3, 3] = to_scipy(q).as_matrix(), translation
    return m


def motions(rng, count=50):
    """The same motions as dual quaternions that are far from unit, and as matrices."""
    q, translation = unit_quaternions(rng, count), rng.normal(size=(count, 3))
    d = dual.from_pose(q, translation)
    d[:, 4:] += rng.normal(size=(count, 1)) * d[:, :4]
    return d * rng.choice([-3, 0.2], (count, 1)), matrices(q, translation)


def generator(twist):
    x, y, z, *v = twist
    return [[0, -z, y, v[0]], [z, 0, -x, v[1]], [-y, x, 0, v[2]], [0, 0, 0, 0]]


def test_a_pose_comes_back(rng):
    q, translation = unit_quaternions(rng, 50), rng.normal(size=(50, 3))
    assert_close(np.hstack(dual.to_pose(dual.from_pose(5 * q, translation))), np.c_[q, translation])


def test_matrices_there_and_back(rng):
    d, m = motions(rng)
    assert_close(dual.to_matrix(d), m)
    assert_same_rotation(dual.from_matrix(m), dual.normalize(d))


def test_products_inverses_and_points_match_matrices(rng):
    (a, ma), (b, mb), v = motions(rng), motions(rng), rng.normal(size=(50, 3))
    assert_close(dual.to_matrix(dual.multiply(a, b)), ma @ mb)
    assert_close(dual.to_matrix(dual.inverse(a)), np.linalg.inv(ma))
    assert_close(dual.transform(a, v), np.einsum("nij,nj->ni", ma[:, :3, :3], v) + ma[:, :3, 3])


def test_the_algebra_does_not_normalise(rng):
    d, _ = motions(rng)
    assert_close(dual.multiply(d, dual.inverse(d)), np.tile(ONE, (50, 1)))
    assert_close(dual.multiply(d, 3 * ONE), 3 * d)


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_the_inverse_at_extreme_norms(rng, size):
    d, _ = motions(rng)
    assert_close(dual.inverse(d * size) * size, dual.inverse(d), 1e-13)


def test_the_conjugate_undoes_a_normalised_motion(rng):
    unit = dual.normalize(motions(rng)[0])
    assert_close(dual.multiply(unit, dual.conjugate(unit)), np.tile(ONE, (50, 1)))


@pytest.mark.parametrize("angle", [0, 1e-30, 1e-9, 1e-4, 1.57, 1.571, 3.14])
def test_exp_is_the_matrix_exponential_and_log_undoes_it(angle, dtype):
    twist = np.r_[angle * np.array([2, -3, 6]) / 7, 1, 2, -0.5].astype(dtype)
    with mpmath.workdps(40):
        expected = np.array(mpmath.expm(mpmath.matrix(generator(twist.tolist()))).tolist(), float)
    tolerance = 8 * np.finfo(dtype).eps
    for d in (dual.exp(twist), dual.exp([twist] * 2)[1]):
        assert_close(dual.to_matrix(d), expected, tolerance)
        assert_close(dual.log(-d), twist, tolerance)
        np.testing.assert_allclose(dual.log(d)[:3], twist[:3], rtol=tolerance)


@pytest.mark.parametrize("t", [-1.5, 0, 0.3, 1, 7])
def test_sclerp_follows_the_screw(rng, t):
    a, start = motions(rng)
    twists = rng.uniform(-1.8, 1.8, (50, 6))
    b = dual.from_matrix([m @ expm(generator(x)) for m, x in zip(start, twists, strict=True)])
    expected = [m @ expm(generator(t * x)) for m, x in zip(start, twists, strict=True)]
    assert_close(dual.to_matrix(dual.sclerp(a, -2 * b, t)), expected, 1e-13)


@pytest.mark.parametrize("angle", [0, 1e-200, 1e-20, 1e-15, 1e-9])
@pytest.mark.parametrize("step", [0, 1e-9, 5])
def test_sclerp_between_close_poses_far_from_the_origin(rng, angle, step, dtype):
    q = np.r_[[[1, 0, 0, 0]], unit_quaternions(rng, 20)]
    start, shift = np.array([16.0, 0, 0]), step * np.array([0.6, 0, 0.8])
    a = dual.from_pose(q, start).astype(dtype)
    b = dual.from_pose(quatc.plus(q, [0, angle, 0]), start + shift).astype(dtype)
    t = np.linspace(0, 1, 21, dtype=dtype)
    _, position = dual.to_pose(dual.sclerp(a, b, t))
    # The helix leaves the straight line by an eighth of the angle times the step.
    allowed = 8 * 16 * np.finfo(dtype).eps + angle * step / 7
    assert np.abs(position - (start + t[:, None] * shift)).max() <= allowed


def test_sclerp_from_a_pose_to_its_negative_stays_put(rng):
    d = dual.normalize(motions(rng)[0])
    assert_close(dual.sclerp(d, -d, 0.4), d)


@pytest.mark.parametrize("last_row", [[1, 2, 3, 1], [0, 0, 0, 0], [0, 0, 0, -1], [0, 1e-5, 0, 1]])
def test_a_matrix_that_is_not_rigid_is_refused(last_row):
    with pytest.raises(ValueError, match=r"^m\[1\] does not end in the row \(0, 0, 0, 1\)"):
        dual.from_matrix([np.eye(4), np.r_[np.eye(4)[:3], [last_row]]])


def test_rounding_in_the_last_row_is_accepted():
    assert_close(dual.from_matrix(np.r_[np.eye(4)[:3], [[1e-8, 0, -1e-17, 1]]]), ONE)


def test_kitti_poses_keep_their_positions(data):
    table = np.loadtxt(data / "kitti_00_groundtruth.txt").reshape(-1, 3, 4)
    m = np.concatenate([table, np.tile([0, 0, 0, 1], (len(table), 1, 1))], axis=1)
    back = dual.to_matrix(dual.from_matrix(m))
    assert_close(back[:, :3, 3], m[:, :3, 3], 1e-12)
    assert_close(back, m, 1e-6)
