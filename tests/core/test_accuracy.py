"""A quick part of `python -m accuracy`, and the kinds of input that a few rows could miss."""

import numpy as np
import pytest
from support import assert_close

import quatc

pytest.importorskip("mpmath")

from accuracy.calls import call_both_ways
from accuracy.cases import all_cases, case_titled
from accuracy.reference import Reference, draw

ROWS = 10
P = [0.1, 0.2, 0.3, 0.9]
# Parallel to P but for rounding.
THRICE_P = [3 * x for x in P]


def assert_within_bound(case, arguments):
    reference = Reference(case, arguments)
    for call, computed in call_both_ways(case, arguments).items():
        worst = reference.worst(computed)
        assert worst.error <= case.bound, (call, [a.tolist() for a in reference.row(worst.row)])


def assert_row_within_bound(title, dtype, *row):
    assert_within_bound(case_titled(title), [np.array([argument], dtype) for argument in row])


@pytest.mark.parametrize("case", all_cases(), ids=lambda case: case.title.replace("`", ""))
def test_the_error_is_within_its_bound(case, dtype):
    assert_within_bound(case, draw(case, dtype, ROWS))


@pytest.mark.parametrize(
    ("title", "row"),
    [
        ("Algebra: `commutator`", (P, THRICE_P)),
        ("Rotation: `distance`", (P, THRICE_P)),
        ("Rotation: `distance`", ([0.1, -0.1, 0, 0], [-0.7, 0.7, 0, 0])),
        ("Rotation: `from_two_vectors`", (P[1:], np.negative(THRICE_P[1:]))),
        ("Small rotations, vector part: `from_two_vectors`", (P[1:], THRICE_P[1:])),
        ("Small rotations, vector part: `relative`", (P, THRICE_P)),
        ("Tangent space: `minus`, body", ([0.1, 0.3, 0, 0.3], [0.7, 2.1, 1e-30, 2.1])),
        ("Tangent space: `minus`, world", (P, THRICE_P)),
        ("Interpolation: `slerp`, not shortest", (P, np.negative(THRICE_P), 0.5)),
        ("Conversions: `from_6d`", ([0.1, 0.2, 0.3, 0.7, 1.4, 2.1001],)),
    ],
)
def test_nearly_parallel_arguments_keep_their_digits(title, row, dtype):
    assert_row_within_bound(title, dtype, *row)


@pytest.mark.parametrize(("name", "signs"), [("commutator", 1), ("dot", [0, 1, -1, 0])])
def test_products_may_overflow_before_they_cancel(name, signs, dtype):
    size = 4 * np.sqrt(np.finfo(dtype).max)
    p, q = np.array([[0, 1, 1, 0], [0, 1, 1.001, 0]]) * size
    assert_row_within_bound(f"Algebra: `{name}`", dtype, p, q * signs)


def test_the_root_of_a_tiny_quaternion_keeps_a_subnormal_vector_part(dtype):
    least = np.nextafter(dtype(0), dtype(1))
    q = [np.finfo(dtype).tiny * 1e8, least, -least, 0]
    assert_row_within_bound("Small rotations, vector part: `sqrt`", dtype, q)


def test_slerp_between_equal_ends_stays_there_however_far_it_goes(dtype):
    q = np.array([0.5, 0.5, -0.5, 0.5], dtype)
    for t in np.array([1e5, 1e12, np.finfo(dtype).max / 4], dtype):
        assert_close(quatc.slerp(q, q, t), q, np.finfo(dtype).eps)
        assert_close(quatc.slerp(q, q, np.array([t, -t])), [q, q], np.finfo(dtype).eps)


def test_the_jacobian_of_log_is_finite_for_a_subnormal_vector_part(dtype):
    tiny = np.finfo(dtype).tiny
    assert_row_within_bound("Jacobians: `jacobian.log`", dtype, [1e4 * tiny, tiny / 64, 0, 0], 0)


@pytest.mark.once
def test_the_rates_of_a_quintic_bspline_keep_their_digits_where_slopes_cancel():
    """Few curves have such knots, so this takes the table's whole sample."""
    case = case_titled("Curves: `BSpline`, quintic, rates")
    assert_within_bound(case, draw(case, np.float64, 200))
