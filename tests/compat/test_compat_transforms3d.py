"""quatc.compat.transforms3d beside the original."""

import re

import numpy as np
import pytest
from support import assert_close, assert_same_rotation, run_python, unit_quaternions
from support.differential import (
    AXES,
    AXES_TUPLES,
    LATTICE,
    assert_offers,
    assert_same_outcome,
    public_names,
    some_quaternions,
)

import quatc
from quatc.compat import transforms3d
from quatc.compat.transforms3d import (
    axangles,
    euler,
    quaternions,
    reflections,
    shears,
    taitbryan,
    zooms,
)

original = pytest.importorskip("transforms3d")
pytestmark = pytest.mark.once
MODULES = ["quaternions", "euler", "axangles", "affines", "reflections", "shears", "zooms"]
MODULES += ["taitbryan", "utils"]
# What the original imports from the standard library, and the variables of a loop.
LEFT_OUT = {"taitbryan": {"reduce"}, "utils": {"permutations"}, "shears": {"i", "n", "x"}}


def calls(rng):
    """For each function, arguments that include the degenerate and the wrong."""
    qs = some_quaternions(rng)
    p, q = qs[:2]
    wrong = [[1.0, 2.0, 3.0], np.ones(5), None]
    forms = [q.tolist(), tuple(q), np.repeat(q, 2)[::2], q.astype(">f8"), [1, 2, 3, 4]]
    each = [(x,) for x in [*qs, *forms]]
    vectors, angles = rng.normal(size=(12, 3)), rng.uniform(-7, 7, 12).tolist()
    turns = [*zip(vectors, angles, strict=True), ([0, 0, 1], 0), ((0, -2, 0), 3)]
    no_axis = [(np.zeros(3), 1.0), ([0, 0, 0], 1.0)]
    rotations = list(quatc.to_matrix(qs[:20]))
    noisy = [m + rng.normal(size=(3, 3)) * size for m in rotations[:4] for size in (1e-7, 1e-3, 1)]
    # Only those with exact entries, so that rounding errors decide no sign.
    right_angles = list(quatc.to_matrix([x for x in LATTICE if np.count_nonzero(x) in (1, 2, 4)]))
    about_axes = [axangles.axangle2mat(x, a) for x in np.eye(3) for a in (-3, -0.3, 0, 0.3, 3)]
    triples = [(*rng.uniform(-7, 7, 3), axes) for axes in [*AXES, *AXES_TUPLES]]
    triples += [(0, 0, 0), (1, 2, 3), (1, 2, 3, "xyz"), (1, 2, 3, [0, 0, 0, 0]), ("1", 2, 3)]
    # The original's logarithm and its kin keep the type of q, even where that truncates.
    floating = each[:-2]
    return {
        "fillpositive": [
            *[(x[1:],) for x in qs],
            ([0, 0.6, 0.8],),
            (np.float32([0, 0.6, 0.8]),),
            ([1.001, 0, 0], -0.01),
            (q,),
        ],
        "quat2mat": [*each, (q * 1e-9,), ([np.nan] * 4,), *zip(wrong)],
        "mat2quat": [
            *zip(
                [
                    *rotations,
                    *right_angles,
                    *noisy,
                    2 * rotations[0],
                    rotations[0].ravel(),
                    np.eye(4),
                ]
            )
        ],
        "qmult": [
            *[(p, x) for x in [*qs, *forms, *wrong]],
            ([1, 2, 3, 4], (5, 6, 7, 8)),
            (np.float32([1, 2, 3, 4]), np.float32([5, 6, 7, 8])),
            (rng.normal(size=(4, 6)), q),
            (q.tolist(), list(rng.normal(size=(4, 6)))),
            (rng.normal(size=(4, 4)), rng.normal(size=(4, 4))),
        ],
        "qconjugate": [*each, (rng.normal(size=(6, 4)),), ([p, q],), *zip(wrong)],
        "qnorm": [*each, (vectors[0],), (np.float32([1, 1, 1, 1]),)],
        "qisunit": [*each, (q * 1.000009,), (q * 1.000011,)],
        "qinverse": [*each, *zip(wrong[:2])],
        "qeye": [(), (np.float32,), (int,)],
        "qexp": floating,
        "qlog": floating,
        "qpow": [(*x, n) for x in floating for n in (0, 0.3, -2)],
        "rotate_vector": [
            *[(vectors[0], x, unit) for x in qs for unit in (True, False)],
            *[(v, q) for v in ([1, 2, 3], 2.0, vectors[:1], [1, 2])],
        ],
        "nearly_equivalent": [
            *[(q, x) for x in (q, -q, p, q + 1e-9, -q * 1.00002, q.tolist(), np.array([q, q]))],
            (q, -q * 1.01, 0.1),
            (q, q + 0.01, 0, 0.1),
        ],
        "axangle2quat": [*turns, *no_axis, *[(*turn, True) for turn in turns]],
        "quat2axangle": [*each, (q * 1e-20,), ([np.inf, 0, 0, 0],), ([1, 0.01, 0, 0], 0.1)],
        "axangle2mat": [*turns, *no_axis, *[(*turn, True) for turn in turns[:-2]], (q, 1.0)],
        "axangle2aff": [*turns, *[(*turn, point) for turn in turns for point in (vectors[1], q)]],
        "mat2axangle": [
            *zip([*rotations, *about_axes, 2 * np.eye(3)]),
            (np.eye(3) * 1.01, 0.1),
        ],
        "aff2axangle": [
            (axangles.axangle2aff(axis, angle, [1, 2, 3]),)
            for axis in np.eye(3)
            for angle in (-1, 2)
        ],
        "euler2mat": triples,
        "euler2quat": [*triples, (1, 2, 3, "RZYX")],
        "euler2axangle": triples,
        "mat2euler": [
            *[(m, axes) for m in [*rotations[:3], *noisy, *right_angles] for axes in AXES],
            *zip([np.eye(4), -rotations[0], np.zeros((3, 3)), np.eye(2)]),
        ],
        "quat2euler": [*[(x, axes) for x in qs for axes in AXES], (q, (2, 1, 0, 1)), (q, "s")],
        "axangle2euler": [(*turn, axes) for turn in turns[:3] for axes in AXES],
    }


def affine_calls(rng):
    """The same for the modules of general maps, and for `utils`."""
    a, b, c = rng.normal(size=(3, 3))
    across = np.cross(a, b)
    general = [np.eye(n) + rng.normal(size=(n, n)) / 4 for n in (2, 3, 4, 4, 4, 6)]
    general += [general[2] * [1, -1, 1, 1], -general[3]]
    shapes = [a, a.tolist(), [0, 0, 2]]
    mirrors = [reflections.rfnorm2aff(normal, c) for normal in shapes]
    stretches = [zooms.zfdir2aff(3, a), zooms.zfdir2aff(-0.5, b, c), zooms.zfdir2aff(2, None, c)]
    tilts = [shears.sadn2aff(angle, a, across, c) for angle in (0.4, -1)]
    return {
        "compose": [
            *[(a, general[1], b, s) for s in (None, c, [1, 2], [1])],
            ([1, 2], [[0, -1], [1, 0]], [3, 4], [5]),
            (a, np.eye(4), b),
            (a, np.eye(3), [1]),
        ],
        "decompose": [*zip(general), (np.diag([1.0, 0, 1, 1]),), (general[2].tolist(),)],
        "decompose44": [*zip(general[1:5]), *zip(general[6:])],
        "striu2mat": [(np.arange(count) + 1,) for count in (0, 1, 2, 3, 4, 6, 10, 78)],
        "rfnorm2mat": [*zip(shapes), ([1, 2],), (a[:, None],)],
        "rfnorm2aff": [*zip(shapes), (a, b), (a[None], b.tolist()), (a, [1, 2, 3, 1])],
        "mat2rfnorm": [*[(m[:3, :3],) for m in mirrors], (np.eye(3),), (np.diag([-1, -1, 1]),)],
        "aff2rfnorm": [*zip(mirrors), (np.eye(4),)],
        "zfdir2mat": [(2,), (0.5,), *[(-3, direction) for direction in shapes]],
        "zfdir2aff": [(2,), (0.5, a), (3, None, b), (-1, a, b), (2, a, [1, 2])],
        "mat2zfdir": [(m[:3, :3],) for m in stretches],
        "aff2zfdir": [*zip(stretches)],
        "sadn2mat": [(0.4, a, across), (-2, [1, 0, 0], [0, 3, 0]), (0.4, a, b)],
        "sadn2aff": [(0.4, a, across), (0.4, a, across, c), (0.4, a, b, c)],
        "inverse_outer": [(np.outer(a, b),), (general[2][:3],)],
        "mat2sadn": [(m[:3, :3],) for m in tilts],
        "aff2sadn": [*zip(tilts)],
        "normalized_vector": [*zip(shapes), (a[:, None],), (general[1],), (np.float32([3, 4]),)],
        "vector_norm": [*zip(shapes), (general[1],), (-2,)],
        "inique": [([1, [2], 1.0, [2], "a"],), ("abca",)],
        "permuted_signs": [((),), ([1, 0],), ((1, 2.5, -3),)],
        "permuted_with_signs": [([1, 1],), ((1, 2.5, 0),)],
    }


def taitbryan_calls(rng):
    """Those of `euler` without the sequence, and its own option."""
    locked = [taitbryan.euler2mat(0.3, y, 1.1) for y in (np.pi / 2, -np.pi / 2, np.pi / 2 - 1e-3)]
    counts = {"euler2mat": 3, "euler2quat": 3, "euler2axangle": 3, "axangle2euler": 2}
    table = {name: [call[:count] for call in CALLS[name][:48]] for name, count in counts.items()}
    return table | {
        "quat2euler": [*zip(some_quaternions(rng))],
        "mat2euler": [
            *{id(m): (m,) for m, *_ in CALLS["mat2euler"][:-1]}.values(),
            *[(m, 0.005) for m in locked],
            *zip(locked[:2]),
        ],
    }


CALLS = calls(np.random.default_rng(0)) | affine_calls(np.random.default_rng(0))
TAITBRYAN_CALLS = taitbryan_calls(np.random.default_rng(0))
RANDOM = {"random_unit_vector", "np_default_rng"}


@pytest.mark.parametrize("module", MODULES)
def test_offers_every_public_name(module):
    assert_offers(
        getattr(transforms3d, module), getattr(original, module), LEFT_OUT.get(module, ())
    )


@pytest.mark.parametrize(
    ("module", "name"),
    [
        (module, name)
        for module in MODULES
        for name, value in vars(getattr(transforms3d, module)).items()
        if name in getattr(transforms3d, module).__all__
        and callable(value)
        and not isinstance(value, type)
        and name not in RANDOM
    ],
)
def test_matches_the_original(module, name):
    ours, theirs = (getattr(getattr(root, module), name) for root in (transforms3d, original))
    for arguments in (CALLS | TAITBRYAN_CALLS if module == "taitbryan" else CALLS)[name]:
        assert_same_outcome(ours, theirs, *arguments)


def test_random_directions_match_the_original():
    ours, theirs = (
        utils.random_unit_vector(utils.np_default_rng(3))
        for utils in (transforms3d.utils, original.utils)
    )
    assert_close(ours, theirs)


def test_its_own_tests_pass_under_the_switch(tmp_path):
    (tmp_path / "conftest.py").write_text(
        "import numpy, transforms3d\n"
        "assert transforms3d.zooms.zfdir2mat.__module__.startswith('quatc.')\n"
        # Unseeded, its test of random vectors fails one time in fifty, on the original too.
        "numpy.random.seed(0)\n"
        "transforms3d.utils.random_unit_vector.__defaults__ = (numpy.random.default_rng(1),)"
    )
    arguments = ["-q", "-p", "no:cacheprovider", "-p", "conftest", "--pyargs", "transforms3d.tests"]
    # That one expects NaN for a quaternion whose squared length overflows; we give its rotation.
    arguments += ["-k", "not test_quat2axangle"]
    run = run_python("-m", "quatc.compat", "-m", "pytest", *arguments, cwd=tmp_path)
    assert int(re.search(r"(\d+) passed", run.stdout)[1]) >= 51


@pytest.mark.parametrize("name", ["sxyz", "rzxz", "physics", "szyx"])
def test_the_conventions_match_the_original(name):
    ours, theirs = getattr(euler, name), getattr(original.euler, name)
    assert (type(ours).__name__, ours.axes) == (type(theirs).__name__, theirs.axes)
    assert_offers(ours, theirs)
    for method in public_names(theirs) - {"axes"}:
        for *arguments, _ in CALLS[method][:72:12]:
            assert_same_outcome(getattr(ours, method), getattr(theirs, method), *arguments)


@pytest.mark.parametrize("name", ["quat2mat", "qconjugate", "qexp", "qlog", "quat2axangle"])
def test_float32_gives_the_type_of_the_original(name):
    if name == "quat2mat" and np.lib.NumpyVersion(np.__version__) < "2.0.0":
        pytest.skip("the original widens float32 under NumPy 1")
    ours, theirs = getattr(quaternions, name), getattr(original.quaternions, name)
    assert_same_outcome(ours, theirs, np.float32([0.1, 0.7, -0.5, 0.5]), tolerance=1e-6)


def test_float32_matrices_and_lists_are_accepted(rng):
    for q in quatc.canonical(unit_quaternions(rng, 20)):
        affine = np.eye(4, dtype=np.float32)
        affine[:3, :3] = quatc.to_matrix(q)
        for m in (affine[:3, :3], affine[:3, :3].tolist()):
            assert_close(quaternions.mat2quat(m), q, 1e-6)
            assert_same_rotation(euler.euler2quat(*euler.mat2euler(m)), q, 1e-5)
            assert_same_rotation(quaternions.axangle2quat(*axangles.mat2axangle(m)), q, 1e-6)
        assert_close(axangles.aff2axangle(affine)[2], [0, 0, 0, 1])


def test_a_half_turn_has_the_axis_of_the_original_and_a_positive_angle():
    for m in quatc.to_matrix([x for x in LATTICE if x.any() and x[0] == 0]):
        axis, angle = axangles.mat2axangle(m)
        assert_close(axis, original.axangles.mat2axangle(m)[0])
        assert_close(angle, np.pi)


def test_integers_are_not_truncated():
    assert_close(quaternions.qexp([0, 1, 0, 0]), [np.cos(1), np.sin(1), 0, 0])
    assert_close(quaternions.qlog([0, 1, 0, 0]), [0, np.pi / 2, 0, 0])
    assert_close(quaternions.qpow([0, 2, 0, 0], 0.5), [1, 1, 0, 0])


@pytest.mark.parametrize("angle", [1e-13, 1e-9, 1e-4, np.pi - 1e-9])
def test_exact_near_no_turn_and_a_half_turn(angle):
    axis = np.array([2, -3, 6]) / 7
    q = np.array([np.cos(angle / 2), *axis * np.sin(angle / 2)])
    for found in (quaternions.quat2axangle(q), axangles.mat2axangle(quaternions.quat2mat(q))):
        assert_close(found[0] * found[1] / angle, axis)
    assert_close(quaternions.qlog(q)[1:] * 2 / angle, axis)
    assert_close(quaternions.qpow(q, 0.5)[1:] / np.sin(angle / 4), axis)


@pytest.mark.parametrize("axes", AXES)
def test_angles_near_gimbal_lock_rebuild_the_rotation(axes):
    locks = [0, np.pi] if axes[1] == axes[3] else [-np.pi / 2, np.pi / 2]
    for middle in np.add.outer(locks, [0, *10.0 ** np.arange(-16, 0), 0.011]).flat:
        q = euler.euler2quat(0.7, middle, -2.1, axes)
        assert_same_rotation(euler.euler2quat(*euler.quat2euler(q, axes), axes), q, 5e-14)


def test_the_point_is_the_nearest_on_the_axis(rng):
    axis, point = np.array([2, -3, 6]) / 7, rng.normal(size=3)
    screw = axangles.axangle2aff(axis, 0.8, point)
    screw[:3, 3] += 5 * axis
    assert_close(axangles.aff2axangle(screw)[2], [*point - axis * (axis @ point), 1])


def test_no_turn_has_no_negative_zero():
    assert euler.euler2quat(0, 0, 0, "rxyz").tobytes() == np.array([1.0, 0, 0, 0]).tobytes()
