from dataclasses import replace

import numpy as np

from support.arguments import GIVES_QUATERNION, MATRIX, REAL, ROTATION, VECTOR, Kind, spec


def _homogeneous(rng, count):
    m = np.tile(np.eye(4), (count, 1, 1))
    m[:, :3, :3], m[:, :3, 3] = MATRIX.rows(rng, count), VECTOR.rows(rng, count)
    return m


DUAL = Kind((8,), quaternion_axes=(-1,))
INVERTIBLE = replace(DUAL, meaningless=[0, 0, 0, 0, 1, 2, 3, 4])
MOTION = replace(INVERTIBLE, scale_free=True)
HOMOGENEOUS = Kind((4, 4), _homogeneous, scale_free=True, meaningless=np.diag([-1, 1, 1, 1]))
Q = GIVES_QUATERNION

SPECS = {
    "dual.from_pose": spec(Q, q=ROTATION, translation=VECTOR),
    "dual.to_pose": spec((*Q, ()), d=MOTION),
    "dual.from_matrix": spec(Q, m=HOMOGENEOUS),
    "dual.to_matrix": spec(d=MOTION),
    "dual.multiply": spec(Q, a=DUAL, b=DUAL),
    "dual.conjugate": spec(Q, d=DUAL),
    "dual.inverse": spec(Q, d=INVERTIBLE),
    "dual.normalize": spec(Q, d=MOTION),
    "dual.transform": spec(d=MOTION, v=VECTOR),
    "dual.exp": spec(Q, twist=Kind((6,))),
    "dual.log": spec(d=MOTION),
    "dual.sclerp": spec(Q, a=MOTION, b=MOTION, t=REAL),
}

TESTED_APART = {"dual.blend": "core/test_dual_blend.py"}
