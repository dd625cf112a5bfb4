"""Stands in for `transforms3d.axangles`.

Examples
--------
>>> axis, angle = mat2axangle(axangle2mat([0, 0, 1], -0.5))
>>> float(axis[2]), round(angle, 9)
(1.0, -0.5)
"""

from quatc._compat.dropins import axangle2aff, axangle2mat
from quatc._compat.transforms3d.axangles import aff2axangle, mat2axangle
from quatc._core import publish as _publish

__all__ = ["aff2axangle", "axangle2aff", "axangle2mat", "mat2axangle"]

_publish.publish(globals())
