"""Type aliases of the public signatures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

# numpy.typing and numpy.random are slow to import, and only type checkers need them.
if TYPE_CHECKING:
    from datetime import date, timedelta

    import numpy.typing as npt

    ArrayLike: TypeAlias = npt.ArrayLike
    DTypeLike: TypeAlias = npt.DTypeLike
    AnyArray: TypeAlias = npt.NDArray[Any]
    FloatArray: TypeAlias = npt.NDArray[np.floating[Any]]
    ComplexArray: TypeAlias = npt.NDArray[np.complexfloating[Any, Any]]
    IndexArray: TypeAlias = npt.NDArray[np.intp]
    Seed: TypeAlias = np.random.Generator | np.random.SeedSequence | int | None
    Times: TypeAlias = ArrayLike | date | timedelta | Sequence[date] | Sequence[timedelta]
else:
    Times = Any
    ArrayLike = DTypeLike = Seed = Any
    AnyArray = FloatArray = ComplexArray = IndexArray = np.ndarray

# One number for each row: a NumPy scalar for one row, else an array. A union of the two
# would make every caller narrow it.
Reals: TypeAlias = Any
Shape: TypeAlias = int | Sequence[int]
Frame: TypeAlias = Literal["body", "world"]
Integrator: TypeAlias = Literal["euler", "exp", "adams_bashforth", "rk4", "magnus4"]
NanPolicy: TypeAlias = Literal["raise", "omit"]
SeriesNanPolicy: TypeAlias = Literal["propagate", "omit", "raise"]
Outside: TypeAlias = Literal["raise", "nan", "clamp", "extrapolate"]
PosePath: TypeAlias = Literal["split", "screw"]
