import copy
import operator
import pickle

import numpy as np
import pytest
from support import assert_close
from support.calls import assert_alike, for_calls

import quatc
from quatc import Quaternion, QuaternionArray

P, Q = Quaternion(3, 1, -2, 1), Quaternion(2, -1, 2, 3)
FUNCTIONS = {
    operator.add: np.add,
    operator.sub: np.subtract,
    operator.mul: quatc.multiply,
    operator.truediv: quatc.divide,
}


class Tagged(Quaternion):
    pass


def takes_quaternion_first(call):
    first = next(iter(call.spec.arrays.values()))
    return "." not in call.name and first.shape == (4,) and bool(first.quaternion_axes)


def as_results(result):
    return [np.asarray(part) for part in (result if isinstance(result, tuple) else [result])]


@for_calls(takes_quaternion_first)
def test_every_function_of_a_quaternion_is_a_method(call):
    for batch, wrap in [((), lambda q: Quaternion(*q)), ((5,), QuaternionArray)]:
        if call.spec.series and not batch:
            continue
        arguments = call.arguments(*batch)
        first, *rest = arguments.values()
        result = getattr(wrap(first), call.name)(*rest, **call.spec.keywords)
        assert_alike(as_results(result), call(arguments))
        assert isinstance(result, type(wrap(first))) == (call.spec.result_axes == ((-1,),))


@for_calls(lambda call: call.name.startswith("from_"))
def test_every_from_function_is_a_class_method(call):
    for batch, cls in [((), Tagged), ((5,), QuaternionArray)]:
        arguments = call.arguments(*batch)
        result = getattr(cls, call.name)(**arguments, **call.spec.keywords)
        assert type(result) is cls
        assert_alike(as_results(result), call(arguments))


@pytest.mark.parametrize("operate", FUNCTIONS)
def test_operators_between_all_kinds_of_operand(operate):
    many = QuaternionArray([P, Q])
    operands = [(P, P), (many, many), (2, [2, 0, 0, 0]), (np.float32(0.5), [0.5, 0, 0, 0])]
    for a, a_rows in operands:
        for b, b_rows in operands[:2]:
            for left, right, rows in [(a, b, (a_rows, b_rows)), (b, a, (b_rows, a_rows))]:
                result = operate(left, right)
                assert type(result) is (QuaternionArray if a is many or b is many else Quaternion)
                assert_close(result, FUNCTIONS[operate](*map(np.asarray, rows)))
    for value in (P, many):
        for other in ("1", 1j, np.ones(4)):
            with pytest.raises(TypeError):
                operate(value, other)


@pytest.mark.parametrize("value", [P, QuaternionArray([P, Q])])
def test_unary_operators_and_powers(value):
    rows = np.asarray(value)
    assert_close(-value, -rows)
    assert_close(+value, rows)
    assert_close(abs(value), np.linalg.norm(rows, axis=-1))
    assert_close(value**2, value * value)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_name_only_public_things(protocol):
    tagged = Tagged(1, 2, 3, 4)
    tagged.frame = "camera"
    for value in (P, QuaternionArray([P, Q]), tagged):
        stored = pickle.dumps(value, protocol)
        restored = pickle.loads(stored)
        assert b"quatc._" not in stored
        assert type(restored) is type(value)
        assert np.array_equal(restored, value)
    assert restored.frame == copy.deepcopy(tagged).frame == "camera"


def test_stored_pickles_open():
    assert pickle.loads(b"cquatc\nQuaternion\n(F3.0\nF1.0\nF-2.0\nF1.0\ntR.") == P
    assert pickle.loads(b"cquatc\nQuaternionArray\n((F3.0\nF1.0\nF-2.0\nF1.0\nltR.") == P


class TestQuaternion:
    def test_components(self):
        assert (P.w, P.x, P.y, P.z) == tuple(P) == (3, 1, -2, 1)
        assert_close(P.vector, [1, -2, 1], 0)
        assert repr(P) == "Quaternion(w=3.0, x=1.0, y=-2.0, z=1.0)"
        assert Quaternion(z=1, y=-2, x=1, w=3) == P

    def test_is_immutable(self):
        with pytest.raises(AttributeError):
            P.w = 0
        np.asarray(P)[0] = P.vector[0] = 9
        assert tuple(P) == (3, 1, -2, 1)

    def test_equality_and_hash_agree_with_real_numbers(self):
        assert len({P, Quaternion(*P), Q, Quaternion(2, 0, -0.0, 0), 2}) == 3
        assert P != Q
        assert not Quaternion(0, 0, 0, 0)

    def test_components_must_be_real(self):
        with pytest.raises(TypeError, match="x must be a real number"):
            Quaternion(1, "2", 3, 4)

    @pytest.mark.parametrize(
        "use",
        [
            lambda zero: P / zero,
            lambda zero: zero**-1,
            lambda zero: zero.inverse(),
            lambda zero: zero.normalize(),
            lambda zero: zero.rotate([1, 0, 0]),
            lambda zero: P.slerp(zero, 0.5),
        ],
    )
    def test_zero_is_refused_as_by_the_functions(self, use):
        with pytest.raises(ValueError, match="zero quaternion"):
            use(Quaternion(0, 0, 0, 0))

    def test_methods_broadcast(self):
        assert P.rotate(np.ones((5, 3))).shape == (5, 3)
        assert P.slerp(Q, [0, 0.5, 1]).shape == (3,)
        assert_close(P.slerp(Q, 0.25), quatc.slerp(P, Q, 0.25))
        with pytest.raises(ValueError, match="use QuaternionArray"):
            Quaternion.from_rotvec(np.ones((2, 3)))


class TestQuaternionArray:
    def test_shares_its_data(self):
        rows = np.arange(24.0).reshape(2, 3, 4)
        many = QuaternionArray(rows)
        assert many.array is rows
        assert np.asarray(many) is rows
        assert (len(many), many.shape) == (2, (2, 3))
        many[0, 1] = P
        assert_close(rows[0, 1], P, 0)
        assert_close(np.stack([many.w, many.x, many.y, many.z], axis=-1), rows, 0)

    def test_indexing_never_reaches_the_components(self):
        many = QuaternionArray(np.arange(24.0).reshape(2, 3, 4))
        assert many[1, 2] == Quaternion(20, 21, 22, 23)
        assert many[..., 0].shape == (2,)
        assert many[many.w > 5].shape == (4,)
        assert list(many[0]) == [many[0, i] for i in range(3)]
        with pytest.raises(IndexError):
            many[0, 0, 0]

    def test_functions_of_a_series_are_methods(self, rng):
        many = quatc.Quaternion(1, 2, 3, 4).random_normal(0.1, 9, rng)
        rows, times = many.array, np.arange(9)
        assert many.mean() == many.principal_geodesics()[0] == Quaternion(*quatc.mean(rows))
        assert QuaternionArray([rows, rows]).mean(method="chordal").shape == (2,)
        assert_close(many.covariance(), quatc.covariance(rows), 0)
        assert_close(many.resample(times, [0.5]), quatc.resample(rows, times, [0.5]), 0)
        rates = many.differentiate(times, frame="body")
        assert_close(rates, quatc.differentiate(rows, times, frame="body"), 0)
        path = many[0].integrate(rates, times, frame="body")
        assert_close(path.array, quatc.integrate(rows[0], rates, times, frame="body"), 0)

    def test_equality_is_by_row(self):
        assert (QuaternionArray([P, Q]) == P).tolist() == [True, False]
        assert (QuaternionArray([P, Q]) != P).tolist() == [False, True]

    def test_python_numbers_do_not_widen_float32(self):
        assert (1 + QuaternionArray(np.ones((2, 4), "f4")) * 0.5).array.dtype == np.float32

    def test_assignment_does_not_truncate(self):
        with pytest.raises(TypeError, match="truncate"):
            QuaternionArray(np.ones((2, 4), int))[0] = [0.5] * 4


@pytest.mark.parametrize("order", "CF")
def test_indices_and_equality_act_as_on_the_rows(order):
    rows = np.array(np.arange(24.0).reshape(6, 4), order=order)
    array = QuaternionArray(rows)
    assert [list(array[i]) for i in range(-6, 6)] == [*rows.tolist(), *rows.tolist()]
    for index in (6, -7, 10**30):
        with pytest.raises(IndexError):
            array[index]
    changed = rows.copy(order="K")
    changed[range(4), range(4)] = np.nan
    assert (array == QuaternionArray(changed)).tolist() == [False] * 4 + [True] * 2
    assert (array != array[1]).tolist() == [True, False, True, True, True, True]
    with pytest.raises(TypeError, match="unhashable"):
        hash(array)
