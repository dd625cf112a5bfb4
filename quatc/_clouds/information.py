"""What the pairs of a fit say about each motion of the source."""

from __future__ import annotations

import math

import numpy as np

from quatc._core.loader import operations
from quatc._core.typing import FloatArray

conversions = operations("conversions")

# A motion is free if the normals see less than this share of it, in squared distance.
LEAST_SHARE = 1e-6
# Noise tilts estimated normals, which then seem to see a share of a slide about as large as their
# variance. So a motion must also show this many times that much,
NOISE_MARGIN = 1.5
# though this share always does: on coarse clouds the variance comes from the shape, not from noise.
AMPLE_SHARE = 3e-3
# A motion that moves the points by less than this, against the one that moves them most, is a turn
# about the line that they lie on. No method could find it.
NO_DISPLACEMENT = 1e-9


def body_information(
    hessian: FloatArray, rotation: FloatArray, pivot: FloatArray, unit: float
) -> FloatArray:
    """Restate a Hessian for a twist in the source's own frame, with lengths multiplied by `unit`.

    `hessian` is for a turn about `pivot` and a shift, both in the target's axes. The twist (w, v)
    is the turn R w and the shift R (v + w × pivot).
    """
    x, y, z = pivot.tolist()
    from_twist = np.zeros((6, 6))
    from_twist[:3, :3] = from_twist[3:, 3:] = matrix = conversions.to_matrix(rotation)
    from_twist[3:, :3] = matrix @ [[0, z, -y], [-z, 0, x], [y, -x, 0]]
    lengths = np.array([unit] * 3 + [1] * 3)
    with np.errstate(all="ignore"):  # The square of the unit may be out of range.
        information: FloatArray = from_twist.T @ hessian @ from_twist * lengths * lengths[:, None]
        return (information + information.T) / 2


def leaves_motions_free(
    hessian: FloatArray, point_hessian: FloatArray, normal_variance: float
) -> bool:
    """Return whether some motion only slides the paired points along the target's planes.

    For a motion x, `x @ point_hessian @ x` sums the squares of the points' displacements, and
    `x @ hessian @ x` those of their parts along the normals. The least ratio is an eigenvalue.
    """
    # Turns and shifts have different units, so bring their blocks to one size.
    turns, shifts = (
        math.sqrt(block.sum()) or 1 for block in point_hessian.diagonal().reshape(2, 3)
    )
    basis = np.diag([1 / turns] * 3 + [1 / shifts] * 3)
    sizes, motions = np.linalg.eigh(basis @ point_hessian @ basis)
    moving = sizes > NO_DISPLACEMENT * sizes[-1]
    basis = basis @ motions[:, moving] / np.sqrt(sizes[moving])
    share = np.linalg.eigvalsh(basis.T @ hessian @ basis)[0]
    return bool(share < min(max(NOISE_MARGIN * normal_variance, LEAST_SHARE), AMPLE_SHARE))
