"""quatc.compat.pyquaternion beside the original."""

import copy
import functools
import json
import pickle
import re
import weakref

import numpy as np
import pytest
from support import assert_close, assert_same_rotation, unit_quaternions
from support.differential import (
    LATTICE,
    assert_offers,
    assert_same_outcome,
    public_names,
    some_quaternions,
)

import quatc
from quatc.compat.pyquaternion import Quaternion

original = pytest.importorskip("pyquaternion")
pytestmark = pytest.mark.once

VALUES = some_quaternions(np.random.default_rng(0))
ROTATIONS = [x for x in VALUES if x.any()]
NAMES = {"np": np, "copy": copy, "v": np.array([0.3, -1.2, 0.8])}

PROPERTIES = """
    w x y z q elements scalar vector real imaginary norm magnitude conjugate inverse normalised
    unit rotation_matrix transformation_matrix axis angle radians degrees polar_unit_vector
    polar_angle polar_decomposition
""".split()  # noqa: SIM905
# Each is evaluated for every value q, with a fixed p, in both libraries.
EXPRESSIONS = [
    *(f"q.{name}" for name in PROPERTIES),
    "-q, abs(q), int(q), float(q), complex(q), bool(q), ~q, hash(q), list(q)",
    "repr(q), str(q), format(q), f'{q:8.2e}'",
    "q[0], q[-1], q[2.5], q['1']",
    "p + q, p - q, p * q, p @ q, q + 2, 2 + q, q - 2, 2 - q, q * 2, 2.5 * q, q @ 2, 2 @ q",
    "q + p.q, q - p.q, q * [1, 2, 3, 4], (1, 2, 3, 4) * q, np.float64(2) * q, q / 4",
    "p / q, 3 / q",
    "q**2, q**-1, q**0, 2**q",
    "q**0.3 if q.vector.any() or q.w >= 0 else None",
    "q == p, q != p, q == Quaternion(q), q == q * (1 + 1e-14), q == q * (1 + 1e-12), q == 1",
    "q.is_unit(), q.is_unit(1.5), q.get_axis(), q.get_axis(None), q.get_axis(undefined=[1, 0, 0])",
    "q.rotate(v), q.rotate([1, 2, 3]), q.rotate((1, 2, 3)), q.rotate(p), q.rotate(None)",
    "q.derivative(v), q.derivative([])",
    "q.integrate(v, 0.3), q.integrate([0, 0, 0], 1)",
    "q.__setitem__(1, '2.5'), q.vector.__setitem__(1, 7), q.x, q.y, q * p",
    "copy.copy(q), copy.deepcopy(q), Quaternion(q)",
    "Quaternion.exp(q), Quaternion.log(q), Quaternion.exp_map(p, q), Quaternion.sym_exp_map(p, q)",
    "Quaternion.log_map(q, p), Quaternion.distance(q, p)",
    "Quaternion.sym_log_map(p, q), Quaternion.sym_distance(p, q)",
    "Quaternion.absolute_distance(p, q)",
    "[Quaternion.slerp(Quaternion(p), q, t) for t in (-1, 0.3, 1, 2) if q or t < 1]",
    "Quaternion.slerp(q0=Quaternion(p), q1=q)",
    "[*Quaternion.intermediates(p, q, 2)]",
    "[*Quaternion.intermediates(p, q, 1, True)] if q else None",
    "Quaternion.to_degrees(q.w), Quaternion.to_radians(q.w)",
    "q._q_matrix(), q._q_bar_matrix(), q._sum_of_squares(), q._vector_conjugate()",
    "q._normalise()",
    "q._fast_normalise()",
    "q._rotate_quaternion(p)",
    "[*vars(q).items()], q._normalise(), [*q.__dict__.items()]",
    "vars(q).update(vars(p)), q.w, q * q",
    "setattr(q, '__dict__', {'q': p.q, 'frame': 'map'}), q.frame, -q",
    "vars(q)['q'].fill(2), q.norm, setattr(q, 'q', p.q), vars(q)['q']",
]
# Each is evaluated once.
OTHERS = [
    "Quaternion(), Quaternion(2), Quaternion('2.5'), Quaternion([]), Quaternion(1, 2.5, '3', 4)",
    "Quaternion([1, 2, 3, 4]), Quaternion(np.arange(4)), Quaternion(np.float32([1, 2, 3, 4]))",
    "Quaternion(scalar=2), Quaternion(vector=v), Quaternion(scalar=None, vector=None)",
    "Quaternion(real='2', imaginary=v), Quaternion(imaginary=[]), Quaternion(array=(1, 2, 3, 4))",
    "Quaternion(x=1, y=2, z=3, w=4), Quaternion(d=1, c=2, b=3, a=4), Quaternion(anything=3)",
    "Quaternion(axis=v), Quaternion(axis=v, angle=7), Quaternion(axis=[0, 0, 2], degrees=-30)",
    "Quaternion(axis=v, radians=1, degrees=2), Quaternion(axis=v, radians=0, degrees=0, angle=3)",
    "Quaternion(matrix=np.eye(3, dtype=int)), Quaternion(matrix=p.transformation_matrix)",
    "Quaternion(matrix=p.rotation_matrix.round(3), atol=0.01)",
    "Quaternion(matrix=p.rotation_matrix * 1.001, rtol=0.01)",
    "Quaternion._from_matrix(p.rotation_matrix), Quaternion._from_axis_angle(v, 2)",
    "Quaternion._from_matrix(p.rotation_matrix.round(3), atol=0.01)",
    "Quaternion._from_matrix(p.rotation_matrix.round(3))",
    "vars(p).clear(), p.w",
    *("Quaternion([p.q, p.q])", "Quaternion(array=np.eye(2))", "p * np.eye(3)", "p / np.eye(4)"),
    "Quaternion.random(), Quaternion.to_degrees(None), Quaternion.to_radians(None)",
    *(
        f"Quaternion({wrong})"
        for wrong in ("None", "'a'", "v", "1, 2", "1, 2, 3, 'a'", "{}, 2, 3, 4")
    ),
    *(
        f"Quaternion({wrong})"
        for wrong in ("1j", "a=1, b=2", "vector=[1, 2]", "array=3", "angle=1")
    ),
    "Quaternion(axis=[0, 0, 0], angle=1)",
    "Quaternion(matrix=np.eye(3).tolist())",
    "Quaternion(matrix=np.eye(2))",
    "Quaternion(matrix=-np.eye(3))",
    "Quaternion(matrix=p.rotation_matrix.round(3))",
    *("p[4]", "p[1:]", "p == None", "p == 'a'", "p * None", "p + v", "p / 1e-15", "p**None"),
    *("p.rotate([1, 2])", "p.rotate(3)", "p.integrate([1, 2], 1)", "p < p", "len(p)"),
]


def evaluate(cls, expression, value):
    """Return the result, and what has become of q."""
    q = cls(value)
    return eval(expression, {**NAMES, "Quaternion": cls, "p": cls(VALUES[10]), "q": q}), q


def assert_same(expression, value):
    both = (functools.partial(evaluate, cls) for cls in (Quaternion, original.Quaternion))
    assert_same_outcome(*both, expression, value)


def test_offers_every_public_name():
    assert_offers(Quaternion, original.Quaternion)


def test_every_public_name_is_compared():
    used = set(re.findall(r"\.(\w+)", " ".join([*EXPRESSIONS, *OTHERS])))
    assert public_names(original.Quaternion) - used == {"yaw_pitch_roll"}


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_matches_the_original_on_every_value(expression):
    for value in VALUES:
        assert_same(expression, value)


@pytest.mark.parametrize("expression", OTHERS)
def test_matches_the_original(expression):
    assert_same(expression, VALUES[0])


def test_a_matrix_gives_the_sign_of_the_original():
    for matrix in quatc.to_matrix(ROTATIONS):
        assert_same_outcome(Quaternion, original.Quaternion, matrix=matrix)


def test_yaw_pitch_roll_matches_the_original_away_from_gimbal_lock():
    for value in [np.zeros(4), *(x for x in ROTATIONS if abs(quatc.to_matrix(x)[0, 2]) < 0.99)]:
        assert_same("q.yaw_pitch_roll", value)


def test_yaw_pitch_roll_rebuilds_the_rotation_at_gimbal_lock():
    for value in quatc.normalize([x for x in LATTICE if x.any()]):
        assert_same_rotation(quatc.from_euler(Quaternion(value).yaw_pitch_roll, "zyx"), value)


def test_a_float32_rotation_matrix_is_accepted(rng):
    for q in unit_quaternions(rng, 200):
        assert_same_rotation(Quaternion(matrix=quatc.to_matrix(np.float32(q))).q, q, 1e-6)


@pytest.mark.parametrize("angle", [1e-13, 1e-9, 0.03, np.pi - 1e-9])
def test_exact_near_no_turn_and_a_half_turn(angle):
    q = Quaternion(axis=[2, -3, 6], angle=angle)
    found = [
        q.angle,
        2 * q.polar_angle,
        2 * Quaternion.log(q).vector @ q.axis,
        4 * (q**0.25).angle,
        4 * Quaternion.slerp(Quaternion(), q, 0.25).angle,
    ]
    assert_close(np.divide(found, angle), np.ones(5))


def test_a_negative_number_has_a_root():
    assert_close((Quaternion(-4) ** 0.5).q, [0, 2, 0, 0])


def test_no_quaternion_changes_another_or_an_array():
    array = np.array([-1.0, 0, 0, 0])
    first = Quaternion(array)
    for other in (Quaternion(first), first.normalised, copy.copy(first)):
        other[1] = 5
    Quaternion.slerp(first, Quaternion(axis=[0, 0, 1], angle=1))
    assert first.q.tolist() == [-1, 0, 0, 0]
    first[0] = 3
    assert array.tolist() == [-1, 0, 0, 0]
    first.get_axis()[0] = 1
    assert not first.get_axis().any()


def test_the_array_is_live_until_the_value_is_replaced():
    q = Quaternion()
    q.q = array = np.array([0.0, 1, 0, 0])
    assert q.rotation_matrix[1, 1] == -1
    assert q.elements is array
    array[1] = 2
    assert q.norm == 2
    q.rotate([1, 0, 0])
    assert (q.norm, array[1]) == (1, 2)


class Plain(Quaternion):
    pass


class Labelled(Quaternion):
    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.label = "constructed"


@pytest.mark.parametrize("cls", [Plain, Labelled])
def test_a_subclass_gets_its_own_kind(cls):
    q = cls.random()
    results = [q, -q, q + 1, 2 * q, q * Quaternion(), 1 / q, q**2, q.inverse, q.normalised]
    results += [cls.exp(q), cls.log(q), cls.slerp(q, q), cls.log_map(q, q), copy.deepcopy(q)]
    assert {type(result) for result in results} == {cls}
    assert {hasattr(result, "label") for result in results} == {cls is Labelled}
    assert type(Quaternion() * q) is Quaternion


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("cls", [Quaternion, Labelled])
def test_pickles_through_public_names(cls, protocol):
    q = cls(1, 2, 3, 4)
    q.frame = "map"
    stored = pickle.dumps(q, protocol)
    loaded = pickle.loads(stored)
    assert (type(loaded), loaded.q.tolist(), loaded.frame) == (cls, [1, 2, 3, 4], "map")
    assert vars(loaded).keys() == vars(q).keys()
    assert b"._" not in stored
    assert weakref.ref(q)() is q


def test_the_class_can_be_assigned():
    q = Quaternion()
    q.__class__ = Plain
    assert type(q) is q.__class__ is Plain


def test_an_encoder_that_reads_vars_finds_the_components():
    def encode(value):
        return value.tolist() if isinstance(value, np.ndarray) else vars(value)

    assert json.loads(json.dumps(Quaternion(1, 2, 3, 4), default=encode)) == {"q": [1, 2, 3, 4]}
