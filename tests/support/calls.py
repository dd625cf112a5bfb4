"""Every function with a `Spec`, ready to be called on made-up arguments."""

import functools
import inspect
from dataclasses import dataclass

import numpy as np
import pytest

import quatc
from support.arguments import Spec
from support.specs import SPECS


@dataclass(frozen=True)
class Call:
    name: str
    spec: Spec

    def function(self, root=quatc):
        return functools.reduce(getattr, self.name.split("."), root)

    @property
    def takes_out(self):
        return "out" in inspect.signature(self.function()).parameters

    def arguments(self, *batch, dtype=np.float64, seed=0):
        rng = np.random.default_rng(seed)
        return {
            name: kind.rows(rng, *batch).astype(
                np.result_type(dtype, np.complex64) if kind.is_complex else dtype
            )
            for name, kind in self.spec.arrays.items()
        }

    def __call__(self, arguments, root=quatc, **keywords):
        """The results, always as a tuple."""
        result = self.function(root)(**arguments, **self.spec.keywords, **keywords)
        return result if isinstance(result, tuple) else (result,)

    def __str__(self):
        return "-".join([self.name, *map(str, self.spec.keywords.values())])


CALLS = [
    Call(name, spec)
    for name, specs in SPECS.items()
    for spec in (specs if isinstance(specs, list) else [specs])
]


def for_calls(condition=lambda call: True):
    return pytest.mark.parametrize("call", list(filter(condition, CALLS)), ids=str)


def assert_identical(actual, expected):
    for got, wanted in zip(actual, expected, strict=True):
        assert type(got) is np.ndarray or isinstance(got, np.floating)
        assert (got.shape, got.dtype) == (wanted.shape, wanted.dtype)
        assert np.array_equal(got, wanted, equal_nan=True)


def assert_alike(actual, expected, epsilons=1000):
    """For results from different builds, of random rows that may be ill-conditioned."""
    for got, wanted in zip(actual, expected, strict=True):
        assert got.shape == wanted.shape
        size = max(1, np.abs(wanted).max(initial=0))
        assert np.abs(got - wanted).max(initial=0) <= epsilons * np.finfo(got.dtype).eps * size


def scalar_last(array, axes):
    for axis in axes:
        index = np.arange(array.shape[axis])
        # Quaternions fill the axis, but for the translation that leads a pose.
        quaternions = index[len(index) % 4 :].reshape(-1, 4)
        quaternions[:] = np.roll(quaternions, -1, axis=1)
        array = array.take(index, axis=axis)
    return array
