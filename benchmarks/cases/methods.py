"""What the classes cost over plain arrays: each method and operator beside its own function."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import quatc
from benchmarks.case import Case, Entry, largest_difference
from benchmarks.survey.calls import function_call, quaternion_calls
from benchmarks.survey.inputs import FEW, ONE, inputs

# Operators that go by component have NumPy's as their function.
BY_COMPONENT = {"add": "p + q", "subtract": "p - q", "negative": "-q"}


def beside_functions(cls: type, size: int, table: str, target: float) -> Iterator[Case]:
    """Yield a row for each method and operator that has a function."""
    for call in quaternion_calls(cls):
        if call.operation in BY_COMPONENT:
            function = Entry("numpy", BY_COMPONENT[call.operation])
        elif call.operation in quatc.__all__:
            entry = function_call(call.operation, getattr(quatc, call.operation)).entry(size)
            function = replace(entry, label="function")
        else:
            continue
        data = partial(inputs, max(size, call.sizes[0]))
        ours = call.entry(size)
        difference = None if call.operation.startswith("random") else largest_difference
        yield Case(table, f"`{call.name}`", data, ours, [function], target, difference=difference)


CASES = [
    *beside_functions(quatc.Quaternion, ONE, "Methods on one value, beside their functions", 1),
    *beside_functions(
        quatc.QuaternionArray, FEW, "Methods on 8 rows, beside their functions", 0.66
    ),
]
