"""The survey's results as Markdown. Every time is that of a whole call."""

from __future__ import annotations

import statistics
from collections.abc import Iterable

from benchmarks.__main__ import figure
from benchmarks.measure import Result
from benchmarks.survey.cases import TABLES

# Ratios move by about a tenth from run to run.
LEVEL = 0.9


def by_call(results: list[Result]) -> str:
    """Format a line for each call, with a column for each size."""

    def cell(result: Result) -> str:
        beside = f", {figure(result.ratio)}× {result.fastest_peer}" if result.ratio else ""
        return _duration(result.ours) + beside

    rows = ([f"`{name}`", *(cell(r) if r else "" for r in row)] for name, row in _by_name(results))
    return _table(["Call", *TABLES.values()], rows)


def counts(results: list[Result]) -> str:
    """Format how many calls there are of each size, and how quatc does on them."""
    rows = []
    for size in TABLES.values():
        timed = [result for result in results if result.case.table == size]
        if ratios := [result.ratio for result in timed if result.ratio]:
            median = f"{figure(statistics.median(ratios))}×"
        else:
            median = ""
        rows.append([size, len(timed), len(ratios), sum(ratio >= 1 for ratio in ratios), median])
    return _table(["Size", "Calls timed", "With a peer", "quatc first", "Median ratio"], rows)


def losing_rows(results: list[Result]) -> str:
    """Format the rows where a peer was faster, the worst first. Near ties are only named."""
    behind = sorted((r for r in results if r.ratio and r.ratio < 1), key=lambda r: r.ratio)
    clearly = [result for result in behind if result.ratio < LEVEL]
    listed = {result.case.name for result in clearly}
    nearly = sorted({result.case.name for result in behind} - listed)
    parts = []
    if clearly:
        parts += ["Where a peer is faster:", by_call([r for r in behind if r.case.name in listed])]
    if nearly:
        parts += [f"Behind by less than a tenth: {', '.join(f'`{name}`' for name in nearly)}."]
    return "\n\n".join(parts) or "No peer is faster in any row."


def _by_name(results: list[Result]) -> Iterable[tuple[str, list[Result | None]]]:
    found = {(result.case.name, result.case.table): result for result in results}
    for name in dict.fromkeys(result.case.name for result in results):
        yield name, [found.get((name, size)) for size in TABLES.values()]


def _duration(nanoseconds: float) -> str:
    for unit, length in [("ms", 1e6), ("µs", 1e3)]:
        if nanoseconds >= length:
            return f"{figure(nanoseconds / length)} {unit}"
    return f"{figure(nanoseconds)} ns"


def _table(head: list[str], rows: Iterable[list[object]]) -> str:
    first, *others = (f"| {' | '.join(map(str, cells))} |" for cells in [head, *rows])
    return "\n".join([first, "|---" + "|--:" * (len(head) - 1) + "|", *others])
