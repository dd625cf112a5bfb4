"""Rotating vectors and comparing rotations. Any non-zero quaternion acts as its unit version."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations, operations
from quatc._core.typing import ArrayLike, FloatArray, Reals

from . import SCALAR_LAST

__all__ = [
    "angle",
    "canonical",
    "distance",
    "from_two_vectors",
    "project_geodesic",
    "relative",
    "rotate",
    "rotate_by_rotvec",
    "rotate_inverse",
    "sandwich",
    "skew",
    "swing_twist",
    "unflip",
]

_ops = operations("rotation", SCALAR_LAST)
_series = deferred_operations("series", SCALAR_LAST)


@compiled
def rotate(q: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the vector `v` turned by the rotation `q`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    v : array_like, shape (..., 3)
        The vector to turn.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The turned vector.

    Examples
    --------
    >>> quatc.rotate([0.5, 0.5, 0.5, 0.5], [1, 0, 0])
    array([0., 1., 0.])
    """
    return _ops.rotate(q, v, out)


@compiled
def rotate_inverse(q: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return `v` turned by the inverse of `q`: its coordinates in the frame that `q` turned.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    v : array_like, shape (..., 3)
        The vector to turn.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The turned vector.

    Examples
    --------
    >>> quatc.rotate_inverse([0.5, 0.5, 0.5, 0.5], [0, 1, 0])
    array([1., 0., 0.])
    """
    return _ops.rotate_inverse(q, v, out)


@compiled
def sandwich(q: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return q v q* without normalising: `v` rotated, and scaled by |q|².

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    v : array_like, shape (..., 3)
        The vector to turn.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The turned and scaled vector.

    Examples
    --------
    >>> quatc.sandwich([1, 1, 1, 1], [1, 0, 0])
    array([0., 4., 0.])
    """
    return _ops.sandwich(q, v, out)


@compiled
def rotate_by_rotvec(w: ArrayLike, v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return `v` turned by the rotation vector `w`.

    Parameters
    ----------
    w : array_like, shape (..., 3)
        The rotation vector: the axis times the angle, in radians.
    v : array_like, shape (..., 3)
        The vector to turn.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The turned vector.

    Examples
    --------
    >>> quatc.rotate_by_rotvec([0, 0, np.pi / 6], [2, 0, 0])
    array([1.73205081, 1.        , 0.        ])
    """
    return _ops.rotate_by_rotvec(w, v, out)


@compiled
def skew(v: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the matrix [v]× with [v]× a = v × a.

    Parameters
    ----------
    v : array_like, shape (..., 3)
        The left factor of the cross product.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The skew-symmetric matrix.

    Examples
    --------
    >>> quatc.skew([1, 2, 3])
    array([[ 0., -3.,  2.],
           [ 3.,  0., -1.],
           [-2.,  1.,  0.]])
    """
    return _ops.skew(v, out)


@compiled
def relative(p: ArrayLike, q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the unit quaternion p⁻¹q: the rotation `q` as seen from the frame of `p`.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations, of any non-zero norm.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.relative([1, 2, 3, 4], [1, 2, 3, 4])
    array([1., 0., 0., 0.])
    """
    return _ops.relative(p, q, out)


@compiled
def angle(q: ArrayLike, *, degrees: bool = False, out: FloatArray | None = None) -> Reals:
    """Return the angle of a rotation, in [0, π].

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    degrees : bool, default False
        Whether the angle is in degrees rather than radians.
    out : ndarray, shape (...), optional
        Where to put the result.

    Returns
    -------
    float or ndarray, shape (...)
        The angle.

    Examples
    --------
    >>> float(quatc.angle([1, 1, 0, 0], degrees=True))
    90.0
    """
    return _ops.angle(q, out, degrees)


@compiled
def distance(
    p: ArrayLike, q: ArrayLike, *, degrees: bool = False, out: FloatArray | None = None
) -> Reals:
    """Return the angle of the rotation from `p` to `q`, in [0, π]. It is 0 for q = ±p.

    Parameters
    ----------
    p, q : array_like, shape (..., 4)
        The rotations, of any non-zero norm.
    degrees : bool, default False
        Whether the angle is in degrees rather than radians.
    out : ndarray, shape (...), optional
        Where to put the result.

    Returns
    -------
    float or ndarray, shape (...)
        The angle.

    Examples
    --------
    >>> float(quatc.distance([1, 0, 0, 0], [-1, 0, 0, 5e-13]))
    1e-12
    """
    return _ops.distance(p, q, out, degrees)


@compiled
def canonical(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return the unit ±q whose first non-zero component of w, x, y, z is positive.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.canonical([0, -3, 0, 4])
    array([ 0. ,  0.6,  0. , -0.8])
    """
    return _ops.canonical(q, out)


@compiled
def unflip(q: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
    """Return a series as unit quaternions with no jumps of sign.

    The first finite row keeps its sign. Each later one takes the sign that is nearer to the last
    finite row before it, so a gap of NaN rows does no harm.

    Parameters
    ----------
    q : array_like, shape (..., N, 4)
        The series of rotations.
    out : ndarray, shape (..., N, 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., N, 4)
        The same rotations, with continuous signs.

    Examples
    --------
    >>> quatc.unflip([[1, 0, 0, 0], [-0.8, -0.6, 0, 0]])[:, :2]
    array([[1. , 0. ],
           [0.8, 0.6]])
    """
    return _series.unflip(q, out)


@compiled
def from_two_vectors(
    source: ArrayLike, target: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the smallest rotation that turns the direction of `source` to that of `target`.

    For opposite vectors it is a half turn about (−y, x, 0), where `source` is (x, y, z), or about
    the x axis if that is zero.

    Parameters
    ----------
    source, target : array_like, shape (..., 3)
        The directions before and after the turn, of any non-zero length.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.from_two_vectors([1, 0, 0], [0, 5, 0])
    array([0.70710678, 0.        , 0.        , 0.70710678])
    """
    return _ops.from_two_vectors(source, target, out)


@compiled
def swing_twist(q: ArrayLike, axis: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Split a rotation as q = swing · twist: a twist about `axis`, then a swing across it.

    Where the swing is a half turn, every twist fits, and it is taken as 1.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    axis : array_like, shape (..., 3)
        The axis of the twist. Only its direction counts.

    Returns
    -------
    swing : ndarray, shape (..., 4)
        The unit quaternion that tilts `axis`, applied second.
    twist : ndarray, shape (..., 4)
        The unit quaternion that turns about `axis`, applied first.

    Examples
    --------
    >>> swing, twist = quatc.swing_twist([0.5, 0.5, 0.5, 0.5], [0, 0, 1])
    >>> twist
    array([0.70710678, 0.        , 0.        , 0.70710678])
    """
    return _ops.swing_twist(q, axis)


@compiled
def project_geodesic(
    q: ArrayLike, origin: ArrayLike, axis: ArrayLike, *, out: FloatArray | None = None
) -> FloatArray:
    """Return the rotation nearest to `q` that `origin` reaches by turning about its own `axis`.

    Where all such rotations are equally near, it is `origin`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation to come near to.
    origin : array_like, shape (..., 4)
        The rotation from which the turn starts.
    axis : array_like, shape (..., 3)
        The axis of the turn, in the frame of `origin`. Only its direction counts.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The unit quaternion.

    Examples
    --------
    >>> quatc.project_geodesic([0.5, 0.5, 0.5, 0.5], [1, 0, 0, 0], [1, 0, 0])
    array([0.70710678, 0.70710678, 0.        , 0.        ])
    """
    return _ops.project_geodesic(q, origin, axis, out)
