"""Stand-ins for other libraries: change the import and nothing else.

`scipy`, `tf_transformations`, `transforms3d` and `pyquaternion` each keep the conventions of
their original, and none imports it.
"""

import typing as _t

from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __getattr__, __dir__ = _publish.on_demand(
        globals(), ["pyquaternion", "scipy", "tf_transformations", "transforms3d"], {}
    )
