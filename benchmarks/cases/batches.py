"""Batches that fit in the cache, on one thread."""

from benchmarks.everyday import JOBS

TABLE = "Batches of 4096 rows, time a row"
CASES = [job.case(TABLE, 4096) for job in JOBS]
