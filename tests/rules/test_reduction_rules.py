"""The rules for array functions, on the weighted reductions along a series."""

import re
import tracemalloc
from dataclasses import astuple, dataclass, field

import numpy as np
import pytest
from support.calls import assert_alike, assert_identical
from support.layouts import LAYOUTS, Exporter, read_only
from support.optional import PANDAS_IF_INSTALLED

import quatc

# One lane, vector tails, the edges of a buffer, and the edges of a task.
LENGTHS = [*range(3, 19), 79, 80, 81, 207, 208, 209, 287, 288, 289, 400, 401, 8191, 8192, 8193]
AXIS = np.float32([1, 2, 2])


@dataclass(frozen=True)
class Reduction:
    name: str
    series: tuple
    gives_quaternion: bool = True
    keywords: dict = field(default_factory=dict)

    def arguments(self, *batch, dtype=np.float64, weighted=True):
        rng = np.random.default_rng(0)
        if self.series == ("q",):
            arrays = {"q": [1, -2, 3, 1] + rng.normal(size=(*batch, 4)) * [0.1, 0.2, 0.3, 0.4]}
        else:
            source = rng.normal(size=(*batch, 3))
            noise = 0.1 * rng.normal(size=source.shape)
            arrays = {"source": source, "target": source[..., [1, 2, 0]] + noise}
        if weighted:
            arrays["weights"] = rng.uniform(0.5, 2, batch)
        return {name: array.astype(dtype) for name, array in arrays.items()}

    def __call__(self, arguments, root=quatc, **keywords):
        result = getattr(root, self.name)(**arguments, **self.keywords, **keywords)
        if isinstance(result, root.Registration):
            return astuple(result)
        return result if isinstance(result, tuple) else (result,)

    def __str__(self):
        return "-".join([self.name, *self.keywords])


WITH_OUT = [
    Reduction("align_vectors", ("source", "target")),
    Reduction("align_vectors", ("source", "target"), keywords={"axis": AXIS}),
    Reduction("mean", ("q",)),
    Reduction("mean", ("q",), keywords={"method": "chordal"}),
    Reduction("covariance", ("q",), gives_quaternion=False),
]
REDUCTIONS = [
    *WITH_OUT,
    Reduction("register", ("source", "target")),
    Reduction("register", ("source", "target"), keywords={"scale": True}),
    Reduction("register", ("source", "target"), keywords={"axis": AXIS}),
    Reduction("principal_geodesics", ("q",)),
]
every = pytest.mark.parametrize("call", REDUCTIONS, ids=str)
of_rotations = pytest.mark.parametrize("call", [r for r in REDUCTIONS if "q" in r.series], ids=str)
weighted_or_not = pytest.mark.parametrize("weighted", [True, False])


def pick(arguments, index):
    return {name: array[index] for name, array in arguments.items()}


def assert_near(actual, expected):
    """The axes of three or four samples are ill-conditioned."""
    assert_alike(actual, expected, 100_000)


@every
@weighted_or_not
def test_no_bit_depends_on_the_other_series(call, weighted):
    for length in LENGTHS:
        count = 90 if length < 20 else 3
        arguments = call.arguments(count, length, weighted=weighted)
        whole = call(arguments)
        for part in (np.s_[:1], np.s_[-2:]):
            assert_identical(call(pick(arguments, part)), [result[part] for result in whole])
        assert_near(call(pick(arguments, 1)), [result[1] for result in whole])


@every
def test_a_whole_weight_counts_as_that_many_rows(call):
    for length in LENGTHS:
        arguments = call.arguments(length, weighted=False)
        counts = np.arange(1, length + 1) % 4
        repeated = {name: rows.repeat(counts, axis=0) for name, rows in arguments.items()}
        assert_near(call({**arguments, "weights": counts}), call(repeated))


@every
@pytest.mark.parametrize("length", [3, 13, 500])
def test_leading_axes_broadcast(call, length):
    full = call.arguments(2, 3, length)
    for name in full:
        for index in [(0, 0), 0, np.s_[:, :1]]:
            spread = np.broadcast_to(full[name][index], full[name].shape).copy()
            assert_identical(call({**full, name: full[name][index]}), call({**full, name: spread}))
        with pytest.raises(ValueError, match=rf"{name} \(2, 2\b.*broadcast"):
            call({**full, name: full[name][:, :2]})


@every
@weighted_or_not
def test_empty_batches_work_but_an_empty_series_is_refused(call, weighted):
    for result in call(call.arguments(2, 0, 3, weighted=weighted)):
        assert result.shape[:2] == (2, 0)
    with pytest.raises(ValueError, match=rf"^{call.series[0]} is empty"):
        call(call.arguments(2, 0, weighted=weighted))


@every
@pytest.mark.parametrize("batch", [(300_000,), (30_000, 7)])
def test_threads_change_no_bit(call, batch, threads):
    arguments = call.arguments(*batch)
    threads(1)
    alone = call(arguments)
    threads(3)
    assert_identical(call(arguments), alone)


@every
@pytest.mark.once
def test_a_long_series_is_not_copied(call):
    arguments = call.arguments(200_000, dtype=np.float32)
    tracemalloc.start()
    call(arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000


@pytest.mark.parametrize("call", WITH_OUT, ids=str)
def test_out(call, dtype):
    arguments = call.arguments(5, 20, dtype=dtype)
    (expected,) = call(arguments)
    for change in LAYOUTS.values():
        out = change(np.zeros_like(expected))
        assert call(arguments, out=out)[0] is out
        assert np.array_equal(out, expected)
    for out, error in [(expected[:3], ValueError), (expected.astype(int), TypeError)]:
        with pytest.raises(error, match="out"):
            call(arguments, out=out)


def test_out_may_be_part_of_an_input():
    q = quatc.random_normal([1, 0, 0, 0], 0.2, (5, 20), rng=0)
    expected = quatc.mean(q)
    assert np.array_equal(quatc.mean(q, out=q[:, 0]), expected)


@every
@weighted_or_not
def test_any_layout_gives_the_same_bits(call, dtype, weighted):
    for batch in [(3,), (700,), (5, 3), (5, 16)]:
        arguments = call.arguments(*batch, dtype=dtype, weighted=weighted)
        expected = call(arguments)
        for change in [*LAYOUTS.values(), read_only, Exporter, *PANDAS_IF_INSTALLED]:
            changed = {name: change(array) for name, array in arguments.items()}
            assert_identical(call(changed), expected)
            assert all(np.array_equal(changed[name], arguments[name]) for name in arguments)


@every
@weighted_or_not
@pytest.mark.parametrize("length", [3, 30])
def test_float32_is_the_float64_result_rounded_and_all_else_is_float64(call, weighted, length):
    arguments = {n: (20 * a).round() for n, a in call.arguments(length, weighted=weighted).items()}
    expected = call(arguments)
    assert_identical(call({n: a.tolist() for n, a in arguments.items()}), expected)
    for other in ["i1", ">i4", "f2", np.longdouble, object]:
        assert_identical(call({n: a.astype(other) for n, a in arguments.items()}), expected)
    narrow = {name: array.astype(np.float32) for name, array in arguments.items()}
    assert_identical(call(narrow), [result.astype(np.float32) for result in expected])
    for name in arguments:
        assert_identical(call({**narrow, name: arguments[name]}), expected)


@every
@weighted_or_not
def test_xyzw_is_the_same_function_reordered(call, weighted):
    for batch in [(3,), (40,), (9, 3)]:
        arguments = call.arguments(*batch, weighted=weighted)
        first, *rest = call(arguments)
        expected = [quatc.to_xyzw(first) if call.gives_quaternion else first, *rest]
        if "q" in arguments:
            named = quatc.QuaternionArray(arguments["q"])
            assert_identical(call({**arguments, "q": named}, quatc.xyzw), expected)
            arguments["q"] = quatc.to_xyzw(arguments["q"])
        assert_identical(call(arguments, quatc.xyzw), expected)


@every
def test_wrong_types_shapes_and_lengths_are_named(call):
    arguments = call.arguments(5)
    for name, array in arguments.items():
        for value in [array.astype(str), np.ma.masked_array(array), array.astype(complex)]:
            with pytest.raises(TypeError, match=rf"^{name} .*pass"):
                call({**arguments, name: value})
        wrong = [array[0], np.ones((5, 11))]
        if name != call.series[0]:
            wrong += [array[:1], array[:4]]
        for value in wrong:
            message = rf"^{name} must have shape .*{re.escape(str(value.shape))}"
            with pytest.raises(ValueError, match=message):
                call({**arguments, name: value})
    with pytest.raises(ValueError, match="nan_policy"):
        call(arguments, nan_policy="propagate")


@every
@weighted_or_not
@pytest.mark.parametrize("length", [3, 5, 70, 9000])
def test_the_first_non_finite_row_is_named(call, weighted, length):
    clean = call.arguments(3, length, weighted=weighted)
    for name in clean:
        for special in (np.nan, np.inf):
            for row in (0, length - 1):
                array = clean[name].copy()
                array.reshape(3, length, -1)[[1, 2], [row, 0], -1] = special
                advice = "finite weight" if (name, special) == ("weights", np.inf) else "omit"
                message = rf"^{name}\[1, {row}\] is not finite.*{advice}"
                with pytest.raises(ValueError, match=message):
                    call({**clean, name: array})


@every
@pytest.mark.parametrize("length", [4, 5, 70])
def test_omitted_and_weightless_rows_count_for_nothing(call, length):
    clean = call.arguments(3, length)
    expected = call(pick(clean, np.s_[:, 1:]))
    for name in clean:
        for special in (np.nan, np.inf):
            array = clean[name].copy()
            array.reshape(3, length, -1)[:, 0, 0] = special
            assert_near(call({**clean, name: array}, nan_policy="omit"), expected)
    for array in clean.values():
        array[:, 0] = 1e300
    clean["weights"][:, 0] = 0
    assert_near(call(clean), expected)


@every
def test_weights_that_mean_nothing_are_refused(call):
    arguments = call.arguments(3, 20)
    weights = arguments["weights"]
    weights[2, 5] = -1e-300
    with pytest.raises(ValueError, match=r"^weights\[2, 5\] is negative"):
        call(arguments)
    weights[1:] = 0
    with pytest.raises(ValueError, match=r"^weights\[1\] are all zero"):
        call(arguments)
    with pytest.raises(ValueError, match=r"^weights are all zero"):
        call(pick(arguments, 1))


@every
@weighted_or_not
def test_a_series_with_nothing_left_is_refused(call, weighted):
    arguments = call.arguments(3, 3, weighted=weighted)
    arguments[call.series[-1]][2] = np.nan
    with pytest.raises(ValueError, match=r"no finite row .* at index \(2,\)"):
        call(arguments, nan_policy="omit")


@every
def test_the_size_of_the_weights_does_not_matter(call):
    arguments = call.arguments(5, 30)
    factors = 2.0 ** np.array([[-1015], [-300], [0], [300], [1022]])
    assert_identical(
        call({**arguments, "weights": arguments["weights"] * factors}), call(arguments)
    )


@of_rotations
def test_signs_change_no_bit_and_norms_do_not_matter(call, rng):
    arguments = call.arguments(4, 50)
    q, expected = arguments["q"], call(arguments)
    assert_identical(call({**arguments, "q": q * rng.choice([-1, 1], (4, 50, 1))}), expected)
    assert_alike(call({**arguments, "q": q * 10 ** rng.uniform(-300, 300, (4, 50, 1))}), expected)


@of_rotations
def test_a_zero_quaternion_is_refused_even_when_omitting(call):
    arguments = call.arguments(4, 5)
    arguments["q"][2:, 0] = 0
    with pytest.raises(ValueError, match=r"^q\[2, 0\] is a zero quaternion"):
        call(arguments, nan_policy="omit")
