"""The options that `icp` and `recognize` share, and their checks."""

from __future__ import annotations

import math
import numbers
import operator
from typing import NamedTuple

from quatc._clouds.inputs import as_length
from quatc._core.driver import choice


class Settings(NamedTuple):
    """How to prepare, pair and weigh the points, and when to stop."""

    max_distance: float
    method: str
    max_iterations: int
    tolerance: float
    voxel_size: float | None = None
    loss: str = "squared"
    loss_scale: float = math.inf


def as_settings(
    max_distance: float,
    method: str,
    max_iterations: int,
    tolerance: float,
    voxel_size: float | None,
    loss: str,
    loss_scale: float | None,
) -> Settings:
    """Check a caller's options."""
    for name, value, kind, noun in [
        ("max_distance", max_distance, numbers.Real, "a number"),
        ("max_iterations", max_iterations, numbers.Integral, "an integer"),
        ("tolerance", tolerance, numbers.Real, "a number"),
    ]:
        if not isinstance(value, kind):
            raise TypeError(f"{name} must be {noun}, not {value!r}")
        if not value >= 0:
            raise ValueError(f"{name} must be at least 0, not {value}")
    choice("method", method, ("point", "plane", "gicp"))
    choice("loss", loss, ("squared", "huber", "cauchy"))
    if loss == "squared" and loss_scale is not None:
        raise ValueError('loss_scale is used only by loss="huber" and loss="cauchy"')
    if loss != "squared" and loss_scale is None:
        raise ValueError(
            f'loss="{loss}" needs a loss_scale: the distance beyond which a pair counts for less'
        )
    return Settings(
        float(max_distance),
        method,
        operator.index(max_iterations),
        float(tolerance),
        None if voxel_size is None else as_length(voxel_size, "voxel_size"),
        str(loss),
        math.inf if loss_scale is None else as_length(loss_scale, "loss_scale"),
    )
