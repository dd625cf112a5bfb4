"""A stand-in and its original in one expression, without the switch: right, or else loud."""

import itertools
import operator

import numpy as np
import pytest
import scipy.spatial.transform
from support import assert_close
from support.differential import assert_alike

from quatc.compat import pyquaternion
from quatc.compat import scipy as scipy_stand_in

pytestmark = pytest.mark.once
# Whether the class Q and the operands a and b are ours.
MIXES = list(itertools.product([False, True], repeat=3))[1:-1]
QUATERNIONS = [
    "a + b, a - b, a * b, a / b, a @ b, a ** b, a == b, a != b, a == Q(a), Q(b) == b, b in [a, b]",
    "iadd(a, b), isub(a, b), imul(a, b), itruediv(a, b), imatmul(a, b)",
    "Q(a), Q(*a), Q(a.q), Q(scalar=a, vector=b.vector), len({a, Q(a)}), sum([a, b])",
    "a.rotate(b), a",
    "Q.exp(a), Q.log(a), Q.exp_map(a, b), Q.sym_exp_map(a, b), Q.log_map(a, b)",
    "Q.sym_log_map(a, b), Q.distance(a, b), Q.sym_distance(a, b), Q.absolute_distance(a, b)",
    "Q.slerp(a, b, 0.3), [*Q.intermediates(a, b, 2)]",
    "float(a), int(a), complex(a), list(np.array([a, b]) * b)",
]
ROTATIONS = [
    *("a * b", "a[0] * b", "a.approx_equal(b, 2)", "a.reduce(b)", "a.reduce(None, b)", "a == b"),
    *("R(a)", "R.from_quat(a)", "R.concatenate([a, b])", "R.concatenate(a)", "assigned(a, b[1])"),
    *("Slerp(range(4), a)(0.5)", "RotationSpline(range(4), a)(0.5)", "R.from_matrix(a)"),
    *("T.from_rotation(a)", "T.from_components([1, 2, 3], a)", "T(t)", "T.from_matrix(t)"),
    *("t * u", "t * b", "a * u", "T.concatenate([t, u])", "assigned(t, u[1])", "a.apply(b)"),
]


@pytest.fixture(scope="module")
def original():
    return pytest.importorskip("pyquaternion").Quaternion


@pytest.mark.parametrize("expression", QUATERNIONS)
def test_pyquaternions_mix_in_every_order(expression, original):
    def evaluate(*are_ours):
        cls, first, second = (pyquaternion.Quaternion if ours else original for ours in are_ours)
        values = {"Q": cls, "a": first(0.5, 0.1, -0.7, 0.3), "b": second(0.9, 0.4, 0.2, -1.5)}
        result = eval(expression, {"np": np, **vars(operator), **values})
        return [bool(part) if isinstance(part, np.bool_) else part for part in result]

    for mix in MIXES:
        assert_alike(evaluate(*mix), evaluate(False, False, False))


def test_a_library_turns_its_box_by_our_quaternion(original):
    class Subclass(original):
        pass

    turn = pyquaternion.Quaternion(axis=[0, 0, 1], degrees=90)
    for cls in original, Subclass:
        heading = cls(axis=[0, 0, 1], degrees=90)
        assert_close([(heading * turn).degrees, (turn * heading).degrees], [180, 180])
    # To all other code the class is what it is.
    assert turn.__class__ is pyquaternion.Quaternion
    assert not isinstance(turn, original)


def assigned(target, value):
    target[0] = value
    return target


@pytest.mark.skipif(not hasattr(scipy.spatial.transform, "RigidTransform"), reason="old SciPy")
@pytest.mark.parametrize("expression", ROTATIONS)
def test_scipys_classes_mix_rightly_or_loudly(expression):
    def evaluate(*are_ours):
        home, *others = (scipy_stand_in if ours else scipy.spatial.transform for ours in are_ours)
        names = {**vars(home), "R": home.Rotation, "T": home.RigidTransform, "assigned": assigned}
        rng = np.random.default_rng(0)
        for library, turn, pose in zip(others, "ab", "tu", strict=True):
            names[turn] = library.Rotation(rng.normal(size=(4, 4)))
            names[pose] = library.RigidTransform.from_components(rng.random(3), names[turn])
        try:
            result = eval(expression, names)
        except (TypeError, ValueError, AttributeError):
            return None
        return np.asarray(result.as_matrix() if hasattr(result, "as_matrix") else result, float)

    expected = evaluate(False, False, False)
    for mix in MIXES:
        actual = evaluate(*mix)
        if expected is None:
            assert actual is None
        elif actual is not None or "*" in expression or mix[:2] == (True, True):
            assert_close(actual, expected, 1e-9)
