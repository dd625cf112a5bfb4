"""The functions of `quatc.dual`, on arrays whose two parts each hold `x, y, z, w`.

Examples
--------
>>> quatc.xyzw.dual.from_pose([0, 0, 0, 1], [2, 4, 6])
array([0., 0., 0., 1., 1., 2., 3., 0.])
"""

import typing as _t

from quatc._core import publish as _publish

if _t.TYPE_CHECKING:
    from quatc._api.dual import *  # noqa: F403
else:
    from quatc.xyzw._api.dual import *  # noqa: F403

    __all__ = _publish.publish(globals())
