"""Copies and pickles of a user's subclass run no constructor, and keep attributes and slots."""

import copy
import pickle

import numpy as np
import pytest
from support import assert_close

from quatc.compat.pyquaternion import Quaternion
from quatc.compat.scipy import RigidTransform, Rotation, RotationSpline, Slerp

pytestmark = pytest.mark.once
TURNS = Rotation.from_rotvec([[0, 0, 0], [0, 0, 1], [0, 1, 1]])


class Path(Slerp):
    __slots__ = ("slot",)

    def __init__(self, milliseconds):
        super().__init__(np.divide(milliseconds, 1000), TURNS)


class Flight(RotationSpline):
    __slots__ = ("slot",)

    def __init__(self, milliseconds):
        super().__init__(np.divide(milliseconds, 1000), TURNS)


class Attitude(Rotation):
    __slots__ = ("__dict__", "slot")

    def __init__(self, degrees):
        super().__init__(Rotation.from_rotvec(degrees, degrees=True).as_quat())


class Offset(RigidTransform):
    __slots__ = ("__dict__", "slot")

    def __init__(self, millimetres):
        super().__init__(RigidTransform.from_translation(np.divide(millimetres, 1000)).as_matrix())


class Heading(Quaternion):
    __slots__ = ("slot",)

    def __init__(self, degrees):
        super().__init__(axis=[0, 0, 1], degrees=degrees[1])


def numbers(value):
    if isinstance(value, Quaternion):
        return value.q
    return (value(3) if callable(value) else value).as_matrix()


DUPLICATES = {
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "protocol 0": lambda value: pickle.loads(pickle.dumps(value, 0)),
    "protocol 5": lambda value: pickle.loads(pickle.dumps(value, 5)),
}


@pytest.mark.parametrize("how", DUPLICATES)
@pytest.mark.parametrize("cls", [Path, Flight, Attitude, Offset, Heading])
def test_a_subclass_is_duplicated_whole(cls, how):
    value = cls([0, 1000, 4000])
    assert not hasattr(DUPLICATES[how](value), "slot")
    value.slot, value.attribute, value.itself = [1], [2], value
    again = DUPLICATES[how](value)
    assert (type(again), again.slot, again.attribute) == (cls, [1], [2])
    assert (again.slot is value.slot) == (again.attribute is value.attribute) == (how == "copy")
    assert again.itself is (value if how == "copy" else again)
    assert_close(numbers(again), numbers(value), 0)
    assert b"._" not in pickle.dumps(value, 0)
