"""The same quaternions and vectors, as objects that name their components, in any container."""

from collections import UserList, deque
from dataclasses import asdict, dataclass

import numpy as np

import quatc


@dataclass
class QuaternionMessage:
    """Like ROS's, it lists w last."""

    x: float
    y: float
    z: float
    w: float


@dataclass
class VectorMessage:
    x: float
    y: float
    z: float


@dataclass
class PoseMessage:
    position: VectorMessage
    orientation: QuaternionMessage


def quaternion_message(row):
    w, x, y, z = row.tolist()
    return QuaternionMessage(x, y, z, w)


def record(row):
    names = "wxyz"[-len(row) :]
    stored = np.zeros((), [(name, float) for name in ["intensity", *reversed(names)]])
    for name, number in zip(names, row, strict=True):
        stored[name] = number
    return stored


def pose_message(row):
    return PoseMessage(VectorMessage(*row[:3].tolist()), quaternion_message(row[3:]))


def as_json(form):
    return lambda row: asdict(form(row))


def vector_message(row):
    return VectorMessage(*row.tolist())


# For each width, the ways to name one row, which is given with w first.
NAMED_FORMS = {
    3: [vector_message, as_json(vector_message), record],
    4: [
        lambda row: quatc.Quaternion(*row),
        quatc.QuaternionArray,
        quaternion_message,
        as_json(quaternion_message),
        record,
    ],
    7: [pose_message, as_json(pose_message)],
}


def object_array(items):
    array = np.empty(len(items), object)
    for i, item in enumerate(items):
        array[i] = item
    return array


def generator(items):
    """It can be read only once."""
    yield from items


CONTAINERS = [list, tuple, deque, UserList, object_array, generator]
try:
    import pandas as pd
except ImportError:
    pass
else:
    CONTAINERS.append(lambda items: pd.Series(object_array(items)))


def nested(array, form, container):
    """Give each row of an array that form, and make each leading axis that container."""
    if array.ndim == 1:
        return form(array)
    return container([nested(part, form, container) for part in array])


def named_versions(array):
    """Yield the rows of an array in every named form, and in every container."""
    for form in NAMED_FORMS[array.shape[-1]]:
        for container in CONTAINERS if array.ndim > 1 else [None]:
            yield nested(array, form, container)
