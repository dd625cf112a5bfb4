"""A compiled function or method must pass for the Python function that it stands in for."""

import copy
import functools
import inspect
import pickle
import pydoc
import sys
import typing
import weakref
from unittest import mock

import numpy as np
import pytest
from support import SEQUENCES, assert_close
from support.calls import assert_identical, for_calls

import quatc
from quatc import Quaternion, QuaternionArray
from quatc._core.driver import compiled
from quatc._core.loader import operations

pytestmark = pytest.mark.once
Q, V = np.array([1.0, 2, 3, 4]), np.array([1.0, 2, 3])


def is_compiled(call):
    # `pose.from_matrix` chooses its kernel by the shape of its input.
    return not call.spec.series and call.name != "pose.from_matrix"


def python_calls(action):
    """Return the names of the Python functions that run within the action."""
    names = []
    action()
    sys.setprofile(lambda frame, event, _: event == "call" and names.append(frame.f_code.co_name))
    try:
        action()
    finally:
        sys.setprofile(None)
    return names


@for_calls(lambda call: is_compiled(call) and "su2" not in call.name)
def test_a_single_call_runs_no_python(call):
    arguments = {**call.arguments(), **call.spec.keywords}
    for root in (quatc, quatc.xyzw):
        assert python_calls(functools.partial(call.function(root), **arguments)) == []
    if hasattr(Quaternion, call.name) and call.spec.result_axes != ((),):
        first, *rest = call.arguments().values()
        if not call.name.startswith(("from_", "pure")):
            method = getattr(Quaternion(*first), call.name)
        else:
            method = functools.partial(getattr(Quaternion, call.name), first)
        assert python_calls(functools.partial(method, *rest, **call.spec.keywords)) == []


@for_calls(is_compiled)
def test_the_source_gives_the_same(call):
    arguments, source = call.arguments(3), call.function().__wrapped__
    expected = source(**arguments, **call.spec.keywords)
    assert_identical(call(arguments), expected if isinstance(expected, tuple) else [expected])


def test_options_never_meet_another_plan():
    source = quatc.to_euler.__wrapped__
    for _ in range(2):
        for seq in SEQUENCES:
            for degrees in (False, True, 0, 1, np.True_):
                spelt_anew = "".join(seq)
                expected = source(Q, seq, degrees=degrees)
                assert_close(quatc.to_euler(Q, spelt_anew, degrees=degrees), expected, 0)
                assert_close(quatc.to_euler(degrees=degrees, seq=seq, q=Q), expected, 0)


@pytest.mark.parametrize(
    ("arguments", "keywords"),
    [
        ((), {}),
        ((Q,), {}),
        ((Q, V, "body", None), {}),
        ((Q, V), {"q": Q}),
        ((Q, V), {"fame": "body"}),
        ((Q, V), {"frame": "bdy"}),
        ((Q, V), {"frame": ["body"]}),
        ((Q, V), {"out": []}),
        ((V, V), {}),
    ],
)
def test_errors_are_those_of_the_source(arguments, keywords):
    with pytest.raises((TypeError, ValueError)) as expected:
        quatc.plus.__wrapped__(*arguments, **keywords)
    with pytest.raises(expected.type) as actual:
        quatc.plus(*arguments, **keywords)
    assert str(actual.value) == str(expected.value)


def test_keywords_that_are_made_at_run_time():
    keywords = {"".join(["fra", "me"]): "world"}
    assert_close(quatc.plus(Q, V, **keywords), quatc.plus(Q, V, "world"), 0)


def test_a_function_that_does_more_than_choose_a_kernel_is_refused():
    @compiled
    def swapped(p: "ArrayLike", q: "ArrayLike"):  # noqa: F821
        return operations("algebra").multiply(q, p)

    with pytest.raises(TypeError, match="more than choose"):
        swapped(Q, Q)


def test_introspection():
    assert inspect.isfunction(quatc.rotate)
    assert list(inspect.signature(quatc.rotate).parameters) == ["q", "v", "out"]
    assert inspect.getfullargspec(quatc.rotate).kwonlyargs == ["out"]
    assert "def rotate(" in inspect.getsource(quatc.rotate)
    assert set(typing.get_type_hints(quatc.rotate)) == {"q", "v", "out", "return"}
    text = pydoc.render_doc(quatc.rotate, renderer=pydoc.plaintext)
    assert "rotate(q" in text
    assert "Parameters" in text
    assert "rotate(q" in pydoc.render_doc(quatc, renderer=pydoc.plaintext).partition("FUNCTIONS")[2]
    assert weakref.ref(quatc.rotate)() is copy.deepcopy(quatc.rotate) is quatc.rotate
    with mock.patch("quatc.rotate", autospec=True), pytest.raises(TypeError):
        quatc.rotate(Q)


def test_methods_bind_and_pickle():
    q = Quaternion(*Q)
    assert list(inspect.signature(q.power).parameters) == ["t", "out"]
    assert list(inspect.signature(q.rotate).parameters) == ["v", "out"]
    for method in (q.exp, q.conjugate, q.angle, Quaternion.identity):
        assert pickle.loads(pickle.dumps(method))() == method()
    for unbound in (Quaternion.exp, Quaternion.conjugate, Quaternion.angle):
        assert pickle.loads(pickle.dumps(unbound))(q) == unbound(q)


def test_a_subclass_keeps_its_say():
    class Counted(QuaternionArray):
        def __init__(self, array):
            super().__init__(array)
            self.count = len(self)

        def exp(self):
            return super().exp().array

    rows = Counted.from_rotvec([V, V])
    assert rows.count == 2
    assert_close(rows.exp(), quatc.exp(quatc.from_rotvec([V, V])), 0)
    assert type(rows * rows) is QuaternionArray


def test_a_number_that_is_still_held_keeps_its_value():
    lengths = [Quaternion(k, 0, 0, 0).norm() for k in range(8)]
    views = [memoryview(quatc.norm([k, 0, 0, 0])) for k in range(8)]
    assert lengths == [view[()] for view in views] == list(range(8))
    assert {type(length) for length in lengths} == {np.float64}


def test_a_method_without_arguments_still_raises_after_good_calls():
    for _ in range(3):
        assert Quaternion(1, 0, 0, 0).log() == Quaternion(0, 0, 0, 0)
        assert Quaternion(1, 0, 0, 0).angle() == 0
    for name in ("log", "angle"):
        with pytest.raises(ValueError, match="zero"):
            getattr(Quaternion(0, 0, 0, 0), name)()


def test_a_subclass_of_the_array_class_can_replace_an_operator():
    class Sticky(QuaternionArray):
        def __rmul__(self, other):
            return "mine"

    plain, sticky = QuaternionArray([Q]), Sticky([Q])
    assert plain * sticky == "mine"
    assert_identical((sticky * plain).array, quatc.multiply([Q], [Q]))
