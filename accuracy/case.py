"""What is measured: a function, its definition in mpmath, and the inputs to try."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from accuracy.sampler import Array, Sampler

JACOBIAN_BOUND = 16
LONG_ANGLES = "in proportion to the angle, which is the length of a rounded vector"


@dataclass(frozen=True)
class Tie:
    """An exact result near a point where the function jumps, as `to_rotvec` does at a half turn.

    `other` is the result on the far side of the jump, and `margin` the distance to the jump. If
    that is within rounding error of zero, either result counts as right.
    """

    result: Any
    other: Any
    margin: Any


@dataclass(frozen=True)
class Case:
    """One row of the table."""

    group: str
    name: str
    function: Callable[..., Any]
    """Called on whole batches and on single rows."""
    exact: Callable[..., Any]
    """Called on one row, as `mpf`s and object arrays of them; see `accuracy.exact`.

    The precision grows with the row's exponents, so a textbook formula that cancels will do.
    The members of a tuple are measured separately, each relative to its own length.
    """
    inputs: Callable[[Sampler], Sequence[Array]]
    """Returns the arguments in float64, each with `count` rows. They are rounded afterwards."""
    bound: float = 8
    ill_conditioned: str = ""
    """Words for where the problem is ill-conditioned, which the table prints as a note.

    Only if this is set is the error divided by the condition number.
    """
    condition: Callable[..., float] | None = None
    """The condition number of a row of floats, to use in place of the one found from `exact`."""
    up_to_sign: bool = False
    period: float | None = None
    """For angles: results that differ by a multiple of this count as equal."""
    part: slice | list[int] = field(default_factory=lambda: np.s_[:])
    """The numbers of the flattened result that are measured."""
    peers: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    """By library, the same function on a float64 batch; see `accuracy.peers`."""

    @property
    def title(self) -> str:
        """The name that tells this case from all others."""
        return f"{self.group}: {self.name}"
