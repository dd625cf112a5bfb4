"""Measure the worst error of each function against mpmath, and print Markdown tables."""

from __future__ import annotations

import argparse
import re
import shlex
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from accuracy import page, peers
from accuracy.cases import all_cases
from accuracy.measure import Result, measure
from accuracy.plot import save_plot
from accuracy.table import figure, tables
from benchmarks import machine

COMMAND = "python -m accuracy"


def parse_arguments() -> argparse.Namespace:
    """Return the options, having checked now whatever could fail after the long run."""
    parser = argparse.ArgumentParser(prog=COMMAND, description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="regex on 'group: function'")
    parser.add_argument("--rows", type=int, default=400, help="inputs for each case and type")
    parser.add_argument("--seed", type=int, default=0, help="another seed draws other inputs")
    parser.add_argument(
        "--write", type=Path, metavar="PAGE", help="rewrite this page's tables, and its plot"
    )
    options = parser.parse_args()
    try:
        options.cases = [case for case in all_cases() if re.search(options.pattern, case.title)]
        if options.write:
            page.written_parts(options.write)
    except (re.error, OSError, ValueError) as error:
        parser.error(str(error))
    if not options.cases:
        parser.error(f"no case matches {options.pattern!r}")
    if options.rows < 2 or options.seed < 0:
        parser.error("--rows must be at least 2, and --seed at least 0")
    if options.write and not find_spec("matplotlib"):
        parser.error("--write needs matplotlib: python -m pip install matplotlib")
    return options


def preamble(results: Sequence[Result], rows: int) -> str:
    """Return the command, the machine and the outcome in a few sentences."""
    facts = machine.describe(["numpy", "mpmath", *peers.MODULES])
    del facts["instruction set"], facts["threads"]
    missing = [library for library in peers.MODULES if library not in peers.installed()]
    worst = max(results, key=lambda result: result.worst.error / result.case.bound)
    return (
        f"Measured by `{' '.join([COMMAND, *map(shlex.quote, sys.argv[1:])])}`, "
        f"on {rows} inputs for each row and type: "
        f"{'; '.join(f'{name} {value}' for name, value in facts.items())}.\n"
        + (f"Peers left out, as they are not installed: {', '.join(missing)}.\n" if missing else "")
        + f"{sum(result.met for result in results)} of {len(results)} rows are within their bound. "
        f"The worst against its bound is {worst.case.name}: {figure(worst.worst.error)}."
    )


def main() -> None:
    """Run the command. It fails if any error is over its bound, and shows the input."""
    options = parse_arguments()
    count = options.rows // 2
    results = measure(options.cases, count, options.seed)
    report = f"{preamble(results, 2 * count)}\n\n{tables(results)}"
    print(report)
    if options.write:
        page.rewrite(options.write, report)
        save_plot(options.write.with_suffix(".png"))
    misses = [f"{result.case.title}: {result.worst}" for result in results if not result.met]
    sys.exit("\n".join(misses) or None)


if __name__ == "__main__":
    main()
