"""The interpreter's errors, from compiled code, which notes a few integers and formats nothing."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types

from quatc._core.driver import name_row
from quatc._numba.kernels import Kernel, KernelName, find_kernel

WRONG_SHAPE = -1  # in place of the number of a check
Shapes = Sequence[tuple[int, ...]]


def row_error(kernel: Kernel, check: int, row: int, shapes: Shapes) -> ValueError:
    """Return the error for a row with no meaning."""
    position, message = kernel.checks[check]
    blamed, shape = kernel.inputs[position], shapes[position]
    leading = shape[: len(shape) - len(blamed.row_shape)]
    index = tuple(row if length > 1 else 0 for length in leading)
    return ValueError(f"{name_row(blamed.name, index)} {message}")


def shape_error(kernel: Kernel, shapes: Shapes) -> ValueError:
    """Return what the interpreter says to arrays of these shapes: the inputs, and perhaps `out`."""

    def stand_in(shape: tuple[int, ...], dtype: type = float) -> Any:
        return np.ndarray(shape, dtype, np.zeros(1, dtype), strides=[0] * len(shape))

    count, keywords = len(kernel.inputs), dict(kernel.name.options)
    if len(shapes) > count:
        keywords["out"] = stand_in(
            shapes[count], complex if kernel.results[0].is_complex else float
        )
    try:
        kernel.function(*map(stand_in, shapes[:count]), **keywords)
    except ValueError as error:
        return ValueError(*error.args)
    return ValueError(f"{kernel.name.function} cannot take arrays of the shapes {shapes}")


def print_if_dropped(name: KernelName, message: str) -> None:
    """Print an error of a thread of `prange`, where Numba would drop it and skip the other turns.

    To be called by what compiled code calls: on such a thread, no Python code is beneath that.
    """
    if sys._getframe(1).f_back is None:
        where = f"{name.module}.{name.function} failed on a thread from which Numba cannot raise"
        sys.stderr.write(f"{where}, so the loop's results are incomplete: {message}\n")


class Explained(ValueError):
    """Raises a plain `ValueError` on being made. Numba will call a class, but not a function."""

    def __new__(cls, name: KernelName, ranks: tuple[int, ...], *numbers: int) -> NoReturn:
        check, row, *sizes = numbers
        rest = iter(sizes)
        shapes = [tuple(itertools.islice(rest, rank)) for rank in ranks]
        if check == WRONG_SHAPE:
            error = shape_error(find_kernel(name), shapes)
        else:
            error = row_error(find_kernel(name), check, row, shapes)
        print_if_dropped(name, str(error))
        raise error


def emit_raise(
    context: Any,
    builder: ir.IRBuilder,
    kernel: Kernel,
    shapes: Sequence[Sequence[ir.Value]],
    check: ir.Value,
    row: ir.Value,
) -> None:
    """End the current block by raising the error for a failed check, or for `WRONG_SHAPE`."""
    convention = context.call_conv
    # Only an error of fixed text reaches an `except` in compiled code, which cannot read it anyway.
    with cgutils.if_unlikely(builder, convention.check_try_status(builder).in_try):
        message = f"{kernel.name.function} was given a wrong shape, or a row with no meaning"
        convention.return_user_exc(builder, ValueError, (message,))
    numbers = [check, row, *itertools.chain(*shapes)]
    arguments = (kernel.name, tuple(map(len, shapes)), *numbers)
    convention.return_dynamic_user_exc(builder, Explained, arguments, [types.intp] * len(numbers))
    # Numba drops the reference counting of a view such as `a[i]` only if it knows that each early
    # exit raises. It marks the store of an error of fixed text in this way, but not of this one.
    *_, store, _ = builder.block.instructions
    store.set_metadata("numba_exception_output", builder.module.add_metadata([cgutils.true_bit]))
