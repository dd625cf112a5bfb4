"""The functions of `utils`."""

from __future__ import annotations

import itertools
import math
import operator
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import numpy as np

from quatc._compat.inputs import components, in_order
from quatc._core.typing import AnyArray, ArrayLike, FloatArray, Seed

Item = TypeVar("Item")


def flat_vector(vector: ArrayLike, name: str) -> FloatArray:
    """Return three numbers, which may be given as a row or a column."""
    values = components(vector, name)
    if values.size != 3:
        raise ValueError(f"{name} must hold 3 numbers, not {values.size}")
    return values.ravel()


def vector_norm(vec: ArrayLike) -> float:
    """Return the length of a vector.

    Parameters
    ----------
    vec : array_like, any shape
        All its numbers count as one vector.

    Returns
    -------
    float

    Examples
    --------
    >>> vector_norm([3, 4])
    5.0
    """
    values = components(vec, "vec", scalar_last=False)
    return math.sqrt(np.vdot(values, values))


def normalized_vector(vec: ArrayLike) -> AnyArray:
    """Return a vector scaled to length one.

    Parameters
    ----------
    vec : array_like, shape (N,), (1, N) or (N, 1)

    Returns
    -------
    ndarray, shape (N,)

    Examples
    --------
    >>> normalized_vector([[3], [4]])
    array([0.6, 0.8])
    """
    values = np.asarray(in_order(vec, "vec"))
    return values.squeeze() / vector_norm(values)


def np_default_rng(seed: Seed = None) -> np.random.Generator:
    """Return a random generator of NumPy's.

    Parameters
    ----------
    seed : optional
        Whatever `numpy.random.default_rng` takes.

    Returns
    -------
    numpy.random.Generator

    Examples
    --------
    >>> np_default_rng(1).random() == np.random.default_rng(1).random()
    True
    """
    return np.random.default_rng(seed)


def random_unit_vector(rng: Any = None) -> FloatArray:
    """Return a uniformly random direction.

    Parameters
    ----------
    rng : Generator or RandomState, optional
        By default, a new generator with no fixed seed.

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> round(vector_norm(random_unit_vector()), 9)
    1.0
    """
    source = np_default_rng() if rng is None else rng
    return normalized_vector(source.normal(size=3))


def inique(iterable: Iterable[Item]) -> Iterator[Item]:
    """Yield each item that equals no earlier one.

    Parameters
    ----------
    iterable : iterable
        The items need not be hashable.

    Examples
    --------
    >>> list(inique([2, [1], 2, [1], 3]))
    [2, [1], 3]
    """
    seen: list[Item] = []
    for item in itertools.filterfalse(seen.__contains__, iterable):
        seen.append(item)
        yield item


def permuted_signs(seq: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    """Yield the numbers with every choice of signs.

    Parameters
    ----------
    seq : iterable of numbers

    Examples
    --------
    >>> list(permuted_signs([1, 2]))
    [(1, 2), (1, -2), (-1, 2), (-1, -2)]
    """
    numbers = tuple(seq)
    for signs in itertools.product((1, -1), repeat=len(numbers)):
        yield tuple(map(operator.mul, numbers, signs))


def permuted_with_signs(seq: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    """Yield the numbers in every order, each with every choice of signs.

    Parameters
    ----------
    seq : iterable of numbers

    Examples
    --------
    >>> len(list(permuted_with_signs([1, 2, 3])))
    48
    """
    return itertools.chain.from_iterable(map(permuted_signs, itertools.permutations(seq)))
