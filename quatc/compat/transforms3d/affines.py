"""Stands in for `transforms3d.affines`.

Examples
--------
>>> decompose(compose([1, 2, 3], np.eye(3), [4, 5, 6]))[2]
array([4., 5., 6.])
"""

from quatc._compat.transforms3d.affines import compose, decompose, decompose44
from quatc._core import publish as _publish

# transforms3d offers this here too.
from quatc.compat.transforms3d.shears import striu2mat

__all__ = ["compose", "decompose", "decompose44", "striu2mat"]

_publish.publish(globals())
