"""Numba's view of the catalogue. Importing this registers it, which `_quatc_numba` sees to.

A call is typed in `signatures` and becomes machine code in `calls`, which runs our kernels.
"""

from quatc._numba import functions, methods, operators  # noqa: F401
