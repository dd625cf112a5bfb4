"""Every Jacobian, argument and tangent against a numerical derivative in mpmath."""

import numpy as np
import pytest

import quatc
from accuracy.calls import call_on
from accuracy.cases.jacobians import FUNCTIONS, JACOBIANS
from accuracy.reference import Reference
from accuracy.sampler import Sampler
from quatc._core.loader import available_instruction_sets

# The references are slow, so they are made once and every instruction set is tried from here.
pytestmark = pytest.mark.once

DTYPES = [np.float64, np.float32]
ANGLE_FLOORS = {np.float64: 2e-90, np.float32: 6e-12}


def hard_angles(dtype):
    cut_offs = [ANGLE_FLOORS[dtype], np.pi / 4, np.pi / 2, 3 * np.pi / 4]
    both_sides = np.outer(cut_offs, [1 - 1e-5, 1 + 1e-5]).ravel()
    return np.array([0, 1e-20, 1e-4, *both_sides, np.pi - 1e-6, np.pi])


class HardInputs(Sampler):
    """Each hard angle once with each sign, so near -1 as well as near 1, and no unit norm."""

    def angles(self):
        return np.tile(hard_angles(self.dtype), 2)

    def signs(self):
        return np.repeat([1.0, -1.0], self.count // 2)

    def norms(self):
        return self.powers_of_ten(-2, 2)

    def wide_angles(self):
        return self.angles() * self.signs()


def hard_arguments(jacobians, dtype):
    """Return those inputs once for each tangent and option."""
    sampler = HardInputs(np.random.default_rng(0), 2 * len(hard_angles(dtype)), dtype, False)
    batches = [
        (*jacobians.function.inputs(sampler), np.full(sampler.count, number))
        for number in range(len(jacobians.variants))
    ]
    return [np.concatenate(argument).astype(dtype) for argument in zip(*batches, strict=True)]


@pytest.fixture(scope="module")
def computed():
    """For each case and type: its arguments, and the results of every way to call it."""
    jobs = {
        (jacobians.case.title, dtype): (jacobians.case.title, hard_arguments(jacobians, dtype))
        for jacobians in JACOBIANS
        for dtype in DTYPES
    }
    outputs = [call_on(isa, list(jobs.values())) for isa in available_instruction_sets()]
    return {
        key: (jobs[key][1], [result for ways in by_isa for result in ways.values()])
        for key, *by_isa in zip(jobs, *outputs, strict=True)
    }


def test_no_function_is_left_out():
    assert {"angular", *(function.name for function in FUNCTIONS)} == {*quatc.jacobian.__all__}


@pytest.mark.parametrize("jacobians", JACOBIANS, ids=lambda j: f"{j.function.name}-{j.wrt}")
def test_it_matches_the_numerical_derivative(jacobians, dtype, computed):
    case = jacobians.case
    arguments, results = computed[case.title, dtype]
    reference = Reference(case, arguments)
    errors = np.max([reference.errors(result) for result in results], axis=0)[:, 0]
    for row in map(int, np.flatnonzero(errors > case.bound)):
        condition = reference.condition(row).item() if case.ill_conditioned else 1
        *inputs, variant = (argument.tolist() for argument in reference.row(row))
        assert errors[row] <= case.bound * condition, (inputs, jacobians.variants[int(variant)])
