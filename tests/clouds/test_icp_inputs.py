"""The rules for arguments and results, as they apply to `icp`."""

import copy
import pickle
from dataclasses import replace

import numpy as np
import pytest
from support import assert_close
from support.optional import PANDAS_IF_INSTALLED
from synthetic_scans import synthetic_scan

import quatc

pytestmark = pytest.mark.once
TARGET = synthetic_scan(0, 400)
Q, SHIFT = quatc.from_rotvec([2, -1, 0.5]), np.array([1.0, 2, 3])
SOURCE = quatc.rotate_inverse(Q, TARGET - SHIFT)
MATRIX = quatc.dual.to_matrix(quatc.dual.from_pose(Q, SHIFT))
NEARBY = TARGET + 0.001


def test_any_layout_gives_the_same_bits_and_is_left_alone(dtype):
    source, target = NEARBY.astype(dtype), TARGET.astype(dtype)
    expected = quatc.icp(source, target)
    assert expected.rotation.dtype == expected.translation.dtype == expected.matrix.dtype == dtype
    for change in [
        np.asfortranarray,
        *PANDAS_IF_INSTALLED,
        lambda a: np.c_[a, a][:, :3],
        lambda a: a.astype(a.dtype.newbyteorder()),
        lambda a: np.broadcast_to(a, a.shape),
    ]:
        clouds = change(source), change(target)
        assert np.array_equal(quatc.icp(*clouds).matrix, expected.matrix)
        assert np.array_equal(clouds, [NEARBY.astype(dtype), TARGET.astype(dtype)])


def test_integers_and_lists_are_float64():
    target = (TARGET * 1e5).astype(np.int16)
    result = quatc.icp((target + 3).tolist(), target)
    assert result.translation.dtype == np.float64
    assert_close(result.translation, [-3, -3, -3], 1e-10)


def test_every_form_of_initial_in_either_order():
    earlier = quatc.icp(SOURCE, TARGET, MATRIX)
    for root, q in [(quatc, Q), (quatc.xyzw, quatc.to_xyzw(Q))]:
        pairs = [(q, SHIFT), [-9 * q, list(SHIFT)]]
        poses = [np.r_[SHIFT, q], [*SHIFT, *(-9 * q)], (*SHIFT, *q)]
        for initial in [earlier, MATRIX, MATRIX.tolist(), *pairs, *poses]:
            result = root.icp(SOURCE, TARGET, initial, max_iterations=0)
            assert_close(result.pose, np.r_[SHIFT, q])
            assert_close(result.apply(SOURCE), TARGET)
        for initial in [q, tuple(q), quatc.Quaternion(*Q)]:
            assert_close(root.icp(SOURCE, TARGET, initial, max_iterations=0).rotation, q)


def test_the_callback_sees_every_iteration():
    steps = []
    result = quatc.icp(NEARBY, TARGET, callback=steps.append)
    assert [step.iterations for step in steps] == [*range(1, result.iterations + 1)]
    assert [step.converged for step in steps] == [False] * (result.iterations - 1) + [True]
    assert np.array_equal(steps[-1].matrix, result.matrix)


def test_the_callback_can_stop_it():
    with pytest.raises(ZeroDivisionError):
        quatc.icp(NEARBY, TARGET, callback=lambda step: 1 / 0)


def test_points_whose_normals_are_missing_are_skipped(rng):
    target = np.r_[NEARBY, TARGET, [[np.nan] * 3]]
    normals = np.r_[TARGET * np.nan, rng.uniform(-1, 1, TARGET.shape), [[0] * 3]]
    result = quatc.icp(NEARBY, target, method="plane", normals=normals)
    assert_close(result.translation, [-0.001] * 3, 1e-12)


@pytest.mark.parametrize("root", [quatc, quatc.xyzw])
def test_results_pickle_through_public_names(root):
    for result in [root.icp(NEARBY, TARGET), *root.recognize(NEARBY, [TARGET])]:
        stored = pickle.dumps(result, 0)
        opened = pickle.loads(stored)
        assert b"quatc._" not in stored
        assert b"xyzw._" not in stored
        assert isinstance(opened, root.Registration)
        assert repr(opened) == repr(result)


class TaggedResult(quatc.IcpResult):
    """A user's subclass, whose `__init__` must not run twice."""

    __slots__ = ("frame",)

    def __init__(self, fit, millimetres):
        fields = vars(fit) | {"translation": millimetres / 1000}
        super().__init__(**fields)
        self.frame, self.note = "wrist", ["first"]


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda result: pickle.loads(pickle.dumps(result))]
)
def test_a_duplicate_keeps_everything(duplicate, dtype):
    fit = quatc.icp(NEARBY.astype(dtype), TARGET.astype(dtype))
    original = TaggedResult(fit, SHIFT)
    twin = duplicate(original)
    assert (type(twin), twin.frame, twin.note) == (TaggedResult, "wrist", ["first"])
    assert np.array_equal(twin.translation, SHIFT / 1000)
    assert np.array_equal(twin.information, fit.information)
    assert twin.information.dtype == dtype
    assert not twin.information.flags.writeable
    assert duplicate(replace(fit, information=None)).information is None


def test_a_stored_result_opens_with_its_information_or_with_none():
    start = (
        b"ccopy_reg\n_reconstructor\n(cquatc\nIcpResult\nc__builtin__\nobject\nNtR(dVrotation\n(Vfl"
        b"oat64\n(I4\nt(lF1\naF0\naF0\naF0\natsVtranslation\n(Vfloat64\n(I3\nt(lF1\naF2\naF3\nats"
        b"Vscale\n(Vfloat64\n(t(lF1\natsVrmse\n(Vfloat64\n(t(lF0\natsViterations\nI7\nsVconverged\n"
        b"I01\nsVinlier_fraction\nF0.75\ns"
    )
    information = b"Vinformation\n(Vfloat32\n(l" + (b"(l" + b"F2\na" * 6 + b"a") * 6 + b"ts"
    assert pickle.loads(start + b"b.").information is None
    opened = pickle.loads(start + information + b"b.")
    assert (opened.information.dtype, opened.information.tolist()) == (np.float32, [[2] * 6] * 6)
    assert opened.pose.tolist() == [1, 2, 3, 1, 0, 0, 0]


def test_information_is_checked_and_copied():
    fit, given = quatc.icp(NEARBY, TARGET), np.eye(6)
    assert not np.shares_memory(replace(fit, information=given).information, given)
    for wrong in np.eye(3), np.ones((2, 6, 6)):
        with pytest.raises(ValueError, match=r"^information must have shape.*6, 6\)"):
            replace(fit, information=wrong)


PLANE = {"method": "plane"}
RIGID = "^initial must be one rigid motion.*"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"source": TARGET + 1, "max_distance": 0.1}, ValueError, "^no pairs.*max_distance=0.1"),
        ({"source": np.empty((0, 3))}, ValueError, "^source holds no finite points"),
        ({"target": TARGET * np.nan}, ValueError, "^target holds no finite points"),
        ({"source": TARGET[:, :2]}, ValueError, r"^source must have shape.*3\).*\(400, 2\)"),
        ({"target": TARGET[0]}, ValueError, r"^target must have shape.*\(3,\)"),
        ({"target": TARGET.reshape(20, 20, 3)}, ValueError, r"^target .*reshape\(-1, 3\)"),
        ({"source": TARGET * 1j}, TypeError, "^source is complex"),
        ({"target": np.ma.array(TARGET)}, TypeError, "^target is a masked"),
        ({"method": "line"}, ValueError, "^method must be one of"),
        ({"max_distance": -1}, ValueError, "^max_distance must be at least 0"),
        ({"max_distance": np.nan}, ValueError, "^max_distance must be at least 0"),
        ({"max_distance": "1"}, TypeError, "^max_distance must be a number"),
        ({"max_iterations": 2.5}, TypeError, "^max_iterations must be an integer"),
        ({"tolerance": -1e-6}, ValueError, "^tolerance must be at least 0"),
        ({"voxel_size": 0}, ValueError, "^voxel_size must be positive and finite"),
        ({"voxel_size": 1e-30}, ValueError, "^voxel_size=1e-30 is too small.* of source"),
        ({"voxel_size": 1, "target": TARGET * np.nan}, ValueError, "^target holds no finite"),
        ({"loss": "tukey", "loss_scale": 1}, ValueError, "^loss must be one of"),
        ({"loss": "cauchy"}, ValueError, '^loss="cauchy" needs a loss_scale'),
        ({"loss": "huber", "loss_scale": 0}, ValueError, "^loss_scale must be positive"),
        ({"loss": "huber", "loss_scale": "1"}, TypeError, "^loss_scale must be a number"),
        ({"loss_scale": 1}, ValueError, '^loss_scale is used only by loss="huber"'),
        ({"callback": 3}, TypeError, "^callback must be callable"),
        ({"initial": np.eye(3)}, ValueError, RIGID + r"\(3, 3\)"),
        ({"initial": np.stack([MATRIX] * 3)}, ValueError, RIGID + r"\(3, 4, 4\)"),
        ({"initial": ([Q, Q], SHIFT)}, ValueError, RIGID + r"\(2, 4\)"),
        ({"initial": np.ones((2, 2, 7))}, ValueError, RIGID + r"\(2, 2, 7\)"),
        ({"initial": np.ones(6)}, ValueError, RIGID + r"pose of 7.*\(6,\)"),
        ({"initial": [1, 2, 3, 0, 0, 0, 0]}, ValueError, RIGID + "zero quaternion"),
        ({"initial": [np.nan, 2, 3, 1, 0, 0, 0]}, ValueError, "^initial is not finite"),
        ({"initial": MATRIX.T}, ValueError, RIGID + "transposed"),
        ({"initial": np.diag([2, 2, 2, 1])}, ValueError, RIGID + "scales"),
        ({"initial": np.diag([-1, 1, 1, 1])}, ValueError, RIGID + "reflection"),
        ({"initial": [0, 0, 0, 0]}, ValueError, RIGID + "zero quaternion"),
        ({"initial": "identity"}, TypeError, RIGID + "text"),
        ({"initial": (Q, SHIFT * np.inf)}, ValueError, "^initial is not finite"),
        ({"initial": np.full((4, 4), np.inf)}, ValueError, "^initial is not finite"),
        ({"normals": TARGET}, ValueError, '^normals are used only by method="plane"'),
        ({**PLANE, "normals": TARGET[1:]}, ValueError, r"^normals .*\(400, 3\).*\(399, 3\)"),
        ({**PLANE, "normals": TARGET * np.c_[-7:393]}, ValueError, r"^normals\[7\] is a zero"),
        ({**PLANE, "normals": TARGET * np.nan}, ValueError, "^target.*normals.*no finite points"),
        ({**PLANE, "target": np.c_[:50] * [1, 2, 3]}, ValueError, "^target has no surface"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        quatc.icp(**{"source": NEARBY, "target": TARGET, **arguments})
