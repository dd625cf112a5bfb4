"""Copies and pickles of subclasses run no constructor twice, and keep attributes and slots."""

import copy
import pickle

import numpy as np
import pytest

from quatc import Quaternion, QuaternionArray

pytestmark = pytest.mark.once


class Heading(Quaternion):
    __slots__ = ("__dict__", "degrees")

    def __new__(cls, degrees):
        return super().__new__(cls, *Quaternion.from_rotvec([0, 0, degrees], degrees=True))

    def __init__(self, degrees):
        self.degrees = degrees


class FromRos(QuaternionArray):
    __slots__ = ("__dict__", "degrees")

    def __new__(cls, rows, degrees):
        return super().__new__(cls)

    def __init__(self, rows, degrees):
        super().__init__(np.roll(rows, 1, axis=-1))
        self.degrees = degrees


def pickled(protocol):
    def round_trip(value):
        stored = pickle.dumps(value, protocol)
        assert b"quatc._" not in stored
        return pickle.loads(stored)

    return round_trip


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, *map(pickled, range(6))])
@pytest.mark.parametrize("make", [lambda: Heading(90), lambda: FromRos([[1.0, 2, 3, 4]], 90)])
def test_a_duplicate_is_whole(make, duplicate):
    original = make()
    original.frame = "camera"
    twin = duplicate(original)
    assert type(twin) is type(original)
    assert np.array_equal(twin, original)
    assert (twin.degrees, twin.frame) == (90, "camera")
