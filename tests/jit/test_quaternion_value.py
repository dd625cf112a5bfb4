"""`Quaternion` in compiled code."""

import inspect
import sys

import numpy as np
import pytest
from support.calls import CALLS
from support.jit import assert_as_interpreted, numba

import quatc
from quatc import Quaternion

pytestmark = pytest.mark.once
P, Q = Quaternion(1, 2, 3, 4), Quaternion(0.5, -0.25, 8, 0)
V = np.array([5.0, -6, 7])
RARE = [Quaternion(*(np.asarray(P) * factor)) for factor in (1e300, 1e-300, 0, np.nan, np.inf)]


def test_values_go_in_and_out_with_their_fields():
    @numba.njit
    def parts(q):
        w, x, y, z = q
        made = Quaternion(w, x, z=z, y=int(y))
        return q, P, made, q.w, q.x, q.y, q.z, q.vector, np.asarray(q), Quaternion.identity()

    assert_as_interpreted(parts, Q)
    references = sys.getrefcount(Q), sys.getrefcount(Quaternion)
    for _ in range(10):
        parts(Q)
    assert (sys.getrefcount(Q), sys.getrefcount(Quaternion)) == references


def test_operators():
    @numba.njit
    def arithmetic(p, q):
        r = p
        r *= q
        r += 1
        r -= q
        return r, p + q, 2 - p, p * q, 2.5 * q, p * 3, p / 2, +p, -p, abs(p), p**0.3

    @numba.njit
    def tests(p, q):
        return p == q, p != q, p == 0, 1 != p, bool(p), not p, hash(p)  # noqa: SIM300

    divide = numba.njit(lambda p, q: (q / p, 1 / p))
    for p in P, Q, Quaternion(1, 0, 0, 0), *RARE:
        for function in arithmetic, tests, divide:
            assert_as_interpreted(function, p, Q)


def test_every_method_is_the_function_of_its_name():
    lines, arguments = [], []
    for call in CALLS:
        if call.spec.series or not hasattr(Quaternion, call.name):
            continue
        values = [array[()] for array in call.arguments().values()]
        owner = "Quaternion"
        if not isinstance(inspect.getattr_static(Quaternion, call.name), classmethod):
            owner, values = "q", values[1:]
        words = [f"a[{len(arguments) + position}]" for position in range(len(values))]
        words += [f"{name}={value!r}" for name, value in call.spec.keywords.items()]
        lines.append(f"{owner}.{call.name}({', '.join(words)})")
        arguments += values
    # The time to compile grows faster than the length of a function.
    for start in range(0, len(lines), 8):
        function = numba.njit(eval(f"lambda q, a: ({', '.join(lines[start : start + 8])},)"))
        assert not isinstance(assert_as_interpreted(function, P, tuple(arguments)), str)


def test_components_are_named_whatever_the_order_or_type():
    @numba.njit
    def mixed(q, v, out):
        turned = quatc.xyzw.rotate(q, v), quatc.from_xyzw(q), q.rotate(v), q.multiply(q, out=out)
        return turned, Quaternion.from_rotvec(v), Quaternion.multiply(q, P)

    assert_as_interpreted(mixed, Q, V.astype("f"), np.zeros(4))


def test_it_can_be_the_field_of_a_jitclass():
    @numba.experimental.jitclass([("q", numba.typeof(P))])
    class Body:
        def __init__(self, q):
            self.q = q

    assert Body(P).q == P


class Special(Quaternion):
    pass


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda q: q.plus(np.ones((2, 3))), "cannot give a QuaternionArray; call quatc.plus"),
        (lambda q: q.random_normal(0.1), "random_normal cannot be called under Numba"),
        (lambda q: q.from_rotvec(V), "call from_rotvec on the class"),
        (lambda q: Quaternion(q.w), "takes four real numbers"),
        (lambda q: q * V, "No implementation"),
    ],
)
def test_what_is_not_supported_is_refused_when_compiling(function, message):
    with pytest.raises(numba.TypingError, match=message):
        numba.njit(function)(P)


def test_a_subclass_is_refused_as_its_methods_may_differ():
    with pytest.raises(numba.TypingError, match="Cannot determine Numba type"):
        numba.njit(lambda q: q.w)(Special(1, 0, 0, 0))
