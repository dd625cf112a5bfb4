"""How the catalogue declares a reduction: passes that sum along a series, and steps between."""

from collections.abc import Sequence

from builder.declarations import QUATERNION, REAL, VECTOR, Check, Layout, Operation, Results

# What a result says about itself, as 0 or 1: whether others are as good, and whether the
# numbers were too large or too small to trust.
FLAGS = {"tied": REAL, "extreme": REAL}

_UNLESS_OMITTED = "everywhere(not option & OMIT_NAN)"
_MISSING = 'is not finite; pass nan_policy="omit" to skip such rows'
# Skipping is no cure here: it would drop the row that was meant to matter most.
_INFINITE_WEIGHT = (
    "is not finite; to make a row outweigh the others, give it a large finite weight, "
    "such as 1e8 times theirs"
)


def row_checks(finite_tests: dict[str, str]) -> list[Check]:
    """Return the one policy for weights and missing rows, given each series' test of finiteness.

    A row of weight 0 may hold anything, and a negative weight is refused on any row.
    """
    return [
        Check("weights", "weights < 0", "is negative"),
        *(
            Check(name, f"invert({test}({name})) & (weights != 0) & {_UNLESS_OMITTED}", _MISSING)
            for name, test in finite_tests.items()
        ),
        Check("weights", f"(weights > splat(LARGEST)) & {_UNLESS_OMITTED}", _INFINITE_WEIGHT),
        Check("weights", f"is_nan(weights) & {_UNLESS_OMITTED}", _MISSING),
    ]


def first_sum(
    name: str, inputs: dict[str, Layout], result: Layout, term: str, *checks: Check
) -> Operation:
    """Declare the first pass over a series, which checks its rows. Later ones need not."""
    tests = {VECTOR: "vec_is_finite", QUATERNION: "is_finite"}
    series = {argument: tests[layout] for argument, layout in inputs.items() if layout != REAL}
    checks = (*row_checks(series), *checks)
    return Operation(
        name, inputs, result, term, ["nan_policy"], checks, keeps_non_finite=True, sums=True
    )


def later_sum(
    name: str, inputs: dict[str, Layout], result: Layout, term: str, *options: str
) -> Operation:
    """Declare a pass over rows that have been checked."""
    return Operation(name, inputs, result, term, options, keeps_non_finite=True, sums=True)


def step(
    name: str,
    inputs: dict[str, Layout],
    result: Layout | Results,
    formula: str = "",
    *options: str,
    checks: Sequence[Check] = (),
) -> Operation:
    """Declare what is done between the passes, with no sum."""
    return Operation(name, inputs, result, formula, options, checks, keeps_non_finite=True)
