"""Stands in for `transforms3d.shears`.

Examples
--------
>>> striu2mat([0.5]) @ [0, 2]
array([1., 2.])
"""

from quatc._compat.transforms3d.shears import (
    aff2sadn,
    inverse_outer,
    mat2sadn,
    sadn2aff,
    sadn2mat,
    striu2mat,
)
from quatc._core import publish as _publish

# transforms3d offers this here too.
from quatc.compat.transforms3d.utils import normalized_vector

__all__ = [
    "aff2sadn",
    "inverse_outer",
    "mat2sadn",
    "normalized_vector",
    "sadn2aff",
    "sadn2mat",
    "striu2mat",
]

_publish.publish(globals())
