"""Poses as arrays `(..., 7)`: the translation `x, y, z`, then the quaternion `w, x, y, z`.

That is the layout of MuJoCo and EuRoC; `quatc.xyzw.pose` has that of ROS, TUM and Pinocchio. A pose
rotates and then translates. Its quaternion may be any non-zero one, and results have a unit one.
An object with a `position` and an `orientation`, such as a ROS `Pose`, is read by name.

A twist is `(..., 6)`: a rotation vector, then a linear part. `np.roll(twist, 3, axis=-1)` gives the
other order.

Examples
--------
>>> world_from_body = quatc.pose.from_parts([0, 0, 0, 1], [10, 0, 0])
>>> quatc.pose.transform(world_from_body, [1, 2, 3])
array([ 9., -2.,  3.])
"""

import typing as _t

from quatc._api.pose.namespace import *  # noqa: F403
from quatc._core import publish as _publish
from quatc.pose import jacobian as jacobian

if not _t.TYPE_CHECKING:
    __all__ = _publish.publish(globals())
