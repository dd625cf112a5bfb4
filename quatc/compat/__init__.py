"""Stand-ins for other libraries.

`scipy`, `tf_transformations`, `transforms3d` and `pyquaternion` each keep the conventions of
their original, and none imports it. Import one in place of its original, or call `install` to
switch the whole process, libraries included. `python -m quatc.compat script.py` does the same.
"""

import typing as _t

from quatc._compat.switch.install import install as install
from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __getattr__, __dir__ = _publish.on_demand(
        globals(), ["pyquaternion", "scipy", "tf_transformations", "transforms3d"], {}
    )
