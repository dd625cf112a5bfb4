"""A case's inputs and exact results, and the errors of computed results against them."""

from __future__ import annotations

import functools
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mpmath as mp
import numpy as np

from accuracy import exact
from accuracy.case import Case, Tie
from accuracy.sampler import DECADES, Array, Sampler

DIGITS = 50
# Within this many ε of a jump, rounding may put an input on either side of it.
TIE_WIDTH = 8
# The relative step of the derivatives in a condition number.
STEP = 2.0**-100
LARGEST = np.finfo(float).max


def draw(case: Case, dtype: Any, count: int, seed: int = 0) -> list[Array]:
    """Return the arguments of a case: `count` ordinary rows, then `count` extreme ones."""
    rng = np.random.default_rng([seed, zlib.crc32(case.title.encode())])
    halves = [case.inputs(Sampler(rng, count, dtype, extreme)) for extreme in (False, True)]
    return [np.concatenate(argument).astype(dtype) for argument in zip(*halves, strict=True)]


def digits_for(row: Sequence[Array]) -> int:
    """Return a precision that leaves `DIGITS` digits even if the squares of the numbers cancel."""
    sizes = np.abs(np.concatenate([np.ravel(argument) for argument in row]), dtype=float)
    decades = np.log10(sizes[sizes > 0])
    spread = decades.max(initial=0) - decades.min(initial=0)
    # Round up to a multiple of `DIGITS`, as mpmath builds new tables for each precision it meets.
    return DIGITS * (1 + int(np.ceil(2 * spread / DIGITS)))


def members(result: Any) -> tuple[Any, ...]:
    """Return the parts of a result that are measured separately."""
    return result if isinstance(result, tuple) else (result,)


def lengths(rows: Array) -> Array:
    """Return lengths along the last axis, without overflow or underflow."""
    return np.hypot.reduce(rows, axis=-1, initial=0.0)


@dataclass(frozen=True)
class Worst:
    """The largest error among some rows, in ε, and the row that has it."""

    error: float
    row: int


class Reference:
    """The exact results of a case on given arguments."""

    def __init__(self, case: Case, arguments: Sequence[Array]) -> None:
        self.case, self.arguments = case, arguments
        self.limits = np.finfo(arguments[0].dtype)
        self.epsilon = float(self.limits.eps)
        self.floor = 10.0 ** -DECADES[self.limits.dtype.type]
        self.condition = functools.cache(self._condition)
        rows = [self._rounded(index) for index in range(len(arguments[0]))]
        # One array for each member. Its axes are the row, the two right answers of `_answers`, the
        # two floats of `_rounded`, and the numbers of the result.
        self._members = [np.array(member) for member in zip(*rows, strict=True)]

    def row(self, index: int) -> list[Array]:
        """Return the arguments of one call."""
        return [argument[index] for argument in self.arguments]

    def errors(self, computed: Any, any_sign: bool = False) -> Array:
        """Return the error in ε for each row and member. `computed` may hold only the first rows.

        The error is the length of the difference divided by the length of the exact result, or by
        the smallest norm that quatc promises to handle, if that is more. A result too large for the
        type counts as having no error.
        """
        columns = []
        for values, answers in zip(members(computed), self._members, strict=True):
            values = np.asarray(values, float).reshape(len(values), 1, -1)[..., self.case.part]
            values = values.clip(-self.limits.max, self.limits.max)
            answers = np.hstack([answers, -answers]) if any_sign else answers
            leading, trailing = np.moveaxis(answers[: len(values)], 2, 0)
            with np.errstate(all="ignore"):
                size = np.maximum(lengths(leading[:, 0]), self.floor)
                difference = values - leading
                if self.case.period:
                    difference -= self.case.period * np.round(difference / self.case.period)
                error = lengths(difference - trailing).min(axis=1) / size / self.epsilon
            error = np.where(np.isnan(error), np.inf, np.minimum(error, LARGEST))
            columns.append(np.where(size > self.limits.max, 0, error))
        return np.column_stack(columns)

    def worst(self, computed: Any, any_sign: bool = False) -> Worst:
        """Return the largest error, divided by its condition number in an ill-conditioned case."""
        errors = self.errors(computed, any_sign or self.case.up_to_sign)
        largest = errors.max(axis=1)
        worst = Worst(0.0, 0)
        # Condition numbers are slow to find. They are at least 1, so dividing by one only lowers an
        # error: go from the largest down, and stop once no row can beat the worst so far.
        for index in map(int, np.argsort(-largest)):
            if largest[index] <= worst.error:
                break
            condition = self.condition(index) if self.case.ill_conditioned else 1
            error = float((errors[index] / condition).max())
            if error > worst.error:
                worst = Worst(error, index)
        return worst

    def _answers(self, row: Sequence[Any]) -> list[list[Array]]:
        """Return two right answers for each member. They differ only at a `Tie`."""
        result = other = self.case.exact(*row)
        if isinstance(result, Tie):
            tied = abs(result.margin) <= TIE_WIDTH * self.epsilon
            result, other = result.result, result.other if tied else result.result
        return [
            [np.ravel(answer)[self.case.part] for answer in pair]
            for pair in zip(members(result), members(other), strict=True)
        ]

    def _exact_row(self, index: int) -> list[Any]:
        return [exact.array(argument.astype(float)) for argument in self.row(index)]

    def _rounded(self, index: int) -> list[list[tuple[Array, Array]]]:
        """Return the answers as sums of two floats, on which NumPy can measure quickly."""
        with mp.workdps(digits_for(self.row(index))), np.errstate(all="ignore"):
            return [
                [(leading := a.astype(float), (a - leading).astype(float)) for a in answers]
                for answers in self._answers(self._exact_row(index))
            ]

    def _condition(self, index: int) -> Array:
        """Return the condition number of each member, or 1 if that is more.

        It is the root of the sum of |x ∂f/∂x|² over the input numbers x, divided by |f|.
        """
        if self.case.condition:
            return np.maximum(self.case.condition(*self.row(index)), 1)
        with mp.workdps(digits_for(self.row(index))):
            row = self._exact_row(index)
            results = [result for result, _ in self._answers(row)]
            squares = np.zeros(len(results), object)
            for position, argument in enumerate(row):
                for place in np.ndindex(np.shape(argument)):
                    moved = np.array(argument)
                    moved[place] *= 1 + mp.mpf(STEP)
                    answers = self._answers([*row[:position], moved[()], *row[position + 1 :]])
                    squares += [
                        min(exact.norm(answer - result) for answer in pair) ** 2
                        for pair, result in zip(answers, results, strict=True)
                    ]
            sizes = [max(exact.norm(result), self.floor) for result in results]
            moves = [mp.sqrt(square) / size for square, size in zip(squares, sizes, strict=True)]
            return np.clip([float(move / STEP) for move in moves], 1, LARGEST)
