"""Every function with a `Spec`, jitted, against the interpreter.

Compiling is slow. So each function is compiled for one float64 value, which calls its scalar kernel
directly, and for one of the other forms, which share the way through the driver.
"""

import numpy as np
import pytest
from support.calls import CALLS
from support.jit import assert_as_interpreted, numba

import quatc
from quatc._core.driver import Function

pytestmark = pytest.mark.once
SINGLE = ((), np.float64)
OTHER_FORMS = [((9,), np.float64), ((9,), np.float32), ((), np.float32)]
ORDERS = ["quatc", "quatc.xyzw"]


def is_supported(call):
    return not call.spec.series or type(call.function()) is Function


def cases():
    for number, call in enumerate(filter(is_supported, CALLS)):
        forms = (
            [OTHER_FORMS[number % 2]] * 2 if call.spec.series else [SINGLE, OTHER_FORMS[number % 3]]
        )
        orders = ORDERS[:: -1 if number % 2 else 1]
        yield pytest.param(call, list(zip(orders, forms, strict=True)), id=str(call))


def awkward(call, arguments):
    """Yield the arguments with the last row of each in turn made rare or meaningless."""
    for position, kind in enumerate(call.spec.arrays.values()):
        limits = np.finfo(arguments[position].dtype)
        last = np.reshape(arguments[position], (-1, *kind.shape))[-1]
        rows = [last * factor for factor in (limits.max / 1e4, limits.tiny * 1e4, 0, np.nan)]
        rows += [np.inf] + [kind.meaningless] * (kind.meaningless is not None)
        for row in rows:
            changed = np.array(arguments[position])
            changed.reshape(-1, *kind.shape)[-1] = row
            yield (*arguments[:position], changed[()], *arguments[position + 1 :])


@pytest.mark.parametrize(("call", "variants"), list(cases()))
def test_the_results_and_errors_are_the_interpreters(call, variants):
    options = "".join(f", {name}={value!r}" for name, value in call.spec.keywords.items())
    calls, usual = [], []
    for (order, (batch, dtype)), name in zip(variants, "ab", strict=True):
        inputs = ", ".join(f"{name}[{position}]" for position in range(len(call.spec.arrays)))
        calls.append(f"{order}.{call.name}({inputs}{options})")
        usual.append(tuple(array[()] for array in call.arguments(*batch, dtype=dtype).values()))
    both = numba.njit(eval(f"lambda a, b: ({', '.join(calls)})", {"quatc": quatc}))

    a, b = usual
    assert not isinstance(assert_as_interpreted(both, a, b), str)
    for rare in awkward(call, a):
        assert_as_interpreted(both, rare, b)
    for rare in awkward(call, b):
        assert_as_interpreted(both, a, rare)
