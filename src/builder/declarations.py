"""The vocabulary in which `src/kernels/catalogue` declares operations."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

# For each place in an x, y, z, w array, the field of the struct `quat` that it holds.
SCALAR_LAST = (1, 2, 3, 0)


@dataclass(frozen=True)
class Check:
    """A row with no meaning: the argument to blame, a Cython mask, and what to tell the user."""

    argument: str
    fails: str
    message: str
    only_if: str = ""
    """A condition that every failure meets and that most formulas test anyway. The compiler
    merges the two tests, and the check then costs an ordinary row nothing."""


@dataclass(frozen=True)
class Layout:
    """How one row of an array maps to a struct that holds nothing but `real` fields."""

    ctype: str
    shape: tuple[int, ...]
    quaternion_axes: tuple[int, ...] = ()
    """The axes that run over the components of one or more quaternions."""
    quaternion_at: int | None = None
    """For a flat row with one quaternion among other numbers, such as a pose: its first column.
    The struct holds the quaternion first."""
    always_scalar_last: bool = False
    """Whether the row is x, y, z, w in `quatc` too."""
    by_columns: bool = False
    """Whether the struct holds a matrix column after column."""
    is_complex: bool = False
    is_quaternion: bool = False
    refuses: tuple[str, str, str] | None = None
    """The function that tells a meaningless value, the message, and `Check.only_if`'s function."""

    @property
    def name(self) -> str:
        """An identifier, shared by layouts that load and store alike."""
        axes = "".join(f"_q{axis}" for axis in self.quaternion_axes)
        axes += "" if self.quaternion_at is None else f"_at{self.quaternion_at}"
        return self.ctype + axes + "_xyzw" * self.always_scalar_last + "_columns" * self.by_columns

    @property
    def width(self) -> int:
        """The number of reals in a row."""
        return math.prod(self.shape) * (2 if self.is_complex else 1)

    @property
    def depends_on_order(self) -> bool:
        """Whether `quatc.xyzw` lays the row out differently."""
        return bool(self.quaternion_axes) or self.quaternion_at is not None

    @property
    def order(self) -> str:
        """Which order a quaternion in the row has: that of the calling module, or a fixed one."""
        return "xyzw" if self.always_scalar_last else "module" if self.depends_on_order else "wxyz"

    def slots(self, scalar_last: bool) -> list[int]:
        """Return, for each number of a row in memory, its position in the struct."""
        if self.always_scalar_last:
            return [*SCALAR_LAST]
        if self.quaternion_at is not None:
            others, start = range(4, self.width), self.quaternion_at
            return [*others[:start], *(SCALAR_LAST if scalar_last else range(4)), *others[start:]]
        shape = (*self.shape, 2) if self.is_complex else self.shape
        offsets = []
        for axis, size in enumerate(shape):
            step = math.prod(shape[:axis] if self.by_columns else shape[axis + 1 :])
            order = SCALAR_LAST if scalar_last and axis in self.quaternion_axes else range(4)
            offsets.append([step * (i - i % 4 + order[i % 4]) for i in range(size)])
        return [sum(parts) for parts in itertools.product(*offsets)]

    def refusing(self, test: str, message: str, only_if: str = "") -> Layout:
        """Return this layout with a check that every such input must pass."""
        return replace(self, refuses=(test, message, only_if))

    def checks(self, name: str) -> list[Check]:
        """Return what an input of this layout must pass."""
        if not self.refuses:
            return []
        test, message, only_if = self.refuses
        return [Check(name, f"{test}({name})", message, only_if and f"{only_if}({name})")]


@dataclass(frozen=True)
class Output:
    """One result array, and the expression for its rows."""

    name: str
    value: str
    layout: Layout


@dataclass(frozen=True)
class Results:
    """A struct whose fields are returned as a tuple of arrays."""

    ctype: str
    fields: Mapping[str, Layout]


@dataclass(frozen=True)
class Operation:
    """A formula on one row, from which the loop, its checks and its shapes follow."""

    name: str
    inputs: Mapping[str, Layout]
    result: Layout | Results
    expression: str = ""
    """Cython, over the inputs and the integer `option`. By default `name(*inputs)`."""
    options: Sequence[str] = ()
    """What the call takes after `out`: see `src/core/driver/options.pxi`."""
    checks: Sequence[Check] = ()
    """Beyond those of the input layouts. They may read `result`."""
    keeps_non_finite: bool = False
    """Set where the formula itself passes on NaN and infinity, to save the loop that work."""
    light: bool = False
    """Set where the formula costs less than moving its rows. The loop is then unrolled, and reads
    strided and broadcast rows where they lie. That is ten times the code. Each input must be
    3 or 4 numbers."""
    state: str = ""
    """Makes it a scan along the series axis; the expression gets `state`, a pointer to this."""
    sums: bool = False
    """Makes it add its results up along the series axis, in float64."""

    @property
    def formula(self) -> str:
        """The expression for `result`."""
        return self.expression or f"{self.name}({', '.join(self.inputs)})"

    @property
    def result_type(self) -> str:
        """The Cython type of `result`."""
        return self.result.ctype

    @property
    def outputs(self) -> list[Output]:
        """Every result array."""
        if isinstance(self.result, Layout):
            return [Output("out", "result", self.result)]
        return [
            Output(f"out_{name}", f"result.{name}", layout)
            for name, layout in self.result.fields.items()
        ]

    @property
    def stored_outputs(self) -> list[Output]:
        """The results that the loop writes row by row."""
        return [] if self.sums else self.outputs

    @property
    def all_checks(self) -> list[Check]:
        """The checks of the input layouts, then the operation's own."""
        implied = [check for name, layout in self.inputs.items() for check in layout.checks(name)]
        return [*implied, *self.checks]

    @property
    def any_failure(self) -> str:
        """The condition that some row fails some check."""
        tests = [f"{c.only_if} and rarely({c.fails})" for c in self.all_checks if c.only_if]
        if masks := [f"({c.fails})" for c in self.all_checks if not c.only_if]:
            tests.append(f"rarely({' | '.join(masks)})")
        return " or ".join(tests)

    @property
    def is_strided(self) -> str:
        """The condition that the rows of some input in `block` do not follow one another."""
        return " or ".join(
            f"block.strides[{i}] != {layout.width} * <Py_ssize_t>sizeof(scalar)"
            for i, layout in enumerate(self.inputs.values())
        )

    @property
    def reads_columns(self) -> bool:
        """Whether the driver may hand the loop column-major inputs."""
        return not (self.state or self.sums)

    def views(self, strided: bool = False) -> str:
        """Return the memoryviews of `block` that the loop takes."""
        layouts = [*self.inputs.values(), *(output.layout for output in self.stored_outputs)]
        views = []
        for i, layout in enumerate(layouts):
            rows = f"block.data[{i}], block.rows, {layout.width}"
            if i >= len(self.inputs):
                views.append(f"output_view({rows})")
            elif strided:
                views.append(f"strided_view({rows}, block.strides[{i}])")
            else:
                views.append(f"input_view({rows})")
        return ", ".join(views)

    def expand(self, expression: str) -> str:
        """Rename the inputs, so that an argument such as `angle` hides no function."""
        return re.sub(rf"(?<![\w.])({'|'.join(self.inputs)})(?![\w(])", r"\1_value", expression)

    @property
    def declaration(self) -> list[object]:
        """The arguments of the driver's `Signature`, as plain values."""

        def describe(name: str, layout: Layout) -> list[object]:
            return [name, list(layout.shape), layout.is_complex, layout.is_quaternion, layout.order]

        return [
            self.name,
            "scan" if self.state else "sum" if self.sums else "map",
            [describe(*item) for item in self.inputs.items()],
            [describe(output.name, output.layout) for output in self.outputs],
            [*self.options],
            self.light,
            [[list(self.inputs).index(check.argument), check.message] for check in self.all_checks],
        ]


@dataclass(frozen=True)
class Topic:
    """The operations of one kernel module."""

    name: str
    formulas: Sequence[str]
    """The modules of `src/math` that the expressions and layouts draw on."""
    operations: Sequence[Operation] = field(repr=False)
    float32: bool = True
    """Whether it needs float32 builds. Without them, the driver widens float32 rows."""

    @property
    def vector_bits(self) -> list[int]:
        """The float types that get vector builds. Scans take one row at a time, so need none."""
        if any(op.state for op in self.operations):
            return []
        return [64, 32] if self.float32 else [64]

    @property
    def cimports(self) -> str:
        """The lines that bring the formulas in."""
        return "\n".join(f"from math.{module} cimport *" for module in self.formulas)

    @property
    def layouts(self) -> list[Layout]:
        """Each way of loading and storing that the operations need."""
        used = [
            layout
            for op in self.operations
            for layout in (*op.inputs.values(), *(output.layout for output in op.outputs))
        ]
        return list({layout.name: layout for layout in used}.values())

    @property
    def widths(self) -> list[int]:
        """The row widths of those layouts."""
        return sorted({layout.width for layout in self.layouts})

    @property
    def strided_widths(self) -> list[int]:
        """The widths of the rows that some operation reads strided."""
        light = [op for op in self.operations if op.light]
        widths = {layout.width for op in light for layout in op.inputs.values()}
        if not widths <= {3, 4}:
            raise ValueError(f"{self.name}: only rows of three or four can be read strided")
        return sorted(widths)


def nonzero_quaternion(objection: str) -> Layout:
    """Return the layout of a quaternion that must not be zero."""
    return QUATERNION.refusing(
        "is_zero", f"is a zero quaternion, which {objection}", "rarely_extreme"
    )


REAL = Layout("real", ())
VECTOR = Layout("vec3", (3,))
MATRIX = Layout("mat3", (3, 3))
QUATERNION = Layout("quat", (4,), quaternion_axes=(0,), is_quaternion=True)
QUATERNION_MAP = Layout("mat4", (4, 4), quaternion_axes=(0, 1))
ROTATION = nonzero_quaternion("is not a rotation")
DIVISOR = nonzero_quaternion("has no inverse")
DIRECTION = VECTOR.refusing("vec_is_zero", "is a zero vector, which has no direction")
AXIS_NEEDED = Check(
    "axis", "vec_is_zero(axis) & (absolute(angle) > 0)", "is zero, but its angle is not"
)
