"""Every rule of docs/conventions.md, on every function. Time stamps are in test_times.py."""

import inspect
import re

import numpy as np
import pytest
from support import ROOT
from support.calls import assert_alike, assert_identical, for_calls, scalar_last
from support.layouts import LAYOUTS, Exporter, read_only
from support.optional import PANDAS_IF_INSTALLED
from support.specs import SPECS, TESTED_APART

import quatc
from tools.public_api import OWN_MODULES, members

every_call = for_calls()
row_by_row = for_calls(lambda call: not call.spec.series)
with_out = for_calls(lambda call: call.takes_out)
# Vector tails, the edges of a buffer, and the edges of a task.
LENGTHS = [*range(1, 35), 127, 128, 129, 255, 256, 257, 511, 512, 513, 8191, 8192, 8193]


def rows_of(arrays, index):
    if isinstance(arrays, dict):
        return {name: array[index] for name, array in arrays.items()}
    return [array[index] for array in arrays]


def test_every_function_is_covered():
    functions = {
        name.removeprefix("quatc.").removeprefix("xyzw.")
        for name, value in members(OWN_MODULES).items()
        if inspect.isroutine(value)
    }
    assert functions == {*SPECS, *TESTED_APART}
    for name, file in TESTED_APART.items():
        assert name.rpartition(".")[2] in (ROOT / "tests" / file).read_text(encoding="utf-8")


class TestOneOrMany:
    @row_by_row
    def test_a_single_value_matches_its_row(self, call, dtype):
        arguments = call.arguments(5, dtype=dtype)
        batch = call(arguments)
        for i in range(5):
            assert_alike(call(rows_of(arguments, i)), rows_of(batch, i))

    @every_call
    def test_no_bit_depends_on_the_length(self, call, dtype):
        arguments = call.arguments(8200, dtype=dtype)
        whole = call(arguments)
        for length in LENGTHS:
            assert_identical(call(rows_of(arguments, slice(length))), rows_of(whole, slice(length)))

    @row_by_row
    def test_leading_axes_broadcast(self, call):
        full = call.arguments(2, 3, 150)
        for name in full:
            for index in [(0, 0, 0), (0, 0), np.s_[:, :1], np.s_[:, :, :1], np.s_[:1, :, :1]]:
                arguments = {**full, name: full[name][index]}
                if len(full) > 1:
                    spread = np.broadcast_to(arguments[name], full[name].shape).copy()
                    assert_identical(call(arguments), call({**full, name: spread}))
        flat = call({name: a.reshape(900, *a.shape[3:]) for name, a in full.items()})
        assert_identical(call(full), [a.reshape(2, 3, 150, *a.shape[1:]) for a in flat])

    @for_calls(lambda call: call.spec.series)
    def test_series_are_independent(self, call):
        arguments = call.arguments(3, 40)
        for i in range(3):
            assert_identical(call(rows_of(arguments, i)), rows_of(call(arguments), i))

    @every_call
    def test_empty_batches(self, call):
        for batch in [(0,), (2, 0), (0, 3)]:
            for result in call(call.arguments(*batch)):
                assert result.shape[: len(batch)] == batch

    @every_call
    def test_threads_change_no_bit(self, call, threads):
        arguments = call.arguments(1000)
        arguments = {n: np.broadcast_to(a, (120, *a.shape)) for n, a in arguments.items()}
        threads(1)
        alone = call(arguments)
        threads(3)
        assert_identical(call(arguments), alone)


class TestOut:
    @every_call
    def test_one_result_takes_out(self, call):
        assert call.takes_out == (len(call.spec.result_axes) == 1)

    @with_out
    def test_out_of_any_layout_is_filled_and_returned(self, call, dtype):
        for batch in [(37,)] if call.spec.series else [(), (37,)]:
            arguments = call.arguments(*batch, dtype=dtype)
            expected = np.asarray(call(arguments)[0])
            for change in LAYOUTS.values():
                out = change(np.zeros_like(expected))
                assert call(arguments, out=out)[0] is out
                assert np.array_equal(out, expected)

    @with_out
    def test_out_may_overlap_an_input(self, call):
        arguments = call.arguments(301)
        (expected,) = call(arguments)
        for name, array in arguments.items():
            if (array.shape, array.dtype) != (expected.shape, expected.dtype):
                continue
            memory = np.concatenate([array[:1], array, array[:1]])
            for place in [np.s_[1:-1], np.s_[2:], np.s_[:-2], np.s_[-2:0:-1]]:
                memory[1:-1] = array
                call({**arguments, name: memory[1:-1]}, out=memory[place])
                assert np.array_equal(memory[place], expected)

    @with_out
    def test_an_unfit_out_is_refused(self, call):
        arguments = call.arguments(4)
        (result,) = call(arguments)
        read_only = result.copy()
        read_only.flags.writeable = False
        for out, error in [
            (result[:3], ValueError),
            (read_only, ValueError),
            (np.zeros(result.shape, int), TypeError),
            (np.zeros(result.shape, np.float32), TypeError),
            (result.tolist(), TypeError),
        ]:
            with pytest.raises(error, match="out"):
                call(arguments, out=out)


class TestInputs:
    @every_call
    def test_any_layout_gives_the_same_bits(self, call, dtype, tmp_path):
        def mapped(array):
            np.save(file := tmp_path / f"{id(array)}.npy", array)
            return np.load(file, mmap_mode="r")

        for batch in [(37,)] if call.spec.series else [(), (37,)]:
            arguments = call.arguments(*batch, dtype=dtype)
            expected = call(arguments)
            for change in [*LAYOUTS.values(), read_only, Exporter, mapped, *PANDAS_IF_INSTALLED]:
                changed = {name: change(array) for name, array in arguments.items()}
                assert_identical(call(changed), expected)
                for name, array in arguments.items():
                    assert np.array_equal(changed[name], array)

    @every_call
    def test_lists_and_other_number_types_are_float64(self, call):
        for batch in [(9,)] if call.spec.series else [(), (9,)]:
            arguments = {n: np.asarray((a * 20).round()) for n, a in call.arguments(*batch).items()}
            expected = call(arguments)
            assert_identical(call({n: a.tolist() for n, a in arguments.items()}), expected)
            if any(kind.is_complex for kind in call.spec.arrays.values()):
                continue
            for other in ["i1", "i2", "i4", "i8", ">i4", "f2", np.longdouble, object]:
                assert_identical(call({n: a.astype(other) for n, a in arguments.items()}), expected)

    @row_by_row
    def test_a_quaternion_means_the_same_in_either_order(self, call):
        arguments = call.arguments()
        for root in (quatc, quatc.xyzw):
            plain = in_order(call, arguments) if root is quatc.xyzw else arguments
            for name, kind in call.spec.arrays.items():
                if kind.shape == (4,) and kind.quaternion_axes:
                    for value in (
                        quatc.Quaternion(*arguments[name]),
                        quatc.QuaternionArray(arguments[name]),
                    ):
                        assert_identical(call({**plain, name: value}, root), call(plain, root))

    @every_call
    def test_what_is_not_real_is_refused(self, call):
        arguments = call.arguments(3)
        for name, array in arguments.items():
            wrong = [array.astype(str), np.ma.masked_array(array), np.full(array.shape, None)]
            if not call.spec.arrays[name].is_complex:
                wrong.append(array.astype(complex))
            for value in wrong:
                with pytest.raises(TypeError, match=rf"^{name} .*pass"):
                    call({**arguments, name: value})

    @every_call
    def test_a_wrong_shape_is_named(self, call):
        arguments = call.arguments(5)
        for name, kind in call.spec.arrays.items():
            if kind.shape:
                wrong = np.ones((5, *kind.shape[:-1], 11))
                expected = ", ".join(map(str, kind.shape))
                message = rf"^{name} .*{expected}\).*{re.escape(str(wrong.shape))}"
                with pytest.raises(ValueError, match=message):
                    call({**arguments, name: wrong})
            if len(arguments) > 1:
                with pytest.raises(ValueError, match=rf"{name} \(2\b.*broadcast"):
                    call({**arguments, name: arguments[name][:2]})


def in_order(call, arguments):
    kinds = call.spec.arrays
    return {name: scalar_last(a, kinds[name].quaternion_axes) for name, a in arguments.items()}


class TestTypesAndOrder:
    @every_call
    def test_float32_stays_float32(self, call):
        narrow = call.arguments(20, dtype=np.float32)
        wide = {name: a.astype(np.result_type(a, float)) for name, a in narrow.items()}
        assert {result.real.dtype for result in call(narrow)} == {np.dtype("f4")}
        assert_alike(call(narrow), call(wide))
        for name, kind in call.spec.arrays.items():
            assert call({**narrow, name: wide[name]})[0].real.dtype == np.float64
            if kind.shape == ():
                assert call({**narrow, name: 0.25})[0].dtype == np.float32

    @every_call
    def test_xyzw_is_the_same_function_reordered(self, call, dtype):
        for batch in [(21,)] if call.spec.series else [(), (21,)]:
            arguments = call.arguments(*batch, dtype=dtype)
            expected = map(scalar_last, call(arguments), call.spec.result_axes)
            assert_identical(call(in_order(call, arguments), quatc.xyzw), list(expected))


class TestHardRows:
    @for_calls(lambda call: any(kind.scale_free for kind in call.spec.arrays.values()))
    def test_the_norm_of_a_rotation_or_direction_does_not_matter(self, call, dtype):
        arguments = call.arguments(19, dtype=dtype)
        exponents = [-300, -160, -5, 5, 160, 300] if dtype is np.float64 else [-35, -20, 3, 20, 35]
        for name, kind in call.spec.arrays.items():
            for exponent in exponents if kind.scale_free else []:
                scaled = {**arguments, name: arguments[name] * dtype(10.0**exponent)}
                assert_alike(call(scaled), call(arguments))
                if not call.spec.series:
                    assert_alike(call(rows_of(scaled, 0)), rows_of(call(arguments), 0))

    @row_by_row
    def test_a_non_finite_row_stays_in_its_row(self, call, dtype):
        clean = call.arguments(19, dtype=dtype)
        others = np.arange(19) != 5
        expected = rows_of(call(clean), others)
        for name, kind in call.spec.arrays.items():
            for place in np.ndindex(kind.shape):
                for special in (np.nan, np.inf, -np.inf):
                    arguments = {**clean, name: clean[name].copy()}
                    arguments[name][(5, *place)] = special
                    results = call(arguments)
                    assert_identical(rows_of(results, others), expected)
                    for row in [*rows_of(results, 5), *call(rows_of(arguments, 5))]:
                        assert not np.isfinite(row).all()

    @row_by_row
    def test_an_extreme_row_leaves_its_neighbours_alone(self, call, dtype):
        clean = call.arguments(19, dtype=dtype)
        others = np.arange(19) != 5
        for name in clean:
            for factor in (1e-30, 1e-4, 1e8, 1e30):
                arguments = {**clean, name: clean[name].copy()}
                arguments[name][5] *= factor
                assert_identical(rows_of(call(arguments), others), rows_of(call(clean), others))

    @for_calls(lambda call: any(k.meaningless is not None for k in call.spec.arrays.values()))
    def test_the_first_meaningless_row_is_named_and_inputs_stay_whole(self, call, dtype):
        for name, kind in call.spec.arrays.items():
            if kind.meaningless is None:
                continue
            arguments = call.arguments(3, 70, dtype=dtype)
            (result, *_) = call(arguments)
            arguments[name][1, 68] = arguments[name][2, 0] = kind.meaningless
            before = {key: array.copy() for key, array in arguments.items()}
            outs = [a for a in arguments.values() if a.shape == result.shape and call.takes_out]
            for keywords in [{}, *({"out": out} for out in outs)]:
                with pytest.raises(ValueError, match=rf"^{name}\[1, 68\] "):
                    call(arguments, **keywords)
                assert_identical(arguments.values(), before.values())
            if not call.spec.series:
                with pytest.raises(ValueError, match=rf"^{name} "):
                    call(rows_of(arguments, (1, 68)))
