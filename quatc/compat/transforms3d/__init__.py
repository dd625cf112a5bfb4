"""Stands in for the `quaternions`, `euler` and `axangles` modules of transforms3d.

Quaternions are w, x, y, z.

Examples
--------
>>> from quatc.compat import transforms3d
>>> transforms3d.euler.quat2euler([0, 1, 0, 0])[0]
3.141592653589793
"""

from quatc.compat.transforms3d import axangles as axangles
from quatc.compat.transforms3d import euler as euler
from quatc.compat.transforms3d import quaternions as quaternions
