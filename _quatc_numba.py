"""Numba's entry point. It is outside `quatc` so that a program that uses only Numba loads nothing.

Whichever comes second, Numba's first compilation or the import of quatc, introduces the two.
"""

import sys
import warnings
from importlib import import_module

_numba_has_called = False


def init() -> None:
    """Note that Numba is about to compile."""
    global _numba_has_called
    _numba_has_called = True
    if "quatc" in sys.modules:
        register_if_wanted()


def register_if_wanted() -> None:
    """Teach Numba about quatc, if it has asked."""
    if _numba_has_called:
        try:
            import_module("quatc._numba")
        except Exception as error:  # each of the two must still work by itself
            warnings.warn(f"quatc cannot be called from this Numba: {error!r}", stacklevel=2)
