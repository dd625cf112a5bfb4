"""The rules for arguments and for `out`, in compiled code."""

import collections
import functools

import numpy as np
import pytest
from support.jit import assert_as_interpreted, assert_same, numba

import quatc

pytestmark = pytest.mark.once
Q, V = np.array([1.0, 2, 3, 4]), np.array([5.0, -6, 7])
ROWS = np.random.default_rng(0).normal(size=(1000, 4))


@numba.njit
def rotate(q, v):
    return quatc.rotate(q, v)


@numba.njit
def plus_into(q, w, out):
    return quatc.plus(q, w, out=out)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


FORMS = {
    "tuples": ((1, 2.5, True, np.float32(4)), (1, 2, 3)),
    "tuples of rows": (((1, 2, 3, 4), (0, 1, 0, 0.5)), V),
    "float32 tuples": (tuple(Q.astype("f")), V.astype("f")),
    "a tuple widens": (Q.astype("f"), (1.0, 2.0, 3.0)),
    "integers": (Q.astype(np.uint8), V.astype(np.int32)),
    "integer rows": ((10 * ROWS).astype(np.int16), V > 0),
    "one for many": (read_only(Q), ROWS[:, :3].copy()),
    "columns": (np.asfortranarray(ROWS), V[None]),
    "no rows": (ROWS[:0], V[None]),
    "many tasks": (np.tile(ROWS, (20, 1)), V[None]),
    "a Quaternion": (quatc.Quaternion(*Q), V),
}


@pytest.mark.parametrize("form", FORMS)
def test_arguments_of_any_form(form):
    assert isinstance(assert_as_interpreted(rotate, *FORMS[form]), np.ndarray)


def test_strided_and_reversed_views():
    for q, v in (ROWS[3::-1, 0], ROWS[:6:2, 1]), (ROWS[::-2, ::-1], ROWS[::2, 1:]):
        assert_same(rotate(q, v), quatc.rotate(q, v))
    matrix = quatc.to_matrix(Q).T
    assert_same(numba.njit(lambda m: quatc.from_matrix(m))(matrix), quatc.from_matrix(matrix))


def test_a_number_does_not_widen_float32():
    slerp = numba.njit(lambda p, t: quatc.slerp(p[0], p[1], t))
    assert assert_as_interpreted(slerp, ROWS.astype("f"), 0.25).dtype == np.float32


@pytest.mark.parametrize(
    ("q", "v", "message"),
    [
        (V, V, "q must have shape (..., 4), but has shape (3,)"),
        ((1, 0, 0, 0), (1, 2), "v must have shape (..., 3), but has shape (2,)"),
        (Q, 1.0, "v must have shape (..., 3), but has shape ()"),
        (ROWS, ROWS, "v must have shape (..., 3), but has shape (1000, 4)"),
        (ROWS, np.ones((2, 3)), "the leading axes of q (1000, 4) and v (2, 3) do not broadcast"),
        (np.zeros((1, 4)), np.ones((2, 3)), "q[0] is a zero quaternion, which is not a rotation"),
    ],
)
def test_errors_are_the_interpreters(q, v, message):
    assert assert_as_interpreted(rotate, q, v) == f"ValueError: {message}"


def test_out_is_checked_and_returned():
    out = np.zeros(4)
    assert plus_into(Q, V, out) is out
    assert_same(out, quatc.plus(Q, V))
    assert "out must have shape (4,)" in assert_as_interpreted(plus_into, Q, V, np.zeros(3))
    assert "out must have shape (4,)" in assert_as_interpreted(plus_into, Q, V, np.zeros((1, 4)))
    table = np.zeros((4, 2))
    plus_into(Q, V, table[:, 1])
    assert_same(table, np.column_stack([np.zeros(4), out]))
    with pytest.raises(ValueError, match="out is a broadcast view"):
        plus_into(Q, V, np.lib.stride_tricks.as_strided(out, strides=[0]))


@pytest.mark.parametrize("zero_row", [None, 900])
@pytest.mark.parametrize(
    ("source", "target"),
    [
        (np.s_[:, :4], np.s_[:, :4]),
        (np.s_[:-1, :4], np.s_[1:, :4]),
        (np.s_[::-1, :4], np.s_[:, 1:]),
        (np.s_[:1, :4], np.s_[:, :4]),
    ],
)
def test_out_may_overlap_an_input_which_an_error_leaves_whole(source, target, zero_row):
    tables = []
    for function in plus_into, plus_into.py_func:
        table = np.column_stack([ROWS, ROWS[:, 0]])
        if zero_row:
            table[zero_row] = 0
        before = table.copy()
        try:
            function(table[source], np.tile(V, (len(table[target]), 1)), table[target])
        except ValueError:
            assert_same(table, before)
        tables.append(table)
    assert_same(*tables)


def test_an_error_can_be_caught_in_compiled_code():
    @numba.njit
    def is_rotation(q):
        try:
            quatc.angle(q)
        except Exception:
            return False
        return True

    assert [is_rotation(q) for q in (Q, 0 * Q, V)] == [True, False, False]


def test_options_may_be_globals_or_defaults_and_arguments_may_be_named():
    seq = "ZYX"

    @numba.njit
    def named(q, v, degrees=True):
        return (
            quatc.to_euler(seq=seq, q=q, degrees=degrees, out=None),
            quatc.jacobian.rotate(v=v, q=q, tangent=None),
            quatc.minus(q=q, p=(1, 0, 0, 0)),
            quatc.minus(p=q, q=(1, 0, 0, 0)),
        )

    assert_as_interpreted(named, Q, V)


def test_identities():
    @numba.njit
    def identities(out):
        quatc.xyzw.pose.identity(2, out=out)
        return quatc.identity(), quatc.xyzw.identity((2, 1), dtype=np.float32), out

    assert_as_interpreted(identities, np.ones((2, 7)))
    with pytest.raises(ValueError, match="out must have"):
        identities(np.ones((2, 4)))


Named = collections.namedtuple("Named", "x y z w")
REFUSED = {
    "q must be one value or have one leading axis": (lambda q: quatc.norm(q), np.ones((2, 2, 4))),
    "q must be a real array, a plain tuple": (lambda q: quatc.norm(q), Named(0, 0, 0, 1)),
    "not array.complex128": (lambda q: quatc.norm(q), Q + 0j),
    "seq must be a constant": (lambda seq: quatc.to_euler(Q, seq), "ZYX"),
    "frame must be one of 'body', 'world'": (lambda q: quatc.plus(q, V, "local"), Q),
    "shortest must not be None": (lambda q: quatc.slerp(q, q, 0.5, None), Q),
    "missing a required": (lambda q: quatc.derivative(q, V), Q),
    "out must have the result's dtype, float64": (lambda q: quatc.exp(Q, out=q), Q.astype("f")),
    "out is read-only": (lambda q: quatc.exp(q, out=Q), Q),
    "quatc.mean cannot be called under Numba.*row by row": (lambda q: quatc.mean(q), ROWS),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_not_supported_is_refused_when_compiling(message):
    function, argument = REFUSED[message]
    with pytest.raises(numba.TypingError, match=message):
        numba.njit(function).compile((numba.typeof(argument),))


def test_other_peoples_functions_and_overloads_are_left_alone():
    wrapper = functools.wraps(quatc.norm)(lambda q: 0.0)
    with pytest.raises(numba.TypingError, match="Cannot determine Numba type"):
        numba.njit(lambda q: wrapper(q))(Q)
    numba.extending.overload(quatc.get_include)(lambda: lambda: 7)
    assert numba.njit(lambda: quatc.get_include())() == 7
