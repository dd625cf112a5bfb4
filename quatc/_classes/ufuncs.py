"""What NumPy's ufuncs do with a `Quaternion` or a `QuaternionArray`.

Those that name a function of the algebra are that function. All others go by component.
"""

from __future__ import annotations

import opcode
import sys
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
_REFLECTED = {
    "add": "__radd__",
    "subtract": "__rsub__",
    "multiply": "__rmul__",
    "divide": "__rtruediv__",
    "true_divide": "__rtruediv__",
    "equal": "__eq__",
    "not_equal": "__ne__",
}


def apply_ufunc(self: Any, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
    """Serve as `__array_ufunc__`."""
    name = ufunc.__name__
    if method == "__call__":
        if call := _algebra_call(name, inputs):
            return _call_method(name, *call, **options)
        from_numpy = isinstance(inputs[0], np.ndarray | np.generic)
        if name in _REFLECTED and from_numpy and self is inputs[1] and not _called_by_name(name):
            return _reflected(self, name, inputs[0])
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


def _called_by_name(name: str) -> bool:
    """Return whether the caller wrote `np.multiply(array, q)`, and not `array * q`.

    NumPy turns the second into the first, but only the first asks for a result by component.
    In doubt the answer is no, which at worst is an error.
    """
    frame = sys._getframe(2)
    instruction = opcode.opname[frame.f_code.co_code[frame.f_lasti]]
    spellings = {"divide", "true_divide"} if name.endswith("divide") else {name}
    is_operator = instruction.startswith(("BINARY", "INPLACE", "COMPARE", "CONTAINS"))
    return not is_operator and not spellings.isdisjoint(frame.f_code.co_names)


def _reflected(self: Any, name: str, left: Any) -> Any:
    """Do what Python would, had NumPy left the operator to us."""
    result = getattr(self, _REFLECTED[name])(left if left.ndim else left[()])
    if name.endswith("equal") and result is NotImplemented:
        return name == "not_equal"
    return result
