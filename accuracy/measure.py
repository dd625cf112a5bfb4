"""Measures cases on every instruction set that is built, and on the peers."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from accuracy import peers
from accuracy.calls import call_on
from accuracy.case import Case
from accuracy.reference import Reference, draw
from quatc._loader import available_instruction_sets

DTYPES = (np.float64, np.float32)


@dataclass(frozen=True)
class Finding:
    """The worst error of one way to call quatc, and the arguments that gave it."""

    dtype: str
    instruction_set: str
    call: str
    error: float
    arguments: list[object]


@dataclass(frozen=True)
class Result:
    """All that was measured for one case."""

    case: Case
    findings: list[Finding] = field(default_factory=list)
    peers: dict[str, float] = field(default_factory=dict)

    @property
    def worst(self) -> Finding:
        """The finding with the largest error."""
        return max(self.findings, key=lambda finding: finding.error)

    @property
    def met(self) -> bool:
        """Whether every error is within the bound."""
        return self.worst.error <= self.case.bound


def peer_errors(reference: Reference, rows: int) -> dict[str, float]:
    """Return the worst error of each installed peer on the first rows."""
    errors = {}
    for library in reference.case.peers.keys() & peers.installed():
        arguments = [argument[:rows] for argument in reference.arguments]
        computed = peers.call_quietly(reference.case.peers[library], arguments)
        errors[library] = np.inf if computed is None else reference.worst(computed).error
    return errors


def measure(cases: Sequence[Case], count: int, seed: int) -> list[Result]:
    """Measure each case on `count` ordinary and `count` extreme rows of each type."""
    results = [Result(case) for case in cases]
    runs = list(itertools.product(results, DTYPES))
    jobs = [(result.case.title, draw(result.case, dtype, count, seed)) for result, dtype in runs]
    computed = {}
    for instruction_set in available_instruction_sets():
        print(f"Calling quatc on {instruction_set}", file=sys.stderr, flush=True)
        computed[instruction_set] = call_on(instruction_set, jobs)

    for number, ((result, dtype), (title, arguments)) in enumerate(zip(runs, jobs, strict=True)):
        print(f"[{number + 1}/{len(runs)}] {title}, {dtype.__name__}", file=sys.stderr, flush=True)
        reference = Reference(result.case, arguments)
        for instruction_set, outputs in computed.items():
            for call, values in outputs[number].items():
                worst = reference.worst(values)
                row = [argument.tolist() for argument in reference.row(worst.row)]
                result.findings.append(
                    Finding(dtype.__name__, instruction_set, call, worst.error, row)
                )
        if dtype is np.float64:
            result.peers.update(peer_errors(reference, count))
    return results
