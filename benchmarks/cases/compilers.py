"""The everyday batches beside a loop written by hand for Numba, and jitted jaxlie."""

from __future__ import annotations

from benchmarks.case import Case
from benchmarks.everyday import JOBS, Job
from benchmarks.peers import Takes, peers_of

TARGETS = {8: 2, 4096: 1.3}
WITH_A_TARGET = {"multiply", "rotate", "to_matrix"}


def case(job: Job, rows: int) -> Case:
    """Return one row."""
    return job.case(
        f"Beside Numba and JAX, {rows} rows, time a row",
        rows,
        peers=peers_of(job.function, Takes.BATCH, "numba", "jaxlie"),
        target=TARGETS[rows] if job.function in WITH_A_TARGET else None,
    )


CASES = [case(job, rows) for rows in TARGETS for job in JOBS if "one" not in job.inputs]
