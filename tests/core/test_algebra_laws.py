"""The laws of the algebra, on quaternions that Hypothesis chooses."""

import numpy as np
import pytest
from support import assert_close

import quatc

given = pytest.importorskip("hypothesis").given
floats = pytest.importorskip("hypothesis.strategies").floats
arrays = pytest.importorskip("hypothesis.extra.numpy").arrays

quaternions = arrays(np.float64, 4, elements=floats(-2, 2))
invertible = quaternions.filter(lambda q: q @ q > 0.01)
ONE = np.array([1.0, 0, 0, 0])


@given(quaternions, quaternions, quaternions)
def test_laws_of_the_product(p, q, r):
    pq = quatc.multiply(p, q)
    assert_close(quatc.multiply(pq, r), quatc.multiply(p, quatc.multiply(q, r)), 1e-13)
    assert_close(quatc.conjugate(pq), quatc.multiply(quatc.conjugate(q), quatc.conjugate(p)))
    assert_close(quatc.norm(pq), np.linalg.norm(p) * np.linalg.norm(q))
    assert_close(quatc.commutator(p, q), pq - quatc.multiply(q, p))
    assert_close(quatc.multiply_conjugate(p, q), quatc.multiply(p, q * [1, -1, -1, -1]))
    assert_close(quatc.dot(p, q), p @ q)
    assert_close(quatc.left_matrix(p) @ q, pq)
    assert_close(quatc.right_matrix(q) @ p, pq)
    assert_close(quatc.from_su2(quatc.to_su2(p) @ quatc.to_su2(q)), pq)


@given(quaternions, invertible)
def test_laws_of_division(p, q):
    assert_close(quatc.multiply(quatc.divide(p, q), q), p)
    assert_close(quatc.multiply(quatc.inverse(q), q), ONE)
