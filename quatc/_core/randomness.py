"""Where random numbers come from."""

from __future__ import annotations

import functools
import math
import os

import numpy as np

from quatc._core.typing import FloatArray, Seed

_DRAWS_BETWEEN_SIGNALS = 2**20


@functools.cache
def _unseeded() -> np.random.Generator:
    """Return one generator for all calls without a seed, as making one costs many draws."""
    return np.random.default_rng()


# Else every forked child would go on with its parent's stream.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unseeded.cache_clear)


def standard_normal(shape: tuple[int, ...], rng: Seed) -> FloatArray:
    """Return what `np.random.default_rng(rng).standard_normal(shape)` would, heeding Ctrl-C."""
    generator = _unseeded() if rng is None else np.random.default_rng(rng)
    if math.prod(shape) <= _DRAWS_BETWEEN_SIGNALS:
        return generator.standard_normal(shape)
    draws = np.empty(math.prod(shape))
    for start in range(0, len(draws), _DRAWS_BETWEEN_SIGNALS):
        generator.standard_normal(out=draws[start : start + _DRAWS_BETWEEN_SIGNALS])
    return draws.reshape(shape)
