"""How compiled code finds a kernel: by name, the first time that it needs it.

So it holds no address, and Numba can cache it. A symbol for the linker would do that too, but LLVM
ends the process when one is missing, as it may be in the cache of another build.
"""

from __future__ import annotations

import ctypes
import hashlib
from dataclasses import dataclass
from typing import Any, Literal

from llvmlite import ir
from numba.core import cgutils

from quatc._core.driver import foreign_interface
from quatc._numba.errors import print_if_dropped
from quatc._numba.kernels import Kernel, KernelName, find_kernel

DRIVER_ADDRESS, INTERFACE = foreign_interface()
STALE_CACHE = (
    "Numba's cache holds this function as compiled for another build of quatc; delete its .nbi "
    "and .nbc files, which are in __pycache__ or NUMBA_CACHE_DIR, and run again"
)

Part = Literal["scalar_kernel", "signature", "driver"]


def assumptions(kernel: Kernel) -> str:
    """Return all that is built into a caller. The formula and the instruction set are not."""
    shapes = kernel.inputs, kernel.results, kernel.is_scan
    settings = kernel.plan.option, kernel.plan.op.scalar_last, bool(kernel.checks)
    return repr((shapes, settings, INTERFACE))


def find_address(name: KernelName, part: Part, assumed: str) -> int:
    """Return an address in this process, or zero if the caller no longer fits the kernel."""
    try:
        kernel = find_kernel(name)
    except (ImportError, AttributeError, TypeError, ValueError):
        kernel = None
    if kernel is None or assumptions(kernel) != assumed:
        print_if_dropped(name, STALE_CACHE)
        return 0
    op = kernel.plan.op
    if part == "scalar_kernel":
        table_entry, _ = op.builds[0]
        return ctypes.c_size_t.from_address(table_entry).value
    return id(op) if part == "signature" else DRIVER_ADDRESS


@dataclass(frozen=True)
class Request:
    """Becomes an address on being unpickled, which is how compiled code gets at an object."""

    name: KernelName
    part: Part
    assumed: str

    def __reduce__(self) -> tuple[Any, ...]:
        return find_address, (self.name, self.part, self.assumed)


def linked_address(context: Any, builder: ir.IRBuilder, kernel: Kernel, part: Part) -> ir.Value:
    """Emit code that gives the address of one part of a call, or refuses a stale cache."""
    request = Request(kernel.name, part, assumptions(kernel))
    label = f"quatc.{kernel.name.function}.{hashlib.sha256(repr(request).encode()).hexdigest()}"
    module = builder.module
    if label not in module.globals:
        slot = ir.GlobalVariable(module, cgutils.voidptr_t, label)
        slot.linkage, slot.initializer = "internal", cgutils.voidptr_t(None)
        _define_finder(context, module, f"{label}.find", request)

    slot = module.globals[label]
    known = builder.load_atomic(slot, "monotonic", ctypes.sizeof(ctypes.c_void_p))
    address = cgutils.alloca_once_value(builder, known)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, known)):
        found = builder.call(module.globals[f"{label}.find"], [])
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, found)):
            context.call_conv.return_user_exc(builder, RuntimeError, (STALE_CACHE,))
        builder.store_atomic(found, slot, "monotonic", ctypes.sizeof(ctypes.c_void_p))
        builder.store(found, address)
    return builder.load(address)


def _define_finder(context: Any, module: ir.Module, label: str, request: Request) -> None:
    """Emit a function that takes the GIL and unpickles the request. It gives null on failure."""
    finder = ir.Function(module, ir.FunctionType(cgutils.voidptr_t, []), label)
    finder.linkage = "internal"
    finder.attributes.add("noinline")
    finder.attributes.add("cold")
    builder = ir.IRBuilder(finder.append_basic_block())
    python = context.get_python_api(builder)
    gil = python.gil_ensure()
    number = python.unserialize(python.serialize_object(request))
    with builder.if_then(cgutils.is_null(builder, number)):
        python.err_clear()
        python.gil_release(gil)
        builder.ret(cgutils.voidptr_t(None))
    address = python.long_as_voidptr(number)
    python.decref(number)
    python.gil_release(gil)
    builder.ret(address)
