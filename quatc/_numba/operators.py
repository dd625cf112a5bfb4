"""The operators of `Quaternion`. Beside one, a real number counts as a quaternion."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core import cgutils, types
from numba.extending import intrinsic, overload, overload_method, register_jitable

from quatc._classes.quaternion import Quaternion
from quatc._numba.quaternion_type import QUATERNION, REAL, QuaternionType

Formula = Callable[..., Any]


@intrinsic
def _promoted(typing_context: Any, operand: types.Type) -> tuple[Any, Formula]:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if operand == QUATERNION:
            return values[0]
        return cgutils.pack_struct(builder, [values[0], *[values[0].type(0)] * 3])

    return QUATERNION(operand if operand == QUATERNION else types.float64), emit


def _unary(function: Formula, formula: Formula) -> None:
    overload(function, strict=False)(lambda q: formula if q == QUATERNION else None)


def _binary(functions: list[Formula], formula: Formula) -> None:
    compiled = register_jitable(formula)

    def choose(p: types.Type, q: types.Type) -> Formula | None:
        if QUATERNION in (p, q) and all(x == QUATERNION or isinstance(x, REAL) for x in (p, q)):
            return lambda p, q: compiled(_promoted(p), _promoted(q))
        return None

    for function in functions:
        overload(function, strict=False)(choose)


def _power(q: types.Type, t: types.Type) -> Formula | None:
    return (lambda q, t: q.power(t)) if q == QUATERNION and isinstance(t, REAL) else None


def _hash(q: Any) -> int:
    # As in the interpreter, NaN hashes as zero, and a real quaternion as its number.
    if q != q:
        return 0
    return hash((q.w, q.x, q.y, q.z)) if q.x or q.y or q.z else hash(q.w)


def _add(p: Any, q: Any) -> Quaternion:
    return Quaternion(p.w + q.w, p.x + q.x, p.y + q.y, p.z + q.z)


def _subtract(p: Any, q: Any) -> Quaternion:
    return Quaternion(p.w - q.w, p.x - q.x, p.y - q.y, p.z - q.z)


_unary(operator.pos, lambda q: q)
_unary(operator.neg, lambda q: Quaternion(-q.w, -q.x, -q.y, -q.z))
_unary(abs, lambda q: q.norm())
_unary(bool, lambda q: q != 0)
_unary(operator.not_, lambda q: q == 0)
_unary(np.asarray, lambda q: np.array((q.w, q.x, q.y, q.z)))
_binary([operator.add, operator.iadd], _add)
_binary([operator.sub, operator.isub], _subtract)
_binary([operator.mul, operator.imul], lambda p, q: p.multiply(q))
_binary([operator.truediv, operator.itruediv], lambda p, q: p.divide(q))
_binary([operator.eq], lambda p, q: p.w == q.w and p.x == q.x and p.y == q.y and p.z == q.z)
_binary([operator.ne], lambda p, q: not p == q)  # noqa: SIM201
overload(operator.pow, strict=False)(_power)
overload(operator.ipow, strict=False)(_power)
overload_method(QuaternionType, "__hash__", strict=False)(lambda q: _hash)
