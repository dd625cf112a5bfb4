"""Gives public names their public address."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

_SCALAR_LAST_NOTE = "In `quatc.xyzw`: quaternions are x, y, z, w, unlike in the examples below."


def publish(namespace: dict[str, Any]) -> list[str]:
    """Claim a module's functions and classes for it, and return their names for `__all__`.

    Pickles then name the public module, so private ones can move without breaking them.
    """
    module = namespace["__name__"]
    names = []
    for name, value in namespace.items():
        home = getattr(value, "__module__", None) or ""
        ours = home.partition(".")[0] == "quatc"
        if name.startswith("_") or isinstance(value, ModuleType) or not ours:
            continue
        names.append(name)
        if "._" in home:
            value.__module__ = module
            if home.startswith("quatc.xyzw") and value.__doc__:
                summary, gap, rest = value.__doc__.partition("\n\n")
                indent = rest[: len(rest) - len(rest.lstrip(" "))]
                value.__doc__ = f"{summary}\n\n{indent}{_SCALAR_LAST_NOTE}{gap}{rest}"
    return sorted(names)


def on_demand(
    namespace: dict[str, Any], submodules: list[str]
) -> tuple[Callable[[str], ModuleType], Callable[[], list[str]]]:
    """Return a package's `__getattr__` and `__dir__`, to import its submodules on first use."""
    package = namespace["__name__"]

    def get_submodule(name: str) -> ModuleType:
        if name not in submodules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return get_submodule, lambda: sorted({*namespace, *submodules})
