"""Stands in for transforms3d. Quaternions are w, x, y, z.

Examples
--------
>>> from quatc.compat import transforms3d
>>> transforms3d.euler.quat2euler([0, 1, 0, 0])[0]
3.141592653589793
"""

from quatc.compat.transforms3d import affines as affines
from quatc.compat.transforms3d import axangles as axangles
from quatc.compat.transforms3d import euler as euler
from quatc.compat.transforms3d import quaternions as quaternions
from quatc.compat.transforms3d import reflections as reflections
from quatc.compat.transforms3d import shears as shears
from quatc.compat.transforms3d import taitbryan as taitbryan
from quatc.compat.transforms3d import utils as utils
from quatc.compat.transforms3d import zooms as zooms
