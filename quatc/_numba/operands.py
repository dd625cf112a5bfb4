"""An argument or a result as memory: whatever it was, it is an address, a shape and strides."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.np.numpy_support import as_dtype

from quatc._numba.kernels import Parameter
from quatc._numba.quaternion_type import QUATERNION
from quatc._numba.signatures import contents

INDEX = cgutils.intp_t


@dataclass(frozen=True)
class Operand:
    """Rows in memory. Its methods emit code with `builder`."""

    context: Any
    builder: ir.IRBuilder
    parameter: Parameter
    dtype: types.Type
    data: ir.Value
    shape: list[ir.Value]
    strides: list[ir.Value]
    is_contiguous: bool

    @property
    def has_leading_axis(self) -> bool:
        """Whether it is a batch."""
        return len(self.shape) > len(self.parameter.row_shape)

    @property
    def is_packed(self) -> bool:
        """Whether the scalar kernel can use a row where it lies."""
        return self.is_contiguous and self.dtype == types.float64

    def has_shape(self, leading: Sequence[ir.Value]) -> ir.Value:
        """Return whether it is whole rows, under these leading axes."""
        expected = [*leading, *map(INDEX, self.parameter.row_shape)]
        if len(expected) != len(self.shape):
            return cgutils.false_bit
        fits = cgutils.true_bit
        for size, wanted in zip(self.shape, expected, strict=True):
            fits = self.builder.and_(fits, self.builder.icmp_signed("==", size, wanted))
        return fits

    def repeats_elements(self) -> ir.Value:
        """Return whether it is a broadcast view with something in it."""
        builder, repeats, filled = self.builder, cgutils.false_bit, cgutils.true_bit
        if self.is_contiguous:
            return repeats
        for size, stride in zip(self.shape, self.strides, strict=True):
            is_long = builder.icmp_signed(">", size, INDEX(1))
            repeats = builder.or_(repeats, builder.and_(is_long, cgutils.is_null(builder, stride)))
            filled = builder.and_(filled, cgutils.is_not_null(builder, size))
        return builder.and_(repeats, filled)

    def load_row(self) -> list[ir.Value]:
        """Return the numbers of the first row, as float64."""
        load, cast = self.context.unpack_value, self.context.cast
        numbers = [load(self.builder, self.dtype, place, align=1) for place in self._places()]
        return [cast(self.builder, number, self.dtype, types.float64) for number in numbers]

    def store_row(self, numbers: Sequence[ir.Value]) -> None:
        """Write float64 numbers to the first row, which is of that type."""
        for number, place in zip(numbers, self._places(), strict=True):
            self.builder.store(number, place, align=1)

    def foreign_fields(self) -> dict[str, ir.Value]:
        """Return the fields of the driver's `ForeignArray`."""
        row_stride = INDEX(0)
        if self.has_leading_axis:
            is_long = self.builder.icmp_signed(">", self.shape[0], INDEX(1))
            row_stride = self.builder.select(is_long, self.strides[0], row_stride)
        line_stride, column_stride = self._strides_in_row(2)
        return {
            "address": self.builder.ptrtoint(self.data, INDEX),
            "type_number": INDEX(as_dtype(self.dtype).num),
            "item_size": INDEX(as_dtype(self.dtype).itemsize),
            "row_stride": row_stride,
            "line_stride": line_stride,
            "column_stride": column_stride,
        }

    def _strides_in_row(self, count: int) -> list[ir.Value]:
        strides = [INDEX(0)] * count + self.strides[self.has_leading_axis :]
        return strides[len(strides) - count :]

    def _places(self) -> Iterator[ir.Value]:
        builder, row_shape = self.builder, self.parameter.row_shape
        start = builder.bitcast(self.data, cgutils.voidptr_t)
        for index in np.ndindex(row_shape):
            place = start
            for position, stride in zip(index, self._strides_in_row(len(index)), strict=True):
                place = builder.gep(place, [builder.mul(INDEX(position), stride)])
            yield builder.bitcast(place, self.data.type)


def on_stack(
    context: Any,
    builder: ir.IRBuilder,
    parameter: Parameter,
    dtype: types.Type = types.float64,
    shape: tuple[int, ...] | None = None,
) -> Operand:
    """Return unfilled memory, by default for one row."""
    shape = parameter.row_shape if shape is None else shape
    data = cgutils.alloca_once(builder, context.get_data_type(dtype), math.prod(shape))
    sizes, strides = [*map(INDEX, shape)], [*map(INDEX, np.empty(shape, as_dtype(dtype)).strides)]
    return Operand(context, builder, parameter, dtype, data, sizes, strides, True)


def as_operand(
    context: Any, builder: ir.IRBuilder, parameter: Parameter, kind: types.Type, value: ir.Value
) -> Operand:
    """Return an array where it lies, and anything else as a float64 copy on the stack."""
    if isinstance(kind, types.Array):
        array = context.make_array(kind)(context, builder, value)
        shape = cgutils.unpack_tuple(builder, array.shape, kind.ndim)
        strides = cgutils.unpack_tuple(builder, array.strides, kind.ndim)
        is_contiguous = kind.layout == "C"
        return Operand(
            context, builder, parameter, kind.dtype, array.data, shape, strides, is_contiguous
        )
    if kind == QUATERNION:
        w, x, y, z = cgutils.unpack_tuple(builder, value, 4)
        numbers, sizes = [x, y, z, w] if parameter.scalar_last else [w, x, y, z], None
    else:
        found = contents(kind)
        assert found, "the signature admits no other type"
        numbers, sizes = [*_flattened(context, builder, kind, value)], found[0]
    operand = on_stack(context, builder, parameter, shape=sizes)
    for position, number in enumerate(numbers):
        builder.store(number, builder.gep(operand.data, [INDEX(position)]))
    return operand


def _flattened(
    context: Any, builder: ir.IRBuilder, kind: types.Type, value: ir.Value
) -> Iterator[ir.Value]:
    if isinstance(kind, types.BaseTuple):
        for position, part in enumerate(kind):
            yield from _flattened(context, builder, part, builder.extract_value(value, position))
    else:
        yield context.cast(builder, value, kind, types.float64)
