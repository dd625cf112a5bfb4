"""Time quatc beside its peers, and print Markdown tables."""

from __future__ import annotations

import argparse
import importlib
import json
import pkgutil
import re
import sys
from dataclasses import asdict
from pathlib import Path

from benchmarks import cases, machine
from benchmarks.case import IMPORTS, Case
from benchmarks.measure import Mean, Result, means, measure


def all_cases() -> list[Case]:
    """Return the `CASES` of every module in `benchmarks.cases`."""
    names = [f"{cases.__name__}.{module.name}" for module in pkgutil.iter_modules(cases.__path__)]
    return [case for name in names for case in importlib.import_module(name).CASES]


def figure(value: float) -> str:
    """Format a number to about three digits."""
    return f"{value:,.{2 if value < 10 else 1 if value < 100 else 0}f}"


def table_row(result: Result) -> str:
    """Format one result."""
    case, peer = result.case, result.fastest_peer
    targets = [f"{case.target:.3g}×"] if case.target else []
    targets += [f"{figure(case.limit)} ns"] if case.limit else []
    cells = [
        case.name,
        figure(result.ours),
        f"{peer} {figure(result.peers[peer])}" if peer else "",
        f"{figure(result.ratio)}×" if result.ratio else "",
        " or ".join(targets) + (" **missed**" if result.met is False else ""),
    ]
    return f"| {' | '.join(cells)} |"


def mean_row(mean: Mean) -> str:
    """Format the mean of one group."""
    name = f"Geometric mean, {mean.group}" if mean.group else "Geometric mean"
    verdict = "" if mean.met else " **missed**"
    return f"| {name} | | | {figure(mean.ratio)}× | {mean.target:g}×{verdict} |"


def table(title: str, results: list[Result]) -> str:
    """Format the results of one table."""
    lines = [f"### {title}", "", "| Operation | quatc, ns | Fastest peer, ns | Ratio | Target |"]
    lines += ["|---|--:|--:|--:|---|", *map(table_row, results)]
    return "\n".join([*lines, *map(mean_row, means(results))])


def as_record(result: Result) -> dict[str, object]:
    """Return one result as plain values."""
    case = result.case
    return {
        "table": case.table,
        "name": case.name,
        "quatc_ns": result.ours,
        "peers_ns": result.peers,
        "ratio": result.ratio,
        "target": case.target,
        "met": result.met,
    }


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="regex on 'table: operation'")
    parser.add_argument("--seconds", type=float, default=1.5, help="time to spend on each row")
    parser.add_argument("--json", type=Path, help="also write the results to this file")
    options = parser.parse_args()
    chosen = [c for c in all_cases() if re.search(options.pattern, f"{c.table}: {c.name}")]
    if not chosen:
        parser.error(f"no benchmark matches {options.pattern!r}")

    missing: set[str] = set()
    tables: dict[str, list[Result]] = {}
    for number, case in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {case.table}: {case.name}", file=sys.stderr, flush=True)
        tables.setdefault(case.table, []).append(measure(case, options.seconds, missing))

    facts = machine.describe(IMPORTS)
    print("; ".join(f"{name} {value}" for name, value in facts.items()))
    for title, results in tables.items():
        print(f"\n{table(title, results)}")
    if missing:
        print(f"\nPeers left out: {', '.join(sorted(missing))}")
    if options.json:
        everything = [result for results in tables.values() for result in results]
        report = {
            "machine": facts,
            "missing": sorted(missing),
            "results": [as_record(result) for result in everything],
            "means": [asdict(mean) | {"met": mean.met} for mean in means(everything)],
        }
        options.json.write_text(json.dumps(report, indent=1), encoding="utf-8")


if __name__ == "__main__":
    main()
