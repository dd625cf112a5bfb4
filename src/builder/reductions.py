"""How the catalogue declares a reduction: passes that sum along a series, and steps between."""

from builder.declarations import REAL, ROTATION, VECTOR, Check, Layout, Operation, Results

# What a result says about itself, as 0 or 1: whether others are as good, and whether the
# numbers were too large or too small to trust.
FLAGS = {"tied": REAL, "extreme": REAL}


def first_sum(name: str, inputs: dict[str, Layout], result: Layout, term: str) -> Operation:
    """Declare the first pass over a series, which checks its rows. Later ones need not."""
    tests = {REAL: "is_finite_weight", VECTOR: "vec_is_finite", ROTATION: "is_finite"}
    checks = [
        Check(
            argument,
            f"invert({tests[layout]}({argument})) & everywhere(not option & OMIT_NAN)",
            'is not finite; pass nan_policy="omit" to skip such rows',
        )
        for argument, layout in inputs.items()
    ]
    checks.append(Check("weights", "weights < 0", "is negative"))
    return Operation(
        name, inputs, result, term, ["nan_policy"], checks, keeps_non_finite=True, sums=True
    )


def later_sum(
    name: str, inputs: dict[str, Layout], result: Layout, term: str, *options: str
) -> Operation:
    """Declare a pass over rows that have been checked."""
    return Operation(name, inputs, result, term, options, keeps_non_finite=True, sums=True)


def step(
    name: str, inputs: dict[str, Layout], result: Layout | Results, formula: str = "", *options: str
) -> Operation:
    """Declare what is done once a series, between the passes."""
    return Operation(name, inputs, result, formula, options, keeps_non_finite=True)
