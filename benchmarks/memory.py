"""Print the most memory that benchmarks hold at once, beside that of their first peer.

It counts what Python and NumPy allocate during the timed statement.
"""

from __future__ import annotations

import argparse
import re
import tracemalloc
from collections.abc import Mapping
from typing import Any

from benchmarks.__main__ import all_cases, figure
from benchmarks.case import Entry
from benchmarks.measure import Runner


def peak_megabytes(entry: Entry, data: Mapping[str, Any]) -> float:
    """Return the peak of one run of the statement, after a first that loads what it needs."""
    runner = Runner(entry, data)
    runner.take_answer()
    tracemalloc.start()
    try:
        runner.sample()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.memory", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="n log n", help="regex on 'table: operation'")
    pattern = parser.parse_args().pattern
    chosen = [c for c in all_cases() if c.peers and re.search(pattern, f"{c.table}: {c.name}")]
    if not chosen:
        parser.error(f"no benchmark with a peer matches {pattern!r}")
    print("| Benchmark | quatc, MB | Beside, MB | Ratio |\n|---|--:|--:|--:|")
    for case in chosen:
        data, peer = case.data(), case.peers[0]
        try:
            ours, theirs = peak_megabytes(case.ours, data), peak_megabytes(peer, data)
        except ImportError as error:
            print(f"| {case.table}: {case.name} | | {error.name} is not installed | |")
            continue
        beside = f"{peer.label or peer.library} {figure(theirs)}"
        print(
            f"| {case.table}: {case.name} | {figure(ours)} | {beside} | {figure(ours / theirs)} |"
        )


if __name__ == "__main__":
    main()
