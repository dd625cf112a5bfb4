"""Time derivatives of a rotation, and the angular rates that they stand for."""

from __future__ import annotations

from quatc._core.driver import compiled
from quatc._core.loader import deferred_operations
from quatc._core.typing import ArrayLike, FloatArray, Frame

from . import SCALAR_LAST

__all__ = [
    "angular_acceleration",
    "angular_velocity",
    "derivative",
    "matrix_derivative",
    "second_derivative",
]

_ops = deferred_operations("kinematics", SCALAR_LAST)


@compiled
def derivative(
    q: ArrayLike, omega: ArrayLike, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the time derivative of `q` at the angular velocity `omega`.

    That is ½qω for a rate in the `"body"` frame and ½ωq in the `"world"` frame. It is the
    derivative of `q` as given, so it scales with the norm of `q`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    omega : array_like, shape (..., 3)
        The angular velocity, in radians per unit of time.
    frame : {"body", "world"}
        Whether `omega` is about the body's own axes, as a gyro measures, or about the fixed ones.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The time derivative.

    Examples
    --------
    >>> quatc.derivative([0, 1, 0, 0], [0, 2, 0], frame="body")
    array([0., 0., 0., 1.])
    """
    return _ops.derivative(q, omega, out, frame)


@compiled
def second_derivative(
    q: ArrayLike, omega: ArrayLike, alpha: ArrayLike, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the second time derivative of `q`, given its angular velocity and acceleration.

    That is q(½α − ¼|ω|²) in the `"body"` frame, with q on the right in the `"world"` frame.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The quaternion.
    omega : array_like, shape (..., 3)
        The angular velocity, in radians per unit of time.
    alpha : array_like, shape (..., 3)
        The angular acceleration: the time derivative of `omega`.
    frame : {"body", "world"}
        Whether the rates are about the body's own axes, as a gyro measures, or about the fixed
        ones.
    out : ndarray, shape (..., 4), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 4)
        The second time derivative.

    Examples
    --------
    >>> quatc.second_derivative([1, 0, 0, 0], [0, 0, 2], [6, 0, 0], frame="world")
    array([-1.,  3.,  0.,  0.])
    """
    return _ops.second_derivative(q, omega, alpha, out, frame)


@compiled
def angular_velocity(
    q: ArrayLike, q_dot: ArrayLike, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the angular velocity of `q`, given its time derivative. It undoes `derivative`.

    The norm of `q` need be neither 1 nor constant: the part of `q_dot` along `q` is no turn.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    q_dot : array_like, shape (..., 4)
        The time derivative of `q`.
    frame : {"body", "world"}
        Whether the result is about the body's own axes, as a gyro measures, or about the fixed
        ones.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The angular velocity, in radians per unit of time.

    Examples
    --------
    >>> quatc.angular_velocity([2, 0, 0, 0], [5, 1, 2, 3], frame="body")
    array([1., 2., 3.])
    """
    return _ops.angular_velocity(q, q_dot, out, frame)


@compiled
def angular_acceleration(
    q: ArrayLike,
    q_dot: ArrayLike,
    q_ddot: ArrayLike,
    *,
    frame: Frame,
    out: FloatArray | None = None,
) -> FloatArray:
    """Return the time derivative of `angular_velocity`. It undoes `second_derivative`.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        The rotation, of any non-zero norm.
    q_dot, q_ddot : array_like, shape (..., 4)
        The first and second time derivatives of `q`.
    frame : {"body", "world"}
        Whether the result is about the body's own axes, as a gyro measures, or about the fixed
        ones.
    out : ndarray, shape (..., 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3)
        The angular acceleration, in radians per unit of time squared.

    Examples
    --------
    >>> quatc.angular_acceleration([1, 0, 0, 0], [0, 0, 0, 1], [-1, 1, 2, 3], frame="world")
    array([2., 4., 6.])
    """
    return _ops.angular_acceleration(q, q_dot, q_ddot, out, frame)


@compiled
def matrix_derivative(
    m: ArrayLike, omega: ArrayLike, *, frame: Frame, out: FloatArray | None = None
) -> FloatArray:
    """Return the time derivative of a rotation matrix at the angular velocity `omega`.

    That is m[ω]× in the `"body"` frame and [ω]×m in the `"world"` frame, for `m` as given.

    Parameters
    ----------
    m : array_like, shape (..., 3, 3)
        The rotation matrix.
    omega : array_like, shape (..., 3)
        The angular velocity, in radians per unit of time.
    frame : {"body", "world"}
        Whether `omega` is about the body's own axes, as a gyro measures, or about the fixed ones.
    out : ndarray, shape (..., 3, 3), optional
        Where to put the result.

    Returns
    -------
    ndarray, shape (..., 3, 3)
        The time derivative.

    Examples
    --------
    >>> m_dot = quatc.matrix_derivative(np.eye(3), [1, 2, 3], frame="world")
    >>> np.array_equal(m_dot, quatc.skew([1, 2, 3]))
    True
    """
    return _ops.matrix_derivative(m, omega, out, frame)
