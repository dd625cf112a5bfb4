"""Random rotations."""

from __future__ import annotations

import numpy as np

from quatc._loader import operations
from quatc._results import filled, leading_shape
from quatc._typing import DTypeLike, FloatArray, Seed, Shape

from . import SCALAR_LAST

__all__ = ["random"]

_algebra = operations("algebra")
_conversions = operations("conversions")


def random(
    shape: Shape = (),
    rng: Seed = None,
    *,
    dtype: DTypeLike | None = None,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return uniformly random rotations, as unit quaternions of shape `(*shape, 4)`.

    `rng` is a seed or a NumPy generator. One seed gives the same rotations in `quatc.xyzw`.

    Examples
    --------
    >>> quatc.random(100, rng=0).shape
    (100, 4)
    """
    q = np.random.default_rng(rng).standard_normal((*leading_shape(shape), 4))
    _algebra.normalize(q, q)
    if SCALAR_LAST:
        _conversions.to_xyzw(q, q)
    return q if dtype is None and out is None else filled(q, dtype, out)
