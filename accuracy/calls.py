"""Calls quatc on a case's arguments, here or in a process with another instruction set."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from accuracy.case import Case
from accuracy.cases import case_titled
from accuracy.sampler import Array

Job = tuple[str, Sequence[Array]]


def stacked(results: Sequence[Any]) -> Any:
    """Stack the results of single calls, so that they look like the result of one batch."""
    if isinstance(results[0], tuple):
        return tuple(map(np.array, zip(*results, strict=True)))
    return np.array(results)


def call_both_ways(case: Case, arguments: Sequence[Array]) -> dict[str, Any]:
    """Return the results of one call on the batch, and of one call for each row."""
    singles = [case.function(*row) for row in zip(*arguments, strict=True)]
    return {"batch": case.function(*arguments), "single": stacked(singles)}


def call_on(instruction_set: str, jobs: Sequence[Job]) -> list[dict[str, Any]]:
    """Run `call_both_ways` for each job, on the given instruction set.

    That takes a new process, because quatc chooses its instruction set once, at import.
    """
    process = subprocess.run(
        [sys.executable, "-m", __name__],
        input=pickle.dumps(jobs),
        stdout=subprocess.PIPE,
        cwd=Path(__file__).parents[1],
        env={**os.environ, "QUATC_ISA": instruction_set},
        check=True,
    )
    return pickle.loads(process.stdout)


def _serve() -> None:
    jobs = pickle.load(sys.stdin.buffer)
    results = [call_both_ways(case_titled(title), arguments) for title, arguments in jobs]
    pickle.dump(results, sys.stdout.buffer)


if __name__ == "__main__":
    _serve()
