"""The other libraries, wrapped so that they take and return plain arrays."""

from __future__ import annotations

import importlib
import warnings
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Any

import numpy as np

from accuracy.case import Case
from accuracy.sampler import Array

Peers = dict[str, Callable[..., Any]]
MODULES = {"scipy": "scipy", "numpy-quaternion": "quaternion"}


def installed() -> list[str]:
    """Return the peers that can be imported."""
    return [library for library, module in MODULES.items() if find_spec(module)]


def _is_quaternions(argument: Array) -> bool:
    return argument.ndim > 1 and argument.shape[-1] == 4


def scipy(function: Callable[..., Any]) -> Peers:
    """Wrap `function(Rotation, *arguments)`, whose quaternions are `Rotation`s."""

    def call(*arguments: Array) -> Any:
        rotation = importlib.import_module("scipy.spatial.transform").Rotation
        own = [
            rotation.from_quat(np.roll(a, -1, -1)) if _is_quaternions(a) else a for a in arguments
        ]
        result = function(rotation, *own)
        return np.roll(result.as_quat(), 1, -1) if isinstance(result, rotation) else result

    return {"scipy": call}


def numpy_quaternion(function: Callable[..., Any]) -> Peers:
    """Wrap `function(quaternion, *arguments)`, whose quaternions have that module's dtype."""

    def call(*arguments: Array) -> Any:
        module = importlib.import_module("quaternion")
        own = [module.from_float_array(a) if _is_quaternions(a) else a for a in arguments]
        result = function(module, *own)
        return module.as_float_array(result) if result.dtype == module.quaternion else result

    return {"numpy-quaternion": call}


def results(case: Case, arguments: Sequence[Array]) -> dict[str, Any]:
    """Return the result of each installed peer that offers the case."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return {
            library: case.peers[library](*(argument.copy() for argument in arguments))
            for library in installed()
            if library in case.peers
        }
