"""For the tests of `quatc._numba`, which go through Numba's entry point: quatc must be installed.

Their folder is `jit`, as one called `numba` would be imported where Numba is missing.
"""

import numpy as np
import pytest

numba = pytest.importorskip("numba")


def outcome(function, *arguments):
    """The result or the `ValueError`'s text, and the arguments afterwards, which are copies."""
    arguments = [a.copy("K") if isinstance(a, np.ndarray) else a for a in arguments]
    try:
        return function(*arguments), arguments
    except ValueError as error:
        return f"{type(error).__name__}: {error}", arguments


def assert_same(actual, expected):
    """Bit for bit, but for which NaN it is. Numba gives a scalar back as a Python number."""
    if isinstance(expected, tuple | list):
        assert type(actual) is type(expected), actual
        for got, wanted in zip(actual, expected, strict=True):
            assert_same(got, wanted)
    elif isinstance(expected, str):
        assert actual == expected
    else:
        actual, expected = (
            x.item() if isinstance(x, np.generic) else x for x in (actual, expected)
        )
        assert type(actual) is type(expected), actual
        np.testing.assert_array_equal(np.asarray(actual), np.asarray(expected), strict=True)


def assert_as_interpreted(jitted, *arguments):
    """Return what both the jitted function and its source give."""
    expected = outcome(jitted.py_func, *arguments)
    assert_same(outcome(jitted, *arguments), expected)
    return expected[0]
