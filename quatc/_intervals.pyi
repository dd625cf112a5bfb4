from quatc._typing import AnyArray, FloatArray, IndexArray

def locate(
    stamps: AnyArray,
    queries: AnyArray,
    index: IndexArray,
    fraction: FloatArray,
    outside: int,
    open_end: bool,
    has_nat: bool,
) -> int: ...
