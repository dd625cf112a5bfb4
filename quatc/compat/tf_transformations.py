"""Stands in for ROS 2's `tf_transformations` and ROS 1's `tf.transformations`.

Quaternions are x, y, z, w, and matrices are 4×4. `axes` is "s" for static or "r" for rotating
axes and then three of x, y and z. Where the two originals differ, this follows ROS 2.

Examples
--------
>>> x, y, z, w = quaternion_from_euler(0, 0, 0.5)
>>> round(euler_from_quaternion([x, y, z, w])[2], 9)
0.5
"""

import numpy as _np

from quatc._compat import dropins as _dropins
from quatc._compat import fixed_points as _fixed_points
from quatc._compat.dropins import (
    concatenate_matrices,
    euler_from_matrix,
    euler_from_quaternion,
    euler_matrix,
    identity_matrix,
    inverse_matrix,
    quaternion_about_axis,
    quaternion_conjugate,
    quaternion_from_euler,
    quaternion_from_matrix,
    quaternion_inverse,
    quaternion_matrix,
    quaternion_multiply,
    quaternion_slerp,
    rotation_matrix,
    translation_from_matrix,
    translation_matrix,
)
from quatc._compat.tf.affine import (
    clip_matrix,
    compose_matrix,
    decompose_matrix,
    is_same_transform,
    orthogonalization_matrix,
    rotation_from_matrix,
    superimposition_matrix,
)
from quatc._compat.tf.planes import (
    projection_from_matrix,
    projection_matrix,
    reflection_from_matrix,
    reflection_matrix,
    scale_from_matrix,
    scale_matrix,
    shear_from_matrix,
    shear_matrix,
)
from quatc._compat.tf.vectors import (
    arcball_constrain_to_axis,
    arcball_map_to_sphere,
    arcball_nearest_axis,
    random_quaternion,
    random_rotation_matrix,
    random_vector,
    unit_vector,
    vector_norm,
)
from quatc._core import publish as _publish

__all__ = [
    "ROTATION_IDENTITY",
    "SHEAR_IDENTITY",
    "TRANSLATION_IDENTITY",
    "ZOOM_IDENTITY",
    "arcball_constrain_to_axis",
    "arcball_map_to_sphere",
    "arcball_nearest_axis",
    "clip_matrix",
    "compose_matrix",
    "concatenate_matrices",
    "decompose_matrix",
    "euler_from_matrix",
    "euler_from_quaternion",
    "euler_matrix",
    "identity_matrix",
    "inverse_matrix",
    "is_same_transform",
    "orthogonalization_matrix",
    "projection_from_matrix",
    "projection_matrix",
    "quaternion_about_axis",
    "quaternion_conjugate",
    "quaternion_from_euler",
    "quaternion_from_matrix",
    "quaternion_inverse",
    "quaternion_matrix",
    "quaternion_multiply",
    "quaternion_slerp",
    "random_quaternion",
    "random_rotation_matrix",
    "random_vector",
    "reflection_from_matrix",
    "reflection_matrix",
    "rotation_from_matrix",
    "rotation_matrix",
    "scale_from_matrix",
    "scale_matrix",
    "shear_from_matrix",
    "shear_matrix",
    "superimposition_matrix",
    "translation_from_matrix",
    "translation_matrix",
    "unit_vector",
    "vector_norm",
]

TRANSLATION_IDENTITY = [0.0] * 3
ROTATION_IDENTITY = _np.eye(3)
ZOOM_IDENTITY = [1.0] * 3
SHEAR_IDENTITY = [0.0] * 3

# Private in the original, but other projects use them.
_AXES2TUPLE = dict(_dropins.AXES_TUPLES)
_TUPLE2AXES = {code: name for name, code in _AXES2TUPLE.items()}
_NEXT_AXIS = [1, 2, 0, 1]
_EPS = _fixed_points.TINY

_publish.publish(globals())
