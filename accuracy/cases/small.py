"""Small rotations: the error of the vector part alone, against its own length."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import quatc
from accuracy.case import Case
from accuracy.cases import algebra, conversions, euler, interpolation, rotation, tangent
from accuracy.sampler import Array, Sampler

TOPICS = (algebra, conversions, euler, interpolation, rotation, tangent)
OFF_DIAGONAL = [1, 2, 3, 5, 6, 7]


def small(function: str, inputs: Callable[[Sampler], Sequence[Array]], **changes: Any) -> Case:
    """Return the first case of a function, on other inputs and without the scalar part."""
    name = f"`{function}`"
    whole = next(case for topic in TOPICS for case in topic.CASES if case.name.startswith(name))
    fields = {"group": "Small rotations, vector part", "name": name, "part": np.s_[1:]}
    return dataclasses.replace(whole, inputs=inputs, **fields | changes)


def one(s: Sampler) -> tuple[Array]:
    """Draw a small rotation."""
    return (s.small_rotations(),)


def short(s: Sampler) -> Array:
    """Draw vectors shorter than 1."""
    return s.axes() * s.small()[:, None]


def identities(s: Sampler) -> Array:
    """Return no rotation."""
    return s.scaled(s.turns(np.zeros(s.count)))


def about_three_axes(s: Sampler) -> Array:
    """Draw indices of Euler sequences with three different axes, so small angles cannot cancel."""
    return s.choice(np.flatnonzero(euler.AXES[:, 0] != euler.AXES[:, 2]))


CASES = [
    small("from_rotvec", lambda s: (short(s),)),
    small("from_axis_angle", lambda s: (s.vectors(), s.small())),
    small("from_euler", lambda s: (short(s), about_three_axes(s))),
    small("from_matrix", lambda s: (s.scaled(quatc.to_matrix(s.small_rotations())),)),
    small("to_matrix", one, name="`to_matrix`, off the diagonal", part=OFF_DIAGONAL),
    small("from_mrp", lambda s: (short(s),)),
    small("from_two_vectors", lambda s: s.vector_pairs(s.small())),
    small("relative", Sampler.pairs),
    small(
        "slerp",
        lambda s: (identities(s), s.small_rotations(), s.fractions()),
        name="`slerp` from 1",
    ),
    small("plus", lambda s: (identities(s), short(s)), name="`plus` from 1"),
    small("exp", lambda s: algebra.logarithms(s, short(s))),
    small("log", one),
    small("power", lambda s: (s.scaled(s.turns(s.small())), s.uniform(-1, 1))),
    small("sqrt", one),
]
