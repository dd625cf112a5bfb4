"""Pickles and copies that name nothing private, and run no constructor of a user's subclass.

A subclass's constructor may take other arguments than ours, or convert them, so it must not run
twice. Instead its instances are made as `pickle` makes those of a subclass of `list`: the standard
library's `copyreg._reconstructor` passes one value to our own `__new__` and `__init__`.
"""

from __future__ import annotations

import copyreg
import functools
import pickle
from collections.abc import Callable, Collection
from typing import Any, SupportsIndex, TypeVar, cast

import numpy as np

from quatc._core.typing import AnyArray

_Init = TypeVar("_Init", bound=Callable[..., None])


class _Portable(np.ndarray):
    """An array that pickles as a call of `numpy.ndarray` on its bytes."""

    def __reduce_ex__(self, protocol: SupportsIndex, /) -> tuple[Any, ...]:
        memory = self.ravel().view(np.uint8).data
        # From protocol 5 on the bytes need no copy, and may travel out of band.
        numbers = pickle.PickleBuffer(memory) if int(protocol) >= 5 else bytearray(memory)
        # The type's name would not hold its metadata, such as the mark of a time zone.
        dtype = self.dtype if self.dtype.metadata else self.dtype.str
        return np.ndarray, (self.shape, dtype, numbers)


def portable(array: AnyArray) -> AnyArray:
    """Return a view to pickle. NumPy's own pickles name private modules, which it has moved."""
    return array.view(_Portable)


def added_state(instance: object, base: type, own: Collection[str] = ()) -> Any:
    """Return the attributes and slots that a user has added to an instance of `base`, or None.

    `own` names the attributes that the constructor of `base` puts in the instance's `__dict__`.
    """
    ours = {*own, *_slot_names(base)}

    def added(values: dict[str, Any] | None) -> dict[str, Any] | None:
        return {name: value for name, value in (values or {}).items() if name not in ours} or None

    get_state: Any = getattr(type(instance), "__getstate__", None)
    if get_state is getattr(object, "__getstate__", None):
        slots = added(slot_values(instance))
        attributes = added(getattr(instance, "__dict__", None))
        return (attributes, slots) if slots else attributes
    state = get_state(instance)
    if type(state) is dict:
        return {name: value for name, value in state.items() if name not in ours}
    is_pair = type(state) is tuple and len(state) == 2
    if is_pair and all(part is None or type(part) is dict for part in state):
        return added(state[0]) or {}, added(state[1]) or {}
    return state


def slot_values(instance: object) -> dict[str, Any]:
    """Return what the `__slots__` of an instance hold."""
    names = _slot_names(type(instance))
    return {name: getattr(instance, name) for name in names if hasattr(instance, name)}


def _slot_names(cls: type) -> list[str]:
    return cast("list[str]", copyreg._slotnames(cls))  # type: ignore[attr-defined]


def reduced(
    instance: object, base: type, arguments: dict[str, Any], own: Collection[str] = ()
) -> tuple[Any, ...]:
    """Return the `__reduce__` of an instance that `base(**arguments)` would make again.

    `base` is a public class. It derives from `Restorable`, and its `__init__` is `restoring`.
    """
    state = added_state(instance, base, own)
    if type(instance) is base:
        return base, tuple(arguments.values()), state
    return copyreg._reconstructor, (type(instance), base, arguments), state  # type: ignore[attr-defined]


def restoring(init: _Init) -> _Init:
    """Let an `__init__` also take all its arguments as the one dict that `reduced` stores."""

    @functools.wraps(init)
    def wrapper(self: object, /, *arguments: Any, **keywords: Any) -> None:
        if len(arguments) == 1 and type(arguments[0]) is dict and not keywords:
            init(self, **arguments[0])
        else:
            init(self, *arguments, **keywords)

    return cast("_Init", wrapper)


class Restorable:
    """Takes that dict in `__new__`, which `object` refuses once a subclass has its own."""

    __slots__ = ()

    def __new__(cls, *arguments: Any, **keywords: Any) -> Any:
        return super().__new__(cls)
