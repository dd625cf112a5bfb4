import numpy as np
import pytest
from scipy import stats
from support import assert_close, to_scipy
from support.calls import assert_identical
from support.layouts import LAYOUTS

import quatc

MEAN = np.array([1.0, -2, 3, 1])
both_methods = pytest.mark.parametrize("method", ["tangent", "embedded"])


def steps(q):
    return (to_scipy(q) * to_scipy(MEAN).inv()).as_rotvec()


@pytest.mark.parametrize(("method", "sigma"), [("tangent", 0.5), ("embedded", 1e-3)])
def test_the_steps_are_independent_normals(method, sigma):
    q = quatc.random_normal(MEAN, sigma, 20_000, 1, method)
    assert_close(np.linalg.norm(q, axis=1), np.ones(20_000))
    assert all(stats.kstest(axis, "norm").pvalue > 0.01 for axis in steps(q).T / sigma)
    assert_close(np.corrcoef(steps(q).T), np.eye(3), 0.03)


@pytest.mark.filterwarnings("ignore:.*in _nct_cdf")  # from old SciPy
def test_a_wide_embedded_gaussian_follows_its_law():
    # With δ split along and across the mean, √3 cot(angle / 2) is a non-central t.
    q = quatc.random_normal(MEAN, 1.5, 5000, 1, "embedded")
    along = q @ MEAN / np.linalg.norm(MEAN)
    assert stats.kstest(along * np.sqrt(3 / (1 - along**2)), "nct", (3, 2 / 1.5)).pvalue > 0.01


@both_methods
def test_no_spread_gives_the_unit_mean_whatever_its_norm(method):
    means = MEAN * [[1e-300], [1], [1e300]]
    expected = np.tile(MEAN / np.linalg.norm(MEAN), (3, 1))
    assert_close(quatc.random_normal(means, 0, method=method), expected)


def test_shapes_broadcast_and_every_row_is_drawn_afresh():
    assert quatc.random_normal(MEAN, 0.1).shape == (4,)
    assert quatc.random_normal(MEAN, 0.1, (2, 0)).shape == (2, 0, 4)
    q = quatc.random_normal([MEAN] * 3, [[0.1], [0.1]], (5, 1, 1), rng=0)
    assert q.shape == (5, 2, 3, 4)
    assert len(np.unique(q)) == q.size
    with pytest.raises(ValueError, match=r"mean \(3,\).*shape \(5,\) do not broadcast"):
        quatc.random_normal([MEAN] * 3, 0.1, 5)


@both_methods
@pytest.mark.parametrize("shape", [(), (21,)])
def test_a_seed_gives_the_same_rotations_in_any_order_type_or_layout(method, shape):
    def draw(mean, sigma=0.25, root=quatc, **keywords):
        return root.random_normal(mean, sigma, shape, np.random.default_rng(3), method, **keywords)

    expected = draw(MEAN)
    for mean in (quatc.to_xyzw(MEAN), quatc.Quaternion(*MEAN)):
        assert_identical([draw(mean, root=quatc.xyzw)], [quatc.to_xyzw(expected)])
    for change in LAYOUTS.values():
        out = change(np.zeros_like(expected))
        assert draw(change(MEAN), out=out) is out
        assert_close(out, expected)
    narrow = MEAN.astype(np.float32)
    assert draw(narrow).dtype == draw(narrow, np.float32(0.25)).dtype == np.float32
    assert_close(draw(narrow), expected, 1e-6)
    assert_identical([draw(narrow, np.array(0.25))], [expected])


@both_methods
@pytest.mark.parametrize("special", [np.nan, np.inf])
def test_a_non_finite_row_stays_in_its_row(method, special):
    q = quatc.random_normal([MEAN, [special, 0, 0, 0], MEAN], [1, 1, special], method=method)
    assert np.isfinite(q).all(axis=1).tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"sigma": [1, -1]}, ValueError, r"^sigma\[1\] is negative"),
        ({"sigma": "wide"}, TypeError, r"^sigma holds text"),
        ({"mean": [MEAN, 0 * MEAN]}, ValueError, r"^mean\[1\] is a zero quaternion"),
        ({"mean": [1, 2, 3]}, ValueError, r"^mean must have shape \(..., 4\)"),
        ({"shape": -1}, ValueError, r"^shape must not be negative"),
        ({"method": "bingham"}, ValueError, r"^method must be one of"),
    ],
)
def test_bad_arguments_are_named(keywords, error, message):
    with pytest.raises(error, match=message):
        quatc.random_normal(**{"mean": MEAN, "sigma": 1, **keywords})
