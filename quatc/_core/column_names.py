"""Warns where a table's column names show that reading it by position is a mistake."""

from __future__ import annotations

import sys
import warnings
from typing import Any

# The widths of a quaternion, and of a pose, which ends with one.
_WIDTHS = (4, 7)


def warn_of_other_order(table: Any, name: str, scalar_last: bool) -> None:
    """Warn if a pandas frame, or one row of it, names its components in another order."""
    shape = getattr(table, "shape", None)
    if not isinstance(shape, tuple) or len(shape) not in (1, 2) or shape[-1] not in _WIDTHS:
        return
    labels = getattr(table, "columns" if len(shape) == 2 else "index", None)
    if labels is None or not hasattr(labels, "__iter__"):
        return
    labels = list(labels)
    found, expected = _component_letters(labels[-4:]), "xyzw" if scalar_last else "wxyz"
    if found == expected or sorted(found) != sorted(expected):
        return
    reordered = labels[:-4] + [labels[-4:][found.index(letter)] for letter in expected]
    message = (
        f"{name} is labelled {', '.join(found)}, but is read by position as {', '.join(expected)}. "
        f"Pass {name}[{reordered}]"
    )
    if found in ("wxyz", "xyzw"):
        module = "quatc.xyzw" if found == "xyzw" else "quatc"
        message += f", or use the functions of {module}, which take that order"
    warnings.warn(message, UserWarning, _level_of_caller())


def _component_letters(labels: list[object]) -> str:
    """Return what is left of each label without the start and end that all share."""
    words = [str(label).lower() for label in labels]
    start = _shared_length(words)
    end = _shared_length([word[::-1] for word in words])
    letters = [word[start : len(word) - end] for word in words]
    return "".join(letters) if all(len(letter) == 1 for letter in letters) else ""


def _shared_length(words: list[str]) -> int:
    """Return how many first letters all the words have in common."""
    differing = (i for i, letters in enumerate(zip(*words, strict=False)) if len(set(letters)) > 1)
    return next(differing, min(map(len, words)))


def _level_of_caller() -> int:
    """Return the `stacklevel` of the first frame outside quatc."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "quatc":
        frame, level = frame.f_back, level + 1
    return level
