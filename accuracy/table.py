"""The results as Markdown."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from accuracy import peers
from accuracy.measure import Finding, Result

# In float64, this many ε is about a fifth of the result, so no digit of it is right.
NO_DIGITS = 1e15


def figure(error: float | None) -> str:
    """Format an error, rounded up so that it never looks better than it is."""
    if error is None:
        return ""
    if error < 100:
        return f"{math.ceil(error * 10) / 10:.1f}"
    if error > NO_DIGITS:
        return "lost"
    decade = math.floor(math.log10(error))
    return f"{math.ceil(error)}" if decade < 4 else f"{math.ceil(error / 10**decade)}e{decade}"


def line(cells: Iterable[str]) -> str:
    """Format one line of a table."""
    return f"| {' | '.join(cells)} |"


def column_of(finding: Finding) -> str:
    """Return the heading under which a finding counts."""
    return f"{finding.dtype}<br>{'single' if finding.call == 'single' else finding.instruction_set}"


def table(results: Sequence[Result]) -> str:
    """Format the results of one group, with what makes any of them ill-conditioned."""
    findings = sorted(results[0].findings, key=lambda f: (f.dtype != "float64", f.call != "single"))
    columns = list(dict.fromkeys(map(column_of, findings)))
    libraries = [name for name in peers.MODULES if any(name in r.peers for r in results)]
    reasons = list(dict.fromkeys(filter(None, (r.case.ill_conditioned for r in results))))
    lines = [
        line(["Function", "Bound", *columns, *libraries]),
        "|---|" + "--:|" * (1 + len(columns) + len(libraries)),
    ]
    for result in results:
        case = result.case
        bound = f"{case.bound:g}"
        if case.ill_conditioned:
            bound += f" κ<sup>{reasons.index(case.ill_conditioned) + 1}</sup>"
        ours = [max(f.error for f in result.findings if column_of(f) == c) for c in columns]
        errors = map(figure, [*ours, *map(result.peers.get, libraries)])
        lines.append(line([case.name, bound + ("" if result.met else " **missed**"), *errors]))
    notes = [f"{number}. Ill-conditioned {reason}." for number, reason in enumerate(reasons, 1)]
    return "\n\n".join(filter(None, ["\n".join(lines), "\n".join(notes)]))


def tables(results: Sequence[Result]) -> str:
    """Format all results, under the headings of their groups."""
    groups: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.case.group, []).append(result)
    return "\n\n".join(f"### {group}\n\n{table(rows)}" for group, rows in groups.items())
