"""Stands in for `transforms3d.utils`.

Examples
--------
>>> normalized_vector([0, 3, 4])
array([0. , 0.6, 0.8])
"""

from quatc._compat.transforms3d.utils import (
    inique,
    normalized_vector,
    np_default_rng,
    permuted_signs,
    permuted_with_signs,
    random_unit_vector,
    vector_norm,
)
from quatc._core import publish as _publish

__all__ = [
    "inique",
    "normalized_vector",
    "np_default_rng",
    "permuted_signs",
    "permuted_with_signs",
    "random_unit_vector",
    "vector_norm",
]

_publish.publish(globals())
