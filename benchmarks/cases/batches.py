"""Batches that fit in the cache, on one thread."""

from benchmarks.everyday import JOBS

CASES = [job.case("Batches of 4096 rows, time a row", 4096) for job in JOBS]
