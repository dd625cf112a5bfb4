"""Time every public call on one value, 8 rows and 4096, and end with those that a peer wins."""

from __future__ import annotations

import argparse
import json
import re
import sys
from pathlib import Path

from benchmarks import machine
from benchmarks.__main__ import as_record
from benchmarks.case import IMPORTS
from benchmarks.measure import measure
from benchmarks.survey import report
from benchmarks.survey.cases import all_cases

# A row with a ratio under this is timed afresh for longer, so that noise does not decide it.
CLOSE = 1.15
LONGER = 5


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.survey", description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="regex on 'size: name'")
    parser.add_argument("--seconds", type=float, default=0.08, help="time to spend on each row")
    parser.add_argument("--summary", action="store_true", help="print only counts and losing rows")
    parser.add_argument("--json", type=Path, help="also write the results to this file")
    options = parser.parse_args()
    chosen = [c for c in all_cases() if re.search(options.pattern, f"{c.table}: {c.name}")]
    if not chosen:
        parser.error(f"no call matches {options.pattern!r}")

    missing: set[str] = set()
    results = []
    for number, case in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {case.table}: {case.name}", file=sys.stderr, flush=True)
        result = measure(case, options.seconds, missing)
        if result.ratio and result.ratio < CLOSE:
            result = measure(case, LONGER * options.seconds, missing)
        results.append(result)

    facts = machine.describe(IMPORTS)
    parts = ["; ".join(f"{name} {value}" for name, value in facts.items())]
    parts += [f"Peers left out: {', '.join(sorted(missing))}"] if missing else []
    parts += [] if options.summary else [report.by_call(results)]
    print(*parts, report.counts(results), report.losing_rows(results), sep="\n\n")
    if options.json:
        records = {
            "machine": facts,
            "missing": sorted(missing),
            "results": [*map(as_record, results)],
        }
        options.json.write_text(json.dumps(records, indent=1), encoding="utf-8")


if __name__ == "__main__":
    main()
