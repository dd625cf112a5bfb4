import numpy as np
import pytest
from support import assert_close, run_python
from support.layouts import LAYOUTS, read_only

import quatc

pytestmark = pytest.mark.once
# The number of axes that each function transforms, and the sign of its exponent.
TRANSFORMS = {"fft": (1, -1), "ifft": (1, 1), "fft2": (2, -1), "ifft2": (2, 1)}
every = pytest.mark.parametrize("name", TRANSFORMS)
both_sides = pytest.mark.parametrize("side", ["left", "right"])


def defining_sum(name, q, unit, side, frequency):
    """One term of the transform of one series or image."""
    sizes, sign = q.shape[:-1], TRANSFORMS[name][1]
    places = zip(frequency, np.indices(sizes), sizes, strict=True)
    angle = sign * 2 * np.pi * sum(k * n % size / size for k, n, size in places)[..., None]
    wave = np.concatenate([np.cos(angle), np.sin(angle) * unit / np.linalg.norm(unit)], axis=-1)
    terms = quatc.multiply(wave, q) if side == "left" else quatc.multiply(q, wave)
    return terms.reshape(-1, 4).sum(axis=0) / (angle.size if sign > 0 else 1)


@every
@both_sides
@pytest.mark.parametrize("unit", [(1, 1, 1), (1, 0, 0), (-1, 0, 0), (0, 0, 2), (0.3, -2, 1e-9)])
def test_it_equals_the_defining_sum(rng, name, side, unit):
    for sizes in [(1, 1), (1, 2), (4, 7), (5, 8), (3, 1)]:
        q = rng.normal(size=(*sizes[-TRANSFORMS[name][0] :], 4))
        result = getattr(quatc.fft, name)(q, unit=unit, side=side)
        for frequency in np.ndindex(q.shape[:-1]):
            assert_close(result[frequency], defining_sum(name, q, unit, side, frequency), 3e-14)


@every
@pytest.mark.parametrize("shape", [(2, 131, 257), (700, 6, 5), (2, 2, 17_001), (1, 17_001, 2)])
def test_large_batches_and_the_defaults(rng, name, shape):
    q, count = rng.normal(size=(*shape, 4)), TRANSFORMS[name][0]
    result = getattr(quatc.fft, name)(q)
    for index in [np.subtract(shape, 1), *rng.integers(shape, size=(4, 3))]:
        expected = defining_sum(name, q[tuple(index[:-count])], (1, 1, 1), "left", index[-count:])
        assert_close(result[tuple(index)], expected, 1e-11)


@both_sides
@pytest.mark.parametrize("size", [1e-300, 1, 1e300])
def test_the_inverses_undo_them_at_any_size(rng, side, size):
    q, options = rng.normal(size=(2, 5, 9, 4)), {"unit": size * rng.normal(size=3), "side": side}
    assert_close(quatc.fft.ifft(quatc.fft.fft(size * q, **options), **options) / size, q)
    assert_close(quatc.fft.ifft2(quatc.fft.fft2(size * q, **options), **options) / size, q)


@every
@both_sides
def test_xyzw_is_the_same_function_reordered(rng, name, side):
    q, options = rng.normal(size=(3, 5, 4)), {"unit": (1, -2, 3), "side": side}
    expected = quatc.to_xyzw(getattr(quatc.fft, name)(q, **options))
    for given in (quatc.to_xyzw(q), quatc.QuaternionArray(q)):
        assert_close(getattr(quatc.xyzw.fft, name)(given, **options), expected)


@every
def test_types_layouts_and_out(rng, name, dtype):
    transform, pixels = getattr(quatc.fft, name), rng.integers(256, size=(3, 5, 4), dtype=np.uint8)
    q = pixels.astype(dtype)
    expected = transform(q)
    assert (expected.dtype, transform(pixels).dtype) == (dtype, np.float64)
    assert_close(expected, transform(pixels), 4 * np.finfo(dtype).eps * np.abs(expected).max())
    assert transform(q[None][:0]).shape == (0, 3, 5, 4)
    for change in [*LAYOUTS.values(), read_only]:
        assert np.array_equal(transform(change(q)), expected)
    assert transform(q, out=q) is q
    assert np.array_equal(q, expected)


@every
@pytest.mark.parametrize("special", [np.nan, np.inf])
def test_a_missing_sample_is_named_and_the_advice_works(rng, name, special):
    transform, q = getattr(quatc.fft, name), rng.normal(size=(2, 3, 5, 4))
    q[1, 2, 3, 0] = special
    with pytest.raises(ValueError, match=r"^q\[1, 2, 3\] is not finite") as error:
        transform(q, out=q)
    assert np.isfinite(transform(eval(str(error.value).partition("as with ")[2]))).all()


@every
def test_bad_input_is_named(name):
    good = np.ones((2, 3, 4))
    for arguments, message in [
        ({"q": good[..., :3]}, r"^q must have shape .*4\), but has shape \(2, 3, 3\)"),
        (
            {"q": good[(0,) * (3 - TRANSFORMS[name][0])]},
            r"^q must have shape \(\.\.\., (N|H, W), 4",
        ),
        ({"q": good[:, :0]}, "^q is empty"),
        ({"unit": (0, 0, 0)}, "^unit is a zero vector"),
        ({"unit": (0, np.nan, 1)}, "^unit is not finite"),
        ({"unit": (0, 1, 0, 0)}, "^unit must have shape"),
        ({"unit": np.eye(3)}, r"^unit must have shape \(3,\)"),
        ({"side": "both"}, "^side must be one of 'left', 'right'"),
    ]:
        with pytest.raises(ValueError, match=message):
            getattr(quatc.fft, name)(**{"q": good, **arguments})


def test_it_loads_on_first_use():
    code = "import sys, quatc; print('quatc.fft' in sys.modules, quatc.fft.fft2.__module__)"
    assert run_python("-c", code).stdout.split() == ["False", "quatc.fft"]
