# From the sums over the pairs to the motion that best closes them, and to the Hessian of the cost.

from clouds.costs cimport Equations, Sums, arm_square
from math.lanes cimport SMALLEST
from math.matrix cimport mat3, skew
from math.quaternion cimport quat
from math.registration cimport horn, pair_moments, point_pair, similarity
from math.rotvec cimport from_rotvec
from math.statistics cimport expanded, symmetric
from math.vector cimport vec3

import numpy as np

# A faint pull towards standing still, for what the planes leave free, such as the slide along a
# wall. It only shortens steps, and so does not move the pose at which they end.
cdef double DAMPING = 1e-9


# A turn about the pivot, and a shift, in the target's axes.
ctypedef struct Step:
    quat turn
    vec3 shift


cdef object from_blocks(mat3 turns, mat3 coupling, mat3 shifts):
    """The symmetric 6×6 matrix with these blocks on and above its diagonal."""
    matrix = np.empty((6, 6))
    cdef double[:, ::1] entries = matrix
    cdef int i, j
    for i in range(3):
        for j in range(3):
            entries[i, j] = (<double*>&turns)[3 * i + j]
            entries[i, 3 + j] = entries[3 + j, i] = (<double*>&coupling)[3 * i + j]
            entries[3 + i, 3 + j] = (<double*>&shifts)[3 * i + j]
    return matrix


cdef object point_hessian(const Sums* sums):
    """Σ JᵀJ, which needs only the moments of the arms."""
    return from_blocks(
        expanded(sums.arm_squares, -1, arm_square(sums)),
        skew(sums.arms),
        expanded(symmetric(1, 1, 1, 0, 0, 0), sums.weight, 0),
    )


cdef object metric_hessian(const Sums* sums):
    """Σ JᵀWJ, where normals gave each pair its own W."""
    cdef Equations e = sums.equations
    return from_blocks(expanded(e.turns, 1, 0), e.coupling, expanded(e.shifts, 1, 0))


cdef Step point_step(const Sums* sums) noexcept:
    """Between points the best step has a closed form."""
    cdef pair_moments moments = pair_moments(
        sums.arms_with_partners, point_pair(sums.arms, sums.partners), arm_square(sums)
    )
    cdef similarity motion = horn(moments, False).motion
    return Step(motion.rotation, motion.translation)


cdef Step gauss_newton_step(const Sums* sums) except *:
    system = metric_hessian(sums)
    cdef double[:, ::1] entries = system
    cdef double squared_lengths = arm_square(sums) + sums.weighted_gap_square
    cdef int i
    for i in range(6):
        entries[i, i] += DAMPING * (squared_lengths if i < 3 else sums.weight)
        if entries[i, i] < SMALLEST:
            entries[i, i] = 1
    cdef vec3 torque = sums.equations.torque, force = sums.equations.force
    cdef double[::1] step = np.linalg.solve(
        system, (torque.x, torque.y, torque.z, force.x, force.y, force.z)
    )
    return Step(from_rotvec(vec3(step[0], step[1], step[2])), vec3(step[3], step[4], step[5]))
