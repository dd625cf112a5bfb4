import numpy as np
import pytest
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions

import quatc

ONE = [1, 0, 0, 0]


def test_known_values():
    sixty = quatc.from_axis_angle([1, 1, -1], 60, degrees=True)
    assert_close(quatc.rotate(sixty, [1, 0, 0]), [2 / 3, -1 / 3, -2 / 3])
    assert_close(quatc.rotate([0.5] * 4, [1, 0, 0]), [0, 1, 0])
    assert_close(quatc.rotate([1, 0, 1, 0], [1, 1, 1]), [1, 1, -1])
    assert_close(quatc.sandwich([0, 0, 0, 0], [1, 2, 3]), [0, 0, 0])


def test_against_scipy(rng):
    p, q = rng.normal(size=(2, 200, 4))
    v, w = rng.normal(size=(2, 200, 3))
    turned = to_scipy(q).apply(v)
    between = to_scipy(p).inv() * to_scipy(q)
    assert_close(quatc.rotate(q, v), turned)
    assert_close(quatc.rotate_inverse(q, turned), v)
    assert_close(quatc.sandwich(q, v), turned * np.sum(q * q, axis=1, keepdims=True))
    assert_close(quatc.rotate_by_rotvec(w, v), type(between).from_rotvec(w).apply(v))
    assert_close(quatc.relative(p, q), from_scipy(between))
    assert_close(quatc.angle(q), to_scipy(q).magnitude())
    assert_close(quatc.distance(p, q), between.magnitude())
    assert_close(np.einsum("nij,nj->ni", quatc.skew(w), v), np.cross(w, v))


@pytest.mark.parametrize("size", [1e-300, 1e300])
@pytest.mark.parametrize("norm", [1e-300, 1 / 250, 250, 1e300])
def test_vectors_and_quaternions_of_extreme_size(size, norm, rng):
    q, v = unit_quaternions(rng, 9), rng.normal(size=(9, 3))
    assert_close(quatc.rotate(q * norm, v * size) / size, quatc.rotate(q, v))


def test_the_distance_to_itself_is_exactly_zero(rng, dtype):
    q = rng.normal(size=(100, 4)).astype(dtype)
    assert not quatc.distance(q, q).any()
    assert not quatc.distance(q, -q).any()


def test_distance_sees_tiny_turns(rng):
    q = unit_quaternions(rng, 100)
    turned = quatc.multiply(q, [1, 5e-13, 0, 0])
    np.testing.assert_allclose(quatc.distance(q, turned), 1e-12, rtol=1e-3)
    assert quatc.distance(ONE, [1, 0, 5e-201, 0]) == pytest.approx(1e-200, rel=1e-15, abs=0)


def test_canonical_gives_both_signs_the_same_bits(rng):
    q = np.vstack([unit_quaternions(rng, 50), -np.eye(4)])
    assert quatc.canonical(q).tobytes() == quatc.canonical(-q).tobytes()
    assert np.array_equal(np.abs(quatc.canonical(q)), np.abs(q))
    assert (quatc.canonical(q)[:, 0] >= 0).all()


def test_unflip_bridges_missing_rows(rng):
    smooth = quatc.from_rotvec(np.outer(np.linspace(0, 20, 100), [0.6, 0, 0.8]))
    smooth[[0, 40, 41]] = np.nan
    signs = rng.choice([-1, 1], size=(100, 1))
    assert_close(quatc.unflip(smooth * signs), smooth * signs[1])


@pytest.mark.parametrize("gap", [1, 1e-5, 1e-10, 1e-15, 0])
@pytest.mark.parametrize("side", [1, -1])
def test_from_two_vectors_is_the_smallest_turn(gap, side, rng):
    source = np.vstack([rng.normal(size=(200, 3)), np.eye(3)])
    target = side * 3 * source + gap * rng.normal(size=source.shape)
    q = quatc.from_two_vectors(source, target)
    source, target = (v / np.linalg.norm(v, axis=1, keepdims=True) for v in (source, target))
    assert_close(quatc.rotate(q, source), target)
    assert_close(np.sum(q[:, 1:] * source, axis=1), np.zeros(203))


def test_swing_and_twist(rng):
    q, axis = unit_quaternions(rng, 50), rng.normal(size=(50, 3))
    swing, twist = quatc.swing_twist(q, axis)
    assert_close(quatc.multiply(swing, twist), q)
    assert_close(np.cross(twist[:, 1:], axis), np.zeros((50, 3)))
    assert_close(np.sum(swing[:, 1:] * axis, axis=1), np.zeros(50))
    assert_close(quatc.swing_twist([0, 1, 0, 0], [0, 0, 1]), [[0, 1, 0, 0], ONE])


def test_project_geodesic_beats_a_search(rng):
    q, origin = unit_quaternions(rng, 2, 20)
    axis = rng.normal(size=3)
    nearest = quatc.project_geodesic(q, origin, axis)
    path = quatc.multiply(origin, quatc.from_axis_angle(axis, np.linspace(0, 7, 700)[:, None]))
    assert (quatc.distance(q, nearest) <= quatc.distance(q, path).min(axis=0) + 1e-14).all()
    assert_close(np.cross(quatc.relative(origin, nearest)[:, 1:], axis), np.zeros((20, 3)))
    assert_same_rotation(quatc.project_geodesic([0, 1, 0, 0], ONE, [0, 0, 1]), ONE)
