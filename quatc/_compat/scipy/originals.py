"""Finds SciPy's own classes, also after `install` has taken their public names."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

PACKAGE = "scipy.spatial.transform"
# None for a class that this version of SciPy lacks.
_DISPLACED: dict[str, type | None] = {}


def displace(package: ModuleType, stand_in: ModuleType) -> None:
    """Put the stand-ins in SciPy's package, and remember what was there."""
    for name in stand_in.__all__:
        _DISPLACED.setdefault(name, getattr(package, name, None))
        setattr(package, name, getattr(stand_in, name))


def loaded_class(name: str) -> type | None:
    """Return SciPy's class, or None if it is not loaded, and so none of its objects exists."""
    return _DISPLACED.get(name, getattr(sys.modules.get(PACKAGE), name, None))


def imported_class(name: str) -> Any:
    """Return SciPy's class, importing SciPy if need be."""
    import_module(PACKAGE)
    cls = loaded_class(name)
    if cls is None:
        raise ImportError(f"this version of SciPy has no {name}; install a newer one")
    return cls
