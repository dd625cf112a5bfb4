"""Measures cases on every instruction set that is built, and on the peers."""

from __future__ import annotations

import itertools
import multiprocessing
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from typing import Any

import numpy as np

import quatc
from accuracy import peers
from accuracy.calls import Job, call_on
from accuracy.case import Case
from accuracy.cases import case_titled
from accuracy.reference import Reference, draw
from quatc._core.loader import available_instruction_sets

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


def judge(
    job: Job, computed: Mapping[str, Mapping[str, Any]]
) -> tuple[list[Finding], dict[str, float]]:
    """Compare the results of each instruction set, and of the peers, with the exact ones."""
    title, arguments = job
    reference, dtype = Reference(case_titled(title), arguments), arguments[0].dtype.name
    findings = []
    for instruction_set, results in computed.items():
        for call, result in results.items():
            worst = reference.worst(result)
            row = [argument.tolist() for argument in reference.row(worst.row)]
            findings.append(Finding(dtype, instruction_set, call, worst.error, row))
    ordinary = [argument[: len(argument) // 2] for argument in arguments]
    theirs = peers.results(reference.case, ordinary) if dtype == "float64" else {}
    # Libraries differ in which of ±q they return, and of ±w at a half turn.
    return findings, {name: reference.worst(r, any_sign=True).error for name, r in theirs.items()}


def measure(cases: Sequence[Case], count: int, seed: int) -> list[Result]:
    """Measure each case on `count` ordinary and `count` extreme rows of each type."""
    results = {case.title: Result(case) for case in cases}
    jobs = [(c.title, draw(c, dtype, count, seed)) for c, dtype in itertools.product(cases, DTYPES)]
    computed: list[dict[str, Any]] = [{} for _ in jobs]
    for instruction_set in available_instruction_sets():
        print(f"Calling quatc on {instruction_set}", file=sys.stderr, flush=True)
        for outputs, output in zip(computed, call_on(instruction_set, jobs), strict=True):
            outputs[instruction_set] = output

    workers = min(quatc.get_num_threads(), len(cases))
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        for number, (findings, peer_errors) in enumerate(pool.map(judge, jobs, computed)):
            title = jobs[number][0]
            print(f"[{number + 1}/{len(jobs)}] {title}", file=sys.stderr, flush=True)
            results[title].findings.extend(findings)
            results[title].peers.update(peer_errors)
    return list(results.values())
