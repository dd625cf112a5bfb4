"""Holds a stand-in to its original: value, shape, type and exception."""

import copy
import inspect
import itertools
import warnings
from collections.abc import Iterator
from types import ModuleType

import numpy as np

from support import SEQUENCES, unit_quaternions

AXES = [("r" if sequence.isupper() else "s") + sequence.lower() for sequence in SEQUENCES]
AXES_TUPLES = list(itertools.product(range(3), range(2), range(2), range(2)))
# Holds zero, every half turn about an axis or a diagonal, and gimbal lock in every sequence.
LATTICE = [np.array(point) for point in itertools.product([-1.0, 0.0, 1.0], repeat=4)]


def some_quaternions(rng):
    """Unit ones, others, and the lattice."""
    return [*unit_quaternions(rng, 10), *rng.normal(size=(10, 4)) * 3, *LATTICE]


def frozen(value):
    """A copy that the stand-in cannot write to."""
    value = copy.deepcopy(value)
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    return value


def assert_alike(ours, theirs, tolerance=1e-13):
    if type(theirs).__name__ == "Quaternion":
        assert type(ours).__name__ == "Quaternion"
        ours, theirs = copy.copy(ours).q, theirs.q
    assert type(ours) is type(theirs)
    if isinstance(theirs, tuple | list):
        for our_part, their_part in zip(ours, theirs, strict=True):
            assert_alike(our_part, their_part, tolerance)
    elif isinstance(theirs, np.ndarray | np.number | float):
        ours, theirs = np.asarray(ours), np.asarray(theirs)
        assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype)
        assert np.allclose(ours, theirs, tolerance, tolerance, equal_nan=True), (ours, theirs)
    else:
        assert ours == theirs


def outcome(function, arguments, keywords):
    np.random.seed(1)  # noqa: NPY002
    try:
        result = function(*arguments, **keywords)
        return list(result) if isinstance(result, Iterator) else result
    except Exception as error:
        return type(error)


def assert_same_outcome(ours, theirs, *arguments, tolerance=1e-13, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        expected = outcome(theirs, copy.deepcopy(arguments), copy.deepcopy(keywords))
    actual = outcome(ours, [*map(frozen, arguments)], {k: frozen(v) for k, v in keywords.items()})
    try:
        assert_alike(actual, expected, tolerance)
    except AssertionError as error:
        raise AssertionError(f"{arguments} {keywords}: {actual!r}, not {expected!r}") from error


def public_names(namespace):
    names = {name for name in dir(namespace) if not name.startswith("_")} - {"division"}
    return {name for name in names if not isinstance(getattr(namespace, name), ModuleType)}


def parameters(function):
    """Names and defaults, as callers depend on both."""
    listed = inspect.signature(function).parameters.values()
    return [(p.name, p.kind, np.asarray(p.default).tolist()) for p in listed if p.name != "self"]


def assert_offers(ours, theirs, left_out=()):
    """Every public name is there, and takes the same arguments."""
    assert public_names(theirs) - public_names(ours) == set(left_out)
    for name in public_names(theirs) - set(left_out):
        original = getattr(theirs, name)
        # An old NumPy gives this function no signature.
        if inspect.isroutine(original) and original is not np.random.default_rng:
            assert parameters(getattr(ours, name)) == parameters(original), name
