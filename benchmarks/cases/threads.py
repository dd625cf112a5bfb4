"""That threads never cost time, at the sizes where they begin to be used."""

from __future__ import annotations

from benchmarks.case import Case, Entry
from benchmarks.everyday import JOBS, Job

# Where only one thread is used, both entries do the same, and differ by noise alone.
NO_SLOWER = 0.95


def with_threads(job: Job, count: str, label: str = "") -> Entry:
    """Return an entry that sets the number of threads for its own call."""
    statement = f"quatc.set_num_threads({count}) or {job.call(keywords='out=out')}"
    setup = f"out = {job.call()}; cores = __import__('os').cpu_count()"
    return Entry("quatc", statement, setup, label=label)


def case(job: Job, rows: int) -> Case:
    """Compare all threads with one."""
    return job.case(
        "All threads, against one",
        rows,
        name=f"{job.name}, {rows:,} rows",
        ours=with_threads(job, "cores"),
        peers=[with_threads(job, "1", "one thread")],
        target=NO_SLOWER,
    )


CHEAP_AND_DEAR = [job for job in JOBS if job.function in ("multiply", "slerp")]
CASES = [case(job, 2**power) for job in CHEAP_AND_DEAR for power in range(14, 20)]
