"""The functions of `quatc.pose.jacobian`, on poses whose quaternion is `x, y, z, w`.

The matrices are the same in both modules, as they act on twists.

Examples
--------
>>> quatc.xyzw.pose.jacobian.log([0, 0, 0, 0, 0, 0, 1], tangent="body").diagonal()
array([1., 1., 1., 1., 1., 1.])
"""

import typing as _t

from quatc._core import publish as _publish

if _t.TYPE_CHECKING:
    from quatc._api.pose.jacobian import *  # noqa: F403
else:
    from quatc.xyzw._api.pose.jacobian import *  # noqa: F403

    __all__ = _publish.publish(globals())
