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

    Examples
    --------
    >>> np.allclose(EulerFuncs("rzyx").euler2quat(np.pi, 0, 0), [0, 0, 0, 1])
    True
    """

    def __init__(self, axes: _Axes) -> None:
        self.axes = axes

    def euler2mat(self, ai: float, aj: float, ak: float) -> FloatArray:
        """Return the 3×3 matrix of three angles."""
        return euler2mat(ai, aj, ak, self.axes)

    def mat2euler(self, mat: ArrayLike) -> _Angles:
        """Return the angles of a matrix."""
        return mat2euler(mat, self.axes)

    def euler2quat(self, ai: float, aj: float, ak: float) -> FloatArray:
        """Return the quaternion of three angles."""
        return euler2quat(ai, aj, ak, self.axes)

    def quat2euler(self, quat: ArrayLike) -> _Angles:
        """Return the angles of a quaternion."""
        return quat2euler(quat, self.axes)

    def euler2axangle(self, ai: float, aj: float, ak: float) -> tuple[FloatArray, float]:
        """Return the one turn that equals three."""
        return euler2axangle(ai, aj, ak, self.axes)

    def axangle2euler(self, vector: ArrayLike, theta: float) -> _Angles:
        """Return the angles of a turn about an axis."""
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
