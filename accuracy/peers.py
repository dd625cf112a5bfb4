"""The other libraries. Each decorator gives a function its library's types, and takes them back."""

from __future__ import annotations

import contextlib
import importlib
import warnings
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Any

import numpy as np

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


def call_quietly(peer: Callable[..., Any], arguments: Sequence[Array]) -> Any:
    """Return a peer's result, or None if it refuses. Its warnings are not ours to show."""
    with warnings.catch_warnings(), contextlib.suppress(ValueError, ZeroDivisionError):
        warnings.simplefilter("ignore")
        return peer(*(argument.copy() for argument in arguments))
    return None
