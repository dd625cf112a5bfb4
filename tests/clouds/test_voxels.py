"""`voxel_downsample`. It is built once, whatever the instruction set."""

import re
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from support import assert_close
from support.layouts import LAYOUTS

import quatc

pytestmark = pytest.mark.once


def by_sorting(points, size):
    """The centroids in order of first appearance, from NumPy's `unique`."""
    points = points[np.isfinite(points).all(axis=1)].astype(float)
    cubes = np.floor(points / size) + 0.0
    _, first, labels, counts = np.unique(cubes, True, True, True, axis=0)
    sums = np.stack([np.bincount(labels.ravel(), column) for column in points.T], axis=1)
    return (sums / counts[:, None])[np.argsort(first)]


@pytest.mark.parametrize("size", [1e-6, 0.1, 0.7, 100])
@pytest.mark.parametrize("count", [1, 300, 4096, 4097, 20_000])
def test_each_cube_gives_its_centroid_in_order_of_appearance(rng, count, size):
    points = rng.normal(size=(count, 3))
    assert_close(quatc.voxel_downsample(points, size), by_sorting(points, size), 1e-13)


@pytest.mark.parametrize("size", [0.1, 0.25, 0.3])
def test_points_on_faces_fall_as_the_floor_of_the_quotient_says(rng, size):
    points = rng.integers(-30, 30, (9000, 3)) * [0.1, 0.05, -0.0]
    assert_close(quatc.voxel_downsample(points, size), by_sorting(points, size), 1e-13)


def test_a_lone_point_and_its_copies_keep_every_bit(rng):
    points = rng.normal(size=(3000, 3))
    assert np.array_equal(quatc.voxel_downsample(np.tile(points, (3, 1)), 1e-9), points)


def test_map_coordinates_are_averaged_to_the_last_digit(rng):
    points = rng.uniform(0.01, 0.24, (10_000, 3)) + np.array([1e7, -4e6, 100])
    exact = [float(sum(map(Fraction, column)) / len(column)) for column in points.T.tolist()]
    assert (np.abs(quatc.voxel_downsample(points, 0.25) - exact) <= np.spacing(np.abs(exact))).all()


@pytest.mark.parametrize("unit", [2.0**-990, 2.0**990])
def test_any_scale_gives_the_same_centroids(rng, unit):
    points = rng.normal(size=(500, 3))
    assert_close(quatc.voxel_downsample(points * unit, unit) / unit, by_sorting(points, 1), 1e-14)


def test_rows_that_are_not_finite_are_skipped(rng):
    points = rng.normal(size=(10_000, 3))
    points[rng.integers(10_000, size=900), rng.integers(3, size=900)] = [
        np.nan,
        np.inf,
        -np.inf,
    ] * 300
    points[:4096] = np.nan
    assert_close(quatc.voxel_downsample(points, 0.5), by_sorting(points, 0.5), 1e-13)
    for nothing in points[:10], points[:0]:
        assert quatc.voxel_downsample(nothing, 0.5).shape == (0, 3)


def test_memory_is_linear_however_far_apart_the_points_lie(rng):
    for count in 20_000, 200_000:
        points = rng.uniform(-1e7, 1e7, (count, 3))
        tracemalloc.start()
        thinned = quatc.voxel_downsample(points, 0.001)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert np.array_equal(thinned, points)
        assert peak < 160 * count


def test_threads_change_no_bit(rng, threads):
    points, results = rng.normal(size=(300_000, 3)), []
    for count in 1, 3:
        threads(count)
        results.append(quatc.voxel_downsample(points, 0.1))
    assert np.array_equal(*results)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_gives_the_same_bits_and_is_left_alone(rng, layout, dtype):
    points = rng.normal(size=(500, 3)).astype(dtype)
    given = LAYOUTS[layout](points.copy())
    thinned = quatc.xyzw.voxel_downsample(given, 0.5)
    assert thinned.dtype == dtype
    assert np.array_equal(thinned, quatc.voxel_downsample(points.astype(float), 0.5).astype(dtype))
    assert np.array_equal(given, points)


def test_integers_and_lists_are_float64():
    for points in [[0, 0, 0], [1, 1, 0]], np.int8([[0, 0, 0], [1, 1, 0]]):
        thinned = quatc.voxel_downsample(points, np.int64(2))
        assert (thinned.dtype, thinned.tolist()) == (np.float64, [[0.5, 0.5, 0]])


@pytest.mark.parametrize(("stray", "size"), [(3e38, 0.25), (-1e7, 1e-10), (1e308, 5e-324)])
def test_a_size_too_small_for_the_extent_names_one_that_works(stray, size):
    points = np.zeros((70_000, 3))
    points[[5, 69_000]] = [[np.inf], [stray]]
    with pytest.raises(ValueError, match=r"too small for the extent.*points\[69000\]") as caught:
        quatc.voxel_downsample(points, size)
    advised = float(re.search(r"at least (\S+)$", str(caught.value))[1])
    assert len(quatc.voxel_downsample(points, advised)) == 2
    assert len(quatc.voxel_downsample(np.delete(points, 69_000, axis=0), size)) == 1


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        *(
            ({"voxel_size": size}, ValueError, "^voxel_size must be positive and finite")
            for size in (0, -1, np.inf, np.nan)
        ),
        ({"voxel_size": None}, TypeError, "^voxel_size must be a number"),
        ({"voxel_size": [1, 1, 2]}, TypeError, "^voxel_size must be a number"),
        ({"points": np.ones((5, 2))}, ValueError, r"^points must have shape.*\(5, 2\)"),
        ({"points": np.ones((2, 5, 3))}, ValueError, r"^points must have shape.*reshape"),
        ({"points": np.ma.ones((5, 3))}, TypeError, "^points is a masked array"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        quatc.voxel_downsample(**{"points": np.eye(3), "voxel_size": 1, **arguments})
