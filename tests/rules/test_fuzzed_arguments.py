"""Seeded property test of every public function and class, drop-ins included.

It takes the calls in the docstrings and spoils one argument at a time, then tries every method of
every object met on arguments picked blindly.
"""

import ast
import contextlib
import copy
import doctest
import inspect
import io
import itertools
import warnings

import numpy as np
import pytest
from support.layouts import LAYOUTS, read_only

import quatc
from tools.public_api import MODULES, OWN_MODULES, attributes, members

CLEAR_ERRORS = (ValueError, TypeError)
# These change or print the settings.
NOT_FUZZED = ("install", "set_num_threads", "show_config")
ODD_VALUES = [
    *(None, "text", b"", 1j, object(), {}, [], [[]], [1, [2, 3]], [None], ..., slice(1)),
    *(0, -1, 3, 0.5, True, np.nan, np.inf, 1e308, np.datetime64("NaT", "s"), np.ma.ones(4)),
    *map(np.ones, [(), 0, 3, 4, (0, 3), (0, 4), (1, 4), (2, 0, 4), (5, 3), (5, 4), (3, 3), (4, 4)]),
    *(np.full(shape, value) for shape in [4, (3, 3)] for value in [0, np.nan, 1e308, 1e-320]),
    quatc.Quaternion(0, 0, 0, 0),
    quatc.QuaternionArray(np.ones((2, 4), "f4")),
]


class RecordCalls(ast.NodeTransformer):
    def visit_Call(self, node):
        self.generic_visit(node)
        return ast.Call(ast.Name("record", ast.Load()), [node.func, *node.args], node.keywords)


def is_ours(value):
    owner = getattr(value, "__self__", None) if not hasattr(value, "__wrapped__") else None
    homes = [getattr(item, "__module__", None) or "" for item in (value, owner, type(owner))]
    return any(home.startswith("quatc") for home in homes)


def documented_calls(value):
    """Run the examples of a docstring, and return the calls into quatc with their results."""
    calls = []

    def record(function, *args, **kwargs):
        before = copy.deepcopy((args, kwargs))
        result = function(*args, **kwargs)
        if is_ours(function) and getattr(function, "__name__", "") not in NOT_FUZZED:
            calls.append((function, dict(enumerate(before[0])) | before[1], result))
        return result

    names = {**vars(inspect.getmodule(value) or quatc), "np": np, "quatc": quatc, "record": record}
    for example in doctest.DocTestParser().get_examples(value.__doc__ or ""):
        if example.exc_msg is None:
            tree = ast.fix_missing_locations(RecordCalls().visit(ast.parse(example.source)))
            exec(compile(tree, "example", "exec"), names)
    return calls


def shallow_copies(arguments):
    return {key: copy.copy(value) for key, value in arguments.items()}


def invoke(function, arguments):
    positional = [value for key, value in arguments.items() if isinstance(key, int)]
    return function(*positional, **{k: v for k, v in arguments.items() if isinstance(k, str)})


@pytest.fixture(autouse=True)
def quiet():
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore")
        yield


def survives(function, arguments, errors):
    """Fail on an unclear error or a changed argument; a crash ends the process."""
    arrays = [a for k, a in arguments.items() if type(a) is np.ndarray and k != "out"]
    before = [array.tobytes() for array in arrays]
    try:
        invoke(function, arguments)
    except SystemError:
        raise
    except errors:
        pass
    except Exception as error:
        raise AssertionError(f"{function} gave an unclear error for {arguments}") from error
    assert [array.tobytes() for array in arrays] == before, f"{function} changed an argument"


def numbers_in(result):
    parts = result if isinstance(result, tuple) else [getattr(result, "matrix", result)]
    return [part for part in parts if isinstance(part, np.ndarray | float)]


OWN = {n: v for n, v in members(OWN_MODULES).items() if ".xyzw" not in n}


@pytest.mark.parametrize("name", OWN)
def test_a_spoilt_argument_gives_the_same_answer_or_a_clear_error(name):
    for function, arguments, result in documented_calls(OWN[name]):
        repeatable = "random" not in getattr(function, "__name__", "")
        for key, value in arguments.items():
            for odd in ODD_VALUES:
                survives(function, shallow_copies({**arguments, key: odd}), CLEAR_ERRORS)
            if not (repeatable and type(value) is np.ndarray and key != "out"):
                continue
            for change in [*LAYOUTS.values(), read_only]:
                again = invoke(function, {**shallow_copies(arguments), key: change(value)})
                for got, wanted in zip(numbers_in(again), numbers_in(result), strict=True):
                    np.testing.assert_allclose(got, wanted, rtol=1e-12, atol=1e-12)


def blind_arguments(rng):
    yield {}
    yield from ({0: value} for value in ODD_VALUES)
    for count in itertools.chain([2] * 20, [3] * 10, [4] * 5):
        yield dict(enumerate(ODD_VALUES[i] for i in rng.integers(len(ODD_VALUES), size=count)))


EVERYTHING = {
    name: value
    for name, value in members(MODULES).items()
    if callable(value) and ".xyzw" not in name and not name.endswith(NOT_FUZZED)
}


@pytest.mark.once
@pytest.mark.parametrize("name", EVERYTHING)
def test_blind_arguments_do_no_harm(name, rng):
    value = EVERYTHING[name]
    # A drop-in raises whatever its original does.
    errors = Exception if ".compat" in name else CLEAR_ERRORS
    for arguments in blind_arguments(rng):
        survives(value, shallow_copies(arguments), errors)
    if not isinstance(value, type):
        return
    made = [result for *_, result in documented_calls(value) if isinstance(result, value)]
    for instance, attribute in itertools.product(made[:1], attributes(value)):
        allowed = errors if not attribute.endswith("item__") else (IndexError, *np.ravel([errors]))
        for arguments in blind_arguments(rng):
            target = copy.deepcopy(instance)

            def use(*args, target=target, attribute=attribute):
                found = getattr(target, attribute)
                return found(*args) if callable(found) else found

            survives(use, shallow_copies(arguments), allowed)
