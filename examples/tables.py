"""Reads tables of numbers from text files, as people and spreadsheets save them."""

from __future__ import annotations

import codecs
import re
import sys
from pathlib import Path

import numpy as np

# A spreadsheet's #N/A or #DIV/0! is a bad value, not a comment.
COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
NUMBER_START = re.compile(r"[-+]?(\.?\d|nan$|inf$)", re.IGNORECASE)
MOST_HEADER_LINES = 3
UNIT = re.compile(r"\(.*?\)|\[.*?\]")
DEGREES = re.compile(r"deg|dps|°", re.IGNORECASE)
# What logs call our columns, once all but letters and digits is gone. "field" starts the names of
# `rostopic echo -p`, and "rss" is the frames in those of the EuRoC data sets.
OTHER_NAMES = {
    r"(time|timestamp|stamp|t)(s|sec|secs|ms|us|ns)?": "t",
    r"(?:field|imu)?(?:gyro?|gyroscope|w|omega|angularvel(?:ocity)?)(?:rss)?([xyz])": r"g\1",
    r"(?:field|imu)?(?:a|acc|accel|accelerometer|(?:linear)?acceleration)(?:rss)?([xyz])": r"a\1",
    r"(?:field)?(?:pose)*(?:p|pos|position|translation)(?:rsr)?([xyz])": r"t\1",
    r"(?:field)?(?:pose)*(?:q|quat|quaternion|orientation)(?:rs)?([wxyz])": r"q\1",
}


def read_lines(path: Path) -> list[str]:
    """Return a text file's lines, in UTF-8 unless a byte-order mark says UTF-16."""
    raw = path.read_bytes()
    utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return raw.decode("utf-16" if utf16 else "utf-8-sig", errors="replace").splitlines()


def split(text: str) -> list[str]:
    """Return the fields of a line, parted by spaces, commas or semicolons."""
    return [field.strip('"') for field in re.split(r"\s*[,;]\s*|\s+", text.strip().rstrip(",;"))]


def titles_in(header: str, width: int) -> list[str]:
    """Return the title of each column, with its unit, or none if the line has another number."""
    text = header.strip().lstrip("#/% ").rstrip(",;")
    spaced = re.findall(rf"[^\s,;([]+(?:\s*(?:{UNIT.pattern}))?", text)
    return next((row for row in (re.split(r"[,;\t]", text), spaced) if len(row) == width), [])


def column_name(title: str) -> str:
    """Return our name for a column, such as `gx` for `Gyro X (rad/s)`."""
    name = re.sub(r"[\W_]", "", UNIT.sub("", title).lower())
    for pattern, ours in OTHER_NAMES.items():
        if match := re.fullmatch(pattern, name):
            return match.expand(ours)
    return name


def named_places(titles: list[str], wanted: list[str]) -> list[int] | None:
    """Return where the wanted columns are, if the titles say so."""
    names = [column_name(title) for title in titles]
    if all(names.count(name) == 1 for name in wanted):
        return [names.index(name) for name in wanted]
    # A position may be headed x or tx, if all is in the usual order.
    if [re.sub("^t(?=.)", "", name) for name in names] == [
        re.sub("^t(?=.)", "", n) for n in wanted
    ]:
        return list(range(len(wanted)))
    return None


def column_places(preamble: list[str], columns: str, width: int, where: str) -> list[int]:
    """Return where the columns are in rows of some width, given the lines above the first."""
    wanted = columns.split()
    for line in reversed(preamble):
        titles = titles_in(line, width)
        if (places := named_places(titles, wanted)) is not None:
            for title in filter(DEGREES.search, (titles[place] for place in places)):
                raise ValueError(f"{where}: convert the column {title.strip()!r} to radians")
            return places
    for line in reversed(preamble):
        names = {column_name(title) for title in titles_in(line, width)}
        if names & {*wanted} or (names and not COMMENT.match(line.strip())):
            raise ValueError(
                f"{where}: cannot tell the columns under {line[:120]!r}; "
                f"the header must name each of `{columns}` once"
            )
    if preamble and width == len(wanted):
        print(f"note: {where}: no header names the columns; taking `{columns}`", file=sys.stderr)
    return list(range(width)) if width == len(wanted) else []


def starts_the_rows(fields: list[str], preamble: list[str], columns: str) -> bool:
    """Return whether a line is data, rather than a title or a header."""
    numbers = sum(bool(NUMBER_START.match(field)) for field in fields)
    named = any(named_places(titles_in(line, len(fields)), columns.split()) for line in preamble)
    return numbers > (0 if named else len(fields) / 2)


def numbers_at(places: list[int], fields: list[str]) -> list[float] | None:
    """Return those fields as numbers, or None if one is not. The others may hold anything."""
    try:
        return [float(fields[place]) for place in places]
    except ValueError:
        return None


def read_table(path: Path, columns: str) -> np.ndarray:
    """Return the given columns: by name if a line above the numbers names them, else in order."""
    rows: list[list[float]] = []
    preamble: list[str] = []
    places: list[int] = []
    width = 0
    for number, line in enumerate(read_lines(path), 1):
        text = COMMENT.split(line)[0].strip().rstrip(",;")
        fields, where = split(text), f"{path}, line {number}"
        if not rows and not starts_the_rows(fields, preamble[-MOST_HEADER_LINES:], columns):
            preamble += [line] if line.strip(" \t,;") else []
        elif text:
            if not rows:
                width = len(fields)
                places = column_places(preamble, columns, width, where)
            row = numbers_at(places, fields) if places and len(fields) == width else None
            if row is None:
                raise ValueError(
                    f"{where}: expected the numbers `{columns}`, with decimal points, "
                    f"but found {text[:80]!r}"
                )
            rows.append(row)
    if not rows:
        raise ValueError(f"{path} holds no rows of `{columns}`")
    return np.array(rows)
