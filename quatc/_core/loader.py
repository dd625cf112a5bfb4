"""Chooses the instruction set, and loads the kernels of a topic as callable operations."""

from __future__ import annotations

import functools
import os
import struct
from importlib import import_module
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any, Protocol, cast

PACKAGE_FOLDER = os.path.dirname(os.path.dirname(__file__))

try:
    from quatc import _kernels
    from quatc._core import driver, parallel
except ImportError as error:
    raise ImportError(
        f"quatc's compiled core did not load from {PACKAGE_FOLDER}. If that is a "
        "source checkout, build it with `python -m pip install -e .` in its top folder, "
        "or run Python from another folder to use an installed copy."
    ) from error

# In the order of `cpu_level`.
INSTRUCTION_SETS = ("baseline", "avx2", "avx512")


class KernelCall(Protocol):
    """A compiled operation. It takes its inputs, then `out`, then its options."""

    def __call__(self, *arguments: Any) -> Any: ...


class Operations(Protocol):
    """The operations of one topic of `src/kernels/catalogue`, by name."""

    def __getattr__(self, name: str) -> KernelCall: ...


def available_instruction_sets() -> list[str]:
    """Return the builds that exist and that this machine can run, slowest first."""
    supported = INSTRUCTION_SETS[: parallel.cpu_level() + 1]
    find = functools.partial(PathFinder.find_spec, path=_kernels.__path__)
    return [isa for isa in supported if find(f"algebra_{isa}_f64")]


def _choose_instruction_set() -> str:
    limit = os.environ.get("QUATC_ISA", "").strip().lower() or INSTRUCTION_SETS[-1]
    if limit not in INSTRUCTION_SETS:
        raise ValueError(f"QUATC_ISA must be one of {', '.join(INSTRUCTION_SETS)}, not {limit!r}")
    allowed = INSTRUCTION_SETS[: INSTRUCTION_SETS.index(limit) + 1]
    usable = [isa for isa in available_instruction_sets() if isa in allowed]
    if not usable:
        raise ImportError(f"this build of quatc has no kernels that can run here, up to {limit}")
    return usable[-1]


INSTRUCTION_SET = _choose_instruction_set()


def kernel_modules(topic: str) -> list[ModuleType]:
    """Return a topic's scalar build, then its float64 and float32 builds if it has them."""
    scalar = import_module(f"quatc._kernels.{topic}_scalar")
    names = [f"quatc._kernels.{topic}_{INSTRUCTION_SET}_f{bits}" for bits in scalar.vector_bits]
    return [scalar, *map(import_module, names)]


@functools.cache
def operations(topic: str, scalar_last: bool = False) -> Operations:
    """Return the operations of a topic, for one component order."""
    modules = kernel_modules(topic)
    entry_size = struct.calcsize("P")
    # A module, because the interpreter looks up a module's attributes fastest.
    namespace = ModuleType(topic)
    for index, declaration in enumerate(modules[0].declarations):
        builds = [(module.table_address + index * entry_size, module.lanes) for module in modules]
        signature = driver.Signature(declaration, builds, scalar_last)
        setattr(namespace, signature.name, driver.as_function(signature))
    return cast("Operations", namespace)


def deferred_operations(topic: str, scalar_last: bool = False) -> Operations:
    """As `operations`, but the topic is loaded on first use, to keep the import short."""
    namespace = ModuleType(topic)

    def load(name: str) -> KernelCall:
        vars(namespace).update(vars(operations(topic, scalar_last)))
        # With this hook gone, the interpreter takes its fast way to the attributes.
        vars(namespace).pop("__getattr__", None)
        return getattr(namespace, name)

    vars(namespace)["__getattr__"] = load
    return cast("Operations", namespace)
