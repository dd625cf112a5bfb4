"""Numba's types for what can be called, made on first use."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Mapping, Sequence
from typing import Any

from numba.core import types, typing
from numba.core.errors import TypingError
from numba.core.typing.templates import AbstractTemplate
from numba.extending import lower_builtin

from quatc._numba.calls import CallEmitter
from quatc._numba.signatures import Callee, signature_of


@functools.cache
def template_for(callee: Callee) -> type:
    """Return what types the calls of a function or a method, and register what compiles them."""

    class Template(AbstractTemplate):
        key = callee
        prefer_literal = True
        this = None  # Numba sets it for a bound method

        def generic(self, args: Sequence[types.Type], kws: Mapping[str, types.Type]) -> Any:
            if self.this is None:
                return signature_of(callee, args, kws)
            whole = signature_of(callee, (self.this, *args), kws)
            _, *parameters = whole.pysig.parameters.values()
            bound = typing.signature(whole.return_type, *whole.args[1:], recvr=self.this)
            return bound.replace(pysig=inspect.Signature(parameters))

    @lower_builtin(callee, types.VarArg(types.Any))
    def emit(*arguments: Any) -> Any:
        return CallEmitter(callee, *arguments).emit()

    return Template


@functools.cache
def refusal_for(name: str) -> type:
    """Return a template that answers every call with what is supported instead."""

    class Refusal(AbstractTemplate):
        key = name

        def generic(self, args: object, kws: object) -> None:
            raise TypingError(
                f"{name} cannot be called under Numba; call it outside and pass the result in. "
                "What can be called is Quaternion, and the functions of quatc, quatc.jacobian, "
                "quatc.pose and quatc.dual that work row by row"
            )

    return Refusal
