"""The warnings and errors of `icp` and `recognize`, and that following their advice works."""

import re

import numpy as np
import pytest
from support import assert_close
from synthetic_scans import synthetic_scan

import quatc

pytestmark = pytest.mark.once
SCAN = synthetic_scan(0, 400)
SLIDE = np.array([0.002, 0.001, 0])
FREE = 'leave some motions free.*use method="point"'


def laser_scan(rng, height_noise=0.0):
    """A rectangular room, as a 2-D laser scanner sees it."""
    angle = np.linspace(0.01, 2 * np.pi, 360, endpoint=False)
    ranges = np.minimum(4 / np.abs(np.cos(angle)), 3 / np.abs(np.sin(angle)))
    ranges += rng.normal(0, 0.01, 360)
    return np.c_[ranges * np.cos(angle), ranges * np.sin(angle), rng.normal(0, height_noise, 360)]


def surface(rng, height):
    x, y = rng.uniform(-1, 1, (2, 1500))
    return np.c_[x, y, height(x, y)]


def ball(rng):
    points = rng.normal(size=(2000, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


SLIPPERY = {
    "laser scan": laser_scan,
    "noisy laser scan": lambda rng: laser_scan(rng, 1e-3),
    "tilted float32 laser scan": lambda rng: np.float32(
        quatc.rotate_by_rotvec([0.4, -1, 2], laser_scan(rng))
    ),
    "laser scan on a map": lambda rng: laser_scan(rng) + np.array([1e6, -4e6, 100]),
    "20 points": lambda rng: rng.random((20, 3)),
    "4 points": lambda rng: rng.random((4, 3)),
    "noisy wall": lambda rng: surface(rng, lambda x, y: rng.normal(0, 0.003, len(x))),
    "gutter": lambda rng: surface(rng, lambda x, y: np.sin(3 * x)),
    "ball": ball,
}


@pytest.mark.parametrize("name", SLIPPERY)
def test_normals_that_leave_motions_free_give_a_warning(rng, name):
    target = SLIPPERY[name](rng)
    source = target - SLIDE
    with pytest.warns(RuntimeWarning, match=f"^the normals of target {FREE}$") as caught:
        quatc.icp(source, target, method="plane", max_iterations=10)
    assert [warning.filename for warning in caught] == [__file__]
    assert_close(quatc.icp(source, target, method="point").apply(source) - target, 0 * source, 1e-8)


def test_given_normals_that_leave_motions_free_give_a_warning():
    with pytest.warns(RuntimeWarning, match=f"{FREE}, without normals"):
        quatc.icp(SCAN - SLIDE, SCAN, method="plane", normals=[0, 0, 1])
    assert_close(quatc.icp(SCAN - SLIDE, SCAN, method="point").translation, SLIDE, 1e-12)


@pytest.mark.parametrize("height", [0.3, 0.01])
def test_gentle_slopes_fix_every_motion(rng, height):
    target = surface(rng, lambda x, y: height * np.sin(4 * x + 1) * np.cos(3 * y + x))
    assert_close(quatc.icp(target - SLIDE, target, method="plane").translation, SLIDE, 1e-9)


def test_measuring_a_flat_scan_gives_no_warning(rng):
    target = laser_scan(rng)
    assert quatc.icp(target, target, method="plane", max_iterations=0).rmse < 1e-14


def test_recognize_warns_of_free_motions_in_the_best_fit_alone(rng):
    models = {"room": laser_scan(rng), "lump": SCAN}
    with pytest.warns(RuntimeWarning, match=rf"^the normals of models\['room'\] {FREE}") as caught:
        quatc.recognize(models["room"], models, method="plane")
    assert [warning.filename for warning in caught] == [__file__]
    assert quatc.recognize(models["room"], models, method="point")[0].score < 1e-12
    assert quatc.recognize(SCAN, models, method="plane")[0].model == "lump"


@pytest.mark.parametrize("max_distance", [np.inf, 1e300, 1])
@pytest.mark.parametrize(("source_unit", "target_unit"), [(1, 1e200), (1e-200, 1), (1e-200, 1e200)])
def test_clouds_on_different_scales_are_named_as_such(source_unit, target_unit, max_distance):
    source, target = np.eye(3) * source_unit, np.eye(3) * target_unit
    with pytest.raises(ValueError, match=r"^target is on another scale.*one unit of length"):
        quatc.icp(source, target, max_distance=max_distance)
    assert quatc.icp(source / source_unit, target / target_unit, None, max_distance).rmse < 1e-15


@pytest.mark.parametrize("method", ["point", "plane", "gicp"])
@pytest.mark.parametrize("unit", [1e154, 1e155, 1e200, 1e306])
def test_sums_that_overflow_are_an_error_about_the_scale(unit, method):
    with pytest.raises(ValueError, match=r"^target is on another scale"):
        quatc.icp(SCAN, SCAN * unit, method=method)
    with pytest.raises(ValueError, match=r"^models\[0\] is on another scale"):
        quatc.recognize(SCAN, [SCAN * unit], method=method)


def test_an_absurd_initial_translation_is_an_error_about_the_scale():
    with pytest.raises(ValueError, match=r"^target is on another scale.*initial"):
        quatc.icp(SCAN, SCAN, [1e308, 0, 0, 1, 0, 0, 0])


def test_without_pairs_a_larger_distance_or_a_better_start_helps():
    with pytest.raises(ValueError, match="a larger max_distance or a better initial pose"):
        quatc.icp(SCAN, SCAN + 0.5, max_distance=0.1)
    assert quatc.icp(SCAN, SCAN + 0.5, max_distance=2).inlier_fraction == 1
    assert quatc.icp(SCAN, SCAN + 0.5, [0.5, 0.5, 0.5, 1, 0, 0, 0], 0.1).rmse < 1e-15


def test_an_organised_cloud_can_be_reshaped_as_advised():
    source = SCAN.reshape(20, 20, 3).tolist()
    with pytest.raises(ValueError, match="organised one as") as caught:
        quatc.icp(source, SCAN)
    reshaped = eval(str(caught.value).partition("organised one as ")[2])
    assert quatc.icp(reshaped, SCAN).rmse < 1e-15


def test_an_organised_cloud_of_records_can_be_reshaped_as_advised():
    source = np.rec.fromarrays([*SCAN.T, SCAN[:, 0]], names="x,y,z,intensity").reshape(2, -1)
    with pytest.raises(ValueError, match="organised one as") as caught:
        quatc.icp(source, SCAN)
    reshaped = eval(str(caught.value).partition("organised one as ")[2])
    assert quatc.icp(reshaped, SCAN).rmse < 1e-15


@pytest.mark.parametrize("form", ["array", "table"])
def test_a_cloud_with_intensities_can_be_indexed_as_advised(form):
    source = np.c_[SCAN, np.arange(len(SCAN))]
    if form == "table":
        source = np.rec.fromarrays(source.T[::-1], names="intensity,z,y,x").view(np.ndarray)
        assert quatc.icp(source, SCAN).rmse < 1e-15  # records are read by name
        source = pytest.importorskip("pandas").DataFrame(source)
    with pytest.raises((TypeError, ValueError), match="the coordinates alone are") as caught:
        quatc.icp(source, SCAN)
    assert quatc.icp(eval(re.search(r"alone are (.*\])", str(caught.value))[1]), SCAN).rmse < 1e-15


def test_a_fit_with_a_scale_can_be_applied_as_advised():
    fit = quatc.register(SCAN / 2, SCAN, scale=True)
    with pytest.raises(ValueError, match="apply it to source yourself, and leave initial out"):
        quatc.icp(SCAN / 2, SCAN, fit)
    assert quatc.icp(fit.apply(SCAN / 2), SCAN).rmse < 1e-15


def test_a_target_with_no_surface_can_be_fitted_by_points():
    line = np.c_[:50] * [1, 2, 3]
    with pytest.raises(ValueError, match=r'has no surface.*use method="point"'):
        quatc.icp(line - SLIDE, line, method="plane")
    assert quatc.icp(line - SLIDE, line, method="point").rmse < 1e-12


def test_generalised_icp_fits_a_flat_scan_with_no_warning(rng):
    target = laser_scan(rng)
    assert_close(quatc.icp(target - SLIDE, target, method="gicp").translation, SLIDE, 1e-9)


def test_normals_go_with_a_source_that_is_thinned_apart(rng):
    target = surface(rng, lambda x, y: x**3 + y**2 + x * y / 2)
    x, y, _ = target.T
    options = {"method": "plane", "normals": np.c_[3 * x**2 + y / 2, 2 * y + x / 2, -1 + 0 * x]}
    with pytest.raises(ValueError, match="leave voxel_size out and thin source alone"):
        quatc.icp(target - SLIDE, target, voxel_size=1e-5, **options)
    fit = quatc.icp(quatc.voxel_downsample(target - SLIDE, 1e-5), target, **options)
    assert_close(fit.translation, SLIDE, 1e-9)
