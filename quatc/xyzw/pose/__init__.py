"""The functions of `quatc.pose`, on arrays that hold `x, y, z`, then the quaternion `x, y, z, w`.

That is the layout of ROS, TUM, g2o and Pinocchio. Twists are as in `quatc.pose`, rotation first.

Examples
--------
>>> quatc.xyzw.pose.identity()
array([0., 0., 0., 0., 0., 0., 1.])
"""

import typing as _t

from quatc._core import publish as _publish
from quatc.xyzw.pose import jacobian as jacobian

if _t.TYPE_CHECKING:
    from quatc._api.pose.namespace import *  # noqa: F403
else:
    from quatc.xyzw._api.pose.namespace import *  # noqa: F403

    __all__ = _publish.publish(globals())
