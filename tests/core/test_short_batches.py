"""A short batch takes a path of its own, which must give the bits of a long one."""

import numpy as np
import pytest
from support.calls import assert_identical, for_calls

import quatc

LONG = 700
SIZES = (1, 7, 16, 33, 160, LONG)


@for_calls(lambda call: not call.spec.series)
def test_a_short_batch_is_the_start_of_a_long_one(call):
    arguments = call.arguments(LONG)
    for single in [None, *list(arguments)[: len(arguments) > 1]]:
        cut = {n: {k: a[0] if k == single else a[:n] for k, a in arguments.items()} for n in SIZES}
        whole = call(cut[LONG])
        for count in SIZES:
            assert_identical(call(cut[count]), [part[:count] for part in whole])


@pytest.mark.parametrize("count", [7, 8])
def test_out_may_overlap_an_input_and_is_left_whole_by_an_error(count):
    q = quatc.random(count + 1, rng=0)
    expected = quatc.inverse(q[:-1])
    assert_identical(quatc.inverse(q[:-1], out=q[1:]), expected)
    q[count] = 0
    before = q.copy()
    with pytest.raises(ValueError, match=rf"q\[{count - 1}\]"):
        quatc.inverse(q[1:], out=q[1:])
    assert_identical(q, before)


@pytest.mark.parametrize("count", [4, 5, 8, 10, 33, 48, 49, 160])
def test_a_short_series_sums_to_the_same_bits_in_any_layout(count, rng):
    q, weights = quatc.random_normal([1, 0, 0, 0], 0.3, count, rng), rng.random(count)
    source, target = rng.normal(size=(2, count, 3))

    def results(layout):
        fit = quatc.register(layout(source), target, weights)
        return [quatc.mean(layout(q)), quatc.covariance(layout(q), weights), fit.rotation, fit.rmse]

    assert_identical(results(np.ascontiguousarray), results(np.asfortranarray))
