# cython: auto_pickle=False, always_allow_keywords=True, autotestdict=False, binding=False
# cython: embedsignature=True, embedsignature.format=clinic
"""`Rotation` and `RigidTransform` of `quatc.compat.scipy`.

A method handles one value with plain arguments by itself, with the formulas inlined. Batches,
other arguments and results that are not finite go to `quatc._compat.scipy`, whose functions
work on arrays and raise all errors.
"""

cimport numpy as cnp
from cpython.object cimport PyTypeObject

cnp.import_array()

include "scipy_types/values.pxi"
include "scipy_types/stack.pxi"
include "scipy_types/rotation.pxi"
include "scipy_types/transform.pxi"

# Pickles name the classes by their public address.
(<PyTypeObject*>Rotation).tp_name = "quatc.compat.scipy.Rotation"
(<PyTypeObject*>RigidTransform).tp_name = "quatc.compat.scipy.RigidTransform"
