"""Exact derivatives of the functions of `quatc.pose`, in closed form.

`jacobian.F(*args, wrt=name, tangent=frame)` is the derivative of `quatc.pose.F(*args)` by the
argument of that name, which is the first by default. Each pose, argument or result, counts as the
six numbers of a small twist of `quatc.pose.plus` in that frame, rotation first. The shape is
`(..., result size, argument size)`.

Examples
--------
>>> a, v, step = [1, 2, 3, 1, 0, 0, 1], [4, 5, 6], [1e-6, 0, 0, 0, 2e-6, 0]
>>> moved = quatc.pose.transform(quatc.pose.plus(a, step, "body"), v) - quatc.pose.transform(a, v)
>>> np.allclose(moved, quatc.pose.jacobian.transform(a, v, tangent="body") @ step, atol=1e-11)
True
"""

import typing as _t

from quatc._api.pose.jacobian import *  # noqa: F403
from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __all__ = _publish.publish(globals())
