"""Evaluates the same expressions with SciPy and with its stand-in, and compares all outcomes."""

import inspect
import itertools
import re
import warnings

import numpy as np
import pytest
import scipy
import scipy.spatial.transform as theirs
from support import ROOT, SEQUENCES, run_python, unit_quaternions

from quatc.compat import scipy as ours

pytestmark = pytest.mark.skipif(
    not scipy.__version__.startswith("1.18."), reason="the stand-in is for SciPy 1.18"
)
SHAPES = [(), (0,), (1,), (19,), (2, 3)]
# For each shape: `r`, `s` are rotations, `t`, `u` transforms, and the rest plain arrays.
FOR_EACH_SHAPE = """
R(q); R(q, scalar_first=True); R(q, False); R(q, False, False); R(q, False, scalar_first=True)
R(q, False).as_matrix(); R(q, False).apply(v); R(q, False) * r; R(q, False, False).inv()
R.from_quat(q); R.from_quat(q, scalar_first=True); R.from_quat(np.float32(q))
R.from_matrix(m); R.from_matrix(m, assume_valid=True); R.from_matrix(3 * m + 0.1)
R.from_matrix(np.float32(m)); R.from_matrix(h[..., :3, :3]); R.from_matrix(np.asfortranarray(m))
R.from_rotvec(v); R.from_rotvec(v, True); R.from_rotvec(0 * v); R.from_mrp(v); R.from_mrp(v / 9)
R.from_euler("z", v[..., :1]); R.from_euler("YX", v[..., :2], True); R.from_euler("xy", v[..., 1:])
R.from_davenport(skewed, "e", v); R.from_davenport(skewed[:2], "intrinsic", v[..., :2], True)
R.from_davenport(m, "i", v); R.from_davenport([1, 2, 3], "extrinsic", v[..., :1])
R.identity(shape=shape); R.random(shape=shape, rng=3); T.identity(shape=shape)
r.as_quat(); r.as_quat(True); r.as_quat(scalar_first=True); r.as_quat(True, scalar_first=True)
r.as_matrix(); r.as_rotvec(); r.as_rotvec(True); r.as_mrp(); r.as_euler("ZYX", degrees=True)
r.as_davenport(skewed, "e"); r.as_davenport(skewed, "i", True); r.as_davenport(skewed[::-1], "e")
r.apply(v); r.apply(v, inverse=True); r.apply([1, 2, 3]); one.apply(v); one.apply(np.int8(v))
r * s; r * one; one * r; r.inv(); r.magnitude(); r.single; r.shape; len(r); bool(r); list(r)
r ** 0; r ** 1; r ** -1; r ** 2; r ** -0.3; r ** np.array([7.5]); r ** np.float32(2)
r.approx_equal(r); r.approx_equal(s, 2); r.approx_equal(s, 130, True); r.approx_equal(one, 0)
r.approx_equal(r, degrees=True); r.mean(); r.mean(axis=0); r.mean(axis=-1); r.mean(axis=5)
r.mean(weights); r.mean(weights, -1); r.mean(-weights); r.mean(np.ones(7)); r.mean(axis="0")
r[0]; r[-1]; r[99]; r[::-2]; r[[0, 0]]; r[None]; r[0, 0]; r[:, 0]; r[r.magnitude() > 2]
r[np.int64(0)]; r[True]; r[0.5]; assigned(r, 0, one); assigned(r, slice(1, None), s[1:])
assigned(r, 0, 1); R.concatenate(r); R.concatenate([r]); R.concatenate((r, s)); np.array(r).shape
R.concatenate([r, one]); T.concatenate(t); T.concatenate([t, u]); T.concatenate([t, r])
T(h); T(h, False); T(h, False, False).inv(); T.from_matrix(h); T.from_matrix(np.float32(h))
T.from_matrix(h * [[2], [2], [2], [1]]); T.from_rotation(r); T.from_translation(v)
T.from_components(v, r); T.from_components([1, 2, 3], r); T.from_components(v, one)
T.from_components(v, R(q, False)); t * R(q, False)
T.from_exp_coords(np.concatenate([v, v[..., ::-1]], -1)); T.from_dual_quat(d)
T.from_dual_quat(d, scalar_first=True); T.from_dual_quat(d * np.repeat([0, 1], 4))
t.as_matrix(); t.as_components(); t.as_exp_coords(); t.as_dual_quat(); t.rotation; t.translation
t.as_dual_quat(scalar_first=True); t.apply(v); t.apply(v, True); t.apply([1, 2, 3]); t.inv()
t * u; t * r; r * t; t * one; t ** 0; t ** 1; t ** -1; t ** 0.375; t ** -3; t.single; t.shape
t.mean(); t.mean(axis=0); t.mean(weights); t.mean(weights, -1); t.mean(-weights); len(t); list(t)
t[0]; t[-1]; t[99]; t[1:]; t[[0, 0]]; assigned(t, 0, u[-1]); assigned(t, 0, r); assigned(t, ..., u)
"""
# `r` and `t` hold 19 values here.
ONCE = """
R.from_quat([0, 0, 0, 0]); R.from_quat([nan, 0, 0, 1]); R.from_quat([[[nan, 0, 0, 1]]]); R([1, 2])
R([[0, 0, 0, 1], [0, 0, 0, 0]]); R([1j, 0, 0, 0]); R("wxyz"); R(["1", "0", "0", "0"])
R.from_matrix(-eye); R.from_matrix(0 * eye); R.from_matrix([eye, -eye]); R.from_matrix(h)
R((1, 2, 3, 4)); R.identity().as_euler("zxz", suppress_warnings=True)
R.from_matrix(eye.tolist()); R.from_rotvec([1, 2]); R.from_rotvec([nan, 0, 0]); R.from_mrp([1])
R.from_rotvec([nan, 0, 0]) * one; R.from_rotvec([nan, 0, 0]).as_euler("xyz"); R.from_euler("x", 1)
R.from_euler("x", [1]); R.from_euler("", []); R.from_euler("xx", [1, 2]); R.from_euler(1, 1)
R.from_euler("xY", [1, 2]); R.from_euler("xyzx", q); r.as_euler("xy"); one.as_euler("xy")
one.as_euler("xyy"); one.as_euler(None); R.from_davenport(eye, "x", v); r.as_davenport(eye[:2], "e")
R.from_davenport(eye + 1e-6, "e", v); R.from_davenport(eye, "e", [1, 2]); r.as_davenport(eye, "")
R.identity().as_davenport(eye[[2, 0, 2]], "i"); (r**0).as_euler("zxz", suppress_warnings=True)
[r.as_davenport([a, b, k * a], o) for a, b in permutations(eye, 2) for k in (1, -1) for o in "ei"]
R.identity(); R.identity(2); R.identity(2.0); R.identity(-1); R.identity(1, 2); R.identity((2, 3))
R.identity(shape=2); R.identity(shape=[2]); R.identity(1, shape=1); T.identity(); T.identity(2)
R.random(3, 1); R.random(3, rng=1); R.random(random_state=1); R.random(1, 1, 1); R.random(2, "a")
R.random(2, np.random.default_rng(1)); R.random(2, np.random.RandomState(1)); R.random(2, 1, rng=1)
R.random(rng=1, random_state=1); R.random(1, shape=1); (np.random.seed(1), R.random(), R.random(2))
[R.create_group(name) for name in "TOI"]; R.create_group("C0"); R.create_group("c2")
[R.create_group(f"{k}{n}", axis) for k in "CD" for n in range(1, 9) for axis in "xYz"]
R.create_group(3); R.create_group("C2", "xy"); R.concatenate([]); R.concatenate([r, 1])
r.reduce(); one.reduce(return_indices=True); one.reduce(r, s, True); r.reduce(s[:5], s[5:], True)
r.reduce(R.create_group("I"), None, True); r.reduce(right=s, return_indices=True); r.reduce(r[:0])
r * r[:2]; r * 2; 2 * r; pow(r, 2, 3); r ** np.ones(2); r.apply(v[:2]); r.apply([1, 2]); t * t[:2]
r.approx_equal(r[:2]); r.approx_equal(s, 3 * weights); t * 2; pow(t, 2, 3); t ** "a"; t.apply(v[:2])
r.mean(axis=()); one.mean(axis=()); r.mean(0 * weights); t.mean(0 * weights); r.mean(nan * weights)
R.random(shape=(2, 3, 4), rng=0).mean(weights[:4], (0, 2)); bool(t); bool(t[:0]); t.apply([1])
repr(R.identity(2)); repr(R([0, 1, 0, 1])); repr(T.identity()); R[int].__args__; T[int].__args__
T.from_matrix(2 * h); T(2 * h[0], False); T.from_matrix(np.diag([1.0, 1, -1, 1])); T.from_matrix(m)
T.from_rotation(m); T.from_components(v[:2], r); T.from_translation(1); T.from_exp_coords(v)
T.from_matrix(h * [1, 1, -1, 1]); T.from_matrix(h[0] + 1e-20); Slerp(times, r)(nan)
T.from_dual_quat(q); T.from_translation([nan, 0, 0]); T.from_rotation(R([-1, 0, 0, 0])) ** 0.5
align(v, w); align(v, w, weights); align(v, w, weights, True); align(v, -w, None, True)
align(v[0], w[0]); align(v[:1], w[0], [4]); align(v[0], w[0], [inf]); align(v[:0], w[:0])
align(v[:2], w[:2], [1, inf]); align(v, w, [*weights[1:], inf]); align(v[:2], w[:2], [inf, inf])
[align(a, -2 * a)[0] for a in np.vstack([eye, v, np.ones(3)])]; align(eye, -eye); align(v, w[:2])
align(eye, eye, [1, 0.9e-16, 0]); align(eye, eye, [1, 1.1e-16, 0]); align(v, w, -weights)
align(v[0], w[0], None, True); align(0 * v[0], w[0]); align(m, m); align(v, w, 1); align(v, nan * w)
Slerp(times, r)(times); Slerp(times, r)(queries); [Slerp(times, r)(x) for x in (*times, 1, 2.5)]
Slerp(times, r)([]); Slerp(times, r)(np.array(1)); Slerp(times, r)(-1); Slerp(times, r)([nan])
Slerp(times, r)([[1]]); Slerp(times, q); Slerp([0], one); Slerp(times[1:], r); Slerp(-times, r)
Slerp([times], r); Slerp(times, r[None]); Slerp([0, 1], R([[0, 0, 0, 1], [0, 0, -1, 0]]))(0.5)
Slerp(times, r).times; Slerp(times, r).timedelta; Slerp(times, r).rotations; Slerp(times, r).rotvecs
[S(times, r)(x, order) for x in (times, queries, 1, 2.5, [], [-0.1, 19]) for order in (0, 1, 2)]
S([0, 2], r[:2])(queries); S(times, r)(1, 3); S(times, r)([[1]]); S([0], one); S(-times, r)
S(times[1:], r); S(times, r)(nan); S(times, r)(nan, 1); S(times, r).times; S(times, r).rotations
S(times, r).interpolator.c; S(times, r).interpolator.x; S([0, 2], r[:2]).interpolator(queries)
type(S(times, r).interpolator); S([0, 1], R([[0, 0, 0, 1], [0, 0, -1, 0]])).interpolator.c
S.MAX_ITER; S.TOL; assigned(r, ..., one); t[None].mean(weights)
"""


def expressions(table):
    return re.split(r"; |\n", table.strip())


def assigned(target, index, value):
    target[index] = value
    return target


def names(library, shape):
    """Return the same seeded values for either library."""
    rng = np.random.default_rng(1)
    rotation, transform = library.Rotation, library.RigidTransform
    q, p = rng.normal(size=(2, *shape, 4))
    v, w = 2 * rng.normal(size=(2, *shape, 3))
    h = theirs.RigidTransform.from_components(w, theirs.Rotation(p)).as_matrix()
    return {
        "np": np,
        "nan": np.nan,
        "inf": np.inf,
        "eye": np.eye(3),
        "shape": shape,
        "assigned": assigned,
        "permutations": itertools.permutations,
        "R": rotation,
        "T": transform,
        "Slerp": library.Slerp,
        "S": library.RotationSpline,
        "q": q,
        "v": v,
        "w": w,
        "h": h,
        "m": h[..., :3, :3].copy(),
        "r": rotation(q),
        "s": rotation(p),
        "one": rotation([1, -2, 3, -4]),
        "t": transform.from_components(v, rotation(q)),
        "u": transform(h),
        "align": rotation.align_vectors,
        "d": rng.normal(size=(*shape, 8)),
        "weights": rng.random(shape or 1),
        "skewed": np.array([[0, 0, 2], [1, 0, 0], [0, 3, 1]]),
        "times": np.arange(19) + 0.4 * rng.random(19),
        "queries": rng.uniform(1, 18, 50),
    }


def outcome(expression, namespace):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return eval(expression, namespace), {warning.category for warning in caught}
        except Exception as error:
            return error, set()


def assert_same(actual, expected, tolerance):
    assert type(actual).__name__ == type(expected).__name__, (actual, expected)
    if isinstance(expected, (tuple, list)):
        for pair in zip(actual, expected, strict=True):
            assert_same(*pair, tolerance)
    elif isinstance(expected, theirs.Rotation):
        assert_same(actual.as_quat(), expected.as_quat(), tolerance)
    elif isinstance(expected, theirs.RigidTransform):
        assert_same(actual.as_matrix(), expected.as_matrix(), tolerance)
    elif isinstance(expected, (np.ndarray, np.floating)) and expected.dtype.kind == "f":
        np.testing.assert_allclose(actual, expected, tolerance, tolerance, strict=True)
    elif not isinstance(expected, Exception):
        np.testing.assert_array_equal(actual, expected, strict=True)


def compare(expression, shape=(19,), **values):
    (actual, our_warnings), (expected, their_warnings) = (
        outcome(expression, names(library, shape) | values) for library in (ours, theirs)
    )
    assert not isinstance(expected, (NameError, SyntaxError))
    # SciPy's spline stops iterating at 1e-9.
    assert_same(actual, expected, 1e-8 if "S(" in expression else 1e-13)
    assert our_warnings == their_warnings


@pytest.mark.parametrize("expression", expressions(FOR_EACH_SHAPE))
def test_agrees_for_each_shape(expression):
    for shape in SHAPES:
        compare(expression, shape)


@pytest.mark.once
@pytest.mark.parametrize("expression", expressions(ONCE))
def test_agrees(expression):
    compare(expression)


LATTICE = np.array([q for q in itertools.product((-1, 0, 1), repeat=4) if any(q)])


def exact_matrix(q):
    """The entries for a point of the lattice are twelfths."""
    return np.round(12 * theirs.Rotation(q).as_matrix()) / 12


@pytest.mark.parametrize(
    "expression",
    [
        *expressions("R(x).as_rotvec(); R(x).as_mrp(); R(x).as_quat(True); R(x) ** 0.5"),
        "R.from_matrix(matrix(x))",
        *(f"R(x).as_euler({seq!r})" for seq in SEQUENCES),
    ],
)
def test_ties_and_half_turns_get_the_same_signs(expression):
    compare(f"[{expression} for x in (lattice, *lattice)]", lattice=LATTICE, matrix=exact_matrix)


@pytest.mark.parametrize("seq", SEQUENCES)
def test_euler_angles_agree_up_to_and_at_gimbal_lock(seq, rng):
    compare(f"R.from_euler({seq!r}, v), r.as_euler({seq!r}), one.as_euler({seq!r})")
    locks = (0, np.pi) if seq[0] == seq[2] else (np.pi / 2, -np.pi / 2)
    for lock, gap in itertools.product(locks, (0, 9e-8, 1e-2)):
        angles = rng.uniform(-3, 3, (5, 3))
        angles[:, 1] = lock + gap
        locked = theirs.Rotation.from_euler(seq, angles).as_quat()
        compare(f"R(x).as_euler({seq!r}), R(x[0]).as_euler({seq!r})", x=locked)


@pytest.mark.once
@pytest.mark.parametrize(
    ("older", "current"),
    [
        ('R.from_euler("z", times)', 'R.from_euler("z", times[:, None])'),
        ('R.from_euler("Y", range(3), True)', 'R.from_euler("Y", [[0], [1], [2]], True)'),
        ('R.from_euler("x", [])', 'R.from_euler("x", np.empty((0, 1)))'),
        ("r[1, :], r[2:5, :], r[::2,], r[[0, 3], ...]", "r[1], r[2:5], r[::2], r[[0, 3]]"),
    ],
)
def test_takes_the_forms_of_older_versions_that_scipy_refuses(older, current):
    assert isinstance(outcome(older, names(theirs, (19,)))[0], (ValueError, IndexError))
    assert_same(eval(older, names(ours, (19,))), eval(current, names(theirs, (19,))), 1e-14)


def public_names(value):
    special = {f"__{name}__" for name in ("mul", "rmul", "pow", "len", "iter", "call", "setitem")}
    return {name for name in dir(value) if not name.startswith("_") or name in special}


@pytest.mark.once
@pytest.mark.parametrize("expression", ["r", "t", "Slerp(times, r)", "S(times, r)"])
def test_every_public_name_is_offered_and_compared(expression):
    assert sorted(ours.__all__) == sorted(theirs.__all__)
    actual, expected = (eval(expression, names(library, (19,))) for library in (ours, theirs))
    wanted = public_names(expected)
    assert wanted <= public_names(actual)
    assert public_names(actual) - wanted <= {"to_scipy", "__rmul__"}
    for name in (name for name in wanted if not name.startswith("_")):
        assert f".{name}" in FOR_EACH_SHAPE + ONCE or name == "align_vectors"
        if callable(getattr(expected, name)):
            assert parameters(getattr(actual, name)) == parameters(getattr(expected, name))


def parameters(function):
    return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]


@pytest.mark.once
def test_scipys_own_tests_pass(tmp_path):
    arguments = ["-q", "-p", "support.scipy_swap", "-p", "no:cacheprovider"]
    run = run_python(
        *(
            "-c",
            f"import sys, pytest; sys.path.append({str(ROOT / 'tests')!r}); exit(pytest.main())",
        ),
        *(*arguments, "--pyargs", "scipy.spatial.transform"),
        cwd=tmp_path,
    )
    assert int(re.search(r"(\d+) passed", run.stdout)[1]) >= 629


def test_scipys_objects_are_operands(rng):
    q, p = unit_quaternions(rng, 2, 5)
    r, s = ours.Rotation(q), theirs.Rotation(p)
    t = ours.RigidTransform.from_components(p[:, :3], s)
    u = theirs.RigidTransform.from_components(q[:, :3], s)
    for a, b in itertools.product((r, t, r[0], t[0]), (s, u, s[0], u[0])):
        assert type(a * b).__module__ == type(b * a).__module__ == ours.__name__
        assert_same(a * b, a.to_scipy() * b, 1e-14)
        assert_same(b * a, b * a.to_scipy(), 1e-14)
    assert r.approx_equal(r.to_scipy()).all()
    assert_same(r.reduce(s), r.to_scipy().reduce(s), 1e-14)
    assert_same(ours.Rotation.concatenate([r, s])[5:], s, 1e-15)
    assert_same(assigned(t, 1, u[2])[1], u[2], 0)
    for curve in (ours.Slerp, ours.RotationSpline):
        assert_same(curve(range(5), s)(0), s[0], 1e-15)
