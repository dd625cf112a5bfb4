"""The methods and class methods of `Quaternion`: each is the function of its name."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import njit
from numba.core import types
from numba.core.errors import TypingError
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, lower_getattr_generic, overload_attribute

from quatc._api import namespace as api
from quatc._classes.methods import Methods
from quatc._classes.quaternion import Quaternion
from quatc._numba.kernels import chooses_kernel
from quatc._numba.quaternion_type import QuaternionClass, QuaternionType
from quatc._numba.signatures import Callee
from quatc._numba.templates import refusal_for, template_for

MEMBERS = {name: member for name, member in vars(Methods).items() if not name.startswith("_")}


@njit
def _identity() -> Quaternion:
    return Quaternion(1.0, 0.0, 0.0, 0.0)


def _template(name: str) -> type:
    function = vars(api).get(name)
    if not chooses_kernel(function):
        return refusal_for(f"quatc.Quaternion.{name}")
    # A method that gives no quaternions is the function itself.
    return template_for(Callee(function, gives_quaternions=MEMBERS[name] is not function))


@infer_getattr
class ClassMembers(AttributeTemplate):
    """Types `Quaternion.from_rotvec` and the like."""

    key = QuaternionClass

    def generic_resolve(self, owner: types.Type, name: str) -> types.Type | None:
        """Return the type of a member."""
        if name == "identity":
            return types.Dispatcher(_identity)
        return types.Function(_template(name)) if name in MEMBERS else None


@lower_getattr_generic(QuaternionClass)
def _class_member(context: Any, *_: object) -> Any:
    return context.get_dummy_value()  # its type says it all


@infer_getattr
class BoundMethods(AttributeTemplate):
    """Types `q.rotate` and the like."""

    key = QuaternionType

    def generic_resolve(self, owner: types.Type, name: str) -> types.Type | None:
        """Return the type of a method."""
        if name not in MEMBERS:
            return None
        if isinstance(MEMBERS[name], classmethod):
            raise TypingError(f"under Numba, call {name} on the class: Quaternion.{name}(...)")
        return types.BoundFunction(_template(name), owner)


@overload_attribute(QuaternionType, "vector")
def _vector(q: Any) -> Callable[..., Any]:
    def vector(q: Any) -> Any:
        return np.array((q.x, q.y, q.z))

    return vector
