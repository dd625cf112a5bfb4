"""Batches far larger than the cache, on all threads."""

from __future__ import annotations

import functools
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.case import Case, Entry
from benchmarks.everyday import JOBS, Job, batch_data

ROWS = 2_000_000
GROWTH = 10


def into_out(job: Job, setup: str = "", label: str = "") -> Entry:
    """Return quatc's entry, writing into an array that it has used before."""
    return Entry("quatc", job.call(keywords="out=out"), f"{setup}\nout = {job.call()}", label=label)


def against_copy(job: Job) -> Case:
    """Compare with a copy that reads and writes as many bytes in all."""
    setup = (
        f"import quatc; size = sum(a.nbytes for a in ({', '.join(job.inputs)}, {job.call()}))\n"
        "source, target = np.ones((2, size // 16))"
    )
    return job.case(
        "2 million rows with `out=`, against a memory copy",
        ROWS,
        ours=into_out(job),
        peers=[Entry("numpy", "np.copyto(target, source)", setup, label="copy")],
        target=1 / 3 if "euler" in job.function else 1 / 1.5,
        difference=None,
        threads=None,
    )


def in_float32(job: Job) -> Case:
    """Compare the two float types."""
    narrow = "; ".join(f"{name} = {name}.astype('f4')" for name in job.inputs)
    return job.case(
        "2 million rows in float32, against float64",
        ROWS,
        ours=into_out(job, narrow),
        peers=[into_out(job, label="float64")],
        target=1.5,
        tolerance=1e-2,  # the worst of 2 million rows is close to gimbal lock
        threads=None,
    )


def tiled_data(job: Job) -> dict[str, Any]:
    """Return only this job's inputs, many times over."""
    inputs = {name: batch_data(ROWS)[name] for name in job.inputs}
    return {n: np.concatenate([a] * GROWTH) if len(a) == ROWS else a for n, a in inputs.items()}


def grown(job: Job) -> Case:
    """Compare one huge call with as many rows in smaller ones."""
    smaller = into_out(job, "; ".join(f"{n} = {n}[:{ROWS}]" for n in job.inputs), "2 million")
    case = job.case(
        "20 million rows, against 2 million",
        ROWS * GROWTH,
        ours=into_out(job),
        peers=[replace(smaller, statement=f"[{smaller.statement} for _ in range({GROWTH})]")],
        target=1 / 1.3,
        difference=None,
        threads=None,
    )
    return replace(case, data=functools.partial(tiled_data, job))


CASES = [
    *(job.case("2 million rows, all threads", ROWS, target=1.5, threads=None) for job in JOBS),
    *map(against_copy, JOBS),
    *map(in_float32, JOBS),
    *map(grown, JOBS),
]
