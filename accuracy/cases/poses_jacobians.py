"""The Jacobians of poses, against numerical derivatives of the definitions.

The last argument of each row picks its `tangent` and other options. The lower left block grows with
the translations and the rest does not, so the two are measured apart.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import mpmath as mp
import numpy as np

from accuracy import exact, exact_poses
from accuracy.case import JACOBIAN_BOUND, LONG_ANGLES, Case
from accuracy.cases import jacobians
from accuracy.cases.poses import CANCELLING, one, translations, twists, two, with_point, with_twist
from accuracy.cases.tangent import exp_jacobian
from accuracy.derivatives import Function
from accuracy.exact_poses import half_cosine, shorter_way
from accuracy.sampler import Array, Sampler
from quatc import pose

GROUP = "Jacobians of poses"
# The definitions lose at most half of these digits, which leaves a difference quotient 35.
DIGITS, STEP = 150, 1e-40
# A quotient this small is that of a derivative which is exactly zero.
NOISE = 1e-30
POSE_WIDTH, TWIST_WIDTH = 7, 6
EITHER_FRAME = jacobians.FRAMES


def linear_part(row: Array) -> Array:
    """Return the numbers of a pose, twist or point that are lengths."""
    return row[3:] if len(row) == TWIST_WIDTH else row[:3]


def units(row: Array, length: mp.mpf) -> Array:
    """Return the size of each number of a step of a pose, twist or point."""
    return exact.array([length] * 3 if len(row) == 3 else [1] * 3 + [length] * 3)


def moved(row: Array, step: Array, tangent: str) -> Array:
    """Return a pose, twist or point after a step so small that its square does not count."""
    if len(row) != POSE_WIDTH:
        return row + step
    return exact_poses.compose(
        row, exact_poses.join(step[3:], exact.join(1, step[:3] / 2)), tangent
    )


def step_between(start: Array, end: Array, tangent: str) -> Array:
    """Return the step for which `moved` gives `end`."""
    if len(start) != POSE_WIDTH:
        return end - start
    step = exact_poses.step_between(start, end, tangent)
    return np.concatenate([step[4:] * (2 / step[3]), step[:3]])


def derivative(
    function: Callable[..., Array], row: Sequence[Array], position: int, tangent: str
) -> Array:
    """Return the forward differences of a function by one of its arguments."""
    length = max(max(abs(linear_part(argument))) for argument in row) or 1
    with mp.workdps(DIGITS):
        x, result = row[position], function(*row)
        by, of = units(x, length), units(result, length)
        columns = []
        for step in np.diag(by * STEP):
            there = function(*row[:position], moved(x, step, tangent), *row[position + 1 :])
            columns.append(step_between(result, there, tangent) / of / STEP)
        quotients = np.column_stack(columns)
        return np.where(abs(quotients) < NOISE, mp.mpf(0), quotients) * of[:, None] / by


def blocks(m: Array) -> Any:
    """Return the lower left 3×3 block of a matrix, and the matrix with zeros in its place."""
    rest = m.copy()
    rest[..., -3:, :3] *= 0
    return m[..., -3:, :3], rest


@dataclasses.dataclass(frozen=True)
class PoseJacobians:
    """The Jacobians of one function by one argument."""

    function: Function
    wrt: str

    @property
    def variants(self) -> list[dict[str, Any]]:
        """The keywords of each."""
        tangents = [{"tangent": "body"}, {"tangent": "world"}]
        return [tangent | {**options} for tangent in tangents for options in self.function.options]

    def computed(self, *arguments: Array) -> Any:
        """Return quatc's, for one row or many."""
        *arrays, numbers = arguments
        call = partial(getattr(pose.jacobian, self.function.name), *arrays, wrt=self.wrt)
        results = [call(**keywords) for keywords in self.variants]
        return blocks(np.choose(np.asarray(numbers, int)[..., None, None], results))

    def exact(self, *arguments: Any) -> Any:
        """Return the numerical derivative at one row."""
        *row, number = arguments
        function, options = self.function, self.variants[int(number)]
        position, tangent = function.arguments.index(self.wrt), options.pop("tangent")

        def branch(**side: int) -> Any:
            definition = partial(function.definition, **options, **side)
            return blocks(derivative(definition, row, position, tangent))

        if function.margin is None:
            return branch()
        return shorter_way(function.margin(*row), lambda side: branch(side=side))

    @property
    def case(self) -> Case:
        """Their row of the table."""
        function = self.function
        by = f" by {self.wrt}" if len(function.arguments) > 1 else ""
        return Case(
            GROUP,
            f"`jacobian.{function.name}`{by}",
            self.computed,
            self.exact,
            lambda s: (*function.inputs(s), s.choice(range(len(self.variants)))),
            JACOBIAN_BOUND,
            function.ill_conditioned.get(self.wrt, ""),
        )


def function(name: str, arguments: Sequence[str], inputs: Any, **others: Any) -> Function:
    """Return a function whose definition has the same name."""
    return Function(name, arguments, getattr(exact_poses, name), inputs, **others)


def of_exp(twist: Array, side: str, inverse: bool) -> Any:
    """Return a Jacobian of the exponential, or its inverse."""
    m = derivative(exact_poses.exp, [twist], 0, "world" if side == "left" else "body")
    if inverse:
        undo = exp_jacobian(twist[:3], side, True)
        m = np.block([[undo, undo * 0], [-undo @ m[3:, :3] @ undo, undo]])
    return blocks(m)


def wide_twists(s: Sampler) -> tuple[Array]:
    """Draw a twist that turns by up to 1e9 rad, and is short enough for its Jacobian to fit."""
    return (np.c_[s.wide_rotvecs(), translations(dataclasses.replace(s, extreme=False))[0]],)


def resolved_twists(s: Sampler) -> tuple[Array]:
    """As `wide_twists`, but with angles that the type resolves to a thousandth of a radian.

    The inverse has a pole at each whole turn, and κ says nothing once rounding can reach one.
    """
    (twist,) = wide_twists(s)
    angle = np.abs(twist[:, :3]).sum(axis=1, keepdims=True)
    twist[:, :3] /= np.maximum(1, angle * s.epsilon / 1e-3)
    return (twist,)


def exp_case(side: str, inverse: bool, wide: bool) -> Case:
    """Return the row of such a Jacobian."""
    name = f"{side}_jacobian{'_inverse' * inverse}"
    return Case(
        GROUP,
        f"`{name}`{', to 1e9 rad' * wide}{' (8e3 in float32)' * (wide and inverse)}",
        lambda twist: blocks(getattr(pose, name)(twist)),
        partial(of_exp, side=side, inverse=inverse),
        (resolved_twists if inverse else wide_twists) if wide else twists,
        JACOBIAN_BOUND,
        LONG_ANGLES if wide else "",
    )


FUNCTIONS = [
    function("multiply", "ab", two),
    function("inverse", "a", one),
    function("relative", "ab", two),
    function("transform", "av", with_point, ill_conditioned={"a": CANCELLING}),
    function("transform_inverse", "av", with_point),
    function("exp", ["twist"], twists),
    function("log", "a", one, margin=half_cosine),
    function(
        "plus",
        ["a", "twist"],
        with_twist,
        options=EITHER_FRAME,
        ill_conditioned={"twist": CANCELLING},
    ),
    function(
        "minus",
        "ab",
        two,
        options=EITHER_FRAME,
        margin=half_cosine,
        ill_conditioned=dict.fromkeys("ab", CANCELLING),
    ),
]
JACOBIANS = [PoseJacobians(function, wrt) for function in FUNCTIONS for wrt in function.arguments]
# The Jacobians that are functions of `quatc.pose` itself.
NAMED = [
    Case(
        GROUP,
        "`adjoint`",
        lambda a: blocks(pose.adjoint(a)),
        lambda a: blocks(derivative(exact_poses.multiply, [a, a], 1, "world")),
        one,
        JACOBIAN_BOUND,
    ),
    *(exp_case(side, inverse, False) for inverse in (False, True) for side in ("left", "right")),
]
CASES = [
    *NAMED,
    *(exp_case("right", inverse, True) for inverse in (False, True)),
    *(jacobians.case for jacobians in JACOBIANS),
]
