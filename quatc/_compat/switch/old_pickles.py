"""Lets the originals' pickles of protocols 0 and 1 open as stand-ins.

Those make an instance of a Python class with `object.__new__`, which refuses a compiled class.
They do so through `copyreg._reconstructor`, whose name and arguments the pickle format fixes.
"""

from __future__ import annotations

import copyreg
import functools
from typing import Any


@functools.cache
def accept_old_protocols() -> None:
    """Wrap that function, once. It is unchanged for every class that is not a stand-in's."""
    standard = vars(copyreg)["_reconstructor"]

    @functools.wraps(standard)
    def reconstruct(cls: Any, base: type, state: Any) -> Any:
        homes = (str(ancestor.__module__) for ancestor in cls.__mro__)
        if base is object and any(home.startswith("quatc._compat.") for home in homes):
            return cls.__new__(cls)
        return standard(cls, base, state)

    vars(copyreg)["_reconstructor"] = reconstruct
