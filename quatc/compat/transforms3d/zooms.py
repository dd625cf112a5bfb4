"""Stands in for `transforms3d.zooms`.

Examples
--------
>>> zfdir2mat(2, [0, 0, 1]) @ [1, 2, 3]
array([1., 2., 6.])
"""

from quatc._compat.transforms3d.zooms import aff2zfdir, mat2zfdir, zfdir2aff, zfdir2mat
from quatc._core import publish as _publish

# transforms3d offers this here too.
from quatc.compat.transforms3d.utils import normalized_vector

__all__ = ["aff2zfdir", "mat2zfdir", "normalized_vector", "zfdir2aff", "zfdir2mat"]

_publish.publish(globals())
