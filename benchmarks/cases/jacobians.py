"""The Jacobian of Exp against Pinocchio's, and every other against its own function."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

from benchmarks.case import Case, Entry
from benchmarks.cases import single
from benchmarks.everyday import batch_data

ROWS = 4096
NANOSECONDS_AN_ELEMENT = 1.5
# A Jacobian may take twice as long as its function, which is a ratio of a half.
RATIO_TO_FUNCTION = 0.5

# The arguments of each function, and how many numbers its result has.
FUNCTIONS = {
    "pure": ("v", 4),
    "multiply": ("p, q", 4),
    "multiply_conjugate": ("p, q", 4),
    "divide": ("p, q", 4),
    "conjugate": ("q", 4),
    "inverse": ("q", 4),
    "normalize": ("q", 4),
    "exp": ("q", 4),
    "log": ("q", 4),
    "power": ("q, t", 4),
    "to_polar": ("q", 5),
    "sandwich": ("q, v", 3),
    "rotate": ("q, v", 3),
    "rotate_inverse": ("q, v", 3),
    "relative": ("p, q", 4),
    "to_matrix": ("q", 9),
    "to_rotvec": ("q", 3),
    "from_rotvec": ("w", 4),
    "to_euler": ("q, 'ZYX'", 3),
    "from_euler": ("angles, 'ZYX'", 4),
    "slerp": ("p, q, t", 4),
    "plus": ("q, w", 4),
    "minus": ("p, q", 3),
}
ARGUMENT_SIZES = {"p": 4, "q": 4, "v": 3, "w": 3, "angles": 3, "t": 1}
WITHOUT_TANGENT = {"pure", "exp", "log", "to_polar", "sandwich"}


def batch() -> dict[str, Any]:
    """Return the inputs."""
    return batch_data(ROWS)


def against_function(name: str, ours: str, function: str | None, elements: int) -> Case:
    """Return a row whose yardstick is the function that is differentiated."""
    return Case(
        f"Jacobians of {ROWS} rows beside their functions, time a row",
        name,
        batch,
        Entry("quatc", f"quatc.jacobian.{ours}"),
        [Entry("quatc", f"quatc.{function}")] if function else [],
        RATIO_TO_FUNCTION if function else None,
        ROWS,
        difference=None,
        limit=NANOSECONDS_AN_ELEMENT * elements,
    )


def jacobians_of(function: str, arguments: str, result_size: int) -> Iterator[Case]:
    """Yield a row for each argument, by components and by body steps."""
    for tangent in [None] if function in WITHOUT_TANGENT else [None, "body"]:
        for wrt in filter(ARGUMENT_SIZES.__contains__, arguments.split(", ")):
            rows, columns = (
                3 if tangent and size == 4 else size for size in (result_size, ARGUMENT_SIZES[wrt])
            )
            keywords = f"wrt={wrt!r}" + (f", tangent={tangent!r}" if tangent else "")
            yield against_function(
                f"`{function}` by {wrt}{', tangent' if tangent else ''}, {rows}×{columns}",
                f"{function}({arguments}, {keywords})",
                f"{function}({arguments})",
                rows * columns,
            )


against_pinocchio = functools.partial(Case, "The Jacobian of Exp")

CASES = [
    against_pinocchio(
        "`right_jacobian`, one call",
        single.data,
        single.bound("quatc", "quatc.right_jacobian", "w"),
        [single.bound("pin", "pinocchio.Jexp3", "w")],
        1,
    ),
    against_pinocchio(
        f"`right_jacobian`, {ROWS} rows, time a row",
        batch,
        Entry("quatc", "quatc.right_jacobian(w)"),
        [Entry("pin", "list(map(pinocchio.Jexp3, rows))", "rows = list(w)")],
        30,
        ROWS,
    ),
    *(case for name, shapes in FUNCTIONS.items() for case in jacobians_of(name, *shapes)),
    against_function("`angular`, 3×4", "angular(q, frame='body')", None, 12),
]
