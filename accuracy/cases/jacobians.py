"""The Jacobians. The last argument of each row picks its `tangent` and other options."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Callable, Mapping
from typing import Any

import mpmath as mp
import numpy as np

import quatc
from accuracy import derivatives, exact
from accuracy.case import JACOBIAN_BOUND, LONG_ANGLES, Case, Tie
from accuracy.cases import euler, interpolation, tangent
from accuracy.derivatives import Function, in_frame
from accuracy.sampler import Array, Sampler

FRAMES = [{"frame": "body"}, {"frame": "world"}]
UNITS = [{"degrees": False}, {"degrees": True}]
# Results of different shapes are flattened, and filled up with zeros to this length.
LONGEST = 36


def one(s: Sampler) -> tuple[Array]:
    """Draw a quaternion."""
    return (s.rotations(),)


def two(s: Sampler) -> tuple[Array, Array]:
    """Draw two quaternions."""
    return s.pairs()


def with_vector(s: Sampler) -> tuple[Array, Array]:
    """Draw a quaternion and a vector."""
    return s.rotations(), s.vectors()


def exponents(s: Sampler) -> tuple[Array]:
    """Draw arguments for `exp`, whose results span the range of norms."""
    return (np.column_stack([np.log(s.norms()), s.mix(s.rotvecs(), s.wide_rotvecs()) / 2]),)


def powers(s: Sampler) -> tuple[Array, Array]:
    """Draw a quaternion and a power."""
    return s.rotations(), s.mix(s.fractions(), s.uniform(-3, 3), s.choice([-2, -1, 2, 3]))


def radian(degrees: bool) -> mp.mpf:
    """Return one radian, in degrees if they are asked for."""
    return 180 / mp.pi if degrees else mp.mpf(1)


def to_rotvec(q: Array, side: int, degrees: bool = False) -> Array:
    """Return the rotation vector of q or of -q, however long."""
    _, angle, axis = exact.to_polar(q * side)
    return axis * (2 * angle * radian(degrees))


def cosine(p: Array, q: Array, *_: Any) -> mp.mpf:
    """Return the cosine between p and q, whose sign says which of ±q is nearer to p."""
    return exact.unit(p) @ exact.unit(q)


def slerp(p: Array, q: Array, t: mp.mpf, side: int, shortest: bool) -> Array:
    """Return the blend on the way to q or to -q."""
    return interpolation.slerp(p, q * side if shortest else q, t)


def is_on_branch_cut(q: Array, t: Any = 0.5) -> bool:
    """Return whether qᵗ jumps at q."""
    return q[0] < 0 and not any(q[1:]) and not mp.isint(t)


def is_locked(q: Array, number: mp.mpf) -> bool:
    """Return whether q turns about the repeated axis alone. No input lies at another lock."""
    first, _, third = euler.AXES[int(number)]
    return first == third and not any(np.delete(q[1:], first))


def with_sequence(name: str) -> Callable[..., Array]:
    """Wrap a Jacobian so that it takes an index into the Euler sequences."""
    function = getattr(quatc.jacobian, name)
    return lambda *row, **keywords: euler.by_sequence(functools.partial(function, **keywords))(*row)


FUNCTIONS = [
    Function("pure", "v", lambda v: exact.join(0, v), lambda s: (s.vectors(),), False),
    Function("multiply", "pq", exact.multiply, two),
    Function("multiply_conjugate", "pq", lambda p, q: exact.multiply(p, exact.conjugate(q)), two),
    Function("divide", "pq", lambda p, q: exact.multiply(p, exact.inverse(q)), two),
    Function("conjugate", "q", exact.conjugate, one),
    Function("inverse", "q", exact.inverse, one),
    Function("normalize", "q", exact.unit, one),
    Function("exp", "q", exact.exp, exponents, False, ill_conditioned={"q": LONG_ANGLES}),
    Function("log", "q", exact.log, one, False, has_no_derivative=is_on_branch_cut),
    Function(
        "power",
        "qt",
        exact.power,
        powers,
        has_no_derivative=is_on_branch_cut,
        ill_conditioned={"t": "near q = 1, where the logarithm vanishes"},
    ),
    Function(
        "to_polar",
        "q",
        lambda q: np.hstack(exact.to_polar(q)),
        one,
        False,
        has_no_derivative=lambda q: not any(q[1:]),
    ),
    Function("sandwich", "qv", exact.sandwich, with_vector, False),
    Function("rotate", "qv", exact.rotate, with_vector),
    Function("rotate_inverse", "qv", lambda q, v: exact.rotate(exact.conjugate(q), v), with_vector),
    Function("relative", "pq", exact.relative, two),
    Function("to_matrix", "q", exact.to_matrix, one),
    Function("to_rotvec", "q", to_rotvec, one, options=UNITS, margin=lambda q: exact.unit(q)[0]),
    Function(
        "from_rotvec",
        "w",
        lambda w, degrees: exact.from_rotvec(w / radian(degrees)),
        lambda s: (s.mix(s.rotvecs(), s.rotvecs(), s.wide_rotvecs()),),
        options=UNITS,
        ill_conditioned={"w": LONG_ANGLES},
    ),
    Function(
        "to_euler",
        "q",
        euler.to_euler,
        lambda s: euler.rotations(s, s.inner_angles()),
        has_no_derivative=is_locked,
        is_periodic=True,
        ill_conditioned={"q": "near gimbal lock"},
        call=with_sequence("to_euler"),
    ),
    Function(
        "from_euler",
        ["angles"],
        euler.from_euler,
        lambda s: (np.stack([s.wide_angles() for _ in range(3)], -1), euler.sequences(s)),
        call=with_sequence("from_euler"),
    ),
    Function(
        "slerp",
        "pqt",
        slerp,
        lambda s: (*s.pairs(), s.mix(s.fractions(), s.fractions(), s.uniform(-2, 3))),
        options=[{"shortest": True}, {"shortest": False}],
        margin=cosine,
        has_no_derivative=lambda p, q, t, shortest: (
            not shortest and is_on_branch_cut(exact.multiply(exact.conjugate(p), q), t)
        ),
    ),
    Function("plus", "qw", tangent.plus, lambda s: (s.rotations(), s.rotvecs()), options=FRAMES),
    Function(
        "minus",
        "pq",
        lambda p, q, frame, side: to_rotvec(in_frame(exact.conjugate(q), p, frame), side),
        two,
        options=FRAMES,
        margin=cosine,
    ),
]


def filled_up(matrices: Array) -> Array:
    """Return each matrix as one row of the common length."""
    *batch, rows, columns = matrices.shape
    zeros = np.zeros((*batch, LONGEST - rows * columns), matrices.dtype)
    return np.concatenate([matrices.reshape(*batch, -1), zeros], axis=-1)


@dataclasses.dataclass(frozen=True)
class Jacobians:
    """The Jacobians of one function by one argument."""

    function: Function
    wrt: str

    @functools.cached_property
    def variants(self) -> list[Mapping[str, Any]]:
        """The keyword arguments of each Jacobian."""
        tangents = [{}, {"tangent": "body"}, {"tangent": "world"}]
        return [
            {"wrt": self.wrt, **tangent, **options}
            for tangent in (tangents if self.function.has_tangent else [{}])
            for options in self.function.options
        ]

    def computed(self, *arguments: Array) -> Array:
        """Return quatc's Jacobians for one row or many. The last argument picks the variant."""
        *arrays, numbers = arguments
        call = self.function.call or getattr(quatc.jacobian, self.function.name)
        if numbers.ndim == 0:
            return filled_up(call(*arrays, **self.variants[int(numbers)]))
        results = np.stack([filled_up(call(*arrays, **keywords)) for keywords in self.variants])
        return results[numbers.astype(int), np.arange(len(numbers))]

    def exact(self, *arguments: Any) -> Array | Tie:
        """Return the numerical derivative at one row."""
        *row, number = arguments
        keywords = {"tangent": None, **self.variants[int(number)]}
        result = derivatives.jacobian(self.function, row, **keywords)
        if isinstance(result, Tie):
            return Tie(filled_up(result.result), filled_up(result.other), result.margin)
        return filled_up(result)

    @property
    def case(self) -> Case:
        """The row of the table that covers all the variants."""
        function = self.function
        by = f" by {self.wrt}" if len(function.arguments) > 1 else ""
        return Case(
            "Jacobians",
            f"`jacobian.{function.name}`{by}",
            self.computed,
            self.exact,
            lambda s: (*function.inputs(s), s.choice(range(len(self.variants)))),
            JACOBIAN_BOUND,
            function.ill_conditioned.get(self.wrt, ""),
        )


def angular(q: Array, frame: str) -> Array:
    """Return the derivative of the step from q to a quaternion near it."""
    with derivatives.precision_for(exact.unit(q)):
        return derivatives.differentiate(
            lambda moved: to_rotvec(in_frame(exact.conjugate(q), moved, frame), 1),
            q,
            max(abs(q)),
        )


JACOBIANS = [Jacobians(function, wrt) for function in FUNCTIONS for wrt in function.arguments]
CASES = [
    *(jacobians.case for jacobians in JACOBIANS),
    Case(
        "Jacobians",
        "`jacobian.angular`",
        lambda q: tuple(quatc.jacobian.angular(q, **frame) for frame in FRAMES),
        lambda q: tuple(angular(q, **frame) for frame in FRAMES),
        one,
        JACOBIAN_BOUND,
    ),
]
