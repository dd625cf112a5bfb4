"""What pyquaternion's class has beside the everyday operations, which are compiled."""

from __future__ import annotations

import copy
import copyreg
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from quatc._api import namespace as api
from quatc._compat.dropins import QuaternionBase
from quatc._compat.sampling import uniform_unit_quaternion
from quatc._core.pickling import slot_values
from quatc._core.typing import ArrayLike, FloatArray

if TYPE_CHECKING:
    from typing_extensions import Self


_NO_AXIS = np.zeros(3)


class Quaternion(QuaternionBase):
    """One mutable quaternion w + xi + yj + zk.

    An operand may be anything that the constructor takes as its one argument. Whatever treats the
    quaternion as a rotation normalises it in place first.

    Parameters
    ----------
    *args
        Nothing, which gives 1; a real number; w, x, y, z, apart or as an array `(4,)`; or another
        quaternion, such as pyquaternion's or a ROS message.
    **kwargs
        Instead: `scalar` and `vector` `(3,)`; `real` and `imaginary` `(3,)`; `array` `(4,)`;
        `matrix` `(3, 3)` or `(4, 4)`, with the tolerances `rtol` and `atol`; or `axis` `(3,)` with
        `angle`, `radians` or `degrees`.

    Examples
    --------
    >>> quarter_turn = Quaternion(axis=[0, 0, 1], degrees=90)
    >>> np.allclose((quarter_turn * quarter_turn).rotate([1, 0, 0]), [-1, 0, 0])
    True
    """

    @classmethod
    def random(cls) -> Self:
        """Return a uniformly random rotation, drawn from NumPy's global generator."""
        return cls(*uniform_unit_quaternion(np.random.random(3)))  # noqa: NPY002

    @property
    def elements(self) -> FloatArray:
        """The array `q`."""
        return self.q

    @property
    def scalar(self) -> np.float64:
        """The scalar part."""
        return self.w

    @property
    def vector(self) -> FloatArray:
        """The vector part, as a view of `q`."""
        return self.q[1:]

    @property
    def real(self) -> np.float64:
        """The scalar part."""
        return self.w

    @property
    def imaginary(self) -> FloatArray:
        """The vector part, as a view of `q`."""
        return self.vector

    @property
    def magnitude(self) -> float:
        """The length."""
        return self.norm

    @property
    def unit(self) -> Self:
        """A copy of unit length. Zero stays zero."""
        return self.normalised

    @property
    def radians(self) -> float:
        """The turn about `axis`, in (-π, π]."""
        return self.angle

    @property
    def degrees(self) -> float:
        """The turn about `axis`, in (-180, 180]."""
        return math.degrees(self.angle)

    def get_axis(self, undefined: Any = _NO_AXIS) -> Any:
        """Return `axis`, or `undefined` where there is no rotation.

        Parameters
        ----------
        undefined : optional
            By default, three zeros.

        Returns
        -------
        ndarray, shape (3,)
        """
        axis = self.axis
        return axis if undefined is _NO_AXIS or axis.any() else undefined

    @property
    def polar_unit_vector(self) -> FloatArray:
        """The unit vector n in q = |q| (cos φ + n sin φ)."""
        if not self.vector.any():
            raise ZeroDivisionError("a real quaternion has no one polar unit vector")
        return api.to_polar(self.q)[2]

    @property
    def polar_angle(self) -> float:
        """The angle φ in q = |q| (cos φ + n sin φ)."""
        return float(api.to_polar(self.q)[1]) if self.norm else math.nan

    @property
    def polar_decomposition(self) -> tuple[FloatArray, float]:
        """`polar_unit_vector` and `polar_angle`."""
        return self.polar_unit_vector, self.polar_angle

    @staticmethod
    def to_degrees(angle_rad: float | None) -> float | None:
        """Convert from radians. None stays None.

        Parameters
        ----------
        angle_rad : float or None

        Returns
        -------
        float or None
        """
        return None if angle_rad is None else math.degrees(float(angle_rad))

    @staticmethod
    def to_radians(angle_deg: float | None) -> float | None:
        """Convert from degrees. None stays None.

        Parameters
        ----------
        angle_deg : float or None

        Returns
        -------
        float or None
        """
        return None if angle_deg is None else math.radians(float(angle_deg))

    @classmethod
    def exp_map(cls, q: Self, eta: Quaternion) -> Self:
        """Return where the geodesic from `q` with the tangent `eta` ends: q exp(eta).

        Parameters
        ----------
        q, eta : Quaternion

        Returns
        -------
        Quaternion
        """
        return _operand(q) * cls.exp(eta)

    @classmethod
    def sym_exp_map(cls, q: Self, eta: Quaternion) -> Self:
        """Return √q exp(eta) √q.

        Parameters
        ----------
        q, eta : Quaternion

        Returns
        -------
        Quaternion
        """
        root = _operand(q) ** 0.5
        return root * cls.exp(eta) * root

    @classmethod
    def sym_log_map(cls, q: Quaternion, p: Quaternion) -> Self:
        """Return the `eta` for which `sym_exp_map(q, eta)` is `p`.

        Parameters
        ----------
        q, p : Quaternion

        Returns
        -------
        Quaternion
        """
        inverse_root = _operand(q) ** -0.5
        return cls.log(inverse_root * p * inverse_root)

    @classmethod
    def absolute_distance(cls, q0: Quaternion, q1: Quaternion) -> float:
        """Return the straight distance from `q0` to the nearer of `q1` and its negative.

        Parameters
        ----------
        q0, q1 : Quaternion

        Returns
        -------
        float
        """
        start: Quaternion = _operand(q0)
        return min((start + q1).norm, (start - q1).norm)

    @classmethod
    def sym_distance(cls, q0: Quaternion, q1: Quaternion) -> float:
        """Return the length of `sym_log_map`.

        Parameters
        ----------
        q0, q1 : Quaternion

        Returns
        -------
        float
        """
        return cls.sym_log_map(q0, q1).norm

    @classmethod
    def intermediates(
        cls, q0: Quaternion, q1: Quaternion, n: int, include_endpoints: bool = False
    ) -> Iterator[Self]:
        """Yield evenly spaced rotations between `q0` and `q1`.

        Parameters
        ----------
        q0, q1 : Quaternion
        n : int
            How many, without the ends.
        include_endpoints : bool, optional
            Whether to yield the ends too.
        """
        for step in range(n + 2) if include_endpoints else range(1, n + 1):
            yield cls.slerp(q0, q1, step / (n + 1))

    def __eq__(self, other: object) -> bool:
        return self._equals(other)

    def __hash__(self) -> int:
        return hash(tuple(self.q))

    def __bool__(self) -> bool:
        return not self._equals(0.0)

    def __invert__(self) -> bool:
        return not self

    def __abs__(self) -> float:
        return self.norm

    def __int__(self) -> int:
        return int(self.w)

    def __float__(self) -> float:
        return float(self.w)

    def __complex__(self) -> complex:
        return complex(self.w, self.x)

    def __pow__(self, exponent: Any) -> Self:
        return self._power(float(exponent))

    def __rpow__(self, base: Any) -> Any:
        return base ** float(self)

    def __matmul__(self, other: Any) -> np.float64:
        return self.q @ QuaternionBase(other).q  # type: ignore[return-value]

    __rmatmul__ = __matmul__

    def __repr__(self) -> str:
        return f"Quaternion({self.w!r}, {self.x!r}, {self.y!r}, {self.z!r})"

    def __str__(self) -> str:
        return format(self).removeprefix("+")

    def __format__(self, spec: str) -> str:
        spec = spec if spec.strip() else "+.3f"
        return f"{self.w:{spec}} {self.x:{spec}}i {self.y:{spec}}j {self.z:{spec}}k"

    # Private in pyquaternion, but other projects call them.

    @classmethod
    def _from_matrix(cls, matrix: FloatArray, rtol: float = 1e-5, atol: float = 1e-8) -> Self:
        return cls(array=QuaternionBase(matrix=matrix, rtol=rtol, atol=atol).q)

    @classmethod
    def _from_axis_angle(cls, axis: ArrayLike, angle: float) -> Self:
        return cls(*QuaternionBase(axis=axis, angle=angle).q)

    def _fast_normalise(self) -> None:
        self._normalise()

    def _q_matrix(self) -> FloatArray:
        """Return the matrix that takes `p.q` to `(self * p).q`."""
        return api.left_matrix(self.q)

    def _q_bar_matrix(self) -> FloatArray:
        """Return the matrix that takes `p.q` to `(p * self).q`."""
        return api.right_matrix(self.q)

    def _sum_of_squares(self) -> np.float64:
        return self @ self

    def _vector_conjugate(self) -> FloatArray:
        return self.conjugate.q

    def _rotate_quaternion(self, q: Quaternion) -> Self:
        return self.rotate(_operand(q))

    # `vars(q)` holds the array `q`, as in pyquaternion.
    @property
    def __dict__(self) -> dict[str, Any]:
        return self._instance_dict_with_q()

    @__dict__.setter
    def __dict__(self, attributes: dict[str, Any]) -> None:
        replacement, current = dict(attributes), self._instance_dict_with_q()
        current.clear()
        current.update(replacement)

    def _additions(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return the attributes and the slots that a user has set."""
        attributes = self._instance_dict().copy()
        attributes.pop("q", None)
        return attributes, {} if type(self) is Quaternion else slot_values(self)

    def _add(self, attributes: dict[str, Any], slots: dict[str, Any]) -> None:
        if attributes:
            self._instance_dict().update(attributes)
        for name, value in slots.items():
            setattr(self, name, value)

    def __copy__(self) -> Self:
        duplicate = self._bare_copy()
        if type(self) is not Quaternion or self._instance_dict():
            duplicate._add(*self._additions())
        return duplicate

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        duplicate = memo[id(self)] = self._bare_copy()
        if type(self) is not Quaternion or self._instance_dict():
            duplicate._add(*copy.deepcopy(self._additions(), memo))
        return duplicate

    def __reduce__(self) -> tuple[Any, ...]:
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]

    def __getstate__(self) -> Any:
        attributes, slots = self._additions()
        attributes["q"] = [*map(float, self.q)]
        return (attributes, slots) if slots else attributes

    def __setstate__(self, state: Any) -> None:
        """Take our own state or pyquaternion's, in which `q` is an array."""
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        attributes = dict(attributes)
        self.q = np.array(attributes.pop("q"), dtype=np.float64)
        self._add(attributes, slots)


def _operand(value: Any) -> Any:
    return value if isinstance(value, Quaternion) else Quaternion(value)
