"""Gives quatc's functions their Numba types, as Numba meets them.

A list of them made in advance would have to import every module, in both component orders.
"""

from __future__ import annotations

import sys
from types import FunctionType
from typing import Any

from numba.core import types
from numba.core.typing.templates import builtin_registry
from numba.extending import typeof_impl

from quatc._numba.kernels import chooses_kernel
from quatc._numba.signatures import Callee
from quatc._numba.substitutes import substitute_for
from quatc._numba.templates import refusal_for, template_for

_type_of_other_function = typeof_impl.dispatch(FunctionType)


def _is_ours(function: Any) -> bool:
    # By its address, as `functools.wraps` gives other people's functions our names.
    home = sys.modules.get(function.__module__ or "")
    in_quatc = home is not None and home.__name__.partition(".")[0] == "quatc"
    return in_quatc and vars(home).get(function.__name__) is function


def _is_overloaded(function: Any) -> bool:
    """Return whether someone has given it an `@overload`, which then has the last word."""
    return any(value is function for value, _ in builtin_registry.globals)


@typeof_impl.register(FunctionType)
def type_of_function(function: Any, context: Any) -> types.Type | None:
    """Return the type of one of our functions. A compiled one passes for a `FunctionType` too."""
    if not _is_ours(function) or _is_overloaded(function):
        return _type_of_other_function(function, context)
    if chooses_kernel(function):
        return types.Function(template_for(Callee(function)))
    if substitute := substitute_for(function):
        return types.Dispatcher(substitute)
    return types.Function(refusal_for(f"{function.__module__}.{function.__name__}"))
