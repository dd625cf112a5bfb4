"""The functions of `affines`."""

from __future__ import annotations

import numpy as np

from quatc._compat.dropins import composed_3d
from quatc._compat.inputs import components, floats
from quatc._compat.transforms3d.shears import striu2mat
from quatc._compat.zooms_and_shears import rotation_zooms_shears
from quatc._core.typing import ArrayLike, FloatArray


def compose(T: ArrayLike, R: ArrayLike, Z: ArrayLike, S: ArrayLike | None = None) -> FloatArray:
    """Return the matrix that shears, zooms, rotates and translates, in that order.

    Parameters
    ----------
    T : array_like, shape (N,)
        The translation.
    R : array_like, shape (N, N)
        The rotation.
    Z : array_like, shape (N,)
        The factor along each axis.
    S : array_like, shape (N (N - 1) / 2,), optional
        The shears, as `shears.striu2mat` takes them.

    Returns
    -------
    ndarray, shape (N + 1, N + 1)

    Examples
    --------
    >>> compose([0, 0, 1], np.eye(3), [2, 2, 2]) @ [1, 1, 1, 1]
    array([2., 2., 3., 1.])
    """
    if (affine := composed_3d(T, R, Z, S)) is not None:
        return affine
    translation, rotation, zooms = components(T, "T"), floats(R), components(Z, "Z")
    size = len(translation)
    if rotation.shape != (size, size) or zooms.shape != (size,):
        raise ValueError(
            f"for {size} numbers in T, R must have shape {size, size} and Z shape {(size,)}, "
            f"but they have {rotation.shape} and {zooms.shape}"
        )
    linear = rotation * zooms
    affine = np.zeros((size + 1, size + 1))
    affine[:-1, :-1] = linear + 0 if S is None else linear @ striu2mat(S)  # adding 0 turns -0 to 0
    affine[:-1, -1] = translation
    affine[-1, -1] = 1
    return affine


def decompose(A: ArrayLike) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Return the arguments of `compose`. A reflection counts as a negative first zoom.

    Parameters
    ----------
    A : array_like, shape (N + 1, N + 1)

    Returns
    -------
    T : ndarray, shape (N,)
    R : ndarray, shape (N, N)
    Z : ndarray, shape (N,)
    S : ndarray, shape (N (N - 1) / 2,)

    Examples
    --------
    >>> decompose(np.diag([2, 3, 1]))[2]
    array([2., 3.])
    """
    affine = floats(A)
    if affine.ndim != 2 or not affine.shape[0] == affine.shape[1] > 1:
        raise np.linalg.LinAlgError(f"the matrix must be square, not of shape {affine.shape}")
    return affine[:-1, -1].copy(), *rotation_zooms_shears(affine[:-1, :-1])


def decompose44(A44: ArrayLike) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Return what `decompose` does, for three dimensions alone.

    Parameters
    ----------
    A44 : array_like, shape (4, 4)

    Returns
    -------
    T : ndarray, shape (3,)
    R : ndarray, shape (3, 3)
    Z, S : ndarray, shape (3,)

    Examples
    --------
    >>> decompose44(np.diag([2, 3, -4, 1]))[2]
    array([-2.,  3.,  4.])
    """
    affine = floats(A44)
    if affine.shape != (4, 4):
        raise ValueError(f"A44 must have shape (4, 4), not {affine.shape}; use decompose instead")
    return decompose(affine)
