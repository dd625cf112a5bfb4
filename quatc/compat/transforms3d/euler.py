"""Stands in for `transforms3d.euler`.

`axes` is "s" for static or "r" for rotating axes and then three of x, y and z, or the tuple
(first axis, odd order, first axis repeats, rotating).

Examples
--------
>>> np.allclose(euler2mat(0.1, 0.2, 0.3, "sxyz"), euler2mat(0.3, 0.2, 0.1, "rzyx"))
True
"""

from quatc._compat import dropins as _dropins
from quatc._compat import fixed_points as _fixed_points
from quatc._compat.dropins import (
    axangle2euler,
    euler2axangle,
    euler2mat,
    euler2quat,
    mat2euler,
    quat2euler,
)
from quatc._compat.transforms3d.euler import TBZYX, EulerFuncs
from quatc._core import publish as _publish

# transforms3d offers these three here too.
from quatc.compat.transforms3d.axangles import axangle2mat
from quatc.compat.transforms3d.quaternions import quat2axangle, quat2mat

__all__ = [
    "TBZYX",
    "EulerFuncs",
    "axangle2euler",
    "axangle2mat",
    "euler2axangle",
    "euler2mat",
    "euler2quat",
    "mat2euler",
    "physics",
    "quat2axangle",
    "quat2euler",
    "quat2mat",
    "rzxz",
    "sxyz",
    "szyx",
]

sxyz = EulerFuncs("sxyz")
physics = rzxz = EulerFuncs("rzxz")
szyx = TBZYX()

# Private in the original, but other projects use them.
_AXES2TUPLE = dict(_dropins.AXES_TUPLES)
_TUPLE2AXES = {code: name for name, code in _AXES2TUPLE.items()}
_NEXT_AXIS = [1, 2, 0, 1]
_EPS4 = _fixed_points.TINY

_publish.publish(globals())
