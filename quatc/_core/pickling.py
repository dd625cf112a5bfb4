"""Arrays in pickles that open under any NumPy."""

from __future__ import annotations

import pickle
from typing import Any, SupportsIndex

import numpy as np

from quatc._core.typing import AnyArray


class _Portable(np.ndarray):
    """An array that pickles as a call of `numpy.ndarray` on its bytes."""

    def __reduce_ex__(self, protocol: SupportsIndex, /) -> tuple[Any, ...]:
        memory = self.ravel().view(np.uint8).data
        # From protocol 5 on the bytes need no copy, and may travel out of band.
        numbers = pickle.PickleBuffer(memory) if int(protocol) >= 5 else bytearray(memory)
        return np.ndarray, (self.shape, self.dtype.str, numbers)


def portable(array: AnyArray) -> AnyArray:
    """Return a view to pickle. NumPy's own pickles name private modules, which it has moved."""
    return array.view(_Portable)
