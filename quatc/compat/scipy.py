"""`scipy.spatial.transform` of SciPy 1.18 for NumPy input, without SciPy.

The classes take SciPy's objects as operands, and `to_scipy()` gives one back. Quaternions are
x, y, z, w, as in SciPy.

Examples
--------
>>> from quatc.compat.scipy import Rotation
>>> Rotation.from_rotvec([0, 0, 90], degrees=True).as_euler("xyz", degrees=True).round(12)
array([ 0.,  0., 90.])
"""

from quatc._compat.scipy.interpolation import RotationSpline, Slerp
from quatc._compat.scipy_types import RigidTransform, Rotation
from quatc._core.publish import publish as _publish

__all__ = ["RigidTransform", "Rotation", "RotationSpline", "Slerp"]

_publish(globals())
