"""`Registration`: the motion that `register` and `icp` return."""

from __future__ import annotations

from dataclasses import dataclass
from types import MemberDescriptorType
from typing import Any

import numpy as np

from quatc._core.driver import as_rows
from quatc._core.loader import operations
from quatc._core.reductions import anywhere, finished
from quatc._core.results import all_float32, broadcast_leading, copied, slabs
from quatc._core.row_names import first_row
from quatc._core.typing import ArrayLike, FloatArray, Reals

from . import SCALAR_LAST

_ops = operations("registration", SCALAR_LAST)
_ROW_SHAPES = {"rotation": (4,), "translation": (3,), "scale": (), "rmse": ()}
# A fitted scale within this many ε of 1 differs from it only by rounding.
_RIGID_EPSILONS = 16
# A longer list of floats would be slow to pickle, and slower to copy.
_LONGEST_LIST = 1024


@dataclass(frozen=True, eq=False)
class Registration:
    """A fitted motion, or a batch of them: target ≈ scale · rotate(rotation, source) + translation.

    It cannot be changed, and its arrays are read-only.

    Attributes
    ----------
    rotation : ndarray, shape (..., 4)
        The quaternion that turns the source about its origin.
    translation : ndarray, shape (..., 3)
        Where that origin lies in the target's frame.
    scale : float or ndarray, shape (...)
        1 for a rigid motion.
    rmse : float or ndarray, shape (...)
        The root of the weighted mean squared distance that is left, in the target's units.

    Examples
    --------
    >>> fit = quatc.Registration([0, 0, 0, 1], [10, 0, 0], scale=2, rmse=0)
    >>> fit.apply([1, 2, 3])
    array([ 8., -4.,  6.])
    """

    rotation: FloatArray
    translation: FloatArray
    scale: Reals
    rmse: Reals

    def __post_init__(self) -> None:
        batch = None
        for name, row in _ROW_SHAPES.items():
            array = as_rows(getattr(self, name), name, row, SCALAR_LAST and name == "rotation")
            batch = array.shape[:-1] if batch is None else batch
            if array.shape != batch + row:
                raise ValueError(
                    f"{name} must have shape {batch + row}, to match rotation, "
                    f"but has shape {array.shape}"
                )
            self._keep(name, copied(array, np.float32 if all_float32(array) else np.float64))

    def _keep(self, name: str, value: Reals) -> None:
        """Set a field of this frozen object to a read-only array, or to a NumPy scalar."""
        if value.ndim:
            value.setflags(write=False)
        object.__setattr__(self, name, value if value.ndim else value[()])

    @classmethod
    def _from_results(
        cls, rotation: Any, translation: Any, scale: Reals, rmse: Reals
    ) -> Registration:
        """Take over a kernel's results, which nobody else holds, with no check and no copy."""
        # That is `write=False`, which takes longer by name.
        rotation.setflags(False)
        translation.setflags(False)
        if rotation.ndim > 1:
            scale.setflags(False)
            rmse.setflags(False)
        self = object.__new__(cls)
        fields = self.__dict__
        fields["rotation"], fields["translation"] = rotation, translation
        fields["scale"], fields["rmse"] = scale, rmse
        return self

    @property
    def matrix(self) -> FloatArray:
        """The motion as `(..., 4, 4)` matrices that act on columns `x, y, z, 1`, scale included."""
        matrix = _ops.matrix(self.rotation, self.translation, self.scale)
        return finished(matrix, all_float32(self.rotation) and not all_float32(matrix))

    @property
    def pose(self) -> FloatArray:
        """A rigid motion as poses `(..., 7)`: the translation, then the quaternion.

        A pose holds no scale, so any scale but 1 raises a `ValueError`.
        """
        if not self.scale.ndim and self.scale == 1:
            return np.concatenate([self.translation, self.rotation])
        scaled = np.abs(self.scale - 1) > _RIGID_EPSILONS * np.finfo(self.scale.dtype).eps
        if anywhere(scaled):
            raise ValueError(
                f"{first_row('scale', scaled)} is {np.extract(scaled, self.scale)[0]}, but a pose "
                "is rigid; use .matrix or .apply(), which include the scale, or take "
                "pose.from_parts(fit.rotation, fit.translation) and apply it to points that have "
                "been multiplied by the scale"
            )
        poses = np.empty((*self.scale.shape, 7), np.result_type(self.translation, self.rotation))
        for slab in slabs(self.scale.shape, 7):
            np.concatenate([self.translation[slab], self.rotation[slab]], -1, poses[slab])
        return poses

    def apply(self, points: ArrayLike, *, out: FloatArray | None = None) -> FloatArray:
        """Return points carried from the source's frame into the target's.

        Parameters
        ----------
        points : array_like, shape (3,) or (..., M, 3)
            One point, or sets whose leading axes broadcast with those of the motions. So a batch
            of motions applied to one set gives that set under each motion.
        out : ndarray, shape (..., 3) or (..., M, 3), optional
            Where to put the result.

        Returns
        -------
        ndarray, shape (..., 3) or (..., M, 3)
            The moved points.
        """
        points = as_rows(points, "points", (3,))
        rotation, translation, scale = self.rotation, self.translation, self.scale
        if scale.ndim and points.ndim > 1:
            broadcast_leading(rotation=scale.shape, points=points.shape[:-2])
            rotation, translation = rotation[..., None, :], translation[..., None, :]
            scale = scale[..., None]
        return _ops.transform(rotation, translation, scale, points, out)

    # Plain values, as NumPy's own pickles name private modules that change between its releases.
    def __getstate__(self) -> dict[str, Any]:
        slots = [name for name in _slots(type(self)) if hasattr(self, name)]
        state = vars(self) | {name: getattr(self, name) for name in slots}
        for name in _ROW_SHAPES:
            state[name] = _as_plain_values(state[name])
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        slots = _slots(type(self))
        for name, value in state.items():
            if name in slots:
                object.__setattr__(self, name, value)
            else:
                vars(self)[name] = value
        for name in _ROW_SHAPES:
            self._keep(name, _from_plain_values(*state[name]))


def _as_plain_values(array: Reals) -> tuple[str, tuple[int, ...], list[float] | bytes]:
    """Return the type, the shape and the numbers: as a list, or as little-endian bytes if many."""
    if array.size <= _LONGEST_LIST:
        return array.dtype.name, array.shape, array.ravel().tolist()
    little_endian = array.astype(array.dtype.newbyteorder("<"), copy=False)
    return array.dtype.name, array.shape, little_endian.tobytes()


def _from_plain_values(dtype: str, shape: tuple[int, ...], numbers: list[float] | bytes) -> Reals:
    if isinstance(numbers, bytes):
        return (
            np.frombuffer(numbers, np.dtype(dtype).newbyteorder("<")).astype(dtype).reshape(shape)
        )
    return np.array(numbers, dtype).reshape(shape)


def _slots(cls: type) -> list[str]:
    """Return the names of the slots that a subclass has added."""
    members = (member for base in cls.__mro__ for member in vars(base).items())
    return [name for name, value in members if isinstance(value, MemberDescriptorType)]
