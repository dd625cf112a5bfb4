"""The classes under NumPy's ufuncs, and beside its arrays and scalars."""

import operator

import numpy as np
import pytest
from support import assert_close

import quatc
from quatc import Quaternion, QuaternionArray

pytestmark = pytest.mark.once


def about_z(angle):
    half, zero = np.divide(angle, 2), np.zeros(np.shape(angle))
    return np.stack([np.cos(half), zero, zero, np.sin(half)], axis=-1)


TURN = Quaternion(*about_z(1))
P = Quaternion(3, 1, -2, 1)
both_classes = pytest.mark.parametrize(
    "value", [P, QuaternionArray([P, TURN])], ids=["one", "many"]
)


@pytest.mark.parametrize("power", [operator.pow, np.power, np.float_power])
@pytest.mark.parametrize("t", [0.5, np.array(0.5), np.array([0.5, 2]), np.arange(4), [0.5, 2]])
def test_an_array_of_powers(power, t):
    for turn in (TURN, QuaternionArray(TURN)):
        assert_close(power(turn, t), about_z(t))


@both_classes
def test_a_quaternion_is_no_exponent(value):
    for base in (P, QuaternionArray([P] * 4), np.ones(4), 2.0):
        with pytest.raises(TypeError):
            base**value
    assert_close((TURN.log() * Quaternion(2, 0, 0, 0)).exp(), about_z(2))


@both_classes
def test_the_ufuncs_of_the_algebra(value):
    rows = np.asarray(value)
    for result, expected in [
        (np.exp(value), quatc.exp(rows)),
        (np.log(value), quatc.log(rows)),
        (np.sqrt(value), quatc.sqrt(rows)),
        (np.conjugate(value), rows * [1, -1, -1, -1]),
        (np.square(value), quatc.multiply(rows, rows)),
        (np.reciprocal(value), quatc.inverse(rows)),
        (np.multiply(value, TURN), quatc.multiply(rows, TURN)),
        (np.multiply(TURN, value), quatc.multiply(TURN, rows)),
        (np.divide(value, TURN), quatc.divide(rows, TURN)),
    ]:
        assert type(result) is type(value)
        assert_close(result, expected)


@both_classes
def test_ufuncs_take_out(value):
    for out in (np.zeros_like(value), QuaternionArray(np.zeros_like(value))):
        assert np.exp(value, out=out) is out
        assert_close(out, quatc.exp(value))
    with pytest.raises(TypeError, match="where"):
        np.exp(value, where=True)
    for ufunc in (np.exp, np.abs):
        with pytest.raises(TypeError):
            ufunc(P, out=P)


@both_classes
def test_other_ufuncs_go_by_component(value):
    rows, weights = np.asarray(value), np.arange(1.0, 5)
    for result, expected in [
        (np.abs(value), abs(rows)),
        (np.isfinite(value), np.ones(rows.shape, bool)),
        (np.negative(value), -rows),
        (np.add(value, 1), rows + 1),
        (np.subtract(weights, value), weights - rows),
        (np.multiply(value, weights), rows * weights),
        (np.multiply(weights, value), rows * weights),
        (np.divide(np.float64(1), np.maximum(value, 1)), 1 / np.maximum(rows, 1)),
        (np.equal(rows, value), np.ones(rows.shape, bool)),
        (np.sum(value, axis=-1), rows.sum(axis=-1)),
    ]:
        assert isinstance(result, np.ndarray | np.generic)
        assert np.array_equal(result, expected)
    assert np.allclose(value, rows)


@both_classes
def test_numpy_on_the_left_of_an_operator(value):
    for two in (np.float64(2), np.int32(2), np.array(2.0)):
        for result, expected in [
            (two + value, 2 + value),
            (two - value, 2 - value),
            (two * value, 2 * value),
            (two / value, 2 / value),
        ]:
            assert type(result) is type(value)
            assert_close(result, expected, 0)
    assert np.float64(2) == Quaternion(2, 0, 0, 0)
    assert (np.ones(4) == value) is False
    assert (value != np.ones(4)) is True


@both_classes
def test_a_plain_array_is_no_operand(value):
    array = np.ones(np.shape(np.asarray(value)))
    for operate in (operator.add, operator.sub, operator.mul, operator.imul, operator.truediv):
        with pytest.raises(TypeError, match="plain array"):
            operate(array, value)
    assert_close(array * np.asarray(value), value, 0)


@both_classes
@pytest.mark.parametrize("name", ["matmul", "floordiv", "mod", "lt", "le", "gt", "ge"])
def test_an_array_brings_no_operator_that_quaternions_lack(value, name):
    array = np.ones(len(np.asarray(value)) if name == "matmul" else 4)
    with pytest.raises(TypeError):
        getattr(operator, name)(array, value)


def test_an_operator_is_told_from_its_ufunc_in_the_same_function():
    assert_close(np.multiply(np.ones(4), P), P, 0)
    with pytest.raises(TypeError, match="plain array"):
        np.ones(4) * P


def test_an_operators_function_is_not_taken_for_a_ufunc_of_a_like_name():
    assert_close(quatc.multiply(P, 2 * np.eye(4)[0]), operator.mul(np.float64(2), P))
    assert operator.add(np.float64(1), P) == 1 + P
    with pytest.raises(TypeError, match="plain array"):
        operator.mul(np.ones(4), P)


@pytest.mark.parametrize("ufunc", [np.add, np.subtract, np.multiply, np.divide, np.equal])
@pytest.mark.parametrize("left", [np.arange(4.0), np.float64(3)])
def test_a_ufunc_under_another_name_goes_by_component(ufunc, left):
    expected = ufunc(left, np.asarray(P))
    assert np.array_equal(ufunc(left, P), expected)
    assert np.array_equal([ufunc][0](left, P, out=np.empty(4)), expected)


@pytest.mark.parametrize("name", ["conjugate", "inverse", "normalize", "exp"])
def test_methods_take_out(name):
    out = np.zeros(4)
    result = getattr(P, name)(out=out)
    assert result == Quaternion(*out) == Quaternion(*getattr(quatc, name)(P))


@pytest.mark.parametrize("operation", [operator.mul, operator.add, operator.sub, operator.truediv])
def test_a_masked_array_is_no_operand(operation):
    for ours in (quatc.Quaternion(1, 2, 3, 4), quatc.QuaternionArray(np.eye(4))):
        with pytest.raises(TypeError, match="could mean quaternions"):
            operation(np.ma.array([1.0, 2, 3, 4]), ours)
