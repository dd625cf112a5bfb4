"""Corners of the driver that one function is enough to show."""

import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from support import assert_close, unit_quaternions

import quatc


def test_an_error_gives_the_index_in_the_argument_itself():
    q = np.ones((3, 1, 4))
    q[2] = 0
    with pytest.raises(ValueError, match=r"q\[2, 0\] is a zero quaternion"):
        quatc.rotate(q, np.ones((5, 3, 7, 3)))
    with pytest.raises(ValueError, match="q is a zero quaternion"):
        quatc.rotate([0, 0, 0, 0], np.ones((7, 3)))


def test_the_first_bad_row_is_found_among_threads(threads):
    threads(4)
    q = np.ones((400_000, 4))
    q[[150_001, 160_000, 399_999]] = 0
    before = q.copy()
    with pytest.raises(ValueError, match=r"q\[150001\]"):
        quatc.normalize(q, out=q)
    assert np.array_equal(q, before)


def test_out_may_be_other_columns_of_the_inputs_table(rng):
    table = rng.normal(size=(1000, 8))
    expected = quatc.rotate(table[:, 4:].copy(), table[:, 1:4].copy())
    quatc.rotate(table[:, 4:], table[:, 1:4], out=table[:, 2:5])
    assert np.array_equal(table[:, 2:5], expected)


@pytest.mark.parametrize("root", [quatc, quatc.xyzw])
@pytest.mark.parametrize(("name", "width"), [("multiply", 4), ("rotate", 3), ("rotate_inverse", 3)])
@pytest.mark.parametrize("step", [1, -1, 3])
def test_strided_rows_are_read_where_they_lie(root, name, width, step, dtype, rng):
    """The second argument ends with the table, so a sanitizer sees any read past a row."""
    function = getattr(root, name)
    table = rng.normal(size=(1 + 3 * 4096, 5 + width)).astype(dtype)[1:]
    q, other = table[::step, 1:5], table[::step, 5:]
    expected = function(q.copy(), other.copy())
    for arguments in [(q, other), (q.copy(), other), (q, other.copy())]:
        assert np.array_equal(function(*arguments), expected)
    assert np.array_equal(function(q, other, out=other), expected)


@pytest.mark.parametrize("root", [quatc, quatc.xyzw])
@pytest.mark.parametrize(("name", "width"), [("multiply", 4), ("rotate", 3), ("rotate_inverse", 3)])
@pytest.mark.parametrize("norm", [1, 1e-30])
def test_a_broadcast_row_gives_the_bits_of_its_copies(root, name, width, norm, dtype, rng):
    function = getattr(root, name)
    table = rng.normal(size=(3, 1003, 4 + width)).astype(dtype)
    q, other = table[..., :4] * dtype(norm), table[..., 4:]
    for one in [np.s_[0, 0], np.s_[:, :1]]:
        for pair in [(q[one], other), (q[one], other.copy()), (q, other[one])]:
            copies = [np.broadcast_to(a, (3, 1003, a.shape[-1])).copy() for a in pair]
            assert np.array_equal(function(*pair), function(*copies))


def test_a_broadcast_zero_is_refused(dtype):
    with pytest.raises(ValueError, match="q is a zero quaternion"):
        quatc.rotate(np.zeros(4, dtype), np.ones((1000, 3), dtype))


def test_a_zero_among_strided_rows_is_named(dtype):
    table = np.ones((1000, 8), dtype)
    table[777, 1:5] = 0
    with pytest.raises(ValueError, match=r"q\[777\] is a zero quaternion"):
        quatc.rotate(table[:, 1:5], table[:, 5:])


def test_out_may_hold_a_broadcast_input(rng):
    q = unit_quaternions(rng, 1000)
    expected = quatc.multiply(q[0].copy(), q)
    assert np.array_equal(quatc.multiply(q[0], q, out=q), expected)


def test_a_broadcast_out_is_refused():
    out = np.lib.stride_tricks.as_strided(np.zeros(4), (3, 4), (0, 8))
    with pytest.raises(ValueError, match="share memory"):
        quatc.conjugate(np.ones((3, 4)), out=out)


@pytest.mark.parametrize("kind", ["u1", "u2", "u4", "u8", ">u8", bool])
def test_unsigned_input(kind):
    largest = 1 if kind is bool else np.iinfo(kind).max
    assert_close(quatc.pure(np.array([largest, 0, 1], kind)), [0, float(largest), 0, 1], 0)


def test_every_float16_converts_exactly():
    halves = np.arange(2**16, dtype=np.uint16).view(np.float16).reshape(-1, 4)
    assert np.array_equal(quatc.to_xyzw(halves), np.roll(halves, -1, axis=1), equal_nan=True)


def test_other_python_numbers():
    assert_close(quatc.pure([Fraction(1, 4), Decimal("0.5"), 10**30]), [0, 0.25, 0.5, 1e30], 0)
    with pytest.raises(ValueError, match="too large"):
        quatc.pure([0, 0, 10**400])


@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")  # before NumPy 1.24
def test_awkward_containers_get_clear_errors():
    with pytest.raises((ValueError, TypeError), match=r"q is not a regular array|q must hold"):
        quatc.norm([[1, 0, 0, 0], [1, 0]])
    with pytest.raises(TypeError, match="masked"):
        quatc.norm([np.ma.masked_array([1, 0, 0, 0], [0, 1, 0, 0])])
    with pytest.raises(TypeError, match="datetime64"):
        quatc.norm(np.zeros(4, "M8[s]"))


@pytest.mark.parametrize("root", [quatc, quatc.xyzw])
@pytest.mark.parametrize(("rows", "times"), [(0, 1), (0, 2), (1, 2)])
def test_a_list_that_holds_itself_is_refused(root, rows, times):
    endless = [[1, 0, 0, 0]] * rows
    endless += [endless] * times
    with pytest.raises(ValueError, match=r"^q is not a regular array"):
        root.norm(endless)


def test_a_list_may_mix_rows_and_quaternions():
    mixed = [[5, 6, 7, 8], quatc.Quaternion(1, 2, 3, 4)]
    assert_close(quatc.conjugate(mixed), [[5, -6, -7, -8], [1, -2, -3, -4]])
    assert_close(quatc.xyzw.conjugate(mixed), [[-5, -6, -7, 8], [-2, -3, -4, 1]])


def test_a_list_of_quaternions_keeps_its_meaning_in_xyzw():
    assert_close(quatc.xyzw.conjugate([quatc.Quaternion(1, 2, 3, 4)]), [[-2, -3, -4, 1]])


@pytest.mark.parametrize(
    ("seq", "error"),
    [
        (3, TypeError),
        *((s, ValueError) for s in ["xxy", "xYz", "Xyz", "xy", "xyw", "xy\u017a", "XY["]),
    ],
)
def test_a_bad_sequence_is_refused(seq, error):
    with pytest.raises(error, match="seq must be"):
        quatc.to_euler([1, 0, 0, 0], seq)


def test_with_out_no_input_is_copied():
    table = np.ones((500_000, 8))
    integers = np.ones((500_000, 4), np.int16)
    out = np.empty((500_000, 4))
    tracemalloc.start()
    try:
        quatc.xyzw.slerp(table[:, 4:], integers, 0.5, out=out)
        quatc.divide(table[:, :4], table[:, 4:], out=table[:, 4:])
        quatc.multiply(out[0], out, out=out)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 100_000
