"""Gives public names their public address."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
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
    namespace: dict[str, Any], submodules: list[str], deferred: Mapping[str, Sequence[str]]
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """Publish a package, and return the `__getattr__` and `__dir__` that load the rest of it."""
    package = namespace["__name__"]
    homes = {name: topic for topic, names in deferred.items() for name in names}
    namespace["__all__"] = sorted([*publish(namespace), *homes])

    def load(name: str) -> Any:
        if name in submodules:
            return import_module(f"{package}.{name}")
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        topic = import_module(f"{package}._api.{homes[name]}")
        members = {member: getattr(topic, member) for member in topic.__all__}
        publish({"__name__": package, **members})
        namespace.update(members)
        return members[name]

    return load, lambda: sorted({*namespace, *submodules, *homes})
