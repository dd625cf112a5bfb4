"""`pose.resample` and `pose.deskew`. test_time_rules.py tries every form of time on them."""

import tracemalloc

import numpy as np
import pytest
from scipy.spatial.transform import Slerp
from support import assert_close, from_scipy, to_scipy
from support.calls import assert_alike, assert_identical, scalar_last
from support.layouts import LAYOUTS
from support.poses import assert_same_pose, matrix_of, random_poses

import quatc
from quatc import pose

TIMES = np.array([0.0, 2, 3, 7, 8, 10])
both_paths = pytest.mark.parametrize("path", ["split", "screw"])


@pytest.fixture
def a(rng):
    return random_poses(rng, len(TIMES))


@pytest.fixture
def scan(rng):
    """Points and their times, in no order."""
    return rng.normal(size=(200, 3)) * 10, rng.uniform(0, 10, 200)


def seen_from(poses, world):
    """Return fixed points as a sensor measures them, by matrices."""
    homogeneous = np.c_[world, np.ones(len(world))][..., np.newaxis]
    return (np.linalg.inv(matrix_of(poses)) @ homogeneous)[..., :3, 0]


class TestResample:
    def test_the_split_path_is_scipys_slerp_beside_a_line(self, a, scan):
        t = scan[1]
        line = [np.interp(t, TIMES, column) for column in a.T[:3]]
        turns = from_scipy(Slerp(TIMES, to_scipy(a[:, 3:]))(t))
        assert_same_pose(pose.resample(a, TIMES, t), np.column_stack([*line, turns]))

    def test_the_screw_path_follows_a_constant_twist_beyond_both_ends(self, a):
        twist, t = np.array([0.1, -0.2, 0.3, 4, 5, 6]), np.linspace(-3, 14, 35)
        samples = pose.plus(a[0], np.outer(TIMES, twist))
        found = pose.resample(samples, TIMES, t, "extrapolate", "screw")
        assert_same_pose(found, pose.plus(a[0], np.outer(t, twist)))

    @both_paths
    def test_one_time_and_few_times_match_many(self, a, scan, path, dtype):
        a, t = np.tile(a, (20, 1)).astype(dtype), scan[1]
        many = pose.resample(a, 0.1, t, path=path)
        assert many.dtype == dtype
        assert_alike([pose.resample(a, 0.1, t[:3], path=path)], [many[:3]])
        assert_alike([pose.resample(a, 0.1, t[0], path=path)], [many[0]])

    @both_paths
    def test_the_samples_come_back_at_their_own_times(self, a, path):
        found = pose.resample(a, TIMES, TIMES, path=path)
        assert np.array_equal(found[:, :3], a[:, :3])
        assert_same_pose(found, a, 1e-15)

    def test_times_outside_the_range(self, a):
        with pytest.raises(ValueError, match=r"^new_times\[1\] = 11.* outside the range 0.0 to 10"):
            pose.resample(a, TIMES, [5, 11])
        assert np.isnan(pose.resample(a, TIMES, [-1, 11], "nan")).all()
        assert_same_pose(pose.resample(a, TIMES, [-1, 11], "clamp"), a[[0, -1]])
        beyond = pose.interpolate(a[[0, -2]], a[[1, -1]], [-0.5, 1.5])
        assert_same_pose(pose.resample(a, TIMES, [-1, 11], "extrapolate"), beyond)

    @both_paths
    @pytest.mark.parametrize(("column", "value"), [(0, np.nan), (1, np.inf), (4, np.nan)])
    def test_a_missing_sample(self, a, path, column, value):
        t, kept = [1, 2, 2.5, 3, 5, 7, 9], [0, 1, 3, 4, 5]
        whole = pose.resample(a, TIMES, t, path=path)
        a[2, column] = value
        found = pose.resample(a, TIMES, t, path=path)
        assert np.isnan(found[2:5]).all()
        assert_close(found[[0, 1, 5, 6]], whole[[0, 1, 5, 6]])
        bridged = pose.resample(a, TIMES, t, path=path, nan_policy="omit")
        assert_close(bridged, pose.resample(a[kept], TIMES[kept], t, path=path))
        with pytest.raises(ValueError, match=r"^a\[2\] is not finite"):
            pose.resample(a, TIMES, t, nan_policy="raise")

    def test_a_zero_quaternion_is_named_wherever_the_times_are(self, a):
        a[4, 3:] = 0
        for t in (0.5, TIMES):
            with pytest.raises(ValueError, match=r"^a\[4\] .*zero quaternion"):
                pose.resample(a, TIMES, t)

    def test_batches_layouts_order_and_out(self, rng, scan):
        a, t = random_poses(rng, 3, len(TIMES)), scan[1]
        expected = np.array([pose.resample(one, TIMES, t) for one in a])
        for change in LAYOUTS.values():
            out = change(np.empty_like(expected))
            assert pose.resample(change(a), change(TIMES), change(t), out=out) is out
            assert np.array_equal(out, expected)
        found = quatc.xyzw.pose.resample(scalar_last(a, [-1]), TIMES, t)
        assert np.array_equal(found, scalar_last(expected, [-1]))


class TestDeskew:
    @both_paths
    @pytest.mark.parametrize("reference_time", [0, 4.5, 10])
    def test_a_still_world_comes_back_as_seen_at_one_time(self, a, scan, path, reference_time):
        world, t = scan
        measured = seen_from(pose.resample(a, TIMES, t, path=path), world)
        found = pose.deskew(measured, t, a, TIMES, reference_time=reference_time, path=path)
        expected = seen_from(pose.resample(a, TIMES, reference_time, path=path), world)
        assert_close(found, expected, 1e-13)

    @both_paths
    @pytest.mark.parametrize("start", [-1, 700, 1495])
    def test_a_long_trajectory_gives_what_its_poses_give(self, rng, scan, path, start):
        a, times = random_poses(rng, 3000), np.repeat(np.arange(1500), 2)
        points, t = scan[0], scan[1] + start
        options = {"outside": "extrapolate", "path": path}
        poses = pose.resample(a, times, t, **options)
        found = pose.deskew(points, t, a, times, reference_time=t[0], **options)
        assert_close(found, pose.transform(pose.relative(poses[0], poses), points), 1e-12)

    @both_paths
    def test_map_coordinates_lose_nothing(self, a, scan, path):
        a = np.round(a * 2**20) / 2**20
        near, far = (
            pose.deskew(*scan, poses, TIMES, reference_time=7, path=path)
            for poses in (a, a + np.array([2.0**23, 2.0**22, 0, 0, 0, 0, 0]))
        )
        assert np.array_equal(near, far)

    def test_no_bit_depends_on_order_layout_or_threads(self, a, rng, threads, dtype):
        points, t = rng.normal(size=(40_000, 3)).astype(dtype), np.linspace(0, 10, 40_000)
        a, order = a.astype(dtype), rng.permutation(len(t))
        threads(1)
        expected = pose.deskew(points, t, a, TIMES, reference_time=5)
        assert expected.dtype == dtype
        threads(3)
        shuffled = pose.deskew(points[order], t[order], a, TIMES, reference_time=5)
        reordered = quatc.xyzw.pose.deskew(points, t, scalar_last(a, [-1]), TIMES, reference_time=5)
        assert_identical([shuffled, reordered], [expected[order], expected])
        for change in LAYOUTS.values():
            part = change(points[:37].copy())
            assert pose.deskew(part, t[:37], change(a), TIMES, reference_time=5, out=part) is part
            assert np.array_equal(part, expected[:37])

    def test_one_float64_input_makes_all_the_work_float64(self, a, scan):
        (points, t), narrow = scan, a.astype(np.float32)
        found = pose.deskew(points, t, narrow, TIMES, reference_time=5)
        assert_identical(
            [found], [pose.deskew(*scan, narrow.astype(float), TIMES, reference_time=5)]
        )

    def test_several_scans(self, rng, scan):
        points, t = scan[0].reshape(4, 50, 3), scan[1].reshape(4, 50)
        for poses in (random_poses(rng, len(TIMES)), random_poses(rng, 4, len(TIMES))):
            for times in (TIMES, np.outer([1, 2, 3, 4], TIMES)):
                for point_times, reference_time in [(t, t[:, 0]), (t[0], 5), (3, 5)]:
                    found = pose.deskew(
                        points, point_times, poses, times, reference_time=reference_time
                    )
                    for i in range(4):
                        expected = pose.deskew(
                            points[i],
                            np.broadcast_to(point_times, (4, 50))[i],
                            np.broadcast_to(poses, (4, len(TIMES), 7))[i],
                            np.broadcast_to(times, (4, len(TIMES)))[i],
                            reference_time=np.broadcast_to(reference_time, 4)[i],
                        )
                        assert_close(found[i], expected)

    def test_one_point_and_none(self, a):
        assert_close(pose.deskew([1, 2, 3], 4, a, TIMES, reference_time=4), [1, 2, 3])
        assert pose.deskew(np.empty((0, 3)), [], a, TIMES, reference_time=4).shape == (0, 3)

    def test_a_missing_point_or_time_stays_in_its_row(self, a, scan):
        points, t = scan
        expected = pose.deskew(points, t, a, TIMES, reference_time=5)
        points[0, 1], t[1], t[2] = np.nan, np.nan, 11
        found = pose.deskew(points, t, a, TIMES, reference_time=5, outside="nan")
        assert np.isnan(found[:3]).all()
        assert np.array_equal(found[3:], expected[3:])

    def test_errors_name_their_argument(self, a, scan):
        points, t = scan
        with pytest.raises(ValueError, match=r"^reference_time = 12 is outside the range"):
            pose.deskew(points, t, a, TIMES, reference_time=12)
        for wrong in (t[1:], t[:, np.newaxis]):
            with pytest.raises(ValueError, match=r"^point_times must have shape \(200,\)"):
                pose.deskew(points, wrong, a, TIMES, reference_time=5)
        with pytest.raises(ValueError, match=r"poses \(2,\) and reference_time \(3,\) do not"):
            pose.deskew(points, t, [a, a], TIMES, reference_time=[1, 2, 3])
        t[17] = -1
        with pytest.raises(ValueError, match=r"^point_times\[17\] = -1.0 is outside the range"):
            pose.deskew(points, t, a, TIMES, reference_time=5)
        a[1, 3:] = 0
        with pytest.raises(ValueError, match=r"^poses\[1\] .*zero quaternion"):
            pose.deskew(points, t, a, TIMES, reference_time=5)

    @pytest.mark.once
    @pytest.mark.parametrize("samples", [10, 100_000])
    def test_it_stores_no_pose_for_each_point_or_distant_sample(self, rng, samples):
        points, t = rng.normal(size=(100_000, 3)), rng.uniform(0, 9, 100_000)
        poses, times = random_poses(rng, samples), np.arange(float(samples))
        tracemalloc.start()
        try:
            pose.deskew(points, t, poses, times, reference_time=0, out=points)
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
        assert peak < 20 * len(points)


def test_long_runs_in_one_interval_give_what_shuffled_times_give(rng):
    poses = quatc.pose.from_parts(quatc.random(5, rng), rng.normal(size=(5, 3)))
    points, stamps = rng.normal(size=(3001, 3)), np.sort(rng.uniform(0, 4, 3001))
    order = rng.permutation(len(points))
    in_order, shuffled = (
        quatc.pose.deskew(points[rows], stamps[rows], poses, np.arange(5), reference_time=2)
        for rows in (slice(None), order)
    )
    assert np.array_equal(in_order[order], shuffled)


@pytest.mark.parametrize("path", ["split", "screw"])
def test_deskew_loses_no_digit_in_map_coordinates(rng, path):
    # Eighths stay exact when moved, so the answer must not depend on where the origin is.
    turns, places = quatc.random(5, rng), rng.integers(-80, 80, (5, 3)) / 8
    points, stamps = rng.normal(size=(50, 3)), rng.uniform(0, 4, 50)
    near, far = (
        quatc.pose.deskew(points, stamps, poses, np.arange(5), reference_time=2.3, path=path)
        for poses in (quatc.pose.from_parts(turns, places + shift) for shift in (0, 1e7))
    )
    assert np.array_equal(near, far)
