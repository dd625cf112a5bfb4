"""A copy or pickle of a user's subclass is the same curve, with all that was added to it."""

import copy
import io
import pickle
import threading

import numpy as np
import pytest
from support.curves import about_z

import quatc

pytestmark = pytest.mark.once
Q, MILLISECONDS = about_z(np.arange(5) / 10), np.arange(5) * 1000


class InMilliseconds(quatc.Spline):
    def __init__(self, q, times):
        super().__init__(q, times / 1000)
        self.name = "wrist"


class WithSlots(quatc.xyzw.Squad):
    __slots__ = ("__secret", "name", "unset")

    def __init__(self, name):
        super().__init__(quatc.to_xyzw(Q), MILLISECONDS / 1000)
        self.name, self.__secret = name, 7

    def __call__(self, t):
        assert self.__secret == 7
        return quatc.from_xyzw(super().__call__(t))


class WithNew(quatc.BSpline):
    def __new__(cls, *, name):
        return super().__new__(cls)

    def __init__(self, *, name):
        super().__init__(Q, [0, 0, 1, 2, 3, 4, 4], degree=1)
        self.name = name


class WithOwnState(InMilliseconds):
    def __init__(self, q, times):
        super().__init__(q, times)
        self.lock = threading.Lock()

    def __getstate__(self):
        return {"name": self.name}

    def __setstate__(self, state):
        vars(self).update(state, lock=threading.Lock())


class PublicNamesOnly(pickle.Unpickler):
    def find_class(self, module, name):
        assert "._" not in module
        return super().find_class(module, name)


def pickled(protocol):
    return lambda value: PublicNamesOnly(io.BytesIO(pickle.dumps(value, protocol))).load()


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, *map(pickled, (0, 2, 5))])
@pytest.mark.parametrize(
    "curve",
    [
        InMilliseconds(Q, MILLISECONDS),
        WithSlots("wrist"),
        WithNew(name="wrist"),
        WithOwnState(Q, MILLISECONDS),
    ],
    ids=lambda curve: type(curve).__name__,
)
def test_its_constructor_does_not_run_again(curve, duplicate):
    other = duplicate(curve)
    assert (type(other), other.name) == (type(curve), "wrist")
    assert not hasattr(other, "unset")
    np.testing.assert_allclose(quatc.angle(other([2.5, 4])), [0.25, 0.4])


def test_an_attribute_may_lead_back_to_the_curve():
    curve = InMilliseconds(Q, MILLISECONDS)
    curve.owner = [curve]
    for other in (copy.deepcopy(curve), pickled(5)(curve)):
        assert other.owner[0] is other


def test_a_pickle_that_calls_the_subclass_opens_with_its_attributes():
    class AsFirstReleased:
        def __reduce__(self):
            return InMilliseconds, (Q, MILLISECONDS), {"name": "elbow"}

    curve = pickle.loads(pickle.dumps(AsFirstReleased()))
    assert curve.name == "elbow"
    np.testing.assert_allclose(quatc.angle(curve(4)), 0.4)
