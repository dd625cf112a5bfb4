"""The methods that `Quaternion` and `QuaternionArray` share: each is the function of its name."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, Protocol, TypeVar, cast

import numpy as np

from quatc._api import namespace as api
from quatc._classes.ufuncs import UfuncHook
from quatc._core.driver import (
    QuaternionRows,
    QuaternionValue,
    compiled_constructor,
    compiled_method,
)
from quatc._core.typing import AnyArray, ArrayLike, Frame, Integrator, NanPolicy

if TYPE_CHECKING:
    from quatc._classes.array import QuaternionArray

_P = ParamSpec("_P")
_R = TypeVar("_R")
_Self = TypeVar("_Self", bound="Methods")
_R_co = TypeVar("_R_co", covariant=True)


class _Method(Protocol[_P, _R_co]):
    def __get__(self, instance: object, owner: type | None = None) -> Callable[_P, _R_co]: ...


class _WrappingMethod(Protocol[_P]):
    def __get__(self, instance: _Self, owner: type | None = None) -> Callable[_P, _Self]: ...


class _Constructor(Protocol[_P]):
    def __get__(self, instance: object, owner: type[_Self]) -> Callable[_P, _Self]: ...


def plain(function: Callable[Concatenate[ArrayLike, _P], _R]) -> _Method[_P, _R]:
    """Make a method of a function whose result is no quaternion."""
    return cast("_Method[_P, _R]", function)


def wrapping(function: Callable[Concatenate[ArrayLike, _P], Any]) -> _WrappingMethod[_P]:
    """Make a method of a function that returns quaternions."""

    @functools.wraps(function)
    def method(self: Any, /, *args: _P.args, **kwargs: _P.kwargs) -> Any:
        return self._wrap(function(self, *args, **kwargs))

    # Pickles then find it by a public name.
    method.__module__, method.__qualname__ = "quatc", f"QuaternionArray.{function.__name__}"
    return cast("_WrappingMethod[_P]", compiled_method(method, function))


def constructor(function: Callable[_P, AnyArray]) -> _Constructor[_P]:
    """Make a class method of a function that returns quaternions."""

    def construct(cls: type[Methods], /, *args: _P.args, **kwargs: _P.kwargs) -> Methods:
        return cls._construct(function(*args, **kwargs))

    construct.__name__ = construct.__qualname__ = function.__name__
    construct.__doc__ = function.__doc__
    return cast("_Constructor[_P]", classmethod(compiled_constructor(construct, function)))


def without_array(operand: object) -> object:
    """Refuse an array as an operand, or NumPy would combine it component by component."""
    if not isinstance(operand, np.ndarray):
        return operand
    if operand.ndim:
        raise TypeError(
            "a plain array could mean quaternions or real numbers; wrap it in QuaternionArray, "
            "call a function such as quatc.multiply, or go by component with np.asarray(q)"
        )
    return operand[()]


def as_exponents(t: ArrayLike) -> ArrayLike:
    """Refuse a quaternion as an exponent, or its components would count as four exponents."""
    if isinstance(t, QuaternionValue | QuaternionRows):
        raise TypeError("an exponent must be real; for a quaternion t, write (q.log() * t).exp()")
    return t


class Methods:
    """Subclasses say how an array of quaternions becomes an object."""

    __slots__ = ()
    # Makes other libraries' arrays leave `*` and the like to our operators.
    __array_priority__ = 1000.0
    __array_ufunc__ = UfuncHook()

    def _wrap(self, result: AnyArray) -> Any:
        raise NotImplementedError

    @classmethod
    def _construct(cls: type[_Self], result: AnyArray) -> _Self:
        raise NotImplementedError

    # Algebra and other forms
    identity = constructor(api.identity)
    pure = constructor(api.pure)
    multiply = wrapping(api.multiply)
    multiply_conjugate = wrapping(api.multiply_conjugate)
    divide = wrapping(api.divide)
    commutator = wrapping(api.commutator)
    dot = plain(api.dot)
    conjugate = wrapping(api.conjugate)
    inverse = wrapping(api.inverse)
    norm = plain(api.norm)
    normalize = wrapping(api.normalize)
    exp = wrapping(api.exp)
    log = wrapping(api.log)
    power = wrapping(api.power)
    sqrt = wrapping(api.sqrt)
    cayley = wrapping(api.cayley)
    left_matrix = plain(api.left_matrix)
    right_matrix = plain(api.right_matrix)
    to_su2 = plain(api.to_su2)
    from_su2 = constructor(api.from_su2)
    to_polar = plain(api.to_polar)
    from_polar = constructor(api.from_polar)

    # Rotation
    rotate = plain(api.rotate)
    rotate_inverse = plain(api.rotate_inverse)
    sandwich = plain(api.sandwich)
    relative = wrapping(api.relative)
    angle = plain(api.angle)
    distance = plain(api.distance)
    canonical = wrapping(api.canonical)
    from_two_vectors = constructor(api.from_two_vectors)
    project_geodesic = wrapping(api.project_geodesic)

    # Conversions
    to_matrix = plain(api.to_matrix)
    from_matrix = constructor(api.from_matrix)
    to_rotvec = plain(api.to_rotvec)
    from_rotvec = constructor(api.from_rotvec)
    to_axis_angle = plain(api.to_axis_angle)
    from_axis_angle = constructor(api.from_axis_angle)
    to_euler = plain(api.to_euler)
    from_euler = constructor(api.from_euler)
    to_mrp = plain(api.to_mrp)
    from_mrp = constructor(api.from_mrp)
    to_6d = plain(api.to_6d)
    from_6d = constructor(api.from_6d)
    to_xyzw = plain(api.to_xyzw)
    from_xyzw = constructor(api.from_xyzw)
    to_jpl = plain(api.to_jpl)
    from_jpl = constructor(api.from_jpl)

    # Interpolation and sampling
    slerp = wrapping(api.slerp)
    nlerp = wrapping(api.nlerp)
    axis_angle_lerp = wrapping(api.axis_angle_lerp)
    random = constructor(api.random)
    random_normal = wrapping(api.random_normal)

    # Tangent space and kinematics
    plus = wrapping(api.plus)
    minus = plain(api.minus)
    derivative = wrapping(api.derivative)
    second_derivative = wrapping(api.second_derivative)
    angular_velocity = plain(api.angular_velocity)
    angular_acceleration = plain(api.angular_acceleration)

    def integrate(
        self,
        omega: ArrayLike | Callable[[Any], ArrayLike],
        times: ArrayLike,
        *,
        frame: Frame,
        method: Integrator = "magnus4",
        nan_policy: NanPolicy = "raise",
    ) -> QuaternionArray:
        """Return the attitude at each time, starting from this one, as `quatc.integrate` does."""
        from quatc._api.integration import integrate  # loaded on first use

        start = cast("ArrayLike", self)
        return self._wrap(
            integrate(start, omega, times, frame=frame, method=method, nan_policy=nan_policy)
        )

    def swing_twist(self: _Self, axis: ArrayLike) -> tuple[_Self, _Self]:
        """Return `(swing, twist)` about an axis, as `quatc.swing_twist` does."""
        swing, twist = api.swing_twist(cast("ArrayLike", self), axis)
        return self._wrap(swing), self._wrap(twist)

    if not TYPE_CHECKING:
        swing_twist = compiled_method(swing_twist, api.swing_twist)
