import itertools
import math

import numpy as np
import pytest
from scipy import linalg
from support import assert_close

import quatc

LATTICE = np.array([q for q in itertools.product([-1, 0, 1], repeat=4) if any(q)], float)
ONE = np.array([1.0, 0, 0, 0])


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (quatc.multiply, ([3, 1, -2, 1], [2, -1, 2, 3]), [8, -9, -2, 11]),
        (quatc.multiply, ([1, 2, 3, 4], [5, 4, 3, 2]), [-20, 8, 30, 16]),
        (quatc.power, (ONE, 0.5), ONE),
        (quatc.power, ([-4, 0, 0, 0], 0.5), [0, 2, 0, 0]),
        (quatc.power, ([0, 0, 0, 0], 2), [0, 0, 0, 0]),
        (quatc.power, ([0, 0, 0, 0], 0), ONE),
        (quatc.exp, (ONE,), [math.e, 0, 0, 0]),
        (quatc.exp, ([-1e300, 1, 0, 0],), [0, 0, 0, 0]),
        (quatc.log, ([-1, 0, 0, 0],), [0, math.pi, 0, 0]),
        (quatc.sqrt, ([-4, 0, 0, 0],), [0, 2, 0, 0]),
        (quatc.sqrt, ([0, 0, 0, 0],), [0, 0, 0, 0]),
        (quatc.norm, ([0, 0, 0, 0],), 0),
        (quatc.from_polar, (2, 0, [0, 0, 0]), [2, 0, 0, 0]),
    ],
)
def test_known_values(function, arguments, expected):
    assert_close(function(*arguments), expected, 1e-15)
    assert_close(function(*([a] for a in arguments)), [expected], 1e-15)


def test_zero_has_no_negative_power():
    with pytest.raises(ValueError, match=r"q\[1\] is a zero"):
        quatc.power([ONE, 0 * ONE], -1)


def test_identities_on_the_lattice():
    q = LATTICE
    assert_close(quatc.exp(quatc.log(q)), q)
    assert_close(quatc.multiply(quatc.sqrt(q), quatc.sqrt(q)), q)
    assert_close(quatc.power(q, 3), quatc.multiply(q, quatc.multiply(q, q)))
    assert_close(quatc.power(q, -1), quatc.inverse(q))
    assert_close(quatc.from_polar(*quatc.to_polar(q)), q)
    q = q[(q != -ONE).any(axis=1)]
    assert_close(quatc.cayley(q), quatc.divide(ONE - q, ONE + q))
    assert_close(quatc.cayley(quatc.cayley(q)), q)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(quatc.exp, linalg.expm), (quatc.log, linalg.logm), (quatc.sqrt, linalg.sqrtm)],
)
def test_functions_match_scipys_matrix_functions(ours, theirs, rng):
    q = rng.normal(size=(10, 4))
    assert_close(quatc.to_su2(ours(q)), [theirs(u) for u in quatc.to_su2(q)], 1e-13)


@pytest.mark.parametrize("direction", [-1, 1])
def test_extreme_norms(dtype, direction, rng):
    exponent = direction * (990 if dtype is np.float64 else 114)
    size, tolerance = dtype(2.0**exponent), 16 * np.finfo(dtype).eps
    p, q = rng.normal(size=(2, 9, 4)).astype(dtype)
    shift = np.array([exponent * math.log(2), 0, 0, 0])
    assert_close(quatc.norm(q * size) / size, quatc.norm(q), tolerance)
    assert_close(quatc.inverse(q * size) * size, quatc.inverse(q), tolerance)
    assert_close(quatc.divide(p * size, q * size), quatc.divide(p, q), tolerance)
    assert_close(quatc.log(q * size), quatc.log(q) + shift, tolerance)
    assert_close(quatc.sqrt(q * size) / np.sqrt(size), quatc.sqrt(q), tolerance)
    assert_close(quatc.power(q * size, -0.5) * np.sqrt(size), quatc.power(q, -0.5), tolerance)
    assert_close(quatc.to_polar(q * size)[1], quatc.to_polar(q)[1], tolerance)
    assert_close(quatc.cayley(q * size), np.tile(-direction * ONE, (9, 1)), tolerance)


def test_sqrt_does_not_cancel_near_the_negative_axis():
    np.testing.assert_allclose(quatc.sqrt([-1, 0, 2e-200, 0]), [1e-200, 0, 1, 0], rtol=1e-15)


class TestCumulativeProduct:
    def test_multiplies_on_the_right(self, rng):
        q = rng.normal(size=(6, 4))
        expected = list(itertools.accumulate(q, quatc.multiply))
        assert_close(quatc.cumulative_product(q), expected, 1e-13)

    def test_comes_back_from_beyond_the_range_of_floats(self):
        q = np.outer([1e-300, 1e-300, 1e300, 2e300], ONE)
        assert_close(quatc.cumulative_product(q)[-1], 2 * ONE)

    def test_a_non_finite_row_raises_or_is_skipped(self):
        q = [[0, 1, 0, 0], [np.nan, 0, 0, 0], [0, 0, 1, 0]]
        with pytest.raises(ValueError, match=r"q\[1\] is not finite"):
            quatc.cumulative_product(q)
        expected = [[0, 1, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]]
        assert_close(quatc.cumulative_product(q, nan_policy="omit"), expected)

    def test_needs_a_series(self):
        with pytest.raises(ValueError, match=r"\(\.\.\., N, 4\)"):
            quatc.cumulative_product(ONE)
