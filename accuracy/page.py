"""The page of the manual, whose measured part lies between two comments."""

from __future__ import annotations

from pathlib import Path

START, END = "<!-- measured: start -->", "<!-- measured: end -->"


def written_parts(page: Path) -> tuple[str, str]:
    """Return the text before the measured part and after it."""
    before, _, rest = page.read_text(encoding="utf-8").partition(START)
    _, end, after = rest.partition(END)
    if not end:
        raise ValueError(f"{page} needs the lines {START} and {END}, with the tables between")
    return before, after


def rewrite(page: Path, measured: str) -> None:
    """Replace the measured part."""
    before, after = written_parts(page)
    page.write_text(f"{before}{START}\n\n{measured}\n\n{END}{after}", encoding="utf-8")
