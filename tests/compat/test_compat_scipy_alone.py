"""Where the stand-in for SciPy goes its own way. None of this needs SciPy."""

import copy
import doctest
import pickle
import weakref

import numpy as np
import pytest
from support import assert_close, run_python, unit_quaternions

import quatc
from quatc.compat import scipy as module
from quatc.compat.scipy import RigidTransform, Rotation, RotationSpline, Slerp

SHAPES = [(), (0,), (5,), (2, 3)]


class Attitude(Rotation):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.frame = "world"


class Pose(RigidTransform):
    pass


def frozen(array):
    array = np.array(array)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize("shape", SHAPES)
def test_takes_read_only_arrays(shape, rng):
    q, v = frozen(unit_quaternions(rng, *shape)), frozen(rng.normal(size=(*shape, 3)))
    r = Rotation(q)
    t = RigidTransform.from_components(v, r)
    for again in (
        Rotation.from_matrix(frozen(r.as_matrix())),
        Rotation.from_rotvec(frozen(r.as_rotvec())),
        Rotation.from_mrp(frozen(r.as_mrp())),
        Rotation.from_euler("xyz", frozen(r.as_euler("xyz"))),
        Rotation.from_davenport(frozen(np.eye(3)), "e", frozen(r.as_euler("xyz"))),
        RigidTransform.from_matrix(frozen(t.as_matrix())).rotation,
        RigidTransform.from_exp_coords(frozen(t.as_exp_coords())).rotation,
        RigidTransform.from_dual_quat(frozen(t.as_dual_quat())).rotation,
    ):
        assert np.all(again.approx_equal(r, 1e-14))
    assert_close(t.apply(v), quatc.xyzw.rotate(q, v) + v)


@pytest.mark.parametrize("cls", [Rotation, RigidTransform])
@pytest.mark.parametrize("copied", [True, False])
def test_assignment_changes_nothing_else(cls, copied):
    turns = Rotation.random(3, rng=0)
    given = turns.as_quat() if cls is Rotation else RigidTransform.from_rotation(turns).as_matrix()
    before = given.copy()
    values = cls(given, normalize=False, copy=copied)
    others = [values[:], values[0:1][0], copy.copy(values), values**1, cls.concatenate(values)]
    first = values[0].as_matrix()
    values[0] = cls.identity()
    assert_close(values[0].as_matrix(), np.eye(len(first)), 0)
    assert_close(given, before, 0)
    for other in others:
        assert_close((other if other.single else other[0]).as_matrix(), first)


def test_curves_keep_their_own_keyframes():
    for curve in (Slerp, RotationSpline):
        times, turns = np.array([0.0, 1.0]), Rotation.from_rotvec([[0, 0, 0], [0, 0, 1]])
        path = curve(times, turns)
        times[1], turns[1] = 5, turns[0]
        assert_close(copy.deepcopy(path)(0.5).as_rotvec(), [0, 0, 0.5])


@pytest.mark.parametrize("many", [False, True])
def test_is_exact_near_no_turn_and_a_half_turn(many):
    def made(value):
        return [value] if many else value

    tiny = [3e-200, -4e-200, 12e-200]
    r = Rotation.from_rotvec(made(tiny))
    for reading in (r.as_rotvec(), r.as_euler("xyz"), 4 * r.as_mrp(), 2 * (r**0.5).as_rotvec()):
        np.testing.assert_allclose(reading, made(tiny), rtol=1e-15)
    np.testing.assert_allclose(r.magnitude(), 13e-200, rtol=1e-15)
    almost = made(np.array([3, -4, 12]) / 13 * (np.pi - 1e-12))
    assert_close(Rotation.from_matrix(Rotation.from_rotvec(almost).as_matrix()).as_rotvec(), almost)
    for size in (1e-300, 1e300):
        assert_close(Rotation(made([0, 3 * size, 0, 4 * size])).as_quat(), made([0, 0.6, 0, 0.8]))


@pytest.mark.parametrize("half_turn", [np.pi, -np.pi])
def test_a_half_turn_keeps_its_sign_through_euler_angles(half_turn, rng):
    angles = rng.uniform(-1, 1, (200, 3))
    angles[:100, 0] = angles[100:, 2] = half_turn
    assert_close(Rotation.from_euler("xyz", angles).as_euler("xyz"), angles)


def test_the_residual_of_a_good_fit_keeps_its_digits(rng):
    b = rng.normal(size=(50, 3))
    a = Rotation.random(rng=0).apply(b) * (1 + 1e-10)
    np.testing.assert_allclose(Rotation.align_vectors(a, b)[1], 1e-10 * np.linalg.norm(b), 1e-4)


def test_the_exponent_of_a_transform_keeps_its_digits():
    assert_close((RigidTransform.from_translation([10, 20, 30]) ** 0.1).translation, [1, 2, 3])


def test_a_transform_is_rigid_whatever_the_norm_of_its_rotation():
    pose = RigidTransform.from_rotation(Rotation([0, 0, 3, 3], normalize=False))
    assert_close(pose.apply([1, 2, 3]), [-2, 1, 3])


def test_takes_arguments_on_which_scipy_trips():
    r = Rotation.random(shape=(2, 3), rng=0)
    t = RigidTransform.from_rotation(r)
    assert_close(r[...].as_quat(), r.as_quat(), 0)
    assert_close(Rotation.concatenate(each for each in r[0]).as_quat(), r[0].as_quat(), 0)
    assert t.mean([[1, 1, 1]] * 2, np.int64(0)).rotation.approx_equal(r.mean(axis=0)).all()
    assert_close(r[0].as_davenport([np.eye(3)] * 3, "e"), r[0].as_euler("xyz"))
    assert r.reduce(r[0][0]).approx_equal(r[0][0] * r).all()
    assert r[:0].reduce(r[0]).shape == (0, 3)


def test_long_chains_do_not_drift():
    step = RigidTransform.from_exp_coords([0.1, 0.2, 0.3, 1, 2, 3])
    pose = RigidTransform.identity()
    for _ in range(20_000):
        pose = pose * step
    linear = pose.as_matrix()[:3, :3]
    assert_close(linear @ linear.T, np.eye(3), 2e-15)


def test_reduces_any_shape_and_the_first_of_a_tie_wins():
    group, r = Rotation.create_group("O"), Rotation.random(shape=(2, 40), rng=0)
    reduced, left, right = r.reduce(group, group, return_indices=True)
    assert not left.any()
    assert reduced.approx_equal(group[0] * r * group[right]).all()
    assert_close(reduced.magnitude(), np.min([(r * g).magnitude() for g in group], axis=0))


def test_a_quaternion_of_ours_is_read_by_its_names():
    q = quatc.Quaternion(0.8, 0.6, 0, 0)
    for scalar_first in (False, True):
        assert_close(Rotation(q, scalar_first=scalar_first).as_quat(), [0.6, 0, 0, 0.8])
        many = quatc.QuaternionArray([[0.8, 0.6, 0, 0]])
        assert_close(Rotation(many, False, True, scalar_first).as_quat(), [[0.6, 0, 0, 0.8]])


@pytest.mark.once
@pytest.mark.parametrize("shape", [(), (2,)])
def test_constructors_return_the_subclass(shape):
    r = Rotation.random(shape=shape, rng=0)
    t, v = RigidTransform.from_rotation(r), r.as_rotvec()
    for made in (
        Attitude.from_quat(r.as_quat()),
        Attitude.from_matrix(r.as_matrix()),
        Attitude.from_rotvec(v),
        Attitude.from_mrp(v),
        Attitude.from_euler("xyz", v),
        Attitude.from_davenport(np.eye(3), "e", v),
        Attitude.identity(shape=shape),
        Attitude.identity(),
        Attitude.random(shape=shape, rng=0),
        Attitude.create_group("T"),
        Attitude.concatenate([r, r]),
        Attitude.align_vectors(v, v)[0],
    ):
        assert (type(made), made.frame) == (Attitude, "world")
    for made in (
        Pose.from_matrix(t.as_matrix()),
        Pose.from_rotation(r),
        Pose.from_translation(v),
        Pose.from_components(v, r),
        Pose.from_exp_coords(t.as_exp_coords()),
        Pose.from_dual_quat(t.as_dual_quat()),
        Pose.identity(shape=shape),
        Pose.concatenate(t),
    ):
        assert type(made) is Pose
    assert_close(Attitude.from_rotvec(v).as_quat(), Rotation.from_rotvec(v).as_quat(), 0)


@pytest.mark.once
@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
@pytest.mark.parametrize("shape", SHAPES)
def test_pickles_hold_public_names_and_every_bit(protocol, shape):
    r = Attitude.random(shape=shape, rng=0)
    r.frame = "body"
    for value in (r, r.inv(), RigidTransform.from_components([1, 2, 3], r)):
        stored = pickle.dumps(value, protocol)
        assert b"numpy" not in stored
        assert b"_scipy_types" not in stored
        again = pickle.loads(stored)
        assert type(again) is type(value)
        assert_close(again.as_matrix(), value.as_matrix(), 0)
    assert pickle.loads(pickle.dumps(r, protocol)).frame == "body"


@pytest.mark.once
@pytest.mark.parametrize("curve", [Slerp, RotationSpline])
def test_curves_pickle_by_public_names(curve):
    path = curve([0, 1, 3], Rotation.random(3, rng=0))
    stored = pickle.dumps(path, 0)
    assert b"quatc.compat.scipy\n" + curve.__name__.encode() in stored
    assert b"numpy" not in stored
    assert_close(pickle.loads(stored)(2).as_quat(), path(2).as_quat(), 0)


@pytest.mark.once
def test_a_stored_pickle_opens():
    stored = (
        b"ccopy_reg\n__newobj__\n(cquatc.compat.scipy\nRotation\ntR((tC\x20"
        + np.array([0, 0.6, 0, 0.8], "<f8").tobytes()
        + b"Ntb."
    )
    assert_close(pickle.loads(stored).as_quat(), [0, 0.6, 0, 0.8], 0)


@pytest.mark.once
def test_single_values_are_true_and_take_weak_references():
    for value in (Rotation.identity(), RigidTransform.identity()):
        assert value
        assert weakref.ref(value)() is value


@pytest.mark.once
@pytest.mark.parametrize("value", [module, *(getattr(module, name) for name in module.__all__)])
def test_has_an_example_that_runs(value):
    test = doctest.DocTestParser().get_doctest(value.__doc__, {}, value.__name__, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


@pytest.mark.once
def test_does_not_import_scipy():
    code = """
import sys
from quatc.compat.scipy import *
r = Rotation.random(3)
RotationSpline([0, 1, 2], r.mean() * r)(1), Slerp([0, 1, 2], r)(1), r * RigidTransform.identity()
assert "scipy" not in sys.modules
"""
    assert run_python("-c", code).returncode == 0
