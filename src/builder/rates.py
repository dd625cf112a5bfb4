"""Short ways to declare the operations on angular rates, for the catalogue."""

from __future__ import annotations

from builder.declarations import REAL, Layout, Operation


def unframed(name: str, result: Layout, **inputs: Layout) -> Operation:
    """Declare a formula that passes on NaN by itself."""
    return Operation(name, inputs, result, keeps_non_finite=True)


def framed(name: str, result: Layout, **inputs: Layout) -> Operation:
    """Declare such a formula whose last argument says whether rates are in the world frame."""
    expression = f"{name}({', '.join(inputs)}, option & WORLD)"
    return Operation(name, inputs, result, expression, ["frame"], keeps_non_finite=True)


def finiteness(name: str, **inputs: Layout) -> Operation:
    """Declare a pass over a series that gives zero if all of it is finite, else NaN."""
    return Operation(name, inputs, REAL, "splat(0)", sums=True)
