import numpy as np
import pytest
from scipy.spatial import cKDTree
from support import assert_close, assert_same_rotation, unit_quaternions
from synthetic_scans import synthetic_scan

import quatc

pytestmark = pytest.mark.once
MODELS = {degrees: synthetic_scan(degrees, 1500) for degrees in (0, 90, 200)}


def seen_from(q, points):
    return quatc.rotate_inverse(q, points - np.array([3, -2, 1]))


@pytest.mark.parametrize("method", ["point", "plane", "gicp"])
@pytest.mark.parametrize("name", MODELS)
def test_another_partial_scan_in_any_pose_finds_its_model(name, method):
    q = unit_quaternions(np.random.default_rng(name))
    scan = synthetic_scan(name, 600, seed=1)
    scan = scan[scan[:, 0] < 0.04]
    best, *others = quatc.recognize(seen_from(q, scan), MODELS, method=method)
    assert best.model == name
    assert best.score < others[0].score <= others[1].score
    assert quatc.distance(best.rotation, q, degrees=True) < 3


def test_the_options_of_icp_give_the_fit_of_icp(rng):
    points = seen_from(unit_quaternions(rng), synthetic_scan(90, 3000, seed=1))
    options = {"method": "gicp", "voxel_size": 0.008, "loss": "cauchy", "loss_scale": 0.001}
    best = quatc.recognize(points, MODELS, tolerance=1e-10, **options)[0]
    measured = quatc.icp(points, MODELS[90], best, max_iterations=0, **options)
    assert best.model == 90
    assert best.score == pytest.approx(measured.rmse, rel=1e-9)
    assert best.information == pytest.approx(measured.information, rel=1e-6)
    further = quatc.icp(points, MODELS[90], best, **options)
    assert quatc.distance(further.rotation, best.rotation) < 1e-3


def test_a_list_is_numbered_and_reported_in_order(rng):
    q, reported = unit_quaternions(rng), []
    points = seen_from(q, MODELS[90]).astype(np.float32)
    models = (model.astype(np.float32) for model in MODELS.values())
    best = quatc.xyzw.recognize(points, models, callback=reported.append)[0]
    assert [fit.model for fit in reported] == [0, 1, 2]
    assert best is reported[1]
    assert best.rotation.dtype == np.float32
    assert_same_rotation(best.rotation, quatc.to_xyzw(q), 1e-6)


def test_only_the_starts_given_are_tried(rng):
    q = unit_quaternions(rng)
    points, wrong = seen_from(q, MODELS[0]), quatc.plus(q, [np.pi, 0, 0])
    (found,) = quatc.xyzw.recognize(points, [MODELS[0]], starts=quatc.to_xyzw([wrong, 5 * q]))
    assert_close(found.apply(points), MODELS[0], 1e-12)
    assert quatc.recognize(points, [MODELS[0]], starts=wrong)[0].score > 1e-3


def test_stray_returns_do_not_mislead_the_starts(rng):
    q, strays = unit_quaternions(rng), [[-3e38] * 3, [1e308, -1e308, 0], [-50, -50, -50]]
    points, model = np.r_[seen_from(q, MODELS[0]), strays], np.r_[MODELS[0], strays]
    (fit,) = quatc.recognize(points, [model], max_distance=0.01)
    assert_same_rotation(fit.rotation, q, 1e-12)


def test_the_score_counts_unpaired_points_at_max_distance():
    points, models = (
        synthetic_scan(0, 500, seed=1),
        [MODELS[90], 100 * np.r_[np.eye(3), -np.eye(3)]],
    )
    fits = quatc.recognize(np.r_[points, [[np.nan] * 3]], models, max_distance=0.003)
    assert 0 < fits[0].inlier_fraction < 1
    for fit in fits:
        distances = cKDTree(models[fit.model]).query(fit.apply(points))[0].clip(max=0.003)
        assert fit.score == pytest.approx(np.sqrt(np.mean(distances**2)), rel=1e-12)


def test_a_model_with_no_pairs_comes_last():
    points = np.r_[np.eye(3), -np.eye(3)]
    _, last = quatc.recognize(points, [[[0, 0, 0]], points], max_distance=0.1)
    assert (last.model, last.score, last.inlier_fraction, last.converged) == (0, 0.1, 0, False)
    assert np.isnan(last.rmse)
    assert not last.information.any()


def test_the_bunny_is_told_from_other_shapes_in_any_pose(rng, data):
    q, models = unit_quaternions(rng), {**MODELS, "bunny": np.load(data / "bun000.npy")}
    points = seen_from(q, np.load(data / "bun045.npy")[::4])
    best = quatc.recognize(points, models, max_distance=0.01, method="plane")[0]
    true = quatc.from_matrix(np.loadtxt(data / "T_bun000_bun045.txt")[:3, :3])
    assert best.model == "bunny"
    assert quatc.distance(best.rotation, quatc.multiply(true, q), degrees=True) < 0.2


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"models": []}, ValueError, "^models is empty"),
        ({"models": 3}, TypeError, "^models must be a list or mapping"),
        ({"models": MODELS[0]}, ValueError, r"^models\[0\] must have shape.*\(3,\)"),
        ({"models": {"cup": np.empty((0, 3))}}, ValueError, r"^models\['cup'\] holds no finite"),
        ({"points": [1, 2]}, ValueError, "^points must have shape"),
        ({"starts": np.empty((0, 4))}, ValueError, "^starts is empty"),
        ({"starts": [[1, 0, 0, 0], [0, 0, 0, 0]]}, ValueError, r"^starts\[1\] is zero"),
        ({"voxel_size": 1e-30}, ValueError, "^voxel_size=1e-30 is too small.* of points"),
        ({"loss": "huber"}, ValueError, "needs a loss_scale"),
        ({"max_distance": -1}, ValueError, "^max_distance must be"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        quatc.recognize(**{"points": MODELS[0], "models": MODELS, **arguments})
