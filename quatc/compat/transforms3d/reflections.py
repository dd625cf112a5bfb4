"""Stands in for `transforms3d.reflections`.

Examples
--------
>>> rfnorm2mat([1, 0, 0]) @ [1, 2, 3]
array([-1.,  2.,  3.])
"""

from quatc._compat.transforms3d.reflections import aff2rfnorm, mat2rfnorm, rfnorm2aff, rfnorm2mat
from quatc._core import publish as _publish

# transforms3d offers this here too.
from quatc.compat.transforms3d.utils import normalized_vector

__all__ = ["aff2rfnorm", "mat2rfnorm", "normalized_vector", "rfnorm2aff", "rfnorm2mat"]

_publish.publish(globals())
