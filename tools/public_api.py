"""Print every public name with its signature: `python -m tools.public_api > tests/api.txt`."""

from __future__ import annotations

import contextlib
import importlib
import inspect
import pkgutil
from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

import quatc

BINARY = ["add", "sub", "mul", "matmul", "truediv", "pow"]
OTHERS = ["abs", "array", "bool", "eq", "getitem", "hash", "iter", "len", "neg", "pos", "setitem"]
OPERATORS = {f"__{name}__" for name in [*BINARY, *OTHERS, "call"]}


def _public_modules(package: ModuleType) -> Iterator[ModuleType]:
    yield package
    for info in pkgutil.iter_modules(getattr(package, "__path__", [])):
        if not info.name.startswith("_"):
            yield from _public_modules(importlib.import_module(f"{package.__name__}.{info.name}"))


MODULES = list(_public_modules(quatc))
OWN_MODULES = [module for module in MODULES if not module.__name__.startswith("quatc.compat")]


def members(modules: Iterable[ModuleType]) -> dict[str, Any]:
    """Map each public name, spelt in full, to its object."""
    return {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in modules
        for name in getattr(module, "__all__", [])
    }


def attributes(cls: type) -> list[str]:
    """Return the public attributes and operators that a class gets from quatc."""
    ours = [base for base in cls.__mro__ if base.__module__.startswith("quatc")]
    names = {name for base in ours for name, value in vars(base).items() if value is not None}
    names.update(getattr(cls, "__dataclass_fields__", ()))
    return sorted(name for name in names if name in OPERATORS or not name.startswith("_"))


def signature(value: Any) -> str:
    """Return the parameters and their defaults, or nothing for what is not called."""
    with contextlib.suppress(TypeError, ValueError):
        parameters = list(inspect.signature(value).parameters.values())
        own = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
        return str(inspect.Signature(own))
    return ""


def listing() -> Iterator[str]:
    """Yield a line for each name. `quatc.xyzw` is left out, as it mirrors `quatc`."""
    for name, value in members(m for m in MODULES if ".xyzw" not in m.__name__).items():
        yield name + signature(value)
        for attribute in attributes(value) if isinstance(value, type) else []:
            method = None if attribute in OPERATORS - {"__call__"} else getattr(value, attribute, 0)
            yield f"{name}.{attribute}{signature(method)}"


if __name__ == "__main__":
    print(*listing(), sep="\n")
