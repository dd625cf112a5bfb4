"""A peer library as a table of statements, one for each of quatc's operations that it has."""

from __future__ import annotations

import enum
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from benchmarks.case import Entry

# Answers for the libraries that put a twist's linear part first.
LINEAR_FIRST = "np.roll(result, 3, -1)"
LINEAR_FIRST_MATRIX = "np.roll(result, 3, (-2, -1))"


class Takes(enum.Flag):
    """What the statements of a library work on."""

    OBJECT = enum.auto()
    """One value as an object that is no array, as `Quaternion` is."""
    ROW = enum.auto()
    """One value, giving an array or a number."""
    BATCH = enum.auto()
    ARRAYS = ROW | BATCH


@dataclass(frozen=True)
class Library:
    """Statements by operation. A pair is a statement and its `Entry.answer`."""

    name: str
    takes: Takes
    calls: Mapping[str, str | tuple[str, str]]
    prepared: Mapping[str, str] = field(default_factory=dict)
    """Expressions for its own forms of the inputs. Those that a call names are made beforehand."""
    setup: str = ""

    def entry(self, operation: str) -> Entry:
        """Return its way to do an operation."""
        call = self.calls[operation]
        statement, answer = (call, "numbers(result)") if isinstance(call, str) else call
        statement, last_step = self.timed(statement)
        words = re.findall(r"(?<![.\w])\w+", f"{statement} {last_step}")
        steps = [f"{name} = {value}" for name, value in self.prepared.items() if name in words]
        setup = "\n".join([f"from {__name__} import numbers", self.setup, *steps, last_step])
        return Entry(self.name, statement, setup, answer)

    def timed(self, call: str) -> tuple[str, str]:
        """Return the statement to time, and what must run before it: a function's look-up."""
        plain = re.fullmatch(r"((\w+)\.[\w.]+)\(([^()]*)\)", call)
        if plain and plain[2] not in {*self.prepared, "q"}:
            return f"f({plain[3]})", f"f = {plain[1]}"
        return call, ""


def numbers(value: Any) -> Any:
    """Return any library's result as an array in quatc's order. A tuple's parts go end to end."""
    if isinstance(value, tuple):
        return np.concatenate([numbers(part).ravel() for part in value])
    if isinstance(value, list):
        return np.array([numbers(item) for item in value])
    if hasattr(value, "as_quat"):
        return value.as_quat(scalar_first=True)
    if hasattr(value, "as_components"):
        return np.hstack([value.translation, numbers(value.rotation)])
    if hasattr(value, "rmse"):
        return value.matrix
    if callable(value):  # a curve
        return numbers(value(0.035))
    if hasattr(value, "w"):
        return np.stack([value.w, value.x, value.y, value.z], axis=-1)
    array = np.asarray(value)
    if array.dtype == bool:
        return array.astype(float)
    return array[..., None].view(float) if array.dtype.name == "quaternion" else array
