"""Warns where a table's column names show that reading it by position is a mistake."""

from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Collection
from typing import Any

import numpy as np

# The widths of a quaternion, and of a pose, which ends with one.
_WIDTHS = (4, 7)


def warn_of_other_order(table: Any, name: str, scalar_last: bool) -> None:
    """Warn if a table, or one row of it, names its components in another order."""
    labels, selection = _labels_of(table)
    if not isinstance(labels, Collection) or len(labels) not in _WIDTHS:
        return
    labels, expected = tuple(labels), "xyzw" if scalar_last else "wxyz"
    # Some libraries' `columns` are the data. A tuple labels a column of several levels.
    are_names = isinstance(labels[-1], (str, tuple))
    if are_names and (message := _complaint(labels, selection, name, expected)):
        warnings.warn(message, UserWarning, _level_of_caller())


@functools.lru_cache(maxsize=64)
def _complaint(labels: tuple[Any, ...], selection: str, name: str, expected: str) -> str | None:
    """Return the warning, if one is due. It is cached, as a table may come one row at a time."""
    plain = [label.item() if isinstance(label, np.generic) else label for label in labels]
    quaternion, translation = plain[-4:], plain[:-4]
    is_last = sorted(_component_letters(quaternion)) == sorted(expected)
    if not is_last:
        quaternion, translation = plain[:4], plain[4:]
    found = _component_letters(quaternion)
    if sorted(found) != sorted(expected) or (is_last and found == expected):
        return None
    reordered = translation + [quaternion[found.index(letter)] for letter in expected]
    advice = f"Pass {selection.format(name=name, labels=reordered)}"
    if not is_last:
        return f"{name} has the quaternion first, but a pose starts with its translation. {advice}"
    message = (
        f"{name} is labelled {', '.join(found)}, but is read by position as {', '.join(expected)}. "
        f"{advice}"
    )
    if found in ("wxyz", "xyzw"):
        module = "quatc.xyzw" if found == "xyzw" else "quatc"
        message += f", or use the functions of {module}, which take that order"
    return message


def _labels_of(table: Any) -> tuple[object, str]:
    """Return the labels along the last axis, if any, and how its library selects by them."""
    if isinstance(table, tuple):
        return getattr(table, "_fields", None), "rows of the columns {labels}"
    kind = type(table)  # An instance may answer to its own labels as attributes.
    if hasattr(kind, "column_names"):  # Arrow
        return table.column_names, "{name}.select({labels})"
    if hasattr(kind, "dims") and hasattr(kind, "indexes"):  # xarray
        return table.indexes.get(
            table.dims[-1]
        ) if table.dims else None, "{name}.loc[..., {labels}]"
    if isinstance(fields := getattr(getattr(table, "dtype", None), "fields", None), list):  # polars
        return [field.name for field in fields], "{name}.struct.unnest()[{labels}]"
    is_row = isinstance(shape := getattr(table, "shape", None), tuple) and len(shape) == 1
    return getattr(table, "index" if is_row else "columns", None), "{name}[{labels}]"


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
