"""The class, at the address that it has in pyquaternion.

Examples
--------
>>> Quaternion(0, 0, 0, 1).degrees
180.0
"""

from quatc._compat.pyquaternion import Quaternion
from quatc._core import publish as _publish

__all__ = ["Quaternion"]

_publish.publish(globals())
