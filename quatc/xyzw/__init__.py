"""The array functions and curves of `quatc`, on arrays that hold `x, y, z, w`.

That is the order of ROS, SciPy and PyBullet. The kernels are the same and reorder in
registers, so nothing is copied. Matrices and Jacobians over components are reordered to match.
A `Quaternion` or `QuaternionArray` names its components, and means the same here.

Examples
--------
>>> quatc.xyzw.identity()
array([0., 0., 0., 1.])
"""

import typing as _t

from quatc._api import DEFERRED as _DEFERRED
from quatc._core import publish as _publish

if _t.TYPE_CHECKING:
    from quatc._api.deferred import *  # noqa: F403
    from quatc._api.namespace import *  # noqa: F403
    from quatc.xyzw import dual as dual
    from quatc.xyzw import fft as fft
    from quatc.xyzw import jacobian as jacobian
    from quatc.xyzw import pose as pose
else:
    from quatc.xyzw._api.namespace import *  # noqa: F403

    __getattr__, __dir__ = _publish.on_demand(
        globals(), ["dual", "fft", "jacobian", "pose"], _DEFERRED
    )
