"""Stands in for `transforms3d.taitbryan`: turns about the fixed z, y and x axes, in that order.

Examples
--------
>>> np.allclose(euler2mat(0.5, 0, 0), axangle2mat([0, 0, 1], 0.5))
True
"""

from quatc._compat.transforms3d.taitbryan import (
    axangle2euler,
    euler2axangle,
    euler2mat,
    euler2quat,
    mat2euler,
    quat2euler,
)
from quatc._core import publish as _publish

# transforms3d offers this here too.
from quatc.compat.transforms3d.axangles import axangle2mat

__all__ = [
    "axangle2euler",
    "axangle2mat",
    "euler2axangle",
    "euler2mat",
    "euler2quat",
    "mat2euler",
    "quat2euler",
]

_publish.publish(globals())
