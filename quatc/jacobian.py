"""Exact derivatives of quatc's functions, in closed form.

`jacobian.F(*args, wrt=name)` is the derivative of `quatc.F(*args)` by the argument of that name,
which is the first by default. Its shape is `(..., result size, argument size)`: a matrix is
flattened by rows, and a scalar has size 1.

With `tangent="body"` or `"world"`, each quaternion, argument or result, stands for a rotation and
is replaced by the three components of a small step of `quatc.plus` in that frame. These are the
3×3 Jacobians of filters and pose graphs.

Where no derivative exists, the whole matrix for that row of the batch is NaN.

Examples
--------
>>> q, v = [1, 0, 0, 1], [1, 2, 3]
>>> quatc.jacobian.rotate(q, v).shape
(3, 4)
>>> step = [1e-6, 0, 0]
>>> moved = quatc.rotate(quatc.plus(q, step, "body"), v) - quatc.rotate(q, v)
>>> np.allclose(moved, quatc.jacobian.rotate(q, v, tangent="body") @ step, atol=1e-11)
True
"""

import typing as _t

from quatc._api.jacobian.namespace import *  # noqa: F403
from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __all__ = _publish.publish(globals())
