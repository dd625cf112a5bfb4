"""Fast, exact quaternions and 3-D rotations.

Arrays hold `w, x, y, z` along their last axis; `quatc.xyzw` has the same functions for
`x, y, z, w`. The product is Hamilton's, rotations are active and right-handed, and angles are
radians unless `degrees=True`.

Every function takes one value or many: leading axes broadcast as in NumPy, and `out=` may be
an input. float32 stays float32, and everything else is float64. Rotation functions take any
non-zero quaternion and act as its unit version. A NaN row gives a NaN row, while a row with no
meaning, such as a zero quaternion as a rotation, raises a `ValueError` that names it.

Examples
--------
>>> world_from_body = quatc.from_euler([90, 0, 0], "ZYX", degrees=True)
>>> np.allclose(quatc.rotate(world_from_body, [1, 0, 0]), [0, 1, 0])
True
"""

import sys as _sys
import typing as _t

# First, so that an unbuilt checkout says how to build it.
from quatc._core import loader as _loader  # noqa: F401

# isort: split
from quatc import _api
from quatc._api.namespace import *  # noqa: F403
from quatc._classes.array import QuaternionArray as QuaternionArray
from quatc._classes.quaternion import Quaternion as Quaternion
from quatc._core import publish as _publish
from quatc._core.settings import *  # noqa: F403
from quatc._core.version import __version__ as __version__

if _t.TYPE_CHECKING:
    from quatc import compat as compat
    from quatc import dual as dual
    from quatc import fft as fft
    from quatc import jacobian as jacobian
    from quatc import pose as pose
    from quatc import xyzw as xyzw
    from quatc._api.deferred import *  # noqa: F403
else:
    __getattr__, __dir__ = _publish.on_demand(
        globals(), ["compat", "dual", "fft", "jacobian", "pose", "xyzw"], _api.DEFERRED
    )

# Numba runs its entry points once, and may have done so already.
if _entry_point := _sys.modules.get("_quatc_numba"):
    _entry_point.register_if_wanted()
