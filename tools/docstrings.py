"""Reads NumPy-style docstrings, for the reference page and for the tests that check them."""

from __future__ import annotations

import inspect
import re
from dataclasses import dataclass
from typing import Any

# Such as (..., 4), (N,), (*shape, 4) or (...).
SHAPE = re.compile(r"\((?:\.\.\.|\*\w+|\d+|[A-Z]\b)[^()]*\)")


@dataclass(frozen=True)
class Entry:
    """One parameter, result or attribute: `names : type`, then an indented description."""

    names: list[str]
    type: str
    description: str


def sections(value: Any) -> dict[str, str]:
    """Return the sections of an object's docstring by title. The opening text has the title ""."""
    text, *rest = re.split(r"^(\w[\w ]*)\n-+\n", inspect.getdoc(value) or "", flags=re.MULTILINE)
    return {"": text, **dict(zip(rest[::2], rest[1::2], strict=True))}


def entries(value: Any, title: str) -> list[Entry]:
    """Return the entries of a section such as Parameters, or none if there is no such section."""
    found = []
    body = sections(value).get(title, "")
    for head, description in re.findall(r"^(\S.*)((?:\n+    .*)*)", body, flags=re.MULTILINE):
        names, colon, kind = head.partition(" : ")
        # A head with no colon is a type among the results, and a name anywhere else.
        if title == "Returns" and not colon:
            names, kind = "", head
        found.append(Entry(re.findall(r"\w+", names), kind, " ".join(description.split())))
    return found
