"""The functions of `quatc.jacobian`, on arrays that hold `x, y, z, w`.

Rows and columns that run over the components of a quaternion are in that order too.

Examples
--------
>>> quatc.xyzw.jacobian.from_rotvec([0, 0, 0]) + 0
array([[0.5, 0. , 0. ],
       [0. , 0.5, 0. ],
       [0. , 0. , 0.5],
       [0. , 0. , 0. ]])
"""

import typing as _t

from quatc._core import publish as _publish

if _t.TYPE_CHECKING:
    from quatc._api.jacobian.namespace import *  # noqa: F403
else:
    from quatc.xyzw._api.jacobian.namespace import *  # noqa: F403

    __all__ = _publish.publish(globals())
