"""The classes of `euler`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from quatc._compat.dropins import (
    axangle2euler,
    euler2axangle,
    euler2mat,
    euler2quat,
    mat2euler,
    quat2euler,
)
from quatc._core.typing import ArrayLike, FloatArray

if TYPE_CHECKING:
    from quatc._compat.dropins import _Angles, _Axes


class EulerFuncs:
    """The functions of this module, for one choice of `axes`.

    Parameters
    ----------
    axes : str or tuple
        "s" for static or "r" for rotating axes, then three of x, y and z.

    Examples
    --------
    >>> np.allclose(EulerFuncs("rzyx").euler2quat(np.pi, 0, 0), [0, 0, 0, 1])
    True
    """

    def __init__(self, axes: _Axes) -> None:
        self.axes = axes

    def euler2mat(self, ai: float, aj: float, ak: float) -> FloatArray:
        """Return the 3×3 matrix of three angles.

        Parameters
        ----------
        ai, aj, ak : float
            The angles in radians, in the order of `axes`.

        Returns
        -------
        ndarray, shape (3, 3)
        """
        return euler2mat(ai, aj, ak, self.axes)

    def mat2euler(self, mat: ArrayLike) -> _Angles:
        """Return the angles of a matrix.

        Parameters
        ----------
        mat : array_like, shape (3, 3) or (4, 4)

        Returns
        -------
        tuple of 3 floats
            In the order of `axes`.
        """
        return mat2euler(mat, self.axes)

    def euler2quat(self, ai: float, aj: float, ak: float) -> FloatArray:
        """Return the quaternion of three angles.

        Parameters
        ----------
        ai, aj, ak : float
            The angles in radians, in the order of `axes`.

        Returns
        -------
        ndarray, shape (4,)
            w, x, y, z.
        """
        return euler2quat(ai, aj, ak, self.axes)

    def quat2euler(self, quat: ArrayLike) -> _Angles:
        """Return the angles of a quaternion.

        Parameters
        ----------
        quat : array_like, shape (4,)
            w, x, y, z.

        Returns
        -------
        tuple of 3 floats
            In the order of `axes`.
        """
        return quat2euler(quat, self.axes)

    def euler2axangle(self, ai: float, aj: float, ak: float) -> tuple[FloatArray, float]:
        """Return the one turn that equals three.

        Parameters
        ----------
        ai, aj, ak : float
            The angles in radians, in the order of `axes`.

        Returns
        -------
        axis : ndarray, shape (3,)
        angle : float
        """
        return euler2axangle(ai, aj, ak, self.axes)

    def axangle2euler(self, vector: ArrayLike, theta: float) -> _Angles:
        """Return the angles of a turn about an axis.

        Parameters
        ----------
        vector : array_like, shape (3,)
            The axis, of any length.
        theta : float
            In radians.

        Returns
        -------
        tuple of 3 floats
            In the order of `axes`.
        """
        return axangle2euler(vector, theta, self.axes)


class TBZYX(EulerFuncs):
    """The Tait-Bryan angles about the static z, y and x axes.

    Examples
    --------
    >>> TBZYX().axes
    'szyx'
    """

    def __init__(self) -> None:
        super().__init__("szyx")
