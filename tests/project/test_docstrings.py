import dataclasses
import doctest
import inspect
import pickle
import re

import numpy as np
import pytest
from support.specs import SPECS

import quatc
from tools.docstrings import SHAPE, entries
from tools.public_api import OWN_MODULES, members

PUBLIC = members(OWN_MODULES)
# `quatc.xyzw` shows the same text.
DOCUMENTED = {name: value for name, value in PUBLIC.items() if ".xyzw" not in name}
FUNCTIONS = {name: value for name, value in DOCUMENTED.items() if not isinstance(value, type)}
CALLS = {name: specs if isinstance(specs, list) else [specs] for name, specs in SPECS.items()}
JACOBIANS = [
    name
    for name in CALLS
    if name.startswith("jacobian.")
    and "wrt" in inspect.signature(PUBLIC[f"quatc.{name}"]).parameters
]

ARRAY_TYPE = re.compile(r"ArrayLike|FloatArray|ComplexArray|Reals|array_like|ndarray")
# No row has an axis of these lengths, so a misplaced axis cannot pass.
BATCH, SAMPLES = (11, 13), 17


@pytest.mark.parametrize("name", [*PUBLIC, *(module.__name__ for module in OWN_MODULES)])
def test_has_an_example_that_runs(name):
    value = PUBLIC.get(name) or next(m for m in OWN_MODULES if m.__name__ == name)
    names = {"np": np, "quatc": quatc}
    test = doctest.DocTestParser().get_doctest(value.__doc__, names, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


@pytest.mark.parametrize("name", PUBLIC)
def test_pickles_by_its_public_name(name):
    stored = pickle.dumps(PUBLIC[name], 0)
    assert b"._" not in stored
    assert pickle.loads(stored) is PUBLIC[name]


def described_parameters(value):
    """A record, such as `Registration`, describes its own and its bases' fields as attributes."""
    found = entries(value, "Parameters")
    if dataclasses.is_dataclass(value) and not found:
        found = [entry for base in value.__mro__[::-1] for entry in entries(base, "Attributes")]
    return {name: entry for entry in found for name in entry.names}


def gives_a_shape(entry):
    return bool(SHAPE.search(entry.type) or SHAPE.search(entry.description))


def fits(text, shape):
    """Whether the text names this shape. `...` is the batch, and other words are any length."""
    for documented in re.findall(r"\(([^()]*)\)", text):
        sizes = documented.replace("...", str(BATCH)[1:-1]).strip(",").split(", ")
        sizes = [str(SAMPLES) if size == "N" else size for size in sizes]
        if len(sizes) == len(shape) and all(
            not size.isdigit() or int(size) == true for size, true in zip(sizes, shape, strict=True)
        ):
            return True
    return False


def arrays_for(spec):
    rng = np.random.default_rng(0)
    batch = (*BATCH, SAMPLES) if spec.series else BATCH
    return {name: kind.rows(rng, *batch) for name, kind in spec.arrays.items()}


@pytest.mark.once
@pytest.mark.parametrize("name", DOCUMENTED)
def test_describes_each_parameter(name):
    value = DOCUMENTED[name]
    parameters, described = inspect.signature(value).parameters, described_parameters(value)
    assert set(described) == set(parameters)
    for parameter, entry in described.items():
        assert entry.description or dataclasses.is_dataclass(value), f"{parameter} has no meaning"
        if ARRAY_TYPE.search(f"{parameters[parameter].annotation} {entry.type}"):
            assert gives_a_shape(entry), f"{parameter} has no shape"


@pytest.mark.once
@pytest.mark.parametrize("name", FUNCTIONS)
def test_describes_what_it_returns(name):
    returned = str(inspect.signature(FUNCTIONS[name]).return_annotation)
    results = entries(FUNCTIONS[name], "Returns")
    assert bool(results) == (returned != "None")
    if ARRAY_TYPE.search(returned):
        assert any(map(gives_a_shape, results))


@pytest.mark.once
@pytest.mark.parametrize("name", CALLS)
def test_documented_shapes_are_those_of_a_real_call(name):
    function = PUBLIC[f"quatc.{name}"]
    described, documented = described_parameters(function), entries(function, "Returns")
    for spec in CALLS[name]:
        arrays = arrays_for(spec)
        result = function(**arrays, **spec.keywords)
        if "out" in described:
            arrays["out"] = result
        for parameter, array in arrays.items():
            assert fits(described[parameter].type, array.shape), parameter
        results = result if isinstance(result, tuple) else [result]
        for entry, array in zip(documented, results, strict=True):
            assert fits(entry.type, array.shape), entry


@pytest.mark.once
@pytest.mark.parametrize("name", JACOBIANS)
def test_a_jacobian_has_its_documented_shape_for_each_wrt_and_tangent(name):
    function, spec = PUBLIC[f"quatc.{name}"], CALLS[name][0]
    described, (result,) = described_parameters(function), entries(function, "Returns")
    choices = re.findall(r'"(\w+)"', described["wrt"].type.partition("}")[0])
    assert choices == list(spec.arrays)
    frames = [{"tangent": "body"}, {"tangent": "world"}] if "tangent" in described else []
    for wrt in choices:
        # Such as "By `p` or `q`: (..., 4, 4), or (..., 3, 3) with `tangent`."
        sentence = re.search(rf"By [^:]*`{wrt}`[^:]*:(.*?)(By |$)", result.description)
        shapes = SHAPE.findall(sentence[1] if sentence else result.type)
        for tangent in [{}, *frames]:
            jacobian = function(**arrays_for(spec), **spec.keywords | {"wrt": wrt} | tangent)
            rows, columns = jacobian.shape[-2:]
            assert shapes[-1 if tangent else 0] == f"(..., {rows}, {columns})", (wrt, tangent)


@pytest.mark.once
def test_a_wrong_shape_does_not_fit():
    assert fits("ndarray, shape (..., N, 4)", (*BATCH, SAMPLES, 4))
    assert fits("ndarray, shape (...)", BATCH)
    assert not fits("ndarray, shape (..., 3)", (*BATCH, 4))
    assert not fits("ndarray, shape (..., 4)", (*BATCH, SAMPLES, 4))
    assert not fits("ndarray", BATCH)
