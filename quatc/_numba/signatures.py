"""Which types a call takes and gives, and what to say of the others."""

from __future__ import annotations

import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from numba.core import types, typing
from numba.core.errors import TypingError

from quatc._numba.kernels import Kernel, KernelName, Parameter, find_kernel
from quatc._numba.quaternion_type import QUATERNION, REAL


@dataclass(frozen=True)
class Callee:
    """A function declared with `@compiled`, or the method of `Quaternion` that stands for it."""

    function: Any
    gives_quaternions: bool = False
    """Whether the results are `Quaternion`s instead of arrays."""

    def __repr__(self) -> str:
        home = "quatc.Quaternion" if self.gives_quaternions else self.function.__module__
        return f"{home}.{self.function.__name__}"


@dataclass(frozen=True)
class Call:
    """What follows from the types of a call's arguments."""

    kernel: Kernel
    float32: bool
    is_batch: bool
    gives_quaternions: bool
    out_position: int | None
    """None if the call has no `out`."""

    def result_dtype(self, result: Parameter) -> types.Type:
        """Return the type of a result's elements."""
        if result.is_complex:
            return types.complex64 if self.float32 else types.complex128
        return types.float32 if self.float32 else types.float64

    def result_type(self, result: Parameter) -> types.Type:
        """Return the type of a result that is not written to `out`."""
        if self.gives_quaternions:
            return QUATERNION
        ndim = self.is_batch + len(result.row_shape)
        dtype = self.result_dtype(result)
        return types.Array(dtype, ndim, "C") if ndim else dtype


def contents(value: types.Type) -> tuple[tuple[int, ...], list[types.Type]] | None:
    """Return the shape and the elements of a number or of nested tuples of numbers, else None."""
    if isinstance(value, REAL):
        return (), [value]
    # The interpreter may read a named tuple by its names, so its order is not to be trusted.
    if not isinstance(value, types.BaseAnonymousTuple):
        return None
    parts = [part for part in map(contents, value) if part]
    shapes = {shape for shape, _ in parts}
    if len(parts) < len(value) or len(shapes) != 1:
        return None
    return (len(parts), *shapes.pop()), [element for _, elements in parts for element in elements]


def _rank_and_elements(value: types.Type, parameter: Parameter) -> tuple[int, list[types.Type]]:
    if isinstance(value, types.Array):
        if isinstance(value.dtype, types.Complex if parameter.is_complex else REAL):
            return value.ndim, [value.dtype]
    elif value == QUATERNION and parameter.row_shape == (4,):
        return 1, [types.float64]
    elif not parameter.is_complex and (found := contents(value)):
        return len(found[0]), found[1]
    if parameter.is_complex:
        allowed = "a complex array"
    elif parameter.row_shape == (4,):
        allowed = "a real array, a plain tuple of numbers or a Quaternion"
    else:
        allowed = (
            f"a real array or {'a plain tuple of numbers' if parameter.row_shape else 'a number'}"
        )
    raise TypingError(f"under Numba, {parameter.name} must be {allowed}, not {value}")


def _constant(name: str, value: types.Type) -> object:
    if not isinstance(value, types.Literal):
        raise TypingError(
            f"under Numba, {name} must be a constant: write its value in the call, "
            "or take it from a global or an enclosing function"
        )
    return value.literal_value


def _check_out(out: types.Type, dtype: types.Type) -> None:
    if not isinstance(out, types.Array):
        raise TypingError(f"out must be an array, not {out}")
    if out.dtype != dtype:
        raise TypingError(f"out must have the result's dtype, {dtype}, but has {out.dtype}")
    if not out.mutable:
        raise TypingError("out is read-only, as under Numba is every global array")


def analyse(callee: Callee, arguments: Sequence[types.Type]) -> Call:
    """Work out a call, given a type for every parameter: `none` for those left at the default."""
    function, planner = callee.function, callee.function._planner
    given = {
        name: value
        for name, value in list(zip(planner.names, arguments, strict=True))[planner.inputs :]
        if value != types.none
    }
    out = given.pop("out", None)
    options = tuple((name, _constant(name, value)) for name, value in given.items())
    try:
        kernel = find_kernel(KernelName(function.__module__, function.__name__, options))
    except (TypeError, ValueError) as error:
        raise TypingError(str(error)) from None

    is_batch, is_narrow = False, []
    for parameter, value in zip(kernel.inputs, arguments, strict=False):
        rank, elements = _rank_and_elements(value, parameter)
        if rank > len(parameter.row_shape) + 1:
            raise TypingError(
                f"under Numba, {parameter.name} must be one value or have one leading axis; "
                "reshape it, or loop over the other axes"
            )
        is_batch |= rank > len(parameter.row_shape)
        # Numba cannot tell a float64 from a Python number, which does not widen float32.
        if value == types.float32 or not isinstance(value, REAL):
            is_narrow += [element in (types.float32, types.complex64) for element in elements]
    if is_batch and callee.gives_quaternions:
        raise TypingError(
            "under Numba, a method cannot give a QuaternionArray; "
            f"call quatc.{function.__name__}, which gives a plain array"
        )
    float32 = bool(is_narrow) and all(is_narrow)
    out_position = None if out is None else planner.names.index("out")
    call = Call(kernel, float32, is_batch, callee.gives_quaternions, out_position)
    if out is not None:
        _check_out(out, call.result_dtype(kernel.results[0]))
    return call


def signature_of(
    callee: Callee, positional: Sequence[types.Type], keywords: Mapping[str, types.Type]
) -> typing.Signature:
    """Return the signature of a call, with its arguments in the order of the parameters."""
    declared = inspect.signature(callee.function)
    try:
        given = declared.bind(*positional, **keywords).arguments
    except TypeError as error:
        raise TypingError(f"{callee}: {error}") from None
    for name, value in given.items():
        if value == types.none and declared.parameters[name].default is not None:
            raise TypingError(f"{name} must not be None")
    arguments = [given.get(name, types.none) for name in declared.parameters]
    for position in range(callee.function._planner.inputs):
        if isinstance(arguments[position], types.Optional):  # Numba then checks it for None
            arguments[position] = arguments[position].type

    call = analyse(callee, arguments)
    results = [call.result_type(result) for result in call.kernel.results]
    if call.out_position is not None and not call.gives_quaternions:
        results = [arguments[call.out_position]]
    returned = results[0] if len(results) == 1 else types.BaseTuple.from_types(results)
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    folded = [inspect.Parameter(name, kind, default=None) for name in declared.parameters]
    return typing.signature(returned, *arguments).replace(pysig=inspect.Signature(folded))
