"""The stand-ins for tf beside ROS 1's module, and ROS 2's package where that is installed.

ROS 2's package hands many functions to transforms3d, which stands for it in the other tests.
"""

import numpy as np
import pytest
from support import assert_close, assert_same_rotation, unit_quaternions
from support.differential import (
    AXES,
    AXES_TUPLES,
    LATTICE,
    assert_alike,
    assert_offers,
    assert_same_outcome,
    frozen,
    some_quaternions,
)

from benchmarks import tf_reference
from quatc.compat import _ros1 as ros1_stand_in
from quatc.compat import tf_transformations as tf

pytestmark = pytest.mark.once
PRIVATE_NAMES = ["_AXES2TUPLE", "_TUPLE2AXES", "_NEXT_AXIS", "_EPS"]


@pytest.fixture(scope="module")
def ros1():
    try:
        return tf_reference.load()
    except ImportError as error:
        pytest.skip(str(error))


@pytest.fixture(scope="module")
def ros2():
    return pytest.importorskip("tf_transformations")


@pytest.fixture(scope="module")
def transforms3d():
    return pytest.importorskip("transforms3d")


def calls(rng):
    """Arguments for each function whose values are the same in ROS 1 and ROS 2."""
    qs = some_quaternions(rng)
    p, q = qs[:2]
    each = [*zip([*qs, q.tolist(), tuple(q), [1, 2, 3, 4], None])]
    a, b, c, d = rng.normal(size=(4, 3))
    triples = [(*rng.uniform(-7, 7, 3), axes) for axes in [*AXES, *AXES_TUPLES, "xyz"]]
    poses = [tf.compose_matrix(angles=x, translate=a) for x in rng.uniform(-3, 3, (6, 3))]
    general = list(rng.normal(size=(3, 4, 4)))
    clouds = rng.normal(size=(2, 4, 9))
    block = rng.normal(size=(2, 3, 4))
    lengths = [(a,), (block,), (block, 1), (block, -1), (block[0], 0), ([],), ([3, 4], 0)]
    pole = np.array([2, -3, 6]) / 7
    return {
        "identity_matrix": [()],
        "translation_matrix": [(a,), (q,), ([1, 2, 3],), ([1, 2],)],
        "translation_from_matrix": [*zip([*general, general[0][:3], np.eye(4, dtype=int)])],
        "reflection_matrix": [(a, b), (q, p), ([1, 2, 3], (0, 0, 2))],
        "rotation_matrix": [(0.3, a), (-5, q, p), (np.pi, [0, 0, 1], b), (1, np.zeros(3))],
        "scale_matrix": [(2,), (-1.5, a), (0.3, q, b), (4, None, b)],
        "projection_matrix": [(a, b), (q, p, c), (a, b, None, d), (a, b, c, d, True)],
        "clip_matrix": [
            (-1, 2, -3, 5, near, far, perspective)
            for near, far in [(0.5, 9), (0, 9), (9, 1)]
            for perspective in (False, True)
        ],
        "shear_matrix": [(0.4, a, b, np.cross(a, c)), (-4, [1, 0, 0], q, [0, 2, 0])],
        "compose_matrix": [(), (a, None, b, c), (None, a, b, c), (a, None, b, c, q)],
        "orthogonalization_matrix": [([2, 3, 4], [80, 95, 110]), (a, [10, 10, 170])],
        "superimposition_matrix": [
            *[(*clouds, scaling, svd) for scaling in (False, True) for svd in (False, True)],
            (clouds[0, :3], -clouds[0, :3]),
            (clouds[0], clouds[1, :, :5]),
            tuple(clouds[:, :, :2]),
        ],
        "euler_matrix": triples,
        "quaternion_from_euler": [*triples, (1, 2, 3), (1, 2, 3, "SZYX")],
        "euler_from_matrix": [(m, axes) for m in [*poses, *general, np.eye(3)] for axes in AXES],
        "euler_from_quaternion": [*each, *[(x, axes) for x in qs[:20] for axes in AXES]],
        "quaternion_about_axis": [(0.3, a), (-9, q), (1, (0, 0, 2)), (1, [0, 0, 0]), (1, [1, 2])],
        "quaternion_matrix": [*each, (q * 1e-9,), (np.arange(7.0),)],
        "quaternion_multiply": [*[(p, *x) for x in each], (p, a), (np.ones(5), q)],
        "quaternion_conjugate": [*each, (a,)],
        "quaternion_inverse": [*each, (a,)],
        "quaternion_slerp": [
            (p, x, fraction, spin, shortest)
            for x in [*qs[1:14], p, -p]
            for fraction in (0, 0.3, 1, -0.4, 2.5)
            for spin in (0, 1, -2)
            for shortest in (True, False)
        ],
        "random_quaternion": [(), (rng.random(3),), ([0, 0.5, 1],), (q,)],
        "random_rotation_matrix": [(), (rng.random(3),)],
        "random_vector": [(5,), ((2, 3),)],
        "vector_norm": lengths,
        "unit_vector": lengths,
        "inverse_matrix": [*zip([*poses, *general, block[0, :, :3], np.zeros((4, 4)), block[0]])],
        "concatenate_matrices": [(), general[:1], general, (poses[0], q), (np.eye(3),)],
        "is_same_transform": [(general[0], x) for x in (*general, -3 * general[0])],
        "arcball_map_to_sphere": [([130, 80], [100, 100], radius) for radius in (20, 200)],
        "arcball_constrain_to_axis": [(a, pole), (-a, pole), (pole, pole), ([0, 0, 1], [0, 0, 1])],
        "arcball_nearest_axis": [(pole, np.eye(3)), (pole, [[0, 1, 0], [1, 0, 0]]), (pole, [])],
    }


def described_matrices(rng):
    """For each function that describes a matrix, how to make one, and some arguments for that."""
    a, b, c, d = rng.normal(size=(4, 3))
    return {
        "rotation_from_matrix": (
            tf.rotation_matrix,
            [(2, a, b), (-1e-3, c, d), (np.pi, a), (0, a)],
        ),
        "reflection_from_matrix": (tf.reflection_matrix, [(a, b), (c, [0, 1, 0])]),
        "scale_from_matrix": (tf.scale_matrix, [(3, a), (-0.2, a, b), (1 + 1e-7, a), (1,)]),
        "shear_from_matrix": (tf.shear_matrix, [(x, a, b, np.cross(a, c)) for x in (0.4, -1, 0)]),
        "projection_from_matrix": (
            tf.projection_matrix,
            [(a, b), (a, b, c), (a, b, None, d), ([0, 0, 0], [0, 0, 1], None, [1, 2, 1])],
        ),
        "decompose_matrix": (
            tf.compose_matrix,
            [(a, b, c, d), (-a, b, c, d, [*a, 2]), (a, None, [0.3, np.pi / 2, 1])],
        ),
    }


CALLS = calls(np.random.default_rng(0))
DESCRIBED = described_matrices(np.random.default_rng(0))


def test_offers_every_public_name(ros1):
    for ours in tf, ros1_stand_in:
        assert_offers(ours, ros1, left_out={"Arcball"})
        assert all(getattr(ours, name) == getattr(ros1, name) for name in PRIVATE_NAMES)


def test_offers_every_public_name_of_ros_2(ros2):
    assert_offers(tf, ros2, left_out={"Arcball"})
    assert all(getattr(tf, name) == getattr(ros2, name) for name in PRIVATE_NAMES)


def test_every_function_is_compared():
    functions = {name for name in tf.__all__ if name.islower()}
    assert functions == {*CALLS, *DESCRIBED, "quaternion_from_matrix"}


def with_half_turns_positive(function):
    return lambda *arguments: tuple(abs(x) if x == -np.pi else x for x in function(*arguments))


@pytest.mark.parametrize("name", CALLS)
def test_matches_ros_1(name, ros1):
    functions = getattr(ros1_stand_in, name), getattr(ros1, name)
    if name == "euler_from_quaternion":
        functions = [*map(with_half_turns_positive, functions)]
    for arguments in CALLS[name]:
        assert_same_outcome(*functions, *arguments)


def test_keeps_the_conventions_of_ros_1_where_ros_2_has_others(ros1, rng):
    def assert_same(name, *arguments):
        ours, theirs = getattr(ros1_stand_in, name), getattr(ros1, name)
        assert_same_outcome(ours, theirs, *arguments, tolerance=1e-11)

    for q in some_quaternions(rng):
        assert_same("quaternion_from_matrix", tf.quaternion_matrix(q).round(15))
    assert_same("quaternion_from_matrix", 2 * tf.random_rotation_matrix([0.1, 0.2, 0.3]))
    for a, b, c, d in rng.normal(size=(8, 4, 3)):
        for perspective in None, [*a / 9, 2]:
            assert_same("compose_matrix", a, b, c, d, perspective)
            assert_same("decompose_matrix", ros1.compose_matrix(a, b, c, d, perspective))
        assert_same("shear_matrix", 0.3, a, b, c)
    for name in "reflection_from_matrix", "scale_from_matrix", "shear_from_matrix":
        make, (arguments, *_) = DESCRIBED[name]
        ours, theirs = (getattr(module, name)(make(*arguments)) for module in (ros1_stand_in, ros1))
        assert [*map(np.shape, ours)] == [*map(np.shape, theirs)]
        assert_close(make(*ours), make(*arguments), 1e-13)


# Which of the calls meet a difference that docs/migration.md lists: further elements, a matrix
# of three rows, a perspective and a zero axis.
DIFFERENT_IN_ROS_2 = {
    **{f"{name}_matrix": [1] for name in ("translation", "reflection", "rotation", "shear")},
    "scale_matrix": [2],
    "quaternion_matrix": [len(CALLS["quaternion_matrix"]) - 1],
    "translation_from_matrix": [3],
    "compose_matrix": [3],
    "quaternion_about_axis": [1, 3],
}


@pytest.mark.parametrize("name", CALLS)
def test_matches_ros_2(name, ros2):
    for index, arguments in enumerate(CALLS[name]):
        if index not in DIFFERENT_IN_ROS_2.get(name, ()):
            assert_same_outcome(getattr(tf, name), getattr(ros2, name), *arguments)


@pytest.mark.parametrize("axes", AXES)
def test_a_half_turn_has_the_angle_of_ros_2(axes, transforms3d):
    for x, y, z, w in LATTICE:
        rotation = transforms3d.quaternions.quat2mat([w, x, y, z])
        matrix = transforms3d.affines.compose(np.zeros(3), rotation, np.ones(3))
        expected = transforms3d.euler.mat2euler(matrix, axes)
        assert_alike(tf.euler_from_quaternion([x, y, z, w], axes), expected)
        assert_alike(tf.euler_from_matrix(tf.quaternion_matrix([x, y, z, w]), axes), expected)


def test_a_tool_that_points_down_has_a_roll_of_plus_pi():
    for angle in np.linspace(-np.pi, np.pi, 17):
        assert tf.euler_from_quaternion([np.cos(angle), np.sin(angle), 0, 0])[0] == np.pi


@pytest.mark.parametrize("name", ["vector_norm", "unit_vector"])
def test_out_is_filled_as_in_ros_1(name, ros1, rng):
    data = rng.normal(size=(5, 3))
    ours, theirs = np.empty((2, 5) if name == "vector_norm" else (2, 5, 3))
    assert getattr(tf, name)(frozen(data), 1, ours) is getattr(ros1, name)(data, 1, theirs)
    assert_close(ours, theirs)


@pytest.mark.parametrize("name", DESCRIBED)
def test_a_description_rebuilds_its_matrix(name, dtype):
    make, examples = DESCRIBED[name]
    for arguments in examples:
        matrix = frozen(make(*arguments).astype(dtype))
        assert_close(make(*getattr(tf, name)(matrix)), matrix, 100 * np.finfo(dtype).eps)


def test_descriptions_match_those_of_ros_2(transforms3d, rng):
    # Through the origin, as the originals' choice of a point depends on rounding errors.
    a, b = rng.normal(size=(2, 3))
    matrix = tf.rotation_matrix(2, a)
    axis, angle, point = transforms3d.axangles.aff2axangle(matrix)
    assert_alike(tf.rotation_from_matrix(matrix), (angle, axis, point))
    matrix = tf.reflection_matrix([0, 0, 0], a)
    assert_alike(
        tf.reflection_from_matrix(matrix), transforms3d.reflections.aff2rfnorm(matrix)[::-1]
    )
    for matrix in (tf.scale_matrix(3, a), tf.scale_matrix(3, None, a)):
        factor, direction, origin = transforms3d.zooms.aff2zfdir(matrix)
        assert_alike(tf.scale_from_matrix(matrix), (factor, origin, direction))
    matrix = tf.shear_matrix(0.4, a, b, np.cross(a, [1, 2, 3]))
    angle, direction, normal, point = transforms3d.shears.aff2sadn(matrix)
    assert_alike(tf.shear_from_matrix(matrix), (angle, direction, point, normal))


def test_a_shear_may_leave_its_plane_as_in_ros_2(transforms3d, rng):
    direction, point, normal = rng.normal(size=(3, 3))
    expected = transforms3d.shears.sadn2aff(0.4, direction, normal, point)
    assert_alike(tf.shear_matrix(0.4, direction, point, normal), expected)


def test_projections_are_described_as_in_ros_1(ros1, rng):
    point, normal, other = rng.normal(size=(3, 3))
    for how in [
        (None, None, False),
        (other, None, False),
        (None, other, False),
        (None, other, True),
    ]:
        matrix = tf.projection_matrix(point, normal, *how)
        ours, theirs = (module.projection_from_matrix(matrix, how[2]) for module in (tf, ros1))
        assert_alike(ours[1:], theirs[1:])
        assert_close([(ours[0] - theirs[0]) @ [*normal, 1]], [0])


def test_scale_and_shear_are_separated_as_in_ros_2(transforms3d, rng):
    for rows in rng.normal(size=(20, 3, 4)):
        matrix = frozen(np.vstack([rows, [0, 0, 0, 1]]))
        translation, rotation, scale, shear = transforms3d.affines.decompose(matrix)
        angles = transforms3d.euler.mat2euler(rotation)
        # The original squares the matrix, and so its condition number.
        tolerance = 1e-14 * np.linalg.cond(rows[:, :3]) ** 2
        expected = scale, shear, angles, translation, None
        assert_alike(tf.decompose_matrix(matrix), expected, tolerance)
        assert_close(tf.compose_matrix(*expected), matrix, tolerance)
        q = np.roll(transforms3d.quaternions.mat2quat(rotation), -1)
        assert_alike(tf.quaternion_from_matrix(matrix), tuple(q), tolerance)


def test_half_turns_have_the_sign_of_ros_2(transforms3d):
    for q in [x for x in LATTICE if x[3] == 0 and np.count_nonzero(x) < 3]:
        matrix = tf.quaternion_matrix(q)
        expected = np.roll(transforms3d.quaternions.mat2quat(matrix[:3, :3]), -1)
        assert_alike(tf.quaternion_from_matrix(matrix), tuple(expected))


def test_the_quaternion_of_a_matrix_is_that_of_ros_1_up_to_sign(ros1, rng, dtype):
    for q in some_quaternions(rng):
        matrix = tf.quaternion_matrix(q)
        ours = tf.quaternion_from_matrix(matrix.astype(dtype))
        assert_same_rotation(ours, ros1.quaternion_from_matrix(matrix), 8 * np.finfo(dtype).eps)
        assert ours[3] >= 0


@pytest.mark.parametrize(
    ("name", "diagonal"),
    [
        ("rotation_from_matrix", [2, 3, 4, 1]),
        ("reflection_from_matrix", [1, 1, 1, 1]),
        ("reflection_from_matrix", [-1, -1, 1, 1]),
        ("projection_from_matrix", [1, 1, 1, 1]),
        ("decompose_matrix", [1, 1, 1, 0]),
        ("decompose_matrix", [1, 0, 1, 1]),
        ("quaternion_from_matrix", [0, 0, 0, 1]),
    ],
)
def test_a_matrix_of_another_kind_is_refused(name, diagonal):
    with pytest.raises((ValueError, np.linalg.LinAlgError), match="matrix"):
        getattr(tf, name)(np.diag(diagonal))


def test_results_share_no_memory_with_the_matrix():
    for matrix in (np.eye(4), np.eye(4, dtype=np.float32)):
        results = tf.translation_from_matrix(matrix), tf.concatenate_matrices(matrix)
        for result in (*results, tf.decompose_matrix(matrix)[3]):
            assert not np.shares_memory(result, matrix)


def test_angles_in_arrays_are_left_alone():
    yaw = np.array(1.0)
    assert_close(tf.quaternion_from_euler(0, 0, yaw), [0, 0, np.sin(0.5), np.cos(0.5)])
    assert yaw == 1


def test_slerp_moves_between_close_rotations(rng):
    assert_close(tf.quaternion_slerp([0, 0, 0, 1], [1e-12, 0, 0, 1], 0.25)[0] * 4e12, 1)
    (q,) = unit_quaternions(rng, 1)
    assert_close(tf.quaternion_slerp(q, q, 0.25), q)
