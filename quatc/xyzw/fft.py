"""The functions of `quatc.fft`, on arrays that hold `x, y, z, w`.

Examples
--------
>>> quatc.xyzw.fft.fft([[2, 3, 4, 1], [1, 1, 1, 1]], unit=(1, 0, 0))
array([[3., 4., 5., 2.],
       [1., 2., 3., 0.]])
"""

import typing as _t

from quatc._core import publish as _publish

if _t.TYPE_CHECKING:
    from quatc._api.fft import *  # noqa: F403
else:
    from quatc.xyzw._api.fft import *  # noqa: F403

    __all__ = _publish.publish(globals())
