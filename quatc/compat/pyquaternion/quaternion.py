"""The class, at the address that it has in pyquaternion.

Examples
--------
>>> Quaternion(0, 0, 0, 1).degrees
180.0
"""

from quatc import _publish
from quatc.compat.pyquaternion._quaternion import Quaternion

__all__ = ["Quaternion"]

_publish.publish(globals())
