# cython: auto_pickle=False, always_allow_keywords=True, binding=False
# cython: embedsignature=True, embedsignature.format=clinic, autotestdict=False
"""The everyday calls of the stand-ins for tf_transformations, transforms3d and pyquaternion.

They share one module because they share their conventions, and so most of their machine code.
"""

cimport numpy as cnp

cnp.import_array()

include "dropins/values.pxi"
include "dropins/rotations.pxi"
include "dropins/euler.pxi"
include "dropins/affine.pxi"
include "dropins/tf_matrices.pxi"
include "dropins/tf_quaternions.pxi"
include "dropins/tf_ros1.pxi"
include "dropins/transforms3d_algebra.pxi"
include "dropins/transforms3d_conversions.pxi"
include "dropins/pyquaternion_arguments.pxi"
include "dropins/pyquaternion.pxi"
