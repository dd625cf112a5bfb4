"""Stands in for `transforms3d.axangles`.

Examples
--------
>>> axis, angle = mat2axangle(axangle2mat([0, 0, 1], -0.5))
>>> float(axis[2]), round(angle, 9)
(1.0, -0.5)
"""

from quatc import _publish
from quatc._dropins import axangle2aff, axangle2mat
from quatc.compat.transforms3d._axangles import aff2axangle, mat2axangle

__all__ = ["aff2axangle", "axangle2aff", "axangle2mat", "mat2axangle"]

_publish.publish(globals())
