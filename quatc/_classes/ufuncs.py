"""What NumPy's ufuncs do with a `Quaternion` or a `QuaternionArray`.

Those that name a function of the algebra are that function. All others go by component.
"""

from __future__ import annotations

import opcode
import operator
import sys
from collections import ChainMap
from types import FrameType, ModuleType
from typing import Any

import numpy as np

from quatc._core.driver import QuaternionRows, QuaternionValue

_OURS = (QuaternionValue, QuaternionRows)
# The method that each ufunc stands for.
_OF_ONE = {
    "conjugate": "conjugate",
    "exp": "exp",
    "log": "log",
    "sqrt": "sqrt",
    "reciprocal": "inverse",
}
_OF_TWO = {"multiply": "multiply", "divide": "divide", "true_divide": "divide"}
_POWERS = ("power", "float_power")
# The operator that NumPy turns into each ufunc, by its name in the module `operator`.
_OPERATIONS = {
    "add": "add",
    "subtract": "sub",
    "multiply": "mul",
    "divide": "truediv",
    "true_divide": "truediv",
    "equal": "eq",
    "not_equal": "ne",
    "matmul": "matmul",
    "floor_divide": "floordiv",
    "remainder": "mod",
    "less": "lt",
    "less_equal": "le",
    "greater": "gt",
    "greater_equal": "ge",
}


class UfuncHook:
    """`__array_ufunc__`: `apply_ufunc` on the class, where NumPy looks, but None on an object.

    Masked arrays and the like look there, and None has them leave `array * q` to our operators.
    """

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        return apply_ufunc if instance is None else None


def apply_ufunc(self: Any, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    """Answer a ufunc that was given one of our objects."""
    name = ufunc.__name__
    if method == "__call__":
        if call := _algebra_call(name, inputs):
            return _call_method(name, *call, **options)
        operation = _operation_behind(name, inputs[0], options)
        if operation and self is inputs[1] and not _is_called_itself(ufunc, operation):
            return _reflected(self, operation, inputs[0])
    if any(isinstance(target, _OURS) for target in options.get("out", ())) or (
        method == "at" and isinstance(inputs[0], QuaternionValue)
    ):
        raise TypeError(f"numpy.{name} writes only to plain arrays, such as QuaternionArray.array")
    arrays = [np.asarray(value) if isinstance(value, _OURS) else value for value in inputs]
    return getattr(ufunc, method)(*arrays, **options)


def _algebra_call(name: str, inputs: tuple[Any, ...]) -> tuple[Any, str, tuple[Any, ...]] | None:
    """Return the object, its method and the arguments, if the ufunc is one of the algebra."""
    ours = [isinstance(value, _OURS) for value in inputs]
    if name in _POWERS and ours[1]:
        raise TypeError("an exponent must be real, not a quaternion")
    if not ours[0]:
        return None
    if name in _OF_ONE:
        return inputs[0], _OF_ONE[name], ()
    if name == "square":
        return inputs[0], "multiply", inputs
    if name in _POWERS:
        return inputs[0], "power", inputs[1:]
    if name in _OF_TWO and ours[1]:
        return inputs[0], _OF_TWO[name], inputs[1:]
    return None


def _call_method(
    name: str,
    value: Any,
    method: str,
    arguments: tuple[Any, ...],
    out: Any = (None,),
    **others: Any,
) -> Any:
    if others:
        raise TypeError(f"numpy.{name} of quaternions takes no {min(others)}; leave it out")
    (target,) = out
    memory = target._array if isinstance(target, QuaternionRows) else target
    result = getattr(value, method)(*arguments, out=memory)
    return result if target is None else target


def _operation_behind(name: str, left: object, options: dict[str, Any]) -> str | None:
    """Return the operator that may have led to this call. Its only option is the `out` of `+=`."""
    is_in_place = list(options) == ["out"] and options["out"][0] is left
    if isinstance(left, np.ndarray | np.generic) and (is_in_place or not options):
        return _OPERATIONS.get(name)
    return None


def _is_called_itself(ufunc: np.ufunc, operation: str) -> bool:
    """Return whether the caller wrote `np.multiply(array, q)`, and not `array * q`.

    NumPy turns the second into the first and leaves no trace, but only the first asks for a result
    by component. So the caller must be making a call, and must refer to the ufunc but not to the
    function of the operator. In doubt the answer is no, and a plain array is refused.
    """
    frame = sys._getframe(2)
    if "CALL" not in opcode.opname[frame.f_code.co_code[frame.f_lasti]]:
        return False
    used = set(map(id, _objects_named_in(frame)))
    functions = [getattr(operator, prefix + operation, None) for prefix in ("", "i")]
    return id(ufunc) in used and used.isdisjoint(map(id, filter(None, functions)))


def _objects_named_in(frame: FrameType) -> list[object]:
    """Return the variables that running code names, and what it names in those that are modules."""
    code, variables = frame.f_code, ChainMap(frame.f_locals, frame.f_globals)
    names = code.co_names + code.co_varnames + code.co_cellvars + code.co_freevars
    found = [variables[name] for name in names if name in variables]
    modules = [vars(value) for value in found if isinstance(value, ModuleType)]
    return found + [module.get(name) for module in modules for name in code.co_names]


def _reflected(self: Any, operation: str, left: Any) -> Any:
    """Do what Python would, had NumPy left the operator to us."""
    left = left if left.ndim else left[()]
    if operation in ("eq", "ne"):
        result = getattr(self, f"__{operation}__")(left)
        return operation == "ne" if result is NotImplemented else result
    method = getattr(self, f"__r{operation}__", None)
    return NotImplemented if method is None else method(left)
