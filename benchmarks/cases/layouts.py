"""What other layouts cost, against contiguous `w, x, y, z`."""

from __future__ import annotations

from benchmarks.case import Case, Entry
from benchmarks.everyday import JOBS, Job

ROWS = 4096
QUATERNIONS = {"p", "q", "one"}
IN_A_TABLE = """
def as_columns(a):
    if len(a) != len(q):
        return a
    table = np.zeros((len(a), a[0].size + 4))
    table[:, 4:] = a.reshape(len(a), -1)
    return table[:, 4:].reshape(a.shape)
"""


def against_plain(job: Job, table: str, ours: Entry, slowdown: float) -> Case:
    """Return a row whose target is to take at most so many times as long."""
    plain = Entry("quatc", job.call(), label="contiguous")
    return job.case(table, ROWS, ours=ours, peers=[plain], target=1 / slowdown)


def scalar_last(job: Job) -> Case:
    """Give and take x, y, z, w."""
    setup = "; ".join(f"{n} = quatc.to_xyzw({n})" for n in job.inputs if n in QUATERNIONS)
    answer = "quatc.from_xyzw(result) if result.shape[-1] == 4 else result"
    ours = Entry("quatc", job.call("quatc.xyzw"), setup, answer)
    return against_plain(job, "4096 rows in `quatc.xyzw`", ours, 1.5)


def table_columns(job: Job) -> Case:
    """Give every input as the last columns of a wider table."""
    setup = IN_A_TABLE + "; ".join(f"{name} = as_columns({name})" for name in job.inputs)
    return against_plain(
        job, "4096 rows as columns of tables", Entry("quatc", job.call(), setup), 2
    )


CASES = [*map(scalar_last, JOBS), *map(table_columns, JOBS)]
