"""Names the first row that a mask picks out, for errors and warnings."""

from __future__ import annotations

import numpy as np

from quatc._core.driver import name_row
from quatc._core.typing import AnyArray


def first_index(mask: AnyArray) -> tuple[int, ...]:
    """Return the index of the first element that is not zero."""
    return tuple(map(int, np.unravel_index(np.argmax(mask != 0), mask.shape)))


def first_row(name: str, mask: AnyArray) -> str:
    """Spell that row of an argument, as in `q[2, 7]`."""
    return name_row(name, first_index(mask))
