"""Kinds of argument: how to make valid rows, and what the rules promise about them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from support import to_scipy, unit_quaternions


@dataclass(frozen=True)
class Kind:
    shape: tuple
    make: Callable = None  # (rng, count) -> rows; standard normal by default
    quaternion_axes: tuple = ()  # the axes, from the end, that quatc.xyzw reorders
    scale_free: bool = False  # any positive multiple gives the same result
    meaningless: object = None  # a row that must be refused
    is_complex: bool = False

    def rows(self, rng, *batch):
        count = int(np.prod(batch, dtype=int))
        rows = self.make(rng, count) if self.make else rng.normal(size=(count, *self.shape))
        return rows.reshape(batch + self.shape)


def _matrices(rng, count):
    return to_scipy(unit_quaternions(rng, count + 1)).as_matrix()[:count].copy()


def _complex_matrices(rng, count):
    return rng.normal(size=(count, 2, 4)).view(complex)


REAL = Kind(())
VECTOR = Kind((3,))
QUATERNION = Kind((4,), quaternion_axes=(-1,))
DIVISOR = replace(QUATERNION, meaningless=0)
ROTATION = replace(DIVISOR, scale_free=True)
DIRECTION = replace(VECTOR, scale_free=True, meaningless=0)
MATRIX = Kind((3, 3), _matrices, scale_free=True, meaningless=np.diag([-1, 1, 1]))
SU2 = Kind((2, 2), _complex_matrices, is_complex=True)


@dataclass(frozen=True)
class Spec:
    """How to call a function that works row by row, or along a series."""

    arrays: dict  # argument name -> Kind
    # For each result, the axes from the end that quatc.xyzw reorders.
    result_axes: tuple = ((),)
    keywords: dict = field(default_factory=dict)
    series: bool = False


GIVES_QUATERNION = ((-1,),)


def spec(result_axes=((),), keywords=None, series=False, **arrays):
    return Spec(arrays, result_axes, keywords or {}, series)
