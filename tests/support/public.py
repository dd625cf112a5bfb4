"""Finds the public names, so that new ones are tested without being listed."""

import importlib
import pkgutil

import quatc


def _public_modules(package):
    yield package
    for info in pkgutil.iter_modules(getattr(package, "__path__", [])):
        if not info.name.startswith("_"):
            yield from _public_modules(importlib.import_module(f"{package.__name__}.{info.name}"))


MODULES = list(_public_modules(quatc))
OWN_MODULES = [module for module in MODULES if not module.__name__.startswith("quatc.compat")]


def members(modules):
    """Map each public name, spelt in full, to its object."""
    return {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in modules
        for name in getattr(module, "__all__", [])
    }
