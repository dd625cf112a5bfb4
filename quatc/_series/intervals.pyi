from typing import Any, final

import numpy as np

from quatc._core.typing import AnyArray, FloatArray, IndexArray, Outside

def outside_code(outside: Outside) -> int: ...
def locate(
    stamps: AnyArray, queries: AnyArray, outside: Outside, open_end: bool, has_nat: bool
) -> tuple[IndexArray, FloatArray, int]: ...

@final
class Finder:
    def __init__(
        self,
        table: FloatArray,
        whole: AnyArray | None,
        real: AnyArray | None,
        unit: np.dtype[Any] | None,
        open_end: bool,
    ) -> None: ...
    def find(self, time: object, outside: Outside) -> tuple[FloatArray, float] | None: ...
