"""Rigid motions as dual quaternions `(..., 8)`: the real part, then the dual part.

The motion that rotates by a unit q and then translates by t is q + ε t q / 2. Any dual
quaternion with a non-zero real part acts as its unit version, and d and -d are one motion.

Examples
--------
>>> world_from_body = quatc.dual.from_pose([0, 0, 0, 1], [10, 0, 0])
>>> quatc.dual.transform(world_from_body, [1, 2, 3])
array([ 9., -2.,  3.])
"""

import typing as _t

from quatc._api.dual import *  # noqa: F403
from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __all__ = _publish.publish(globals())
