"""Finds every public function, method, property and operator, and writes a call of each.

A call passes the input that has the name of each required parameter, so most new functions need
no line here. `quatc.xyzw` is left to the table of layouts, as it is the same code in another
order. `quatc.compat` is left to the tables that set each drop-in beside its original.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import quatc
from benchmarks.case import Entry
from benchmarks.survey.inputs import FEW, MANY, ONE, SIZES
from tools import public_api

UNTIMED = {"show_config"}  # it prints

# The input for a parameter, where it is not the one of that name: by module, class or function.
_WALK = {"q": "walk"}
_POINT_PAIRS = {"source": "cloud", "target": "moved"}
_LOOK_UP = {"q": "samples", "a": "sample_poses", "poses": "sample_poses", "times": "sample_times"}
OTHER_INPUTS = {
    "dual": {"a": "d", "b": "other_d", "m": "m4"},
    "dual.blend": {"d": "dual_walk"},
    "pose": {"m": "m4"},
    "pose.resample": _LOOK_UP,
    "pose.deskew": _LOOK_UP | {"points": "v", "point_times": "new_times"},
    "resample": _LOOK_UP,
    "from_two_vectors": {"source": "v", "target": "omega"},
    "project_geodesic": {"origin": "p"},
    "random_normal": {"mean": "q"},
    "set_num_threads": {"n": "1"},
    "fft.fft2": {"q": "image"},
    "fft.ifft2": {"q": "image"},
    "align_vectors": _POINT_PAIRS,
    "register": _POINT_PAIRS,
    "icp": _POINT_PAIRS,
    "recognize": {"points": "cloud"},
    "voxel_downsample": {"points": "cloud"},
    "mean": _WALK,
    "covariance": _WALK,
    "principal_geodesics": _WALK,
    "differentiate": _WALK,
    "Spline": _WALK,
    "Squad": _WALK,
    "BSpline": {"control": "walk"},
}
# A call that needs one of these inputs, or is one of these operations, has no form for one value.
SERIES_INPUTS = {"walk", "times", "dual_walk", "image", "cloud"}
SERIES_OPERATIONS = {
    "cumulative_product",
    "pose.cumulative_product",
    "unflip",
    "fft.fft",
    "fft.ifft",
}
# Where the peers' only way is not our default, both are timed.
PEERS_OPTIONS = {"mean": ["method='chordal'"], "pose.interpolate": ["path='screw'"]}
QUATERNIONS = {"p", "q", "q0", "walk", "samples"}

# A statement for each operator, and the operation that peers know it by.
OPERATORS = {
    "__add__": ("P + Q", "add"),
    "__sub__": ("P - Q", "subtract"),
    "__mul__": ("P * Q", "multiply"),
    "__truediv__": ("P / Q", "divide"),
    "__pow__": ("Q ** t", "power"),
    "__radd__": ("2.0 + Q", "real + q"),
    "__rsub__": ("2.0 - Q", "real - q"),
    "__rmul__": ("2.0 * Q", "real * q"),
    "__rtruediv__": ("2.0 / Q", "real / q"),
    "__neg__": ("-Q", "negative"),
    "__pos__": ("+Q", "positive"),
    "__abs__": ("abs(Q)", "norm"),
    "__eq__": ("P == Q", "equal"),
    "__ne__": ("P != Q", "not_equal"),
    "__bool__": ("bool(Q)", "bool"),
    "__hash__": ("hash(Q)", "hash"),
    "__array__": ("np.asarray(Q)", "asarray"),
    "__iter__": ("list(Q)", "list"),
    "__len__": ("len(Q)", "len"),
    "__getitem__": ("Q[0]", "getitem"),
    "__setitem__": ("operator.setitem(Q, 0, one)", "setitem"),
}
IMPLIED_OPERATORS = ["__radd__", "__rsub__", "__rmul__", "__rtruediv__", "__ne__"]

# How to get an object of each other class.
_CLOUD = "from benchmarks.survey.inputs import FEW, inputs; cloud = inputs(FEW)['cloud']"
INSTANCES = {
    "Spline": "it = quatc.Spline(samples, sample_times)",
    "Squad": "it = quatc.Squad(samples, sample_times)",
    "BSpline": "it = quatc.BSpline(samples, sample_knots)",
    "Registration": f"{_CLOUD}; it = quatc.register(cloud, cloud + 0.01)",
    "IcpResult": f"{_CLOUD}; it = quatc.icp(cloud, cloud + 0.01)",
    "Recognition": f"{_CLOUD}; it = quatc.recognize(cloud, [cloud + 0.01])[0]",
}
METHOD_INPUTS = {"t": "new_times", "points": "v"}


@dataclass(frozen=True)
class Call:
    """A use of one public name."""

    name: str
    operation: str
    """What it does, which a method shares with its function."""
    statement: str
    sizes: tuple[int, ...]
    setup: str = ""

    def entry(self, size: int) -> Entry:
        """Return the call, ready to measure. For one value, nobody passes a `shape`."""
        statement = re.sub(r"(, )?shape\)", ")", self.statement) if size == ONE else self.statement
        setup = f"from benchmarks.peers.library import numbers\n{self.setup}"
        return Entry("quatc", statement, setup, "numbers(result)")


def public_calls() -> list[Call]:
    """Return a call for each public name."""
    modules = [module for module in public_api.OWN_MODULES if ".xyzw" not in module.__name__]
    calls = []
    for full_name, value in public_api.members(modules).items():
        name = full_name.removeprefix("quatc.")
        if value in (quatc.Quaternion, quatc.QuaternionArray):
            calls += quaternion_calls(value)
        elif isinstance(value, type):
            calls += _class_calls(name, value)
        elif name not in UNTIMED:
            calls += [function_call(name, value, option) for option in _options(name, value)]
    return calls


def _options(name: str, function: Any) -> list[str]:
    """Return no option, and any that makes the function another computation."""
    tangent = inspect.signature(function).parameters.get("tangent")
    if tangent and tangent.default is None:
        return ["", "tangent='body'"]
    return ["", *PEERS_OPTIONS.get(name, [])]


def function_call(name: str, function: Any, option: str = "") -> Call:
    """Return a call of a function, whose name is given without `quatc.`."""
    arguments = _arguments(function, _other_inputs(name))
    if name in SERIES_OPERATIONS or SERIES_INPUTS.intersection(arguments):
        sizes: tuple[int, ...] = (FEW, MANY)
    else:
        sizes = (ONE,) if arguments in ([], ["1"]) else SIZES
    statement = f"quatc.{name}({', '.join(filter(None, [*arguments, option]))})"
    name += f"({option})" if option else ""
    return Call(name, name, statement, sizes)


def _other_inputs(name: str) -> dict[str, str]:
    return OTHER_INPUTS.get(name.partition(".")[0], {}) | OTHER_INPUTS.get(name, {})


def _arguments(function: Any, other_inputs: dict[str, str]) -> list[str]:
    """Return the text of each required argument, and of a `shape` that gives the size."""
    arguments = []
    for name, parameter in inspect.signature(function).parameters.items():
        if name != "self" and (parameter.default is parameter.empty or name == "shape"):
            value = other_inputs.get(name, name)
            by_keyword = parameter.kind is parameter.KEYWORD_ONLY
            arguments.append(f"{name}={value}" if by_keyword else value)
    return arguments


def quaternion_calls(cls: type) -> Iterator[Call]:
    """Yield the calls of `Quaternion` or `QuaternionArray`. Objects are named in capitals."""
    owner, single = cls.__name__, cls is quatc.Quaternion
    sizes = (ONE,) if single else (FEW, MANY)

    def call(attribute: str, operation: str, statement: str, objects: list[str]) -> Call:
        made = (f"{name.upper()} = {owner}({'*' * single}{name})" for name in objects)
        setup = [f"import operator; from quatc import {owner}", *made]
        return Call(f"{owner}.{attribute}", operation, statement, sizes, "\n".join(setup))

    statement = "Quaternion(qw, qx, qy, qz)" if single else "QuaternionArray(q)"
    yield Call(owner, "construct", statement, sizes, f"from quatc import {owner}")
    for attribute in [*public_api.attributes(cls), *IMPLIED_OPERATORS]:
        if attribute in OPERATORS:
            statement, operation = OPERATORS[attribute]
            yield call(attribute, operation, statement, ["p", "q"])
        elif not callable(getattr(cls, attribute)):
            yield call(attribute, attribute, f"Q.{attribute}", ["q"])
        else:
            arguments = _arguments(getattr(quatc, attribute), _other_inputs(attribute))
            if attribute.startswith("from_") or arguments[0] not in QUATERNIONS:
                yield call(attribute, attribute, f"{owner}.{attribute}({', '.join(arguments)})", [])
            else:
                first, *others = (a.upper() if a in QUATERNIONS else a for a in arguments)
                statement = f"{first}.{attribute}({', '.join(others)})"
                method = call(
                    attribute, attribute, statement, [*QUATERNIONS.intersection(arguments)]
                )
                needs_series = single and SERIES_INPUTS.intersection(arguments)
                yield replace(method, sizes=(FEW, MANY)) if needs_series else method


def _class_calls(name: str, cls: type) -> Iterator[Call]:
    """Yield the calls of a curve or of the result of a fit."""
    setup = INSTANCES.get(name, "")
    if name in OTHER_INPUTS:
        yield function_call(name, cls)
    else:
        fields = _arguments(cls, {})
        reads = "".join(f"; {field} = it.{field}" for field in fields)
        yield Call(name, name, f"quatc.{name}({', '.join(fields)})", (ONE,), setup + reads)
    for attribute in public_api.attributes(cls):
        member, method = f"{name}.{attribute}", getattr(cls, attribute, None)
        if callable(method):
            arguments = ", ".join(_arguments(method, METHOD_INPUTS))
            statement = f"it.{attribute}({arguments})".replace(".__call__", "")
            yield Call(member, member, statement, SIZES, setup)
        else:
            yield Call(member, member, f"it.{attribute}", (ONE,), setup)
