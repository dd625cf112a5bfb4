"""Stands in for pyquaternion.

Examples
--------
>>> from quatc.compat.pyquaternion import Quaternion
>>> print(Quaternion(0, 1, 0, 0) * Quaternion(0, 0, 1, 0))
0.000 +0.000i +0.000j +1.000k
"""

from quatc.compat.pyquaternion.quaternion import Quaternion

__all__ = ["Quaternion"]
