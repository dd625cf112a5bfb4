import copy
import pickle
from dataclasses import astuple, dataclass

import mpmath
import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation
from support import assert_close, assert_same_rotation, from_scipy, to_scipy, unit_quaternions
from support.calls import assert_identical

import quatc

CUBE = np.array([[x, y, z] for x in (-1.0, 1) for y in (-1, 1) for z in (-1, 1)])
not_unique = lambda: pytest.warns(RuntimeWarning, match="not unique")  # noqa: E731


def by_svd(source, target, weights=None, scale=False):
    """Umeyama's solution: the matrix, translation, scale and RMSE."""
    weights = np.ones(len(source)) if weights is None else weights
    centres = [np.average(points, axis=0, weights=weights) for points in (source, target)]
    a, b = source - centres[0], target - centres[1]
    u, values, vt = np.linalg.svd(b.T @ (weights[:, None] * a))
    signs = np.array([1, 1, np.sign(np.linalg.det(u @ vt))])
    matrix = u * signs @ vt
    factor = values @ signs / (weights @ (a * a).sum(1)) if scale else 1.0
    rmse = np.sqrt(np.average(((b - factor * a @ matrix.T) ** 2).sum(1), weights=weights))
    return matrix, centres[1] - factor * matrix @ centres[0], factor, rmse


def assert_attains_the_minimum(fit, source, target, scale=False):
    least = by_svd(source, target, scale=scale)[-1]
    assert_close(np.linalg.norm(fit.rotation), 1)
    assert_close(fit.rmse, least, 1e-13)
    assert_close(np.sqrt(((fit.apply(source) - target) ** 2).sum(1).mean()), least, 1e-13)


@pytest.mark.parametrize("count", [2, 3, 10, 20_000])
def test_align_vectors_matches_scipy(rng, count):
    source, weights = rng.normal(size=(count, 3)), rng.random(count)
    target = to_scipy(unit_quaternions(rng)).apply(source) + 0.3 * rng.normal(size=(count, 3))
    q = quatc.align_vectors(source, target, weights)
    assert_same_rotation(q, from_scipy(Rotation.align_vectors(target, source, weights)[0]), 1e-13)
    assert q[0] >= 0


@pytest.mark.parametrize("angle", [0, 1e-9, 1, np.pi - 1e-9, np.pi])
def test_exact_vectors_give_their_rotation_back(rng, angle):
    q = quatc.from_axis_angle(rng.normal(size=(50, 3)), angle)
    source = rng.normal(size=(50, 40, 3))
    assert_same_rotation(quatc.align_vectors(source, quatc.rotate(q[:, None], source)), q, 1e-15)


@pytest.mark.parametrize("scale", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("count", [3, 4, 50])
def test_register_matches_the_svd(rng, count, weighted, scale):
    source, target = rng.normal(size=(2, 20, count, 3)) + rng.normal(size=(2, 20, 1, 3))
    weights = rng.uniform(0.1, 1, count) if weighted else None
    fit = quatc.register(source, target, weights, scale)
    results = quatc.to_matrix(fit.rotation), fit.translation, fit.scale, fit.rmse
    for i in range(20):
        for got, wanted in zip(results, by_svd(source[i], target[i], weights, scale), strict=True):
            assert_close(got[i], wanted, 1e-11)


def test_a_hundred_thousand_triples_are_one_call(rng):
    source, shift = rng.normal(size=(100_000, 3, 3)), rng.normal(size=(100_000, 3))
    q = unit_quaternions(rng, 100_000)
    fit = quatc.register(source, quatc.rotate(q[:, None], source) + shift[:, None])
    assert_same_rotation(fit.rotation, q, 1e-8)
    assert_close(fit.translation, shift, 1e-8)
    assert np.median(fit.rmse) < 2e-15
    assert fit.rmse.max() < 1e-11


def test_the_advice_for_an_infinite_weight_holds_that_pair_as_scipy_does(rng):
    source, target = unit_quaternions(rng, 2, 5)[..., 1:]
    with pytest.raises(ValueError, match="such as 1e8 times theirs"):
        quatc.align_vectors(source, target, [1, np.inf, 1, 1, 1])
    pytest.importorskip("scipy", "1.12")  # the first to take an infinite weight
    pinned, _ = Rotation.align_vectors(target, source, [1, np.inf, 1, 1, 1])
    q = quatc.align_vectors(source, target, [1, 1e8, 1, 1, 1])
    assert_same_rotation(q, from_scipy(pinned), 1e-6)


def best_turn_about(axis, source, target, weights):
    """Find where the torque about the axis vanishes, beside the best of a few angles."""
    axis = axis / np.linalg.norm(axis)
    turn = lambda angle: Rotation.from_rotvec(angle * axis)  # noqa: E731
    near = min(range(7), key=lambda a: weights @ ((turn(a).apply(source) - target) ** 2).sum(1))
    torque = lambda a: weights @ np.cross(turn(a).apply(source), target) @ axis  # noqa: E731
    return turn(brentq(torque, near - 1, near + 1, xtol=1e-15))


class TestAboutOneAxis:
    @pytest.mark.parametrize("count", [1, 3, 50])
    def test_align_vectors_finds_the_best_angle(self, rng, count):
        source, target = rng.normal(size=(2, 9, count, 3))
        axes, weights = rng.normal(size=(9, 3)), rng.random((9, count))
        q = quatc.align_vectors(source, target, weights, axis=axes)
        expected = map(best_turn_about, axes, source, target, weights)
        assert_same_rotation(q, np.array([*map(from_scipy, expected)]), 1e-13)
        assert (q[:, 0] >= 0).all()

    @pytest.mark.parametrize("scale", [False, True])
    @pytest.mark.parametrize(("count", "weighted"), [(3, False), (3, True), (40, True)])
    def test_register_finds_the_best_motion(self, rng, count, weighted, scale):
        source, axis = rng.normal(size=(count, 3)) + 5, rng.normal(size=3)
        target = 2 * Rotation.from_rotvec(axis + 0.2).apply(source) + rng.normal(size=(count, 3))
        weights = rng.random(count) if weighted else np.ones(count)
        fit = quatc.register(source, target, weights if weighted else None, scale, axis=axis)
        a, b = (points - np.average(points, 0, weights) for points in (source, target))
        turn = best_turn_about(axis, a, b, weights)
        factor = weights @ (turn.apply(a) * b).sum(1) / (weights @ (a * a).sum(1)) if scale else 1
        misses = b - factor * turn.apply(a)
        assert_same_rotation(fit.rotation, from_scipy(turn), 1e-13)
        assert_close(fit.scale, factor, 1e-13)
        assert_close(target - fit.apply(source), misses, 1e-12)
        assert_close(fit.rmse, np.sqrt(np.average((misses**2).sum(1), 0, weights)), 1e-13)

    @pytest.mark.parametrize("angle", [0, 1e-9, -1, np.pi - 1e-9, np.pi])
    @pytest.mark.parametrize("length", [1e-300, -1, 1e300])
    def test_a_tall_shape_gives_its_yaw_back(self, rng, angle, length):
        source, q = rng.normal(size=(30, 3)) * [1, 1, 1e5], quatc.from_rotvec([0, 0, angle])
        fit = quatc.register(source, quatc.rotate(q, source), axis=[0, 0, length])
        assert_same_rotation(fit.rotation, q, 1e-15)
        assert not fit.rotation[1:3].any()

    def test_a_straight_level_path_determines_the_yaw(self):
        path = np.arange(5)[:, None] * [1, 0, 0]
        fit = quatc.register(path, path[:, [1, 0, 2]] + 1e7, axis=[0, 0, 1])
        assert_close(quatc.to_rotvec(fit.rotation), [0, 0, np.pi / 2])

    @pytest.mark.parametrize("function", [quatc.register, quatc.align_vectors])
    def test_an_angle_that_is_not_determined_is_zero_with_a_warning(self, rng, function):
        oblique, points = rng.normal(size=3), rng.normal(size=(20_000, 3))
        for source, target, axis in [
            (points[:, :1] * oblique, points, oblique),
            (points, points * [0, 0, 1], [0, 0, 1]),
            (CUBE, CUBE * [1, -1, 1], [0, 0, 1]),
            (0 * CUBE, CUBE, oblique),
        ]:
            with pytest.warns(RuntimeWarning, match="not unique.*angle about the axis") as caught:
                result = function(source, target, axis=axis)
            assert [warning.filename for warning in caught] == [__file__]
            assert_close(getattr(result, "rotation", result), [1, 0, 0, 0], 0)

    def test_a_shape_upside_down_fits_at_scale_zero_with_a_warning(self):
        with not_unique():
            fit = quatc.register(CUBE * [1, 1, 9], CUBE * [1, 1, -9], scale=True, axis=[0, 0, 1])
        assert fit.scale == 0

    @pytest.mark.parametrize("unit", [1, 2.0**-900, 2.0**900])
    def test_one_problem_about_many_axes_in_any_unit(self, rng, unit):
        (source, target), axes = rng.normal(size=(2, 6, 3)), rng.normal(size=(2, 5, 3))
        fits = quatc.register(unit * source, unit * target, axis=axes)
        one = quatc.register(source, target, axis=axes[1, 3])
        assert_close(fits.rotation[1, 3], one.rotation)
        assert_close(fits.translation[1, 3] / unit, one.translation)
        assert_close(fits.rmse[1, 3] / unit, one.rmse)

    @pytest.mark.parametrize("function", [quatc.register, quatc.align_vectors])
    def test_a_bad_axis_is_named(self, rng, function):
        source, target = rng.normal(size=(2, 2, 6, 3))
        for axis, error, message in [
            ([[0, 0, 1], [0, 0, 0]], ValueError, r"^axis\[1\] is a zero vector"),
            ([0, np.nan, 1], ValueError, "^axis is not finite"),
            ([0, 1], ValueError, r"^axis must have shape \(\.\.\., 3\)"),
            (np.eye(3), ValueError, r"source \(2,\).* axis \(3,\) do not broadcast"),
            ("z", TypeError, r"such as \(0, 0, 1\)"),
            (2, TypeError, r"such as \(0, 0, 1\)"),
        ]:
            with pytest.raises(error, match=message):
                function(source, target, axis=axis)


class TestDegenerateShapes:
    def test_planar_points_are_enough(self, rng):
        source, q = rng.normal(size=(30, 3)) * [1, 1, 0], unit_quaternions(rng)
        assert_same_rotation(quatc.register(source, quatc.rotate(q, source) + 3).rotation, q)

    @pytest.mark.parametrize("scale", [False, True])
    @pytest.mark.parametrize("count", [3, 30])
    @pytest.mark.parametrize("mirror", [[1, 1, -1], [-1, -1, -1]])
    def test_mirrored_points_get_a_proper_rotation(self, rng, mirror, count, scale):
        source = rng.normal(size=(count, 3))
        fit = quatc.register(source, source * mirror, scale=scale)
        assert_attains_the_minimum(fit, source, source * mirror, scale)

    @pytest.mark.parametrize("stretch", [1, 3])
    @pytest.mark.parametrize("mirror", [[1, 1, -1], [-1, -1, -1]])
    def test_a_mirrored_symmetric_shape_has_many_best_rotations(self, rng, mirror, stretch):
        for q in [quatc.identity(), *unit_quaternions(rng, 10)]:
            source = quatc.rotate(q, CUBE * [stretch, 1, 1])
            with not_unique():
                fit = quatc.register(source, source * mirror)
            assert_attains_the_minimum(fit, source, source * mirror)

    @pytest.mark.parametrize("count", [2, 3, 10, 20_000])
    def test_collinear_points_get_the_smallest_rotation(self, rng, count):
        for a, b in unit_quaternions(rng, 10, 2)[..., 1:]:
            steps = rng.normal(size=(count, 1))
            source, target = steps * a + [1, 2, 3], steps * b - [3, 1, 2]
            with not_unique():
                fit = quatc.register(source, target)
            assert_attains_the_minimum(fit, source, target)
            assert_same_rotation(fit.rotation, quatc.from_two_vectors(a, b), 1e-12)

    def test_one_vector_gets_the_smallest_rotation(self, rng):
        a, b = rng.normal(size=(2, 1000, 1, 3))
        with not_unique():
            assert_same_rotation(
                quatc.align_vectors(a, b), quatc.from_two_vectors(a, b)[:, 0], 1e-13
            )

    def test_antiparallel_vectors_get_a_half_turn(self, rng):
        source = np.r_[np.eye(3), rng.normal(size=(100, 3))][:, None] * [[1], [2], [-3]]
        with not_unique():
            q = quatc.align_vectors(source, -source)
        assert_close(quatc.rotate(q[:, None], source), -source)

    @pytest.mark.parametrize("count", [1, 3, 7])
    @pytest.mark.parametrize("point", [[0, 0, 0], [0.1, 0.2, 0.7]])
    def test_coinciding_points_are_only_moved(self, rng, point, count):
        source, target = np.tile(point, (count, 1)), rng.normal(size=(count, 3))
        with not_unique():
            fit = quatc.register(source, target, scale=True)
        assert_close(np.r_[fit.rotation, fit.scale], [1, 0, 0, 0, 1], 0)
        assert_attains_the_minimum(fit, source, target)

    def test_a_thin_triangle_is_still_unique(self, rng):
        source, q = np.array([[0, 0, 0], [1, 0, 0], [0.5, 1e-5, 0]]), unit_quaternions(rng)
        assert_same_rotation(quatc.register(source, quatc.rotate(q, source)).rotation, q, 1e-4)

    def test_one_warning_counts_the_problems_and_points_at_the_caller(self, rng):
        source = rng.normal(size=(4, 5, 3, 3))
        source[2, 1:3, 0] = source[2, 1:3, 1]
        for function in (quatc.register, quatc.align_vectors):
            with pytest.warns(RuntimeWarning, match=r"2 of 20 .* index \(2, 1\)") as caught:
                function(source - source[..., :1, :], source - source[..., :1, :])
            assert [warning.filename for warning in caught] == [__file__]


class TestRange:
    @pytest.mark.parametrize("count", [3, 4, 3000])
    def test_map_coordinates_lose_nothing(self, rng, count):
        # On this grid the shift is exact, so the true rotation, scale and RMSE stay as they are.
        source = rng.normal(size=(count, 3))
        target = quatc.rotate([1, 2, 3, 4], source) + 1e-3 * rng.normal(size=(count, 3))
        source, target = np.round(np.array([source, target]) * 2**28) / 2**28
        shifts = np.array([[1e7, -9e6, 8e6], [-7e6, 1e7, 3e6]])
        near = quatc.register(source, target, scale=True)
        far = quatc.register(source + shifts[0], target + shifts[1], scale=True)
        assert_close(np.r_[far.rotation, far.scale], np.r_[near.rotation, near.scale], 4e-15)
        assert_close(far.rmse, near.rmse, 2e-15)
        # Moving a point costs what any `rotate` may: 8 ε of its length.
        error = far.apply(source + shifts[0]) - shifts[1] - near.apply(source)
        assert np.abs(error).max() < 8 * np.finfo(float).eps * np.linalg.norm(shifts[0])

    @pytest.mark.parametrize("scale", [False, True])
    @pytest.mark.parametrize("count", [3, 20])
    def test_any_unit_of_length(self, rng, count, scale):
        source, target = rng.normal(size=(2, 7, count, 3))
        units = 2.0 ** np.array([-997, -540, -100, 0, 100, 540, 997])
        small, large = source * units[:, None, None], target * units[:, None, None]
        plain, fit = (
            quatc.register(source, target, None, scale),
            quatc.register(small, large, None, scale),
        )
        assert_identical(
            (fit.rotation, fit.translation / units[:, None], fit.scale, fit.rmse / units),
            astuple(plain),
        )
        assert_close(
            quatc.align_vectors(small, large[::-1]), quatc.align_vectors(source, target[::-1])
        )

    def test_a_rigid_fit_between_sets_of_any_two_sizes(self, rng):
        source, target = rng.normal(size=(2, 10, 3))
        fit = quatc.register(source * 1e-300, target * 1e300)
        assert_close(fit.rotation, quatc.register(source, target).rotation)
        assert fit.scale == 1
        assert_close(fit.translation / 1e300, target.mean(axis=0))
        assert_close(fit.rmse / 1e300, np.sqrt(target.var(axis=0).sum()))

    def test_any_scale(self, rng):
        source = rng.normal(size=(10, 3))
        fit = quatc.register(source * 1e-200, source * 1e100, scale=True)
        assert_close(np.r_[fit.rotation, fit.scale / 1e300], [1, 0, 0, 0, 1])

    @pytest.mark.once
    def test_the_rotation_is_right_to_a_few_epsilons(self, rng):
        for _ in range(10):
            source = rng.normal(size=(12, 3))
            target = quatc.rotate(unit_quaternions(rng), source) + 0.1 * rng.normal(size=(12, 3))
            with mpmath.workdps(40):
                u, _, vt = mpmath.svd(
                    mpmath.matrix(target.T.tolist()) * mpmath.matrix(source.tolist())
                )
                exact = np.array((u * vt).tolist(), float)
            assert_close(quatc.to_matrix(quatc.align_vectors(source, target)), exact, 2e-15)


class InMillimetres(quatc.Registration):
    __slots__ = ("__secret", "sensor", "unset")

    def __init__(self, translation):
        super().__init__([1, 0, 0, 0], np.divide(translation, 1000), 1, 0)
        self.sensor, self.__secret, self.notes = "lidar", 7, ["first"]

    def secret(self):
        return self.__secret


@dataclass(frozen=True, eq=False, slots=True)
class Stamped(quatc.Registration):
    stamp: int


def copies_of(value):
    protocols = range(pickle.HIGHEST_PROTOCOL + 1)
    pickled = [pickle.loads(pickle.dumps(value, protocol)) for protocol in protocols]
    return [copy.copy(value), copy.deepcopy(value), *pickled]


@pytest.mark.once
class TestResult:
    def fit(self, rng, *batch, dtype=float, root=quatc):
        return root.register(*rng.normal(size=(2, *batch, 6, 3)).astype(dtype), scale=True)

    @pytest.mark.parametrize("root", [quatc, quatc.xyzw])
    def test_apply_agrees_with_the_matrix(self, rng, root):
        for batch in [(), (5,)]:
            fit = self.fit(rng, *batch, root=root)
            for points in (rng.normal(size=(5, 3)), rng.normal(size=(5, 7, 3))):
                moved = np.insert(points, 3, 1, axis=-1) @ fit.matrix.swapaxes(-1, -2)
                assert_close(np.insert(fit.apply(points), 3, 1, axis=-1), moved)
            assert_close(fit.apply([1, 2, 3]), (fit.matrix @ [1, 2, 3, 1])[..., :3])

    def test_apply_follows_the_rules(self, rng, dtype):
        fit, points = self.fit(rng, dtype=dtype), rng.normal(size=(9, 3)).astype(dtype)
        points[4, 1] = np.inf
        moved = fit.apply(points)
        assert (moved.dtype, fit.matrix.dtype) == (dtype, dtype)
        assert np.isfinite(moved).all(axis=1).tolist() == [True] * 4 + [False] + [True] * 4
        assert_identical([fit.apply(points, out=points)], [moved])
        with pytest.raises(ValueError, match=r"^points must have shape"):
            fit.apply(np.ones((9, 2)))
        with pytest.raises(ValueError, match=r"points \(3,\) do not broadcast"):
            self.fit(rng, 5).apply(np.ones((3, 7, 3)))

    def test_it_cannot_be_changed(self, rng):
        given = np.zeros(3)
        made = quatc.Registration([1, 0, 0, 0], given, 1, 0)
        given[0] = 1
        assert not made.translation.any()
        for fit in (made, self.fit(rng), copy.deepcopy(made)):
            with pytest.raises(AttributeError):
                fit.scale = 2
            with pytest.raises(ValueError, match="read-only"):
                fit.rotation[0] = 2

    @pytest.mark.parametrize("root", [quatc, quatc.xyzw])
    @pytest.mark.parametrize("batch", [(), (0,), (2, 5000)])
    def test_the_pose_is_the_translation_then_the_quaternion(self, rng, root, batch, dtype):
        fit = root.register(*rng.normal(size=(2, *batch, 4, 3)).astype(dtype))
        assert_identical(np.split(fit.pose, [3], axis=-1), [fit.translation, fit.rotation])

    def test_a_scaled_fit_has_no_pose(self, rng):
        source = rng.normal(size=(10, 3))
        target = quatc.rotate([1, 2, 3, 4], source) * [[[1]], [[2]]] + 5
        with pytest.raises(ValueError, match=r"^scale\[1\] is [12]\.\d+, but a pose is rigid"):
            _ = quatc.register(source, target, scale=True).pose
        assert_close(quatc.register(source, target[0], scale=True).pose[:3], [5, 5, 5])

    def test_a_subclass_is_copied_whole_without_its_constructor(self):
        original = InMillimetres([1000, 0, 0])
        for fit in copies_of(original):
            assert type(fit) is InMillimetres
            assert (fit.sensor, fit.secret(), fit.notes) == ("lidar", 7, ["first"])
            assert not hasattr(fit, "unset")
            assert not fit.translation.flags.writeable
            assert_close(fit.translation, [1, 0, 0], 0)
        assert copy.copy(original).notes is original.notes is not copy.deepcopy(original).notes

    def test_a_dataclass_with_slots_is_checked_and_copied(self):
        original = Stamped([1, 0, 0, 0], [1, 2, 3], 1, 0, stamp=9)
        for fit in [original, *copies_of(original)]:
            assert fit.stamp == 9
            assert_close(fit.pose, [1, 2, 3, 1, 0, 0, 0], 0)

    def test_its_parts_must_match(self):
        with pytest.raises(ValueError, match=r"^translation must have shape \(2, 3\)"):
            quatc.Registration(quatc.identity(2), [0, 0, 0], 1, 0)

    @pytest.mark.parametrize("root", [quatc, quatc.xyzw])
    @pytest.mark.parametrize("batch", [(), (0,), (2, 3), (2, 600)])
    def test_it_pickles_by_public_name_and_plain_values(self, rng, batch, dtype, root):
        fit = self.fit(rng, *batch, dtype=dtype, root=root)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            stored = pickle.dumps(fit, protocol)
            assert b"numpy" not in stored
            assert b"_api" not in stored
            assert type(pickle.loads(stored)) is root.Registration
            assert_identical(astuple(pickle.loads(stored)), astuple(fit))
