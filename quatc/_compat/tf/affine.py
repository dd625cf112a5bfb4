"""General 4×4 matrices: their parts, and those made from boxes, cells and matched points."""

from __future__ import annotations

import math

import numpy as np

from quatc._compat.dropins import (
    euler_from_matrix,
    euler_matrix,
    mat2quat,
    quat2mat,
    translation_matrix,
)
from quatc._compat.fixed_points import TINY
from quatc._compat.inputs import components, floats
from quatc._compat.transforms3d.axangles import aff2axangle
from quatc._compat.zooms_and_shears import above_diagonal, rotation_zooms_shears
from quatc._core.typing import ArrayLike, FloatArray


def rotation_from_matrix(matrix: ArrayLike) -> tuple[float, FloatArray, FloatArray]:
    """Return the angle, the axis, and its point nearest the origin in homogeneous coordinates.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    angle : float
    axis : ndarray, shape (3,)
    point : ndarray, shape (4,)

    Examples
    --------
    >>> angle, axis, point = rotation_from_matrix(rotation_matrix(0.5, [0, 0, 1], [1, 2, 3]))
    >>> np.allclose([angle, *axis, *point], [0.5, 0, 0, 1, 1, 2, 0, 1])
    True
    """
    axis, angle, point = aff2axangle(matrix)
    return angle, axis, point


def compose_matrix(
    scale: ArrayLike | None = None,
    shear: ArrayLike | None = None,
    angles: ArrayLike | None = None,
    translate: ArrayLike | None = None,
    perspective: ArrayLike | None = None,
) -> FloatArray:
    """Return the matrix that shears, scales, rotates, translates and projects, in that order.

    Parameters
    ----------
    scale : array_like, shape (3,), optional
        The factor along each axis.
    shear : array_like, shape (3,), optional
        The xy, xz and yz factors.
    angles : array_like, shape (3,), optional
        Radians about the static x, y and z axes.
    translate : array_like, shape (3,), optional
    perspective : array_like, shape (4,), optional
        The last row of the projection.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> compose_matrix(scale=[2, 2, 2], translate=[0, 0, 1]) @ [1, 1, 1, 1]
    array([2., 2., 3., 1.])
    """
    matrix = np.eye(4)
    if shear is not None:
        matrix[above_diagonal(3)] = components(shear, "shear")
    if scale is not None:
        matrix[:3] *= components(scale, "scale")[:3, None]
    if angles is not None:
        matrix = euler_matrix(*components(angles, "angles").tolist()) @ matrix
    if translate is not None:
        matrix[:3, 3] = components(translate, "translate")[:3]
    if perspective is not None:
        matrix[3] = floats(perspective)[:4] @ matrix
        matrix /= matrix[3, 3]
    return matrix


def decompose_matrix(
    matrix: ArrayLike,
) -> tuple[FloatArray, FloatArray, tuple[float, float, float], FloatArray, FloatArray | None]:
    """Return the arguments of `compose_matrix`. The perspective is None where there is none.

    A reflection counts as a negative scale along x.

    Parameters
    ----------
    matrix : array_like, shape (4, 4)

    Returns
    -------
    scale, shear : ndarray, shape (3,)
    angles : tuple of 3 floats
    translate : ndarray, shape (3,)
    perspective : ndarray, shape (4,), or None

    Examples
    --------
    >>> scale, shear, angles, translate, perspective = decompose_matrix(np.diag([2, 3, 4, 1]))
    >>> scale, perspective
    (array([2., 3., 4.]), None)
    """
    whole = floats(matrix)
    if abs(whole[3, 3]) < TINY:
        raise ValueError("the last entry of the matrix must not be zero")
    whole = whole / whole[3, 3]
    rotation, scale, shear = rotation_zooms_shears(whole[:3, :3])
    perspective = None
    if np.abs(whole[3, :3]).max() > TINY:
        perspective = np.linalg.solve(np.vstack([whole[:3], [0, 0, 0, 1]]).T, whole[3])
    return scale, shear, euler_from_matrix(rotation), whole[:3, 3].copy(), perspective


def clip_matrix(
    left: float,
    right: float,
    bottom: float,
    top: float,
    near: float,
    far: float,
    perspective: bool = False,
) -> FloatArray:
    """Return the matrix that takes a box, or a frustum about the z axis, to [-1, 1]³.

    Parameters
    ----------
    left, right, bottom, top, near, far : float
        The bounds in x, y and z.
    perspective : bool, optional
        Whether they are those of a frustum, with x and y taken at `near`.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> clip_matrix(0, 2, 0, 4, 0, 8) @ [2, 0, 4, 1]
    array([ 1., -1.,  0.,  1.])
    """
    low, high = floats([left, bottom, near]), floats([right, top, far])
    if (low >= high).any():
        raise ValueError("left, bottom and near must be less than right, top and far")
    half, middle = (high - low) / 2, (high + low) / 2
    if not perspective:
        return compose_matrix(scale=1 / half, translate=-middle / half)
    if near <= TINY:
        raise ValueError("near must be positive for a perspective")
    rows = [[-near, 0, middle[0], 0], [0, -near, middle[1], 0], [0, 0, -middle[2], near * far]]
    return np.vstack([rows / half[:, None], [0, 0, -1, 0]])


def orthogonalization_matrix(lengths: ArrayLike, angles: ArrayLike) -> FloatArray:
    """Return the matrix whose columns are the edges of a crystal's cell. Angles are in degrees.

    The third edge lies along z, and the second in the yz plane.

    Parameters
    ----------
    lengths : array_like, shape (3,)
        Of the three edges.
    angles : array_like, shape (3,)
        For each edge, the angle between the other two.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> np.allclose(orthogonalization_matrix([2, 3, 4], [90, 90, 90]), np.diag([2, 3, 4, 1]))
    True
    """
    alpha, beta, gamma = np.radians(floats(angles))
    y = (math.cos(gamma) - math.cos(alpha) * math.cos(beta)) / np.sin(alpha)
    first = [math.sqrt(math.sin(beta) ** 2 - y * y), y, math.cos(beta)]
    matrix = np.eye(4)
    matrix[:3, :2] = np.transpose([first, [0, math.sin(alpha), math.cos(alpha)]])
    matrix[:3, :3] *= components(lengths, "lengths")
    return matrix


def superimposition_matrix(
    v0: ArrayLike, v1: ArrayLike, scaling: bool = False, usesvd: bool = True
) -> FloatArray:
    """Return the rigid motion that best takes the columns of `v0` to those of `v1`.

    Parameters
    ----------
    v0, v1 : array_like, shape (3, N) or (4, N)
        At least three points.
    scaling : bool, optional
        Whether to scale too, by the ratio of the two spreads.
    usesvd : bool, optional
        Changes nothing, as both of tf's methods give the same motion.

    Returns
    -------
    ndarray, shape (4, 4)

    Examples
    --------
    >>> points = np.array([[0, 1, 0], [0, 0, 1], [0, 0, 0]])
    >>> np.allclose(superimposition_matrix(points, points + 1), translation_matrix([1, 1, 1]))
    True
    """
    source, target = floats(v0)[:3], floats(v1)[:3]
    if source.shape != target.shape or source.shape[1] < 3:
        raise ValueError(
            "v0 and v1 must hold the same number of columns, at least three, "
            f"but have the shapes {np.shape(v0)} and {np.shape(v1)}"
        )
    start, end = source.mean(axis=1), target.mean(axis=1)
    source, target = source - start[:, None], target - end[:, None]
    # The best rotation is the one nearest to the covariance.
    linear = quat2mat(mat2quat(target @ source.T))
    if scaling:
        linear *= np.linalg.norm(target) / np.linalg.norm(source)
    matrix = translation_matrix(end - linear @ start)
    matrix[:3, :3] = linear
    return matrix


def is_same_transform(matrix0: ArrayLike, matrix1: ArrayLike) -> bool:
    """Return whether two 4×4 matrices are close, once each is divided by its last entry.

    Parameters
    ----------
    matrix0, matrix1 : array_like, shape (4, 4)

    Returns
    -------
    bool

    Examples
    --------
    >>> is_same_transform(np.eye(4), 2 * np.eye(4))
    True
    """
    first, second = floats(matrix0), floats(matrix1)
    return np.allclose(first / first[3, 3], second / second[3, 3])
