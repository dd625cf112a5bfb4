"""A quick part of `python -m accuracy`: every case within its bound, on a few seeded rows."""

import pytest

pytest.importorskip("mpmath")

from accuracy.calls import call_both_ways
from accuracy.cases import all_cases
from accuracy.reference import Reference, draw

ROWS = 12


@pytest.mark.parametrize("case", all_cases(), ids=lambda case: case.title.replace("`", ""))
def test_the_error_is_within_its_bound(case, dtype):
    reference = Reference(case, draw(case, dtype, ROWS))
    for call, computed in call_both_ways(case, reference.arguments).items():
        worst = reference.worst(computed)
        assert worst.error <= case.bound, (call, [a.tolist() for a in reference.row(worst.row)])
