"""Poses against matrices, SciPy and Pinocchio. The rules and accuracy suites test the rest."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import expm
from support import assert_close, run_python
from support.calls import assert_alike, for_calls
from support.poses import assert_same_pose, matrix_of, random_poses
from support.specs.pose import POSE

import quatc
from quatc import pose

FRAMES = ["body", "world"]


@pytest.fixture
def a(rng):
    return random_poses(rng, 50)


@pytest.fixture
def b(rng, a):
    return random_poses(rng, 50)


def assert_has_matrix(actual, expected):
    assert_close(np.linalg.norm(actual[..., 3:], axis=-1), np.ones(actual.shape[:-1]), 5e-16)
    assert_close(matrix_of(actual), expected, 1e-13)


def exponentials(twists):
    m = np.zeros((len(twists), 4, 4))
    m[:, :3, :3], m[:, :3, 3] = np.cross(np.eye(3), twists[:, np.newaxis, :3]), twists[:, 3:]
    return np.array([expm(one) for one in m])


def test_identity():
    assert_close(pose.identity(), [0, 0, 0, 1, 0, 0, 0], 0)
    assert_close(quatc.xyzw.pose.identity((2, 1)), [[[0, 0, 0, 0, 0, 0, 1]]] * 2, 0)
    assert pose.identity(dtype=np.float32).dtype == np.float32
    out = np.empty((3, 7))
    assert pose.identity(3, out=out) is out
    pose.identity()[0] = 5
    assert_close(out, [pose.identity()] * 3, 0)


def test_the_other_forms_hold_the_same_motion(a):
    m = matrix_of(a)
    assert_close(pose.to_matrix(a), m)
    assert_close(quatc.dual.to_matrix(pose.to_dual(a)), m)
    for same in [
        pose.from_matrix(m),
        pose.from_matrix(3 * m),
        pose.from_matrix(m[:, :3]),
        pose.from_dual(2 * pose.to_dual(a)),
        pose.from_parts(*pose.to_parts(a)),
    ]:
        assert_has_matrix(same, m)


def test_products_are_those_of_matrices(a, b):
    m, n = matrix_of(a), matrix_of(b)
    assert_has_matrix(pose.multiply(a, b), m @ n)
    assert_has_matrix(pose.inverse(a), np.linalg.inv(m))
    assert_has_matrix(pose.relative(a, b), np.linalg.solve(m, n))
    assert_close(pose.transform(a, b[:, :3]), (m @ n)[:, :3, 3])
    assert_close(pose.transform_inverse(a, b[:, :3]), np.linalg.solve(m, n)[:, :3, 3])
    assert_has_matrix(pose.cumulative_product(a)[-1], np.linalg.multi_dot(m))


def test_twists_are_the_logarithms_of_matrices(a, b):
    twists = b[:, :6]
    step = exponentials(twists)
    assert_has_matrix(pose.exp(twists), step)
    assert_has_matrix(pose.plus(a, twists), matrix_of(a) @ step)
    assert_has_matrix(pose.plus(a, twists, "world"), step @ matrix_of(a))
    assert_close(exponentials(pose.log(a)), matrix_of(a), 1e-13)
    for frame in FRAMES:
        assert_same_pose(pose.plus(b, pose.minus(a, b, frame), frame), a)


def test_it_agrees_with_pinocchio_once_the_twist_is_rolled(a):
    pinocchio = pytest.importorskip("pinocchio")
    ours = quatc.xyzw.pose
    for row in ours.inverse(a[:10]):
        theirs = pinocchio.XYZQUATToSE3(row)
        twist = ours.log(row)
        assert_close(np.roll(twist, 3), pinocchio.log6(theirs).vector, 1e-12)
        for matrix, expected in [
            (ours.adjoint(row), theirs.action),
            (ours.jacobian.log(row, tangent="body"), pinocchio.Jlog6(theirs)),
            (ours.right_jacobian(twist), pinocchio.Jexp6(np.roll(twist, 3))),
        ]:
            assert_close(np.roll(matrix, 3, axis=(0, 1)), expected, 1e-12)


def test_twists_and_points_agree_with_scipy_and_gtsam(a):
    transform = pytest.importorskip("scipy", "1.16").spatial.transform
    theirs = transform.RigidTransform.from_matrix(matrix_of(a))
    assert_close(pose.log(a), theirs.as_exp_coords(), 1e-12)
    gtsam = pytest.importorskip("gtsam")
    assert_close(pose.log(a), [gtsam.Pose3.Logmap(gtsam.Pose3(m)) for m in matrix_of(a)], 1e-9)


@for_calls(lambda call: POSE in call.spec.arrays.values())
def test_the_norm_of_the_quaternion_does_not_matter(call, dtype):
    arguments = call.arguments(19, dtype=dtype)
    for name in (name for name, kind in call.spec.arrays.items() if kind is POSE):
        for exponent in [-300, -5, 5, 300] if dtype is np.float64 else [-35, -3, 3, 35]:
            scaled = arguments[name].copy()
            scaled[:, 3:] *= dtype(10.0**exponent)
            assert_alike(call({**arguments, name: scaled}), call(arguments))


class TestFarFromTheOrigin:
    SHIFT = np.array([2.0**23, -(2.0**22), 2.0**20, 0, 0, 0, 0])

    def test_relative_poses_lose_nothing(self, a, b):
        a, b = (np.round(x * 2**20) / 2**20 for x in (a, b))
        for function in (pose.relative, pose.minus):
            assert np.array_equal(function(a + self.SHIFT, b + self.SHIFT), function(a, b))

    def test_a_step_in_the_world_frame_without_a_turn_is_exact(self, a):
        start = np.round(a * 2**20) / 2**20 + self.SHIFT
        step = pose.minus(start + np.array([1, 2, 3, 0, 0, 0, 0]) / 1024, start, "world")
        assert_close(step * 1024, [[0, 0, 0, 1, 2, 3]] * len(a), 0)

    def test_the_straight_path_ends_exactly_on_each_position(self, a, b):
        ends = pose.interpolate(a + self.SHIFT, b, [[0], [1]])
        assert np.array_equal(ends[..., :3], [(a + self.SHIFT)[:, :3], b[:, :3]])


def test_the_two_paths(a, b):
    t = np.linspace(-1, 2, len(a))
    split, screw = pose.interpolate(a, b, t), pose.interpolate(a, b, t, "screw")
    line = a[:, :3] + t[:, np.newaxis] * (b - a)[:, :3]
    assert_same_pose(split, np.c_[line, quatc.slerp(a[:, 3:], b[:, 3:], t)])
    assert_has_matrix(screw, matrix_of(a) @ exponentials(t[:, np.newaxis] * pose.minus(b, a)))


@pytest.mark.parametrize("path", ["split", "screw"])
def test_a_motion_without_a_turn_goes_straight_on_however_far(path, dtype):
    a, b = np.array([[0, 0, 0, 0, 1, 0, 0], [1, 2, 0, 0, 1, 0, 0]], dtype)
    t = np.array([0.5, 1e5, -1e13, np.finfo(dtype).max / 16], dtype)
    expected, tolerance = a + t[:, np.newaxis] * (b - a), 4 * np.finfo(dtype).eps
    assert_close(pose.interpolate(a, b, t, path), expected, tolerance)
    assert_close(pose.interpolate(a, b, t[-1], path), expected[-1], tolerance)


def test_a_vanishing_turn_adds_up_to_a_quarter_circle(dtype):
    turn = 1e-100 if dtype is np.float64 else 1e-15
    start, step = np.array([pose.identity(), [turn, 0, 0, 1, 0, 0, turn / 2]], dtype)
    end = pose.interpolate(start, step, np.pi / 2 / turn, "screw")
    assert_close(end, [1, 1, 0, 0.5**0.5, 0, 0, 0.5**0.5], 4 * np.finfo(dtype).eps)


class TestCovariance:
    def test_any_matrix_is_carried_by_the_adjoint(self, a, rng):
        m, adjoint = rng.normal(size=(len(a), 6, 6)), pose.adjoint(a)
        assert_close(pose.transform_covariance(a, m), adjoint @ m @ adjoint.swapaxes(1, 2), 1e-13)

    def test_a_symmetric_one_stays_exactly_so(self, a, rng, dtype):
        m = rng.normal(size=(len(a), 6, 6)).astype(dtype)
        carried = pose.transform_covariance(a.astype(dtype), m + m.swapaxes(1, 2))
        assert np.array_equal(carried, carried.swapaxes(1, 2))

    def test_it_is_that_of_the_same_steps_in_the_world_frame(self, a, rng):
        steps = rng.normal(size=(100, 6)) * [0.01, 0.02, 0.03, 1, 2, 3]
        in_world = pose.minus(pose.plus(a[0], steps), a[0], "world")
        assert_close(pose.transform_covariance(a[0], np.cov(steps.T)), np.cov(in_world.T), 1e-13)


class TestOdometry:
    def test_the_kitti_poses_survive_relative_and_then_cumulative_product(self, data):
        matrices = np.loadtxt(data / "kitti_00_groundtruth.txt").reshape(-1, 3, 4)
        poses = pose.from_matrix(matrices)
        assert_close(pose.to_matrix(poses)[:, :3], matrices, 1e-6)
        odometry = np.vstack([poses[:1], pose.relative(poses[:-1], poses[1:])])
        rebuilt = pose.cumulative_product(odometry)
        assert np.abs(rebuilt[:, :3] - poses[:, :3]).max() < 1e-10
        assert quatc.distance(rebuilt[:, 3:], poses[:, 3:]).max() < 1e-13

    def test_a_long_chain_of_heavy_quaternions_stays_in_range(self):
        end = pose.cumulative_product(np.tile([1, 0, 0, 1e5, 0, 0, 0], (1000, 1)))[-1]
        assert_close(end, [1000, 0, 0, 1, 0, 0, 0], 0)

    @pytest.mark.parametrize("column", [1, 5])
    def test_a_missing_step_is_named_or_skipped(self, a, column):
        a[[0, 7], column] = np.nan
        with pytest.raises(ValueError, match=r'^a\[0\] is not finite; pass nan_policy="omit"'):
            pose.cumulative_product(a)
        bridged = pose.cumulative_product(a, nan_policy="omit")
        a[[0, 7]] = pose.identity()
        assert_close(bridged, pose.cumulative_product(a))


class TestReading:
    def test_the_columns_of_a_tum_table_go_in_as_a_view(self, data):
        table = np.loadtxt(data / "fr1_xyz_groundtruth.txt")
        table.flags.writeable = False
        expected = matrix_of(table[:, [1, 2, 3, 7, 4, 5, 6]])
        assert_close(quatc.xyzw.pose.to_matrix(table[:, 1:]), expected)

    @pytest.mark.parametrize("module", [pose, quatc.xyzw.pose], ids=["wxyz", "xyzw"])
    def test_a_ros_pose_is_read_by_name(self, module):
        message = SimpleNamespace(
            position=SimpleNamespace(x=1.0, y=2.0, z=3.0),
            orientation=SimpleNamespace(x=5.0, y=6.0, z=7.0, w=4.0),
        )
        m = matrix_of([1, 2, 3, 4, 5, 6, 7])
        assert_close(module.to_matrix(message), m)
        assert_close(module.transform([message] * 2, message.position), [(m @ m)[:3, 3]] * 2)
        assert_close(module.to_matrix(module.resample([message] * 2, [0, 1], 0.5)), m)
        assert_close(module.to_matrix(module.cumulative_product([message] * 2)), [m, m @ m])


class TestErrors:
    def test_a_zero_quaternion(self, a):
        with pytest.raises(ValueError, match=r"^b\[1\] has a zero quaternion, which is not a rot"):
            pose.multiply(a[0], [a[1], [1, 2, 3, 0, 0, 0, 0]])

    @pytest.mark.parametrize("field", ["pose", "transform"])
    def test_a_stamped_message_is_told_which_field_to_pass(self, field):
        stamped = SimpleNamespace(header=None, **{field: pose.identity()})
        with pytest.raises(TypeError, match=rf"^a must hold .*; pass its \.{field}"):
            pose.inverse([stamped])

    def test_a_table_with_the_quaternion_first_warns(self, a):
        pd = pytest.importorskip("pandas")
        names = ["qw", "qx", "qy", "qz", "x", "y", "z"]
        table = pd.DataFrame(np.roll(a, 4, axis=1), columns=names)
        for module in (pose, quatc.xyzw.pose):
            with pytest.warns(UserWarning, match="has the quaternion first") as caught:
                module.to_matrix(table)
            advice = str(caught[0].message).partition("Pass ")[2]
            assert_close(module.to_matrix(eval(advice, {"a": table})), matrix_of(a))

    def test_a_wrong_width(self):
        with pytest.raises(ValueError, match=r"^a must have shape \(\.\.\., 7\).* \(5, 8\)"):
            pose.inverse(np.ones((5, 8)))

    def test_a_transposed_matrix(self, a):
        m = matrix_of(a)
        m[3] = m[3].T
        with pytest.raises(ValueError, match=r"^m\[3\] does not end .* is it transposed\?"):
            pose.from_matrix(m)
        with pytest.raises(ValueError, match=r"\(4, 3\); is it transposed\?"):
            pose.from_matrix(m[0, :3].T)

    @pytest.mark.parametrize("rows", [3, 4])
    def test_flat_matrices_come_with_advice_that_works(self, a, rows):
        m = matrix_of(a)[:, :rows].reshape(len(a), -1)
        with pytest.raises(ValueError, match=r"pass m\.reshape") as error:
            pose.from_matrix(m)
        advice = str(error.value).rpartition("pass ")[2]
        assert_same_pose(pose.from_matrix(eval(advice, {"m": m})), a)

    def test_an_unknown_option(self, a):
        with pytest.raises(ValueError, match=r"^path must be one of 'split', 'screw'"):
            pose.interpolate(a, a, 0.5, "line")
        with pytest.raises(ValueError, match=r"^wrt must be one of 'a', 'v'"):
            pose.jacobian.transform(a, [1, 2, 3], wrt="b", tangent="body")
        for wrt in "av":
            with pytest.raises(ValueError, match=r"^tangent must be one of 'body', 'world'"):
                pose.jacobian.transform(a, [1, 2, 3], wrt=wrt, tangent=None)
        with pytest.raises(TypeError, match="tangent"):
            pose.jacobian.log(a)


@pytest.mark.once
def test_poses_are_loaded_on_first_use():
    check = "print(any('pose' in name for name in sys.modules if name.startswith('quatc')))"
    code = f"import sys, quatc; {check}; quatc.xyzw.pose.jacobian.log; {check}"
    assert run_python("-c", code).stdout.split() == ["False", "True"]
