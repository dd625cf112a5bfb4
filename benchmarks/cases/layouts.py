"""What other layouts cost, against contiguous `w, x, y, z`."""

from __future__ import annotations

import numpy as np

from benchmarks.case import Case, Entry
from benchmarks.everyday import JOBS, Job

ROWS = 4096
QUATERNIONS = {"p", "q", "one"}


def as_columns(*arrays: np.ndarray) -> list[np.ndarray]:
    """Return the same arrays as views of one table, after a column of time stamps."""
    columns = [np.arange(ROWS), *(array.reshape(ROWS, -1) for array in arrays)]
    ends = np.cumsum([1, *(array[0].size for array in arrays)])
    views = np.split(np.column_stack(columns), ends, axis=1)[1:-1]
    return [view.reshape(array.shape) for view, array in zip(views, arrays, strict=True)]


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


def table_columns(job: Job, apart: bool = False) -> Case:
    """Give the inputs as columns of one table, or each of a table that holds them all."""
    names = [name for name in job.inputs if name != "one"]
    views = f"as_columns({', '.join(names)})"
    picks = ", ".join(f"{views}[{i}]" for i in range(len(names)))
    setup = f"from {__name__} import as_columns; [{', '.join(names)}] = {picks if apart else views}"
    table = f"4096 rows as columns of {'separate tables' if apart else 'one table'}"
    return against_plain(job, table, Entry("quatc", job.call(), setup), 2)


def column_major(job: Job) -> Case:
    """Give each input with its components apart, as pandas does."""
    setup = "; ".join(f"{name} = np.asfortranarray({name})" for name in job.inputs)
    return against_plain(job, "4096 rows, column-major", Entry("quatc", job.call(), setup), 1.5)


CASES = [
    *map(scalar_last, JOBS),
    *map(column_major, JOBS),
    *map(table_columns, JOBS),
    *(table_columns(job, apart=True) for job in JOBS if len({*job.inputs} - {"one"}) > 1),
]
