"""Random rotations, made of the same draws as those of tf and pyquaternion."""

from __future__ import annotations

import math

import numpy as np

from quatc._compat.inputs import floats
from quatc._core.typing import ArrayLike, FloatArray


def uniform_unit_quaternion(samples: ArrayLike) -> FloatArray:
    """Map three numbers that are uniform in [0, 1) to a uniform point of the unit sphere in 4-D."""
    share, *turns = floats(samples).tolist()
    circles = zip((1 - share, share), turns, strict=True)
    return np.array(
        [
            math.sqrt(square) * wave(math.tau * turn)
            for square, turn in circles
            for wave in (math.sin, math.cos)
        ]
    )
