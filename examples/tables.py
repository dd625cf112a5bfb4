"""Reads tables of numbers from text files, as people and spreadsheets save them."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

import numpy as np

# A spreadsheet's #N/A or #DIV/0! is a bad value, not a comment.
COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
OTHER_NAMES = {"time": "t", "timestamp": "t", "stamp": "t"}


def read_lines(path: Path) -> list[str]:
    """Return a text file's lines, in UTF-8 unless a byte-order mark says UTF-16."""
    raw = path.read_bytes()
    utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return raw.decode("utf-16" if utf16 else "utf-8-sig", errors="replace").splitlines()


def split(text: str) -> list[str]:
    """Return the fields of a line, parted by spaces, commas or semicolons."""
    return [field.strip('"') for field in re.split(r"\s*[,;]\s*|\s+", text.strip().rstrip(",;"))]


def column_places(header: str, wanted: list[str], width: int) -> list[int] | None:
    """Return where the wanted columns are, or None if the rows cannot be those wanted."""
    without_units = re.sub(r"\(.*?\)|\[.*?\]", "", header).strip().lstrip("#/")
    names = [re.sub(r"[\W_]", "", name.lower()) for name in split(without_units)]
    names = [OTHER_NAMES.get(name, name) for name in names] if len(names) == width else []
    if all(names.count(name) == 1 for name in wanted):
        return [names.index(name) for name in wanted]
    misplaced = any(name in wanted and wanted.index(name) != i for i, name in enumerate(names))
    return list(range(width)) if width == len(wanted) and not misplaced else None


def numbers_at(places: list[int], fields: list[str]) -> list[float] | None:
    """Return those fields as numbers, or None if one is not. The others may hold anything."""
    try:
        return [float(fields[place]) for place in places]
    except ValueError:
        return None


def read_table(path: Path, columns: str) -> np.ndarray:
    """Return the given columns: by name if the line above the numbers names them, else in order."""
    rows: list[list[float]] = []
    header, places, width = "", None, 0
    for number, line in enumerate(read_lines(path), 1):
        text = COMMENT.split(line)[0].strip().rstrip(",;")
        if not rows and not re.search(r"(?<![\w.])\d", text):
            header = line if line.strip(" \t,;") else header
        elif text:
            fields = split(text)
            if not rows:
                width = len(fields)
                places = column_places(header, columns.split(), width)
            row = numbers_at(places, fields) if places and len(fields) == width else None
            if row is None:
                under = f" under {header[:80]!r}" if header and not rows else ""
                raise ValueError(
                    f"{path}, line {number}: expected the numbers `{columns}`, with decimal "
                    f"points, but found {text[:80]!r}{under}"
                )
            rows.append(row)
    if not rows:
        raise ValueError(f"{path} holds no rows of `{columns}`")
    return np.array(rows)
