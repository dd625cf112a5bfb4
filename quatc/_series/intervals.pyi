from typing import Any, final

import numpy as np

from quatc._core.typing import AnyArray, FloatArray, IndexArray, Outside

MARK_OUTSIDE: Any

def outside_code(outside: Outside) -> int: ...
def locate(
    stamps: AnyArray,
    queries: AnyArray,
    series: IndexArray | None,
    outside: Outside,
    last_looks_back: bool,
    slack: float,
    has_nat: bool,
    with_far_ends: bool,
) -> tuple[IndexArray, FloatArray, IndexArray | None, int]: ...
def locate_one(
    stamps: AnyArray, time: object, outside: Outside, slack: float
) -> tuple[int, float, int] | None: ...

@final
class Finder:
    def __init__(
        self,
        table: FloatArray,
        whole: AnyArray | None,
        real: AnyArray | None,
        unit: np.dtype[Any] | None,
        last_looks_back: bool,
        slack: float = 0,
    ) -> None: ...
    def find(self, time: object, outside: Outside) -> tuple[FloatArray, float] | None: ...
