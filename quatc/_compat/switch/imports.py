"""The import hook that answers to the originals' names.

Most names get a new module, which holds the stand-in's names and runs the original's code only
if asked for another. So the original may be missing, or too old for the NumPy that is installed.

SciPy's package is loaded as usual instead, and then has its four public classes replaced. Its
private modules import those classes from the package, and must find SciPy's own there: pickles
and `to_scipy()` depend on them.
"""

from __future__ import annotations

import contextlib
import sys
import threading
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from types import ModuleType
from typing import Any

from quatc._compat.scipy import originals


class StandInLoader:
    """Fills a module with the names of a stand-in, and leaves all others to the original."""

    def __init__(self, stand_in: str, original: ModuleSpec | ModuleType | None) -> None:
        self.stand_in = stand_in
        self.original = original  # a spec until its code is needed
        self.lock = threading.RLock()

    def create_module(self, spec: ModuleSpec) -> None:
        """Ask for a plain module."""

    def exec_module(self, module: ModuleType) -> None:
        """Fill the module. Its submodules go by the original's names too."""
        stand_in = import_module(self.stand_in)
        module.__doc__ = stand_in.__doc__
        for name, value in list(vars(stand_in).items()):
            is_private = name.startswith("_") and not name.startswith("__")
            if f"{module.__name__}.{name}" in FINDER.stand_ins:
                setattr(module, name, import_module(f"{module.__name__}.{name}"))
            elif name in getattr(stand_in, "__all__", ()) or is_private:
                setattr(module, name, value)
        vars(module)["__getattr__"] = lambda name: self.missing(module, name)

    def missing(self, module: ModuleType, name: str) -> Any:
        """Return what the original has under a name that the stand-in lacks."""
        if name == "__all__":
            return self.starred_names(module)
        complaint = f"module {module.__name__!r} (quatc's stand-in) has no attribute {name!r}"
        # Tools such as `inspect` probe every module for special names.
        if self.original is None or (name.startswith("__") and name != "__version__"):
            raise AttributeError(complaint)
        try:
            original = self.loaded_original()
        except Exception as error:
            raise AttributeError(f"{complaint}, and the original failed: {error!r}") from error
        return getattr(original, name)

    def starred_names(self, module: ModuleType) -> list[str]:
        """Return what `import *` gives. That of an original includes its imports, such as numpy."""
        names = set(vars(module))
        if self.original is not None:
            with contextlib.suppress(Exception):  # the stand-in does not need a working original
                names.update(vars(self.loaded_original()))
        return sorted(name for name in names if not name.startswith("_"))

    def loaded_original(self) -> Any:
        """Run the original's code once, in a module that is not in `sys.modules`."""
        with self.lock:
            if isinstance(spec := self.original, ModuleSpec):
                # Stored before it runs, as a package asks for its own attributes meanwhile.
                self.original = module_from_spec(spec)
                try:
                    if spec.loader is not None:
                        spec.loader.exec_module(self.original)
                except BaseException:
                    self.original = spec
                    raise
            return self.original


class ScipyLoader:
    """Loads SciPy's package with its own loader, then puts the stand-ins in it."""

    def __init__(self, loader: Any) -> None:
        self.loader = loader

    def exec_module(self, module: ModuleType) -> None:
        """Run SciPy's code, then replace its classes."""
        self.loader.exec_module(module)
        originals.displace(module, import_module(FINDER.stand_ins[module.__name__]))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.loader, name)


class Finder:
    """The entry in `sys.meta_path`."""

    def __init__(self) -> None:
        self.stand_ins: dict[str, str] = {}  # by the name of the original module

    def switch(self, stand_ins: Mapping[str, str], imported: Sequence[str]) -> None:
        """Answer to more names, of which some have been `imported` already."""
        self.stand_ins.update(stand_ins)
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)
        # Those who hold an original keep it whole: its functions look one another up in it.
        for name in reversed(imported):
            if name == originals.PACKAGE:
                originals.displace(sys.modules[name], import_module(stand_ins[name]))
            else:
                self.replace(name)

    def replace(self, name: str) -> None:
        """Put a stand-in in the place of an imported module."""
        original = sys.modules[name]
        loader = StandInLoader(self.stand_ins[name], original)
        spec = stand_in_spec(name, loader, getattr(original, "__spec__", None))
        sys.modules[name] = module = module_from_spec(spec)
        loader.exec_module(module)
        parent, _, child = name.rpartition(".")
        if parent in sys.modules and (parent not in self.stand_ins or parent == originals.PACKAGE):
            setattr(sys.modules[parent], child, module)

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Return how to load a switched module, and None for any other."""
        if name not in self.stand_ins:
            return None
        others = [finder for finder in sys.meta_path if finder is not self]
        specs = (finder.find_spec(name, path) for finder in others if hasattr(finder, "find_spec"))
        original = next(filter(None, specs), None)
        if name != originals.PACKAGE:
            return stand_in_spec(name, StandInLoader(self.stand_ins[name], original), original)
        if original is not None:
            original.loader = ScipyLoader(original.loader)  # type: ignore[assignment]
        return original


def stand_in_spec(name: str, loader: Any, original: ModuleSpec | None) -> ModuleSpec:
    """Describe a module that lies where the original does, so that its other files are found."""
    is_package = "." not in name and any(key.startswith(f"{name}.") for key in FINDER.stand_ins)
    spec = ModuleSpec(name, loader, is_package=is_package)
    if original is not None:
        spec.origin, spec.has_location = original.origin, original.has_location
        if original.submodule_search_locations is not None:
            spec.submodule_search_locations = original.submodule_search_locations
    return spec


FINDER = Finder()
