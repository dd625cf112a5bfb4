"""Seeded property test: any mix of shapes, types, layouts, overlaps and special values gives
what clean copies give, which the other tests hold to the truth, or else the same error."""

import numpy as np
from support.calls import assert_identical, for_calls
from support.layouts import LAYOUTS, read_only

TRIALS = 25
SIZES = [0, 1, 1, 2, 3, 7, 8, 17, 33]
TYPES = ["f8", "f8", "f4", "f4", "f2", "i8", "i2", "u1", "?", np.longdouble]
SPECIAL = [0.0, -0.0, 1, -1, np.nan, np.inf, -np.inf, 5e-324, 1e-300, 1e-40, 1e38, 1e300, np.pi]


def pick(rng, choices):
    return choices[rng.integers(len(choices))]


def odd_argument(rng, kind, batch, dtype):
    values = kind.rows(rng, *batch)
    if values.size and rng.random() < 0.4:
        places = rng.random(values.shape) < pick(rng, [0.02, 0.3, 1])
        values[places] = rng.choice(SPECIAL, places.sum()) if rng.random() < 0.7 else 0
    if not kind.is_complex:
        if np.dtype(dtype).kind != "f":
            values = np.abs(np.nan_to_num(5 * values.clip(-20, 20)))
        values = np.asarray(values).astype(dtype)
    return pick(rng, [*LAYOUTS.values(), read_only])(values)


def broadcastable(rng, batch, keep_last):
    """Drop some leading axes, and shrink some others to one."""
    kept = batch[rng.integers(len(batch) + 1 - keep_last) :]
    return tuple(
        size if rng.random() < 0.8 or (keep_last and axis == len(kept) - 1) else 1
        for axis, size in enumerate(kept)
    )


def outcome(call, arguments, **keywords):
    try:
        return call(arguments, **keywords)
    except ValueError as error:
        return str(error)


def clean_copies(arguments):
    single = all(a.dtype.type is np.float32 for a in arguments.values())
    real = np.float32 if single else np.float64
    return {
        n: np.array(a, complex if a.dtype.kind == "c" else real, order="C")
        for n, a in arguments.items()
    }


def overlapping_out(rng, arguments, like):
    """Move one argument into a buffer, and return an `out` somewhere in the same buffer."""
    name = pick(rng, list(arguments))
    array = arguments[name]
    memory = np.zeros(array.nbytes + like.nbytes + 64, np.uint8)
    starts = [pick(rng, [0, 0, 4, 8, 32, 64]) for _ in range(2)]
    arguments[name] = np.ndarray(array.shape, array.dtype, memory, starts[0])
    arguments[name][...] = array
    return np.ndarray(like.shape, like.dtype, memory, starts[1])


@for_calls()
@np.errstate(all="ignore")
def test_odd_arrays_act_as_their_clean_copies(call, rng):
    for _ in range(TRIALS):
        batch = tuple(pick(rng, SIZES) for _ in range(rng.integers(call.spec.series, 3)))
        common_type = pick(rng, [None, "f4", "f8"])
        arguments = {
            name: odd_argument(
                rng,
                kind,
                broadcastable(rng, batch, call.spec.series),
                common_type or pick(rng, TYPES),
            )
            for name, kind in call.spec.arrays.items()
        }
        clean = clean_copies(arguments)
        expected = outcome(call, clean)
        keywords = {}
        if call.takes_out and not isinstance(expected, str) and rng.random() < 0.5:
            expected = [np.asarray(expected[0])]
            keywords["out"] = overlapping_out(rng, arguments, expected[0])
        actual = outcome(call, arguments, **keywords)
        if isinstance(expected, str):
            assert actual == expected
            assert any(name in expected for name in arguments)
        else:
            assert_identical(actual, expected)
        if not keywords:
            assert_identical(clean_copies(arguments).values(), clean.values())
