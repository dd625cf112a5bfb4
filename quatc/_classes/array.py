"""`QuaternionArray`: operators and methods over an array of quaternions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, TypeVar

import numpy as np

from quatc._api import namespace as api
from quatc._classes.array_operators import ArrayOperators, with_direct_operators
from quatc._classes.methods import Methods, wrapping
from quatc._classes.quaternion import Quaternion
from quatc._core.driver import as_rows, set_rows_class
from quatc._core.pickling import portable, reduced
from quatc._core.typing import (
    AnyArray,
    ArrayLike,
    DTypeLike,
    FloatArray,
    Frame,
    NanPolicy,
    Outside,
    SeriesNanPolicy,
    Times,
)

_Self = TypeVar("_Self", bound="QuaternionArray")


@with_direct_operators
class QuaternionArray(ArrayOperators, Methods):
    """An array of shape `(..., 4)`, with the operators and methods of `Quaternion`.

    It keeps the array that it is given, without a copy. Shapes and indices leave out the last
    axis, and a single element is a `Quaternion`. A plain array is not an operand, as `(4,)`
    could mean four reals or one quaternion.

    Parameters
    ----------
    array : array_like, shape (..., 4)
        The quaternions, as w, x, y, z.

    Examples
    --------
    >>> poses = quatc.QuaternionArray.from_rotvec([[0, 0, 0], [0, 0, np.pi / 2]])
    >>> poses.shape
    (2,)
    >>> (poses * poses).angle(degrees=True).round()
    array([  0., 180.])
    >>> poses[0]
    Quaternion(w=1.0, x=0.0, y=0.0, z=0.0)
    """

    __slots__ = ()

    def __init__(self, array: ArrayLike) -> None:
        rows: Any = array
        if type(rows) is dict and list(rows) == ["array"]:  # as in the pickle of a subclass
            rows = rows["array"]
        self._array = as_rows(rows, "array", (4,))

    @property
    def array(self) -> FloatArray:
        """The data, of shape `(..., 4)`."""
        return self._array

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape without the last axis."""
        return self._array.shape[:-1]

    @property
    def w(self) -> FloatArray:
        """A view of the scalar parts."""
        return self._array[..., 0]

    @property
    def x(self) -> FloatArray:
        """A view of the coefficients of i."""
        return self._array[..., 1]

    @property
    def y(self) -> FloatArray:
        """A view of the coefficients of j."""
        return self._array[..., 2]

    @property
    def z(self) -> FloatArray:
        """A view of the coefficients of k."""
        return self._array[..., 3]

    @property
    def vector(self) -> FloatArray:
        """A view of the vector parts, of shape `(..., 3)`."""
        return self._array[..., 1:]

    def _wrap(self, result: AnyArray) -> Any:
        return QuaternionArray(result)

    @classmethod
    def _construct(cls: type[_Self], result: AnyArray) -> _Self:
        return cls(result)

    @staticmethod
    def _elements(rows: AnyArray) -> QuaternionArray | Quaternion:
        return Quaternion(*rows.tolist()) if rows.ndim == 1 else QuaternionArray(rows)

    def _row_index(self, index: Any) -> tuple[Any, ...]:
        return (*(index if isinstance(index, tuple) else (index,)), slice(None))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> AnyArray:
        if copy is False and dtype is not None and self._array.dtype != dtype:
            raise ValueError(f"converting to {dtype} needs a copy")
        return self._array.astype(self._array.dtype if dtype is None else dtype, copy=bool(copy))

    def __setitem__(self, index: Any, value: ArrayLike) -> None:
        rows = as_rows(value, "value", (4,))
        if not np.can_cast(rows.dtype, self._array.dtype, "same_kind"):
            raise TypeError(f"the array holds {self._array.dtype}, which would truncate value")
        self._array[self._row_index(index)] = rows

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        prefix = f"{type(self).__name__}("
        return f"{prefix}{np.array2string(self._array, separator=', ', prefix=prefix)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(self, QuaternionArray, {"array": portable(self._array)})

    # Functions of a series. Those that `quatc` loads on first use are imported as late here.
    cumulative_product = wrapping(api.cumulative_product)
    unflip = wrapping(api.unflip)

    def resample(
        q,
        times: Times,
        new_times: Times,
        outside: Outside = "raise",
        *,
        nan_policy: SeriesNanPolicy = "propagate",
        out: FloatArray | None = None,
    ) -> QuaternionArray:
        """Return the series at other times, as `quatc.resample` does."""
        from quatc._api.resampling import resample

        return q._wrap(resample(q, times, new_times, outside, nan_policy=nan_policy, out=out))

    def differentiate(self, times: ArrayLike, *, frame: Frame) -> FloatArray:
        """Return the angular velocity at each sample, as `quatc.differentiate` does."""
        from quatc._api.differentiation import differentiate

        return differentiate(self._array, times, frame=frame)

    def covariance(
        self,
        weights: ArrayLike | None = None,
        frame: Frame = "body",
        *,
        nan_policy: NanPolicy = "raise",
    ) -> FloatArray:
        """Return the covariance about the mean, as `quatc.covariance` does."""
        from quatc._api.statistics import covariance

        return covariance(self._array, weights, frame, nan_policy=nan_policy)

    def mean(
        self,
        weights: ArrayLike | None = None,
        method: Literal["geodesic", "chordal"] = "geodesic",
        *,
        nan_policy: NanPolicy = "raise",
    ) -> Any:
        """Return the mean along the last axis of `shape`, as `quatc.mean` does."""
        from quatc._api.statistics import mean

        return self._elements(mean(self._array, weights, method, nan_policy=nan_policy))

    def principal_geodesics(
        self,
        weights: ArrayLike | None = None,
        frame: Frame = "body",
        *,
        nan_policy: NanPolicy = "raise",
    ) -> tuple[Any, FloatArray, FloatArray]:
        """Return `(mean, axes, variances)`, as `quatc.principal_geodesics` does."""
        from quatc._api.statistics import principal_geodesics

        mean, *spread = principal_geodesics(self._array, weights, frame, nan_policy=nan_policy)
        return self._elements(mean), spread[0], spread[1]


set_rows_class(QuaternionArray)
