"""Generalised ICP, the robust losses and `information`, against their definitions in NumPy."""

import itertools

import numpy as np
import pytest
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation
from support import assert_close, from_scipy, to_scipy
from synthetic_scans import synthetic_scan, synthetic_sweep

import quatc

pytestmark = pytest.mark.once
every_method = pytest.mark.parametrize("method", ["point", "plane", "gicp"])
TURN, SHIFT = Rotation.from_rotvec([1.5, -0.8, 0.3]), np.array([0.2, -0.3, 0.1])
START = (from_scipy(TURN), SHIFT)
# The slope of each loss against the squared distance, for a distance in units of the scale.
WEIGHTS = {
    "squared": np.ones_like,
    "huber": lambda distance: 1 / np.maximum(distance, 1),
    "cauchy": lambda distance: 1 / (1 + distance**2),
}


def normal_squares(points, neighbours):
    """n nᵀ for each point."""
    distinct = np.unique(points, axis=0)
    near = distinct[cKDTree(distinct).query(points, neighbours)[1]]
    n = np.linalg.svd(near - near.mean(axis=1, keepdims=True))[2][:, 2]
    return n[:, :, None] * n[:, None]


def pairs_at(fit, source, target, method):
    """Each source point's partner, and the matrix W that weighs their gap."""
    nearest = cKDTree(target).query(fit.apply(source))[1]
    if method == "point":
        return target[nearest], np.tile(np.eye(3), (len(source), 1, 1))
    if method == "plane":
        return target[nearest], normal_squares(target, 20)[nearest]
    own, theirs = (np.eye(3) - (1 - 1e-3) * normal_squares(p, 10) for p in (source, target))
    r = to_scipy(fit.rotation).as_matrix()
    return target[nearest], np.linalg.inv(theirs[nearest] + r @ own @ r.T)


@every_method
@pytest.mark.parametrize("loss", WEIGHTS)
def test_the_fit_leaves_no_weighted_force_and_information_is_its_sum(rng, method, loss):
    target = synthetic_scan(0, 600)
    source = TURN.inv().apply(target[:500] + rng.normal(0, 2e-4, (500, 3)) - SHIFT)
    source = source.repeat(rng.integers(1, 3, 500), axis=0)
    robust = {} if loss == "squared" else {"loss": loss, "loss_scale": 2e-4}
    fit = quatc.icp(source, target, START, method=method, tolerance=1e-13, **robust)
    assert fit.converged
    partners, w = pairs_at(fit, source, target, method)
    gaps = partners - fit.apply(source)
    squares = np.einsum("ni,nij,nj->n", gaps, w, gaps) / np.linalg.eigvalsh(w)[:, -1]
    w = w * WEIGHTS[loss](np.sqrt(np.abs(squares)) / 2e-4)[:, None, None]
    turns = np.cross(np.eye(3), source[:, None]).transpose(0, 2, 1)
    j = to_scipy(fit.rotation).as_matrix() @ np.dstack([turns, np.broadcast_to(np.eye(3), w.shape)])
    expected = np.einsum("nia,nij,njb->ab", j, w, j)
    assert np.abs(fit.information - expected).max() < 1e-9 * expected.max()
    assert np.array_equal(fit.information, fit.information.T)
    step = np.linalg.solve(expected, np.einsum("nia,nij,nj->a", j, w, gaps))
    assert np.abs(step).max() < 1e-11
    assert fit.rmse == pytest.approx(np.sqrt(np.mean(np.sum(gaps**2, axis=1))), rel=1e-9)
    assert fit.inlier_fraction == 1


@every_method
@pytest.mark.parametrize("root", [quatc, quatc.xyzw])
def test_information_is_the_hessian_of_half_the_cost_at_a_perfect_fit(method, root):
    target = synthetic_scan(0, 300) * 50
    source = TURN.inv().apply(target - SHIFT)
    fit = quatc.icp(source, target, START, method=method)
    partners, w = pairs_at(fit, source, target, method)

    def cost(twist):
        moved = TURN.apply(Rotation.from_rotvec(twist[:3]).apply(source) + twist[3:]) + SHIFT
        return np.einsum("ni,nij,nj->", moved - partners, w, moved - partners) / 2

    steps = np.eye(6) * 1e-5
    differences = [
        cost(a + b) - cost(a - b) - cost(b - a) + cost(-a - b)
        for a, b in itertools.product(steps, steps)
    ]
    hessian = np.reshape(differences, (6, 6)) / 4e-10
    information = root.icp(source, target, fit, method=method).information
    assert np.abs(information - hessian).max() < 1e-7 * hessian.max()


@every_method
def test_a_robust_loss_ignores_an_object_that_moved(method):
    target = synthetic_scan(0, 2000)
    moved = target.copy()
    moved[target[:, 0] > np.quantile(target[:, 0], 0.8)] += [0.008, 0, 0.004]
    turn, shift = Rotation.from_rotvec([0.01, -0.02, 0.01]), np.array([0.001, -0.001, 0.0005])
    source = turn.inv().apply(moved - shift)

    def error(**options):
        fit = quatc.icp(source, target, method=method, **options)
        return np.linalg.norm(fit.apply(source) - moved, axis=1).max()

    assert error() > 2e-3
    # Under Huber's loss the object keeps a bounded pull, so some of the error stays.
    assert error(loss="huber", loss_scale=1e-4) < error() / 10
    assert error(loss="cauchy", loss_scale=1e-4) < 1e-5


@every_method
@pytest.mark.parametrize("loss", ["huber", "cauchy"])
@pytest.mark.filterwarnings("ignore:the normals of target")  # the closest pair outweighs all
def test_any_loss_scale_gives_a_finite_fit(method, loss):
    source, target = synthetic_scan(2, 300, seed=1), synthetic_scan(0, 300)
    tiny, huge = (
        quatc.icp(source, target, method=method, loss=loss, loss_scale=scale, max_iterations=2)
        for scale in (1e-320, 1e308)
    )
    assert np.isfinite(tiny.matrix).all()
    assert_close(huge.matrix, quatc.icp(source, target, None, np.inf, method, 2).matrix)


def test_generalised_icp_takes_the_normals_of_the_target():
    source, target = synthetic_scan(2, 500, seed=1), synthetic_scan(0, 500)
    normals = np.linalg.eigh(normal_squares(target, 10))[1][:, :, -1]
    estimated = quatc.icp(source, target, method="gicp")
    given = quatc.icp(source, target, method="gicp", normals=-3 * normals)
    assert_close(given.matrix, estimated.matrix, 1e-10)
    other = quatc.icp(source, target, method="gicp", normals=target)
    assert quatc.distance(other.rotation, estimated.rotation) > 1e-4


def test_points_with_no_plane_count_alike_in_every_direction():
    line = np.c_[:30] * [1.0, 2, 3]
    points, planeless = (quatc.icp(line + 0.1, line, method=m) for m in ("point", "gicp"))
    assert planeless.rmse < 1e-9
    assert planeless.information == pytest.approx(points.information / 2, abs=1e-6)


@every_method
def test_voxel_size_is_voxel_downsample_of_both(method, dtype):
    clouds = synthetic_scan(3, 3000, seed=1).astype(dtype), synthetic_scan(0, 3000).astype(dtype)
    thinned = [quatc.voxel_downsample(cloud, 0.01) for cloud in clouds]
    expected = quatc.icp(*thinned, max_distance=0.005, method=method)
    fit = quatc.icp(*clouds, max_distance=0.005, method=method, voxel_size=0.01)
    assert repr(fit) == repr(expected)
    assert np.array_equal(fit.information, expected.information)


def errors(fit, rotation, translation):
    """In degrees and millimetres."""
    turn = rotation.inv() * to_scipy(fit.rotation.astype(float))
    return np.degrees(turn.magnitude()), 1e3 * np.linalg.norm(fit.translation - translation)


LIDAR_OPTIONS = {"max_distance": 1, "method": "gicp", "voxel_size": 0.25}


def test_synthetic_sweeps_give_the_motion_of_the_sensor():
    fit = quatc.icp(synthetic_sweep(0.5, 0.1, 2, seed=1), synthetic_sweep(0, 0, 0), **LIDAR_OPTIONS)
    assert fit.converged
    turn = Rotation.from_rotvec([0, 0, np.radians(2)])
    assert np.less(errors(fit, turn, [0.5, 0.1, 0]), (0.05, 5)).all()


def test_map_coordinates_and_stray_returns_change_no_fit_of_sweeps(rng):
    source, target = synthetic_sweep(0.5, 0.1, 2, 256, seed=1), synthetic_sweep(0, 0, 0, 256)
    expected = quatc.icp(source, target, **LIDAR_OPTIONS)
    place = np.array([1e7, -4e6, 0])  # a height would round the level beam into other cubes
    source, target = (np.r_[sweep, rng.normal(0, 5000, (30, 3))] for sweep in (source, target))
    fit = quatc.icp(source, target + place, [*place, 1, 0, 0, 0], **LIDAR_OPTIONS)
    assert_close(fit.pose - [*place, 0, 0, 0, 0], expected.pose, 4 * np.spacing(1e7))
    assert np.abs(fit.information - expected.information).max() < 1e-7 * expected.information.max()


@pytest.mark.parametrize("method", ["plane", "gicp"])
def test_information_shows_the_corridor_along_which_a_fit_goes_wrong(method, monkeypatch):
    monkeypatch.setattr("synthetic_scans.HALL", np.array([[-500, -1.4, -1.1], [500, 1.6, 1.6]]))
    monkeypatch.setattr("synthetic_scans.OBSTACLES", [])
    sweeps = synthetic_sweep(0.4, 0.1, 0, seed=1), synthetic_sweep(0, 0, 0)
    fit = quatc.icp(*sweeps, [0.4, 0, 0, 1, 0, 0, 0], 1, method, voxel_size=0.25)
    assert_close(fit.translation, [0, 0.1, 0], 0.02)  # along it, the beams are laid on each other
    strengths, directions = np.linalg.eigh(fit.information[3:, 3:])
    assert strengths[0] < strengths[1] / 10
    assert abs(directions[0, 0]) > 0.999


@pytest.fixture(scope="module")
def lidar(data):
    sweeps = (np.load(data / f"lidar_{name}.npy") for name in ("source", "target"))
    return [sweep[sweep.any(axis=1)] for sweep in sweeps]


def test_the_lidar_pair_ends_at_its_reference(lidar, data, dtype):
    true = np.loadtxt(data / "T_lidar_target_source.txt")
    fit = quatc.icp(*(sweep.astype(dtype) for sweep in lidar), **LIDAR_OPTIONS)
    assert fit.converged
    assert np.less(errors(fit, Rotation.from_matrix(true[:3, :3]), true[:3, 3]), (0.35, 20)).all()


def test_the_lidar_pair_ends_where_small_gicp_does(lidar):
    small_gicp = pytest.importorskip("small_gicp")
    source, target = (sweep.astype(float) for sweep in lidar)
    theirs = small_gicp.align(target, source, rotation_epsilon=1e-7, translation_epsilon=1e-7)
    assert_close(quatc.icp(source, target, **LIDAR_OPTIONS).matrix, theirs.T_target_source, 1e-4)
