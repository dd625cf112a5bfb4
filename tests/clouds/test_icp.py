"""What `icp` finds. Its search and solves are built once, whatever the instruction set."""

import tracemalloc

import numpy as np
import pytest
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation
from support import assert_close, assert_same_rotation, from_scipy, to_scipy
from synthetic_scans import synthetic_scan

import quatc
from quatc._clouds.neighbours import Cloud, estimate_normals

pytestmark = pytest.mark.once
every_method = pytest.mark.parametrize("method", ["point", "plane", "gicp"])
TURN, SHIFT = Rotation.from_rotvec([0.05, -0.08, 0.03]), np.array([0.002, -0.003, 0.001])


def displaced(points):
    """The points that TURN and SHIFT take to those given."""
    return TURN.inv().apply(points - SHIFT)


def lattice(*sizes):
    return np.indices(sizes).reshape(3, -1).T / max(sizes)


CLOUDS = {
    "volume": lambda rng: rng.random((5000, 3)),
    "surface": lambda rng: synthetic_scan(0, 5000) * 10,
    "lattice": lambda rng: lattice(17, 17, 17),
    "wall": lambda rng: lattice(1, 70, 70),
    "line": lambda rng: lattice(1, 3000, 1),
    "clumps": lambda rng: rng.random((5, 3)).repeat(600, 0) + rng.normal(0, 1e-13, (3000, 3)),
    "copies": lambda rng: rng.random((300, 3))[rng.integers(300, size=4000)],
    **{f"{n} points": lambda rng, n=n: rng.random((n, 3)) for n in (1, 2, 16, 17, 33, 65, 257)},
}


@pytest.mark.parametrize("max_distance", [np.inf, 0.2])
@pytest.mark.parametrize("name", CLOUDS)
def test_every_iteration_pairs_as_scipy_does(rng, name, max_distance):
    target = CLOUDS[name](rng)
    source = target[rng.integers(len(target), size=700)] + rng.normal(0, 0.1, (700, 3))
    source = source[rng.integers(700, size=1000)]
    steps = [quatc.icp(source, target, max_distance=max_distance, max_iterations=0)]
    quatc.icp(source, target, max_distance=max_distance, max_iterations=25, callback=steps.append)
    tree = cKDTree(target)
    for step in steps:
        distances, _ = tree.query(to_scipy(step.rotation).apply(source) + step.translation)
        paired = distances[distances <= max_distance]
        assert step.inlier_fraction == len(paired) / len(source)
        assert step.rmse == pytest.approx(np.sqrt(np.mean(paired**2)), rel=1e-13)


def test_an_iteration_is_the_best_fit_of_the_pairs(rng):
    source, target = rng.random((500, 3)).repeat(rng.integers(1, 4, 500), 0), rng.random((80, 3))
    partners = target[cKDTree(target).query(source)[1]]
    turn, _ = Rotation.align_vectors(partners - partners.mean(0), source - source.mean(0))
    result = quatc.icp(source, target, max_iterations=1)
    assert (result.iterations, result.converged) == (1, False)
    assert_same_rotation(result.rotation, from_scipy(turn), 1e-9)
    assert_close(result.translation, partners.mean(0) - turn.apply(source.mean(0)), 1e-9)


@pytest.mark.parametrize("neighbours", [10, 20])
@pytest.mark.parametrize("size", [7, 21, 3000])
@pytest.mark.parametrize("uneven", [False, True])
def test_normals_are_those_of_the_nearest_distinct_points(rng, uneven, size, neighbours):
    # Where the density jumps, each point's neighbours are a bad guess at the next one's.
    points = rng.normal(size=(size, 3)) ** 3 if uneven else synthetic_scan(0, size)
    cloud = Cloud(points.repeat(3, axis=0), "cloud")
    near = cloud.points[cKDTree(cloud.points).query(cloud.points, min(neighbours, size))[1]]
    expected = np.linalg.svd(near - near.mean(axis=1, keepdims=True))[2][:, 2]
    assert_same_rotation(estimate_normals(cloud, neighbours)[0], expected, 1e-11)


def test_a_plane_fit_leaves_no_force_or_torque(rng):
    target = synthetic_scan(0, 3000)
    normals = rng.uniform(-1, 1, (3000, 3))
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    source = displaced(target[:2000] + rng.normal(0, 1e-5, (2000, 3)))
    given = normals * rng.choice([-1e-200, 3, 1e200], (3000, 1))
    start = (from_scipy(TURN), SHIFT)
    moved = quatc.icp(source, target, start, method="plane", normals=given).apply(source)
    nearest = cKDTree(target).query(moved)[1]
    n = normals[nearest]
    forces = n * np.sum((target[nearest] - moved) * n, axis=1, keepdims=True)
    assert_close(np.c_[forces, np.cross(moved, forces)].mean(axis=0), np.zeros(6))


@every_method
@pytest.mark.parametrize("unit", [1e-300, 1, 1e300])
def test_a_known_motion_is_found_at_any_scale(method, unit):
    target = synthetic_scan(0, 600)
    result = quatc.icp(displaced(target) * unit, target * unit, None, 0.05 * unit, method)
    assert result.converged
    assert_close(result.rotation, from_scipy(TURN), 1e-12)
    assert_close(result.translation / unit, SHIFT, 1e-12)
    assert (result.scale, result.inlier_fraction) == (1, 1)


@every_method
def test_map_coordinates_lose_nothing_even_with_most_points_elsewhere(rng, method):
    scan, place = synthetic_scan(0, 600), np.array([1e7, -4e6, 100])
    source = np.r_[displaced(scan) + place, rng.random((2000, 3))]
    result = quatc.icp(source, scan + place, max_distance=0.05, method=method)
    assert result.converged
    assert np.abs(result.apply(source[:600]) - (scan + place)).max() <= 4 * np.spacing(1e7)


@every_method
def test_missing_and_absurd_returns_are_skipped(method):
    target = synthetic_scan(0, 600)
    junk = np.array([[np.nan, 0, 0], [0, np.inf, 0], [0, 0, -np.inf]]).repeat(50, axis=0)
    expected = quatc.icp(displaced(target), target, method=method)
    result = quatc.icp(np.r_[junk, displaced(target)], np.r_[target, junk], method=method)
    assert np.array_equal(result.matrix, expected.matrix)
    assert result.inlier_fraction == 1
    far = np.array([[3e38, 3e38, 3e38], [-1e308, 1e300, 0]])
    result = quatc.icp(np.r_[displaced(target), far], np.r_[-far, target], None, 0.05, method)
    assert_close(result.matrix, expected.matrix, 1e-12)


def test_identical_points_are_searched_once():
    points = np.r_[np.zeros((50_000, 3)), -np.zeros((50_000, 3)), np.eye(3)]
    cloud = Cloud(points, "cloud")
    assert dict(zip(cloud.rows, cloud.counts, strict=True)) == {
        0: 100_000,
        **dict.fromkeys(range(100_000, 100_003), 1),
    }


@pytest.mark.filterwarnings("ignore:the normals of target leave")
def test_what_the_pairs_leave_free_stays_put():
    wall, line = lattice(30, 30, 1), lattice(30, 1, 1)
    for source, target, method, shift in [
        (wall + np.array([0.01, 0.005, 0.2]), wall, "plane", [0, 0, -0.2]),
        (line + np.array([0, 0.1, 0.2]), line, "point", [0, -0.1, -0.2]),
        ([[0.1, 0.2, 0.3]], [[1, 1, 1]], "point", [0.9, 0.8, 0.7]),
        ([[0.5, 0.5, 0.3]], wall, "plane", [0, 0, -0.3]),
    ]:
        result = quatc.icp(source, target, method=method)
        assert result.converged
        assert_close(np.r_[result.rotation, result.translation], [1, 0, 0, 0, *shift], 1e-8)


def test_a_pair_at_exactly_max_distance_counts():
    assert quatc.icp([[0, 0, 0]], [[0, 3, 4]], max_distance=5, max_iterations=0).rmse == 5


@every_method
def test_threads_change_no_bit(method, threads):
    source, target = synthetic_scan(10, 20_000, seed=1), synthetic_scan(0, 20_000)
    results = []
    for count in (1, 3):
        threads(count)
        result = quatc.icp(source, target, None, 0.01, method, max_iterations=4)
        results.append([*result.pose, result.rmse, *result.information.flat])
    assert results[0] == results[1]


def test_memory_is_linear_in_the_points():
    peaks = []
    for count in (10_000, 100_000):
        scan = synthetic_scan(0, count)
        tracemalloc.start()
        quatc.icp(scan, scan)
        peaks.append(tracemalloc.get_traced_memory()[1] / count)
        tracemalloc.stop()
    assert peaks[1] < min(1.2 * peaks[0], 250)


@pytest.fixture(scope="module")
def bunny(data):
    return [np.load(data / f"{name}.npy") for name in ("bun045", "bun000")]


def errors(result, data):
    """Degrees and millimetres from the pose that comes with the scans."""
    true = np.loadtxt(data / "T_bun000_bun045.txt")
    turn = Rotation.from_matrix(true[:3, :3]).inv() * to_scipy(result.rotation)
    return np.degrees(turn.magnitude()), 1e3 * np.linalg.norm(result.translation - true[:3, 3])


def test_the_bunny_point_to_point(bunny, data):
    result = quatc.icp(*bunny, max_distance=0.01)
    assert result.converged
    assert errors(result, data) == pytest.approx((1.03, 0.55), abs=0.005)


def test_the_bunny_point_to_plane(bunny, data):
    source, target = (cloud.astype(float) for cloud in bunny)
    result = quatc.icp(source, target, max_distance=0.01, method="plane")
    assert result.converged
    # The pose that comes with the scans is no minimum of this cost, so check that apart.
    assert np.less(errors(result, data), (0.14, 0.25)).all()
    tree, moved = cKDTree(target), result.apply(source)
    distances, nearest = tree.query(moved, distance_upper_bound=0.01)
    moved, partners = moved[distances < np.inf], target[nearest[distances < np.inf]]
    near = target[tree.query(partners, 20)[1]]
    near -= near.mean(axis=1, keepdims=True)
    n = np.linalg.eigh(near.transpose(0, 2, 1) @ near)[1][:, :, 0]
    gaps = np.sum((partners - moved) * n, axis=1)
    step = np.linalg.lstsq(np.c_[np.cross(moved, n), n], gaps, rcond=None)[0]
    assert np.abs(step).max() < 1e-5
