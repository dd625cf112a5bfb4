"""Poses for tests, and their matrices by SciPy."""

import numpy as np

from support import assert_close, assert_same_rotation, to_scipy


def random_poses(rng, *shape):
    """Their quaternions are not unit."""
    return rng.normal(size=(*shape, 7))


def matrix_of(a):
    a = np.asarray(a, float)
    m = np.zeros((*a.shape[:-1], 4, 4))
    m[..., :3, :3] = to_scipy(a[..., 3:].reshape(-1, 4)).as_matrix().reshape(m[..., :3, :3].shape)
    m[..., :3, 3], m[..., 3, 3] = a[..., :3], 1
    return m


def assert_same_pose(actual, expected, tolerance=1e-13):
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert_close(actual[..., :3], expected[..., :3], tolerance)
    unit = expected[..., 3:] / np.linalg.norm(expected[..., 3:], axis=-1, keepdims=True)
    assert_same_rotation(actual[..., 3:], unit, tolerance)
