"""The two ways to a kernel. Each gives the row that failed, if any, and the number of the check."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from quatc._numba.kernels import Kernel
from quatc._numba.linking import INTERFACE
from quatc._numba.operands import INDEX, Operand, on_stack

INT, POINTER = cgutils.int32_t, cgutils.voidptr_t
# In C: `Kernel` in src/kernels/block.pxd, and `call_foreign` in src/core/driver/foreign.pxi.
KERNEL = ir.FunctionType(INDEX, [POINTER])
DRIVER = ir.FunctionType(INDEX, [POINTER, INDEX.as_pointer(), INDEX, INT, INT, INT.as_pointer()])


def run_scalar_kernel(
    context: Any,
    builder: ir.IRBuilder,
    kernel: Kernel,
    operands: Sequence[Operand],
    address: ir.Value,
) -> tuple[ir.Value, ir.Value]:
    """Emit a direct call, for one real row of float64."""
    words = cgutils.alloca_once(builder, ir.IntType(64), -(-INTERFACE["block_size"] // 8))
    block = builder.bitcast(words, POINTER)

    def field(name: str, kind: ir.Type) -> ir.Value:
        place = builder.gep(block, [INDEX(INTERFACE["block_offsets"][name])])
        return builder.bitcast(place, kind.as_pointer())

    copied_back = []
    for position, operand in enumerate(operands):
        row = operand if operand.is_packed else on_stack(context, builder, operand.parameter)
        if row is not operand and position < len(kernel.inputs):
            row.store_row(operand.load_row())
        elif row is not operand:
            copied_back.append((operand, row))
        place = builder.gep(field("data", POINTER), [INDEX(position)])
        builder.store(builder.bitcast(row.data, POINTER), place)
    builder.store(INDEX(1), field("rows", INDEX))
    builder.store(INT(kernel.plan.option), field("option", INT))
    builder.store(INT(int(kernel.plan.op.scalar_last)), field("scalar_last", INT))

    failed_row = builder.call(builder.bitcast(address, KERNEL.as_pointer()), [block])
    for operand, row in copied_back:
        with builder.if_then(builder.icmp_signed("<", failed_row, INDEX(0))):
            operand.store_row(row.load_row())
    return failed_row, builder.load(field("failed_check", INT))


def run_driver(
    builder: ir.IRBuilder,
    kernel: Kernel,
    operands: Sequence[Operand],
    leading: Sequence[ir.Value],
    float32: bool,
    addresses: Sequence[ir.Value],
) -> tuple[ir.Value, ir.Value]:
    """Emit a call through the driver, for anything. `addresses` are its own and the signature's."""
    described = [operand.foreign_fields() for operand in operands]
    values = [fields[name] for fields in described for name in INTERFACE["array_fields"]]
    arrays = cgutils.alloca_once(builder, INDEX, len(values))
    for position, value in enumerate(values):
        builder.store(value, builder.gep(arrays, [INDEX(position)]))
    driver, signature = addresses
    row_count = leading[0] if leading else INDEX(INTERFACE["no_leading_axis"])
    failed_check = cgutils.alloca_once(builder, INT)
    failed_row = builder.call(
        builder.bitcast(driver, DRIVER.as_pointer()),
        [signature, arrays, row_count, INT(kernel.plan.option), INT(int(float32)), failed_check],
    )
    return failed_row, builder.load(failed_check)
