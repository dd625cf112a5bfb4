"""Stands in for `transforms3d.quaternions`. Quaternions are w, x, y, z.

Examples
--------
>>> rotate_vector([1, 0, 0], qmult([0, 1, 0, 0], [0, 0, 1, 0]))
array([-1.,  0.,  0.])
"""

from quatc._compat.dropins import (
    axangle2quat,
    mat2quat,
    nearly_equivalent,
    qconjugate,
    qexp,
    qinverse,
    qisunit,
    qlog,
    qmult,
    qnorm,
    qpow,
    quat2axangle,
    quat2mat,
    rotate_vector,
)
from quatc._compat.transforms3d.quaternions import fillpositive, qeye
from quatc._core import publish as _publish

__all__ = [
    "axangle2quat",
    "fillpositive",
    "mat2quat",
    "nearly_equivalent",
    "qconjugate",
    "qexp",
    "qeye",
    "qinverse",
    "qisunit",
    "qlog",
    "qmult",
    "qnorm",
    "qpow",
    "quat2axangle",
    "quat2mat",
    "rotate_vector",
]

_publish.publish(globals())
