"""The code of one call: check the shapes, find room for the results, run the kernel, raise."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types, typing
from numba.np.arrayobj import _empty_nd_impl

from quatc._numba.errors import WRONG_SHAPE, emit_raise
from quatc._numba.kernels import Parameter
from quatc._numba.linking import INTERFACE, Part, linked_address
from quatc._numba.operands import INDEX, Operand, as_operand, on_stack
from quatc._numba.running import run_driver, run_scalar_kernel
from quatc._numba.signatures import Callee, analyse


class CallEmitter:
    """Emits one call, in line."""

    def __init__(
        self,
        callee: Callee,
        context: Any,
        builder: ir.IRBuilder,
        signature: typing.Signature,
        values: Sequence[ir.Value],
    ) -> None:
        self.context, self.builder, self.return_type = context, builder, signature.return_type
        self.call = call = analyse(callee, signature.args)
        self.kernel = kernel = call.kernel
        arguments = list(zip(signature.args, values, strict=True))
        self.inputs = [
            as_operand(context, builder, parameter, *argument)
            for parameter, argument in zip(kernel.inputs, arguments, strict=False)
        ]
        self.outs: list[Operand] = []  # of one, if it is given
        self.out_argument = None if call.out_position is None else arguments[call.out_position]
        if self.out_argument:
            self.outs = [as_operand(context, builder, kernel.results[0], *self.out_argument)]
        self.allocated: list[tuple[types.Type, ir.Value]] = []

    def emit(self) -> ir.Value:
        """Return the value of the call."""
        context, builder, call, kernel = self.context, self.builder, self.call, self.kernel
        is_complex = any(parameter.is_complex for parameter in kernel.inputs + kernel.results)
        is_direct = not (call.is_batch or call.float32 or is_complex)
        parts: list[Part] = ["scalar_kernel"] if is_direct else ["driver", "signature"]
        addresses = [linked_address(context, builder, kernel, part) for part in parts]
        leading = [self._row_count()] if call.is_batch else []
        with cgutils.if_unlikely(builder, builder.not_(self._shapes_fit(leading))):
            self._raise(INDEX(WRONG_SHAPE), INDEX(0))

        results = self.outs or [self._new_result(result, leading) for result in kernel.results]
        operands = self.inputs + results
        if is_direct:
            row, check = run_scalar_kernel(context, builder, kernel, operands, *addresses)
        else:
            row, check = run_driver(builder, kernel, operands, leading, call.float32, addresses)
        if kernel.checks or not is_direct:
            self._raise_on_failure(row, check)
        return self._value_of(results)

    def _row_count(self) -> ir.Value:
        count = INDEX(1)
        for operand in self.inputs:
            if operand.has_leading_axis:
                count = self.builder.select(self._equal(count, 1), operand.shape[0], count)
        return count

    def _shapes_fit(self, leading: list[ir.Value]) -> ir.Value:
        builder = self.builder
        lacks_series = self.kernel.is_scan and not self.inputs[0].has_leading_axis
        fit = cgutils.false_bit if lacks_series else cgutils.true_bit
        for operand in self.inputs:
            if operand.has_leading_axis:
                fits = builder.or_(operand.has_shape(leading), operand.has_shape([INDEX(1)]))
            else:
                fits = operand.has_shape([])
            fit = builder.and_(fit, fits)
        for out in self.outs:
            fits = builder.and_(out.has_shape(leading), builder.not_(out.repeats_elements()))
            fit = builder.and_(fit, fits)
        return fit

    def _new_result(self, result: Parameter, leading: list[ir.Value]) -> Operand:
        context, builder, kind = self.context, self.builder, self.call.result_type(result)
        if not isinstance(kind, types.Array):
            return on_stack(context, builder, result, self.call.result_dtype(result))
        shape = [*leading, *map(INDEX, result.row_shape)]
        array = _empty_nd_impl(context, builder, kind, shape)._getvalue()
        self.allocated.append((kind, array))
        return as_operand(context, builder, result, kind, array)

    def _raise_on_failure(self, row: ir.Value, check: ir.Value) -> None:
        context, builder = self.context, self.builder
        with cgutils.if_unlikely(builder, builder.not_(self._equal(row, INTERFACE["succeeded"]))):
            for array in self.allocated:
                context.nrt.decref(builder, *array)
            with builder.if_then(self._equal(row, INTERFACE["out_of_memory"])):
                message = "no room to copy an input that out overlaps"
                context.call_conv.return_user_exc(builder, MemoryError, (message,))
            self._raise(builder.sext(check, INDEX), row)

    def _raise(self, check: ir.Value, row: ir.Value) -> None:
        shapes = [operand.shape for operand in self.inputs + self.outs]
        emit_raise(self.context, self.builder, self.kernel, shapes, check, row)

    def _value_of(self, results: list[Operand]) -> ir.Value:
        context, builder = self.context, self.builder
        if self.call.gives_quaternions:
            values = [cgutils.pack_struct(builder, result.load_row()) for result in results]
        elif self.out_argument:
            context.nrt.incref(builder, *self.out_argument)
            values = [self.out_argument[1]]
        else:
            arrays = iter(self.allocated)
            values = [next(arrays)[1] if r.shape else builder.load(r.data) for r in results]
        if len(values) == 1:
            return values[0]
        return context.make_tuple(builder, self.return_type, values)

    def _equal(self, value: ir.Value, number: int) -> ir.Value:
        return self.builder.icmp_signed("==", value, INDEX(number))
