"""`dual.blend`, and the rules as they apply to a reduction."""

import numpy as np
import pytest
from support import assert_close, assert_same_rotation
from support.calls import scalar_last

import quatc
from quatc import dual


@pytest.fixture
def d(rng):
    return dual.multiply(dual.exp(rng.normal(size=6)), dual.exp(0.3 * rng.normal(size=(3, 11, 6))))


@pytest.fixture
def weights(rng):
    return rng.random((3, 11))


def test_it_is_the_normalised_sum_whatever_the_signs_and_norms(rng, d, weights):
    total = (weights[..., None] * d).sum(axis=-2)
    factors = rng.choice([-1e-300, -2, 1, 1e300], (3, 11, 1))
    assert_same_rotation(dual.blend(d * factors, 1e308 * weights), dual.normalize(total))


def test_two_equal_weights_give_the_middle_of_the_screw(d):
    assert_close(dual.blend(d[:, :2]), dual.sclerp(d[:, 0], d[:, 1], 0.5))


def test_the_frames_do_not_matter(rng, d, weights):
    left, right = dual.exp(rng.normal(size=(2, 6)))

    def moved(motion):
        return dual.multiply(left, dual.multiply(motion, right))

    assert_close(dual.blend(moved(d), weights), moved(dual.blend(d, weights)))


def test_signs_do_not_matter_a_half_turn_apart():
    d = dual.from_pose([[1, 0, 0, 0], [0, 0, 1, 0]], [1, 2, 3])
    for signs in ([1, -1], [-1, 1], [-1, -1]):
        assert_same_rotation(dual.blend(d * np.c_[signs]), dual.blend(d))


def test_leading_axes_broadcast(d, weights):
    assert_close(dual.blend(d[0], weights), [dual.blend(d[0], row) for row in weights])
    assert_close(dual.blend(d, weights[0]), [dual.blend(series, weights[0]) for series in d])
    assert dual.blend(d[:0], weights[0]).shape == (0, 8)


def test_types_order_and_out(d, weights, dtype):
    d, weights = d.astype(dtype), weights.astype(dtype)
    expected = dual.blend(d, weights)
    assert expected.dtype == dual.blend(d).dtype == dtype
    assert_close(expected, dual.blend(d.tolist(), weights.tolist()), np.finfo(dtype).eps)
    assert np.array_equal(dual.blend(np.asfortranarray(d), weights), expected)
    reordered = quatc.xyzw.dual.blend(scalar_last(d, [-1]), weights)
    assert np.array_equal(reordered, scalar_last(expected, [-1]))
    out = d[:, 0]
    assert dual.blend(d, weights, out=out) is out
    assert np.array_equal(out, expected)


def test_threads_change_no_bit(rng, threads):
    d = dual.exp(0.2 * rng.normal(size=(200_000, 6)))
    threads(1)
    alone = dual.blend(d)
    threads(3)
    assert np.array_equal(dual.blend(d), alone)


@pytest.mark.parametrize("special", [np.nan, np.inf])
@pytest.mark.parametrize("name", ["d", "weights"])
def test_a_non_finite_row_is_named_or_omitted(d, weights, name, special):
    expected = dual.blend(d[1, 1:], weights[1, 1:])
    {"d": d[..., 6], "weights": weights}[name][1, 0] = special
    with pytest.raises(ValueError, match=rf"^{name}\[1, 0\] is not finite"):
        dual.blend(d, weights)
    assert_close(dual.blend(d, weights, nan_policy="omit")[1], expected)


def test_a_batch_of_many_slabs_has_the_blends_of_its_parts(rng, d):
    weights = rng.random((7000, 1, 11))
    assert np.array_equal(dual.blend(d, weights)[-2:], dual.blend(d, weights[-2:]))


def test_bad_input_is_named(d, weights):
    for arguments, message in [
        ((d[:, :0],), "^d is empty"),
        ((d[0, 0],), r"^d must have shape \(\.\.\., N, 8\)"),
        ((d, weights[:, :5]), r"^weights must have shape \(\.\.\., 11\).*\(3, 5\)"),
        ((d, weights * [[1], [1], [-1]]), r"^weights\[2, 0\] is negative"),
        ((d, weights * [[1], [0], [1]]), r"^weights\[1\] are all zero"),
        ((d * (np.arange(11) != 4)[:, None],), r"^d\[0, 4\] has a zero real part"),
    ]:
        with pytest.raises(ValueError, match=message):
            dual.blend(*arguments)
    with pytest.raises(TypeError, match=r"^weights is complex"):
        dual.blend(d, weights * 1j)
