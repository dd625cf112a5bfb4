"""`Quaternion` as a Numba value: four float64 in registers, with its fields and its constructor."""

from __future__ import annotations

import inspect
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types, typing
from numba.core.errors import TypingError
from numba.core.imputils import lower_constant
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import (
    NativeValue,
    box,
    lower_builtin,
    make_attribute_wrapper,
    models,
    register_model,
    unbox,
)

from quatc._classes.quaternion import Quaternion, set_numba_type

FIELDS = ("w", "x", "y", "z")
COMPONENTS = types.UniTuple(types.float64, len(FIELDS))
REAL = (types.Float, types.Integer, types.Boolean)


class QuaternionType(types.IterableType):
    """The type of a `Quaternion`. Numba's cache refers to it by this module and name."""

    def __init__(self) -> None:
        super().__init__("quatc.Quaternion")

    @property
    def iterator_type(self) -> types.Type:
        """That of a tuple of the components."""
        return COMPONENTS.iterator_type


class QuaternionClass(types.Function):
    """The type of the class itself, which can be called and has the class methods."""


class Constructor(AbstractTemplate):
    """Types `Quaternion(w, x, y, z)`."""

    key = Quaternion

    def generic(self, args: Any, kws: Any) -> typing.Signature:
        """Return the one signature, to which Numba converts any real numbers."""
        names = (*FIELDS[: len(args)], *kws)
        are_real = all(isinstance(value, REAL) for value in (*args, *kws.values()))
        if len(args) > len(FIELDS) or sorted(names) != sorted(FIELDS) or not are_real:
            raise TypingError("Quaternion takes four real numbers: w, x, y and z")
        return typing.signature(QUATERNION, *COMPONENTS).replace(
            pysig=inspect.signature(lambda w, x, y, z: None)
        )


QUATERNION = QuaternionType()
set_numba_type(QUATERNION)
infer_global(Quaternion, QuaternionClass(Constructor))
register_model(QuaternionClass)(models.OpaqueModel)


@register_model(QuaternionType)
class QuaternionModel(models.StructModel):
    """How it is held."""

    def __init__(self, manager: Any, kind: QuaternionType) -> None:
        super().__init__(manager, kind, [(name, types.float64) for name in FIELDS])


for _name in FIELDS:
    make_attribute_wrapper(QuaternionType, _name, _name)


@lower_builtin(Quaternion, *COMPONENTS)
def _construct(context: Any, builder: ir.IRBuilder, signature: Any, values: Any) -> ir.Value:
    return cgutils.pack_struct(builder, values)


@lower_constant(QuaternionType)
def _constant(context: Any, builder: ir.IRBuilder, kind: Any, value: Quaternion) -> ir.Value:
    return ir.Constant.literal_struct([ir.DoubleType()(number) for number in value])


@lower_builtin("getiter", QuaternionType)
def _iterate(context: Any, builder: ir.IRBuilder, signature: Any, values: Any) -> ir.Value:
    components = cgutils.pack_array(builder, cgutils.unpack_tuple(builder, values[0], len(FIELDS)))
    iterate = context.get_function("getiter", signature.return_type(COMPONENTS))
    return iterate(builder, [components])


@unbox(QuaternionType)
def _from_object(kind: Any, value: ir.Value, context: Any) -> NativeValue:
    python, builder = context.pyapi, context.builder
    native = cgutils.alloca_once(builder, context.context.get_value_type(kind), zfill=True)
    for position, name in enumerate(FIELDS):
        with builder.if_then(builder.not_(python.c_api_error())):
            number = python.object_getattr_string(value, name)
            with builder.if_then(cgutils.is_not_null(builder, number)):
                field = cgutils.gep_inbounds(builder, native, 0, position)
                builder.store(python.float_as_double(number), field)
                python.decref(number)
    return NativeValue(builder.load(native), is_error=python.c_api_error())


@box(QuaternionType)
def _to_object(kind: Any, value: ir.Value, context: Any) -> ir.Value:
    python, builder = context.pyapi, context.builder
    cls = python.unserialize(python.serialize_object(Quaternion))
    numbers = [*map(python.float_from_double, cgutils.unpack_tuple(builder, value, len(FIELDS)))]
    result = cgutils.alloca_once_value(builder, python.get_null_object())
    with builder.if_then(builder.not_(python.c_api_error())):
        builder.store(python.call_function_objargs(cls, numbers), result)
    for temporary in (cls, *numbers):
        python.decref(temporary)
    return builder.load(result)
