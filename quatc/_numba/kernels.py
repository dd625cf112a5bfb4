"""The kernel that a function and its options choose, under a name that outlives the process."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

from quatc._core.driver import Function, Plan


class Parameter(NamedTuple):
    """An input or a result of a kernel, as the catalogue declares it."""

    name: str
    row_shape: tuple[int, ...]
    is_complex: bool
    scalar_last: bool


class KernelName(NamedTuple):
    """What compiled code remembers of a kernel. It is stored in Numba's cache."""

    module: str
    function: str
    options: tuple[tuple[str, object], ...]


@dataclass(frozen=True)
class Kernel:
    """One operation of the catalogue, with its options set."""

    name: KernelName
    function: Any
    plan: Plan
    inputs: list[Parameter]
    results: list[Parameter]
    is_scan: bool
    checks: list[tuple[int, str]]
    """For each way that a row can fail: the input to blame, and what to say of it."""


def chooses_kernel(function: object) -> bool:
    """Return whether a function is declared with `@compiled`."""
    return type(function) is Function and function._planner is not None


@functools.cache
def find_kernel(name: KernelName) -> Kernel:
    """Return the kernel of that name. Wrong options raise what they would in a call."""
    function = getattr(import_module(name.module), name.function)
    plan = function._planner.plan(**dict(name.options))
    _, kind, inputs, results, _, _, checks = plan.op.declaration
    scalar_last = {"wxyz": False, "xyzw": True, "module": plan.op.scalar_last}

    def parameters(declared: list[Any]) -> list[Parameter]:
        return [
            Parameter(label, tuple(shape), is_complex, scalar_last[order])
            for label, shape, is_complex, _, order in declared
        ]

    return Kernel(
        name, function, plan, parameters(inputs), parameters(results), kind == "scan", checks
    )
