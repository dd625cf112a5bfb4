"""Euler angles. The last argument of each row picks one of the 24 sequences."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable
from typing import Any

import mpmath as mp
import numpy as np

import quatc
from accuracy import exact
from accuracy.case import Case
from accuracy.peers import Peers, scipy
from accuracy.sampler import Array, Sampler, product

case = functools.partial(Case, "Conversions")
SEQUENCES = [
    spell("".join(axes))
    for axes in itertools.product("xyz", repeat=3)
    if axes[0] != axes[1] != axes[2]
    for spell in (str.lower, str.upper)
]
AXES = np.array([["xyz".index(letter) for letter in seq.lower()] for seq in SEQUENCES])


def by_sequence(function: Callable[[Array, str], Array]) -> Callable[[Array, Array], Array]:
    """Call a function once for the rows of each sequence."""

    def call(values: Array, numbers: Array) -> Array:
        if numbers.ndim == 0:
            return function(values, SEQUENCES[int(numbers)])
        groups = [function(values[numbers == n], SEQUENCES[int(n)]) for n in np.unique(numbers)]
        return np.concatenate(groups)[np.argsort(np.argsort(numbers, kind="stable"))]

    return call


def scipy_by_sequence(function: Callable[[Any, Any, str], Any]) -> Peers:
    """Wrap `function(Rotation, values, seq)`."""

    def call(values: Array, seq: str) -> Array:
        return scipy(lambda rotation, own: function(rotation, own, seq))["scipy"](values)

    return {"scipy": by_sequence(call)}


def sequences(s: Sampler) -> Array:
    """Draw indices into `SEQUENCES`."""
    return s.choice(range(len(SEQUENCES)))


def rotations(s: Sampler, from_lock: Array) -> tuple[Array, Array]:
    """Draw rotations whose middle angles are `from_lock` from gimbal lock, with their sequences."""
    numbers = sequences(s)
    axes = AXES[numbers.astype(int)]
    repeats = axes[:, 0] == axes[:, 2]
    middle = np.where(repeats, from_lock, np.pi / 2 - from_lock)
    halves = np.stack([s.angles() * s.signs(), middle, s.angles() * s.signs()]) / 2
    turns = [
        np.column_stack([np.cos(half), np.eye(3)[axis] * np.sin(half)[:, None]])
        for half, axis in zip(halves, axes.T, strict=True)
    ]
    intrinsic, extrinsic = (functools.reduce(product, order) for order in (turns, turns[::-1]))
    q = s.scaled(np.where(numbers[:, None] % 2, intrinsic, extrinsic) * s.signs()[:, None])
    # With a repeated axis a small rotation is itself near the lock.
    return np.where(repeats[:, None], q, s.mix(q, q, s.small_rotations())), numbers


def from_euler(angles: Array, number: mp.mpf) -> Array:
    """Return the product of the three turns."""
    turns = [
        exact.from_polar(1, angle / 2, exact.array(np.eye(3)[axis]))
        for angle, axis in zip(angles, AXES[int(number)], strict=True)
    ]
    return functools.reduce(exact.multiply, turns[:: 1 if SEQUENCES[int(number)].isupper() else -1])


def to_euler(q: Array, number: mp.mpf) -> Array:
    """Return the angles from the elements of the matrix. At gimbal lock the third is zero."""
    i, j, last = AXES[int(number)]
    k, hand, m = 3 - i - j, 1 if (j - i) % 3 == 1 else -1, exact.to_matrix(q)
    if SEQUENCES[int(number)].islower():
        # The transpose is the intrinsic product of the opposite turns.
        m, hand = m.T, -hand
    if last == i:
        clearance = mp.hypot(m[i, j], m[i, k])
        first, third = mp.atan2(m[j, i], -hand * m[k, i]), mp.atan2(m[i, j], hand * m[i, k])
        middle = mp.atan2(clearance, m[i, i])
    else:
        clearance = mp.hypot(m[i, i], m[i, j])
        first, third = mp.atan2(-hand * m[j, k], m[k, k]), mp.atan2(-hand * m[i, j], m[i, i])
        middle = mp.atan2(hand * m[i, k], clearance)
    if not clearance:
        first, third = mp.atan2(hand * m[k, j], m[j, j]), 0
    return exact.array([first, middle, third])


CASES = [
    case(
        "`from_euler`, to 1e9 rad",
        by_sequence(quatc.from_euler),
        from_euler,
        lambda s: (np.stack([s.wide_angles() for _ in range(3)], -1), sequences(s)),
        peers=scipy_by_sequence(lambda r, angles, seq: r.from_euler(seq, angles)),
    ),
    case(
        "`to_euler`, to 100 ε from gimbal lock",
        by_sequence(quatc.to_euler),
        to_euler,
        lambda s: rotations(s, s.inner_angles()),
        period=2 * np.pi,
        peers=scipy_by_sequence(lambda _, q, seq: q.as_euler(seq)),
    ),
    case(
        "`to_euler` and back, into gimbal lock",
        by_sequence(lambda q, seq: quatc.from_euler(quatc.to_euler(q, seq), seq)),
        lambda q, _: exact.unit(q),
        lambda s: rotations(s, s.angles()),
        up_to_sign=True,
        peers=scipy_by_sequence(lambda r, q, seq: r.from_euler(seq, q.as_euler(seq))),
    ),
]
