"""The finite groups of rotations, listed in SciPy's order, and reduction by them."""

from __future__ import annotations

import itertools
import math
import re

import numpy as np

from quatc._core.typing import FloatArray, IndexArray

from . import kernels, rotations

# How many candidates `reduce` scores at a time, which keeps them in the cache.
_BLOCK = 1 << 15
# Scores this close are a tie, which the first candidate wins.
_TIE = 2e-15


def _tetrahedral() -> FloatArray:
    signs = itertools.product((-1, 1), repeat=3)
    return np.vstack([np.eye(4), [(0.5, y / 2, z / 2, -w / 2) for w, y, z in signs]])


def _octahedral() -> FloatArray:
    x, y, z, w = np.eye(4)
    quarter_turns = [w + axis for axis in (x, y, z, -z, -y, -x)]
    half_turns = [a + sign * b for a, b in ((z, y), (z, x), (y, x)) for sign in (1, -1)]
    return np.vstack([_tetrahedral(), np.array(quarter_turns + half_turns) * math.sqrt(0.5)])


def _icosahedral() -> FloatArray:
    golden = (1 + math.sqrt(5)) / 2
    sizes = (0.5, 0.5 / golden, 0.5 * golden, 0.0)
    even_permutations = {
        tuple(sizes[i] for i in order)
        for order in itertools.permutations(range(4))
        if sum(a > b for a, b in itertools.combinations(order, 2)) % 2 == 0
    }
    values = (*sizes[:3], *(-size for size in sizes[:3]), 0.0)
    fifths_and_others = [
        q
        for q in itertools.product(values, repeat=4)
        if (q[0] or q[1]) > 0 and tuple(map(abs, q)) in even_permutations
    ]
    return np.vstack([_tetrahedral(), fifths_and_others])


def _cyclic(order: int, axis: int) -> FloatArray:
    rotvecs = np.zeros((order, 3))
    rotvecs[:, axis] = np.linspace(0, 2 * np.pi, order, endpoint=False)
    return rotations.from_rotvec(rotvecs)


def _dihedral(order: int, axis: int) -> FloatArray:
    bearings = np.linspace(0, np.pi, order, endpoint=False)
    half_turns = np.full((order, 4), math.cos(math.pi / 2))
    half_turns[:, axis] = 0
    half_turns[:, (axis + 1) % 3] = np.cos(bearings)
    half_turns[:, (axis + 2) % 3] = np.sin(bearings)
    return np.vstack([kernels.rotation.canonical(_cyclic(order, axis)), half_turns])


def create(group: str, axis: str) -> FloatArray:
    """Return the elements of a group."""
    if not isinstance(group, str):
        raise ValueError(f"`group` must be a string, got {type(group).__name__}.")
    if axis not in tuple("xyzXYZ"):
        raise ValueError(f"`axis` must be one of x, y, z, X, Y, Z, got {axis!r}.")
    if group in ("I", "O", "T"):
        return {"I": _icosahedral, "O": _octahedral, "T": _tetrahedral}[group]()
    if not re.fullmatch(r"[CD]\d+", group):
        raise ValueError(f"`group` must be one of 'I', 'O', 'T', 'Dn', 'Cn', got {group!r}.")
    order = int(group[1:])
    if not order:
        raise ValueError(f"Group order must be positive, got {group!r}.")
    return (_cyclic if group[0] == "C" else _dihedral)(order, "xyz".index(axis.lower()))


def _choices(side: FloatArray | None, name: str) -> FloatArray:
    choices = np.atleast_2d(rotations.identity() if side is None else side)
    if choices.ndim > 2 or not len(choices):
        raise ValueError(
            f"Expected `{name}` to be one or more rotations along one axis, "
            f"got shape {choices.shape[:-1]}."
        )
    return choices


def reduce(
    rows: FloatArray, left: FloatArray | None, right: FloatArray | None
) -> tuple[FloatArray, IndexArray | None, IndexArray | None]:
    """Return the smallest l q r for each q, and the indices of l and r."""
    lefts, rights = _choices(left, "left"), _choices(right, "right")
    # The scalar part of l q r is the dot product of q with the conjugate of r l.
    table = rotations.inverse(kernels.algebra.multiply(rights, lefts[:, None])).reshape(-1, 4).T
    flat = rows.reshape(-1, 4)
    best = np.empty(len(flat), np.intp)
    step = max(1, _BLOCK // table.shape[1])
    for start in range(0, len(flat), step):
        scores = np.abs(flat[start : start + step] @ table)
        tied = scores >= scores.max(axis=1, keepdims=True) - _TIE
        best[start : start + step] = tied.argmax(axis=1)
    left_best, right_best = np.divmod(best.reshape(rows.shape[:-1] or 1), len(rights))
    reduced = rotations.compose(rotations.compose(lefts[left_best], rows), rights[right_best])
    return (
        reduced.reshape(rows.shape),
        None if left is None else left_best,
        None if right is None else right_best,
    )
