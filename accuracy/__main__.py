"""Measure the worst error of each function against mpmath, and print Markdown tables."""

from __future__ import annotations

import argparse
import re
import sys

from accuracy.cases import all_cases
from accuracy.measure import measure
from accuracy.table import figure, tables


def main() -> None:
    """Run the command. It fails if any error is over its bound."""
    parser = argparse.ArgumentParser(prog="python -m accuracy", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="regex on 'group: function'")
    parser.add_argument("--rows", type=int, default=600, help="inputs for each case and type")
    parser.add_argument("--seed", type=int, default=0, help="another seed draws other inputs")
    options = parser.parse_args()
    chosen = [case for case in all_cases() if re.search(options.pattern, case.title)]
    if not chosen:
        parser.error(f"no case matches {options.pattern!r}")

    results = measure(chosen, options.rows // 2, options.seed)
    print(tables(results))
    missed = [result for result in results if not result.met]
    for result in missed:
        worst = result.worst
        where = f"{worst.dtype}, {worst.instruction_set}, {worst.call}"
        print(f"{result.case.title}: {figure(worst.error)} ({where}) at {worst.arguments}")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
