"""Every pose Jacobian, argument and frame against a numerical derivative in mpmath."""

import numpy as np
import pytest

import quatc
from accuracy.calls import call_on
from accuracy.cases.poses_jacobians import FUNCTIONS, JACOBIANS, NAMED
from accuracy.reference import Reference
from accuracy.sampler import Sampler
from quatc._core.loader import available_instruction_sets

# The references are slow, so they are made once and every instruction set is tried from here.
pytestmark = pytest.mark.once

# Where lengths are floored, and where the series of the logarithm and the exponential end.
CUT_OFFS = {
    np.float64: [2e-90, np.pi / 4, np.pi / 2],
    np.float32: [6e-12, np.pi / 4, np.pi / 2],
}
VARIANT_COUNTS = {j.case.title: len(j.variants) for j in JACOBIANS}
CASES = [*NAMED, *(jacobians.case for jacobians in JACOBIANS)]


def hard_angles(dtype):
    both_sides = np.outer(CUT_OFFS[dtype], [1 - 1e-5, 1 + 1e-5]).ravel()
    return np.array([0, 1e-4, *both_sides, np.pi - 1e-6, np.pi])


class HardInputs(Sampler):
    """Each hard angle once, with no unit norm, and lengths from the least asked for to the most."""

    def angles(self):
        return hard_angles(self.dtype)

    def origins(self):
        # A tiny turn between two rotations survives rounding only near the identity.
        tiny = self.angles()[:, np.newaxis] < 1e-10
        return np.where(tiny, [1, 0, 0, 0], self.turns(self.uniform(0, np.pi)))

    def scaled(self, rows):
        return rows * 10 ** self.rng.uniform(-2, 2, (self.count, 1))

    def powers_of_ten(self, low, high):
        return self.rng.permutation(np.logspace(low, high, self.count))


def hard_arguments(case, dtype):
    """Return those inputs once for each tangent and option."""
    sampler = HardInputs(np.random.default_rng(0), len(hard_angles(dtype)), dtype, False)
    batches = [[*case.inputs(sampler)] for _ in range(VARIANT_COUNTS.get(case.title, 1))]
    if case.title in VARIANT_COUNTS:
        for number, batch in enumerate(batches):
            batch[-1] = np.full(sampler.count, number)
    return [np.concatenate(argument).astype(dtype) for argument in zip(*batches, strict=True)]


@pytest.fixture(scope="module")
def computed():
    """For each case and type: its arguments, and the results of every way to call it."""
    jobs = {(c.title, t): (c.title, hard_arguments(c, t)) for c in CASES for t in CUT_OFFS}
    outputs = [call_on(isa, list(jobs.values())) for isa in available_instruction_sets()]
    return {
        key: (jobs[key][1], [result for ways in by_isa for result in ways.values()])
        for key, *by_isa in zip(jobs, *outputs, strict=True)
    }


def test_no_function_is_left_out():
    assert {function.name for function in FUNCTIONS} == {*quatc.pose.jacobian.__all__}
    named = {name for name in quatc.pose.__all__ if "jacobian" in name or name == "adjoint"}
    assert {case.name.strip("`") for case in NAMED} == named


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name.replace("`", ""))
def test_it_matches_the_numerical_derivative(case, dtype, computed):
    arguments, results = computed[case.title, dtype]
    reference = Reference(case, arguments)
    errors = np.max([reference.errors(result) for result in results], axis=0)
    for row in map(int, np.flatnonzero(errors.max(axis=1) > case.bound)):
        condition = reference.condition(row) if case.ill_conditioned else 1
        assert (errors[row] <= case.bound * condition).all(), reference.row(row)
