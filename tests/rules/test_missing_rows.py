"""One policy for weights and missing rows, in every reduction."""

from dataclasses import astuple
from functools import partial

import numpy as np
import pytest
from support.calls import assert_alike

import quatc

REDUCTIONS = {
    "mean": (quatc.mean, {"q": 4}),
    "chordal mean": (partial(quatc.mean, method="chordal"), {"q": 4}),
    "xyzw.mean": (quatc.xyzw.mean, {"q": 4}),
    "covariance": (quatc.covariance, {"q": 4}),
    "principal_geodesics": (quatc.principal_geodesics, {"q": 4}),
    "align_vectors": (quatc.align_vectors, {"source": 3, "target": 3}),
    "register": (partial(quatc.register, scale=True), {"source": 3, "target": 3}),
    "register about z": (partial(quatc.register, axis=[0, 0, 1]), {"source": 3, "target": 3}),
    "blend": (quatc.dual.blend, {"d": 8}),
}
policies = pytest.mark.parametrize("nan_policy", ["raise", "omit"])


@pytest.fixture(params=REDUCTIONS)
def reduction(request, rng):
    """The function, with its results as a tuple; three series of nine rows; and their weights."""
    function, widths = REDUCTIONS[request.param]

    def call(series, weights, **options):
        result = function(**series, weights=weights, **options)
        if isinstance(result, quatc.Registration):
            return astuple(result)
        return result if isinstance(result, tuple) else (result,)

    # Spread so widely that the geodesic mean has to search.
    series = {name: rng.normal(size=(3, 9, width)) for name, width in widths.items()}
    return call, series, rng.uniform(0.5, 2, (3, 9))


def spoilt(series, name, value):
    rows = series[name].copy()
    rows[:, 0] = value
    return {**series, name: rows}


def without_the_first_row(call, series, weights):
    return call({name: rows[:, 1:] for name, rows in series.items()}, weights[:, 1:])


@policies
@pytest.mark.parametrize("size", [1, 1e-300, 1e300])
def test_a_row_of_weight_zero_is_left_out_whatever_it_holds(reduction, nan_policy, size):
    call, series, weights = reduction
    expected = without_the_first_row(call, series, weights)
    weights[:, 0] = [0, -0.0, 0]
    for name in series:
        for value in (np.nan, np.inf, -np.inf, 0, 1e308):
            actual = call(spoilt(series, name, value), size * weights, nan_policy=nan_policy)
            assert_alike(actual, expected, 1000)


@pytest.mark.parametrize("weight", [np.nan, np.inf])
def test_a_row_omitted_for_its_weight_may_hold_anything(reduction, weight):
    call, series, weights = reduction
    expected = without_the_first_row(call, series, weights)
    weights[:, 0] = weight
    for name in series:
        for value in (np.nan, 0):
            actual = call(spoilt(series, name, value), weights, nan_policy="omit")
            assert_alike(actual, expected, 1000)


@policies
@pytest.mark.parametrize("weight", [-1e-300, -1, -np.inf])
def test_a_negative_weight_is_refused_on_any_row(reduction, nan_policy, weight):
    call, series, weights = reduction
    weights[0, 0] = weight
    for name in series:
        for value in (1, np.nan, np.inf, 0):
            with pytest.raises(ValueError, match=r"^weights\[0, 0\] is negative"):
                call(spoilt(series, name, value), weights, nan_policy=nan_policy)


def test_a_shared_row_is_refused_if_any_series_gives_it_weight(reduction):
    call, series, weights = reduction
    weights[:2, 0] = 0
    for name in series:
        shared = {key: rows[0] for key, rows in spoilt(series, name, np.nan).items()}
        with pytest.raises(ValueError, match=rf"^{name}\[0\] is not finite.*omit"):
            call(shared, weights)


@policies
def test_missing_rows_with_no_weight_at_all_are_refused(reduction, nan_policy):
    call, series, weights = reduction
    missing = {name: np.nan * rows for name, rows in series.items()}
    with pytest.raises(ValueError, match=r"^weights\[0\] are all zero"):
        call(missing, 0 * weights, nan_policy=nan_policy)


def test_an_infinite_weight_is_not_told_to_be_omitted(reduction):
    call, series, weights = reduction
    weights[1, 4] = np.inf
    with pytest.raises(ValueError, match=r"^weights\[1, 4\] is not finite.*1e8 times") as error:
        call(series, weights)
    assert "omit" not in str(error.value)
    weights[1, 4] = 1e8
    assert all(np.isfinite(result).all() for result in call(series, weights))
