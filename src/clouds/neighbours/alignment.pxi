# The iteration: solve for the motion that best closes the pairs, move, and pair again.
# It uses `Cloud`, of cloud.pxi.

cimport cython
from libc.math cimport INFINITY, NAN, sqrt

from clouds.arrays cimport address_of
from math.algebra cimport multiply
from math.lanes cimport EPSILON, SMALLEST
from math.matrix cimport mat3, skew
from math.quaternion cimport normalize, quat
from math.registration cimport horn, similarity
from math.rotation cimport canonical, distance, rotate, rotate_inverse
from math.rotation_matrix cimport to_matrix
from math.rotvec cimport from_rotvec
from math.statistics cimport expanded
from math.vector cimport length, vec3, vec_add, vec_scale, vec_subtract, vec_zero

import numpy as np

include "pairs.pxi"


cdef enum:
    # Point to plane minimises one distance and pairs by another, so it can end in a short cycle.
    LONGEST_CYCLE = 16

# A faint pull towards standing still, for what the planes leave free, such as the slide along a
# wall. It only shortens steps, and so does not move the pose at which they end.
cdef double DAMPING = 1e-9


# Takes p to `rotation` (p - `pivot`) + `position`. With the pivot kept amid the paired points,
# no sum cancels, however far they are from the origin.
ctypedef struct Placement:
    quat rotation
    vec3 pivot
    vec3 position


# One iteration's turn about the pivot, and shift, in the target's axes.
ctypedef struct Step:
    quat turn
    vec3 shift


cdef vec3 placed(const Placement* placement, vec3 p) noexcept:
    return vec_add(rotate(placement.rotation, vec_subtract(p, placement.pivot)), placement.position)


cdef Step point_step(const Sums* sums) noexcept:
    cdef similarity motion = horn(sums.moments, False).motion
    return Step(motion.rotation, motion.translation)


cdef object weighted_hessian(const Sums* sums):
    hessian = np.empty((6, 6))
    cdef double[:, ::1] entries = hessian
    cdef int i, j
    for i in range(6):
        for j in range(6):
            entries[i, j] = sums.equations[min(i, j)][max(i, j)]
    return hessian


cdef Step plane_step(const Sums* sums) except *:
    """A Gauss-Newton step on the distances along the normals."""
    system = weighted_hessian(sums)
    cdef double[:, ::1] entries = system
    cdef double squared_lengths = sums.moments.source_square + sums.gap_square
    cdef int i
    for i in range(6):
        entries[i, i] += DAMPING * (squared_lengths if i < 3 else sums.moments.second.weight)
        if entries[i, i] < SMALLEST:
            entries[i, i] = 1
    cdef double[::1] step = np.linalg.solve(system, [sums.equations[i][6] for i in range(6)])
    return Step(from_rotvec(vec3(step[0], step[1], step[2])), vec3(step[3], step[4], step[5]))


@cython.final
cdef class Alignment:
    """A source cloud on its way to a target. With `normals`, gaps count only along them."""

    cdef Pairing pairing
    cdef Sums sums
    cdef Placement now
    cdef Placement earlier[LONGEST_CYCLE]
    cdef double points, pairs
    cdef tuple memory
    cdef readonly Py_ssize_t iterations

    def __cinit__(
        self,
        Cloud source not None,
        Cloud target not None,
        normals,
        double max_distance,
        rotation,
        translation,
    ):
        """Pair the points after the given motion. `rotation` is w, x, y, z."""
        if normals is not None:
            normals = np.ascontiguousarray(normals, np.float64).reshape(target.tree.size, 3)
            self.pairing.normals = <vec3*>address_of(normals)
        matches = np.zeros((source.tree.size, sizeof(Match)), np.uint8)
        sums = np.empty((pair_task_count(&source.tree), sizeof(Sums)), np.uint8)
        self.memory = (source, target, normals, matches, sums)
        self.pairing.source, self.pairing.target = &source.tree, &target.tree
        self.pairing.counts = <double*>address_of(source.counts)
        self.pairing.matches = <Match*>address_of(matches)
        self.pairing.sums = <Sums*>address_of(sums)
        self.pairing.max_distance = max_distance
        self.points = source.total

        cdef double q[4]
        cdef double t[3]
        q, t = rotation, translation
        self.now.rotation = normalize(quat(q[0], q[1], q[2], q[3]))
        self.now.pivot, self.now.position = vec_zero(), vec3(t[0], t[1], t[2])
        self.pair()
        if self.pairs:
            self.pair_about_centre(self.now)

    cdef void pair(self) except *:
        self.pairing.rotation = to_matrix(self.now.rotation)
        self.pairing.pivot, self.pairing.position = self.now.pivot, self.now.position
        pair_all(&self.pairing, &self.sums)
        # Pairs whose sums overflow are of no more use than none.
        cdef bint in_range = self.sums.gap_square + self.sums.moments.source_square < INFINITY
        self.pairs = self.sums.moments.second.weight if in_range else 0

    cdef void pair_about_centre(self, Placement following) except *:
        """Move to a placement, taking the centre of the present pairs as its pivot."""
        cdef vec3 arm = vec_scale(self.sums.moments.first.source, 1 / self.pairs)
        cdef vec3 centre = vec_add(self.now.pivot, rotate_inverse(self.now.rotation, arm))
        self.now = Placement(following.rotation, centre, placed(&following, centre))
        self.pair()

    def step(self):
        """Do one iteration. There must be pairs."""
        cdef Step change
        if self.pairing.normals:
            change = plane_step(&self.sums)
        else:
            change = point_step(&self.sums)
        self.earlier[self.iterations % LONGEST_CYCLE] = self.now
        self.iterations += 1
        self.pair_about_centre(Placement(
            normalize(multiply(change.turn, self.now.rotation)),
            self.now.pivot,
            vec_add(self.now.position, change.shift),
        ))

    def has_settled(self, double tolerance):
        """Whether a recent pose is this one, to so many radians and radii of the pairs."""
        cdef double radius = sqrt(self.sums.moments.source_square / self.pairs)
        cdef double rounding = 8 * EPSILON * (length(self.now.pivot) + length(self.now.position))
        cdef double shift
        cdef Placement* before
        cdef int i
        for i in range(min(self.iterations, <Py_ssize_t>LONGEST_CYCLE)):
            before = &self.earlier[i]
            shift = length(vec_subtract(placed(before, self.now.pivot), self.now.position))
            if shift <= tolerance * radius + rounding:
                if distance(before.rotation, self.now.rotation) <= tolerance:
                    return True
        return False

    @property
    def rotation(self):
        """The present rotation, as w, x, y, z."""
        cdef quat q = canonical(self.now.rotation)
        return np.array((q.w, q.x, q.y, q.z))

    @property
    def translation(self):
        """The present translation."""
        cdef vec3 t = placed(&self.now, vec_zero())
        return np.array((t.x, t.y, t.z))

    @property
    def hessian(self):
        """The 6×6 Σ JᵀWJ of the cost, for a turn about the pivot and a shift, in target axes."""
        return weighted_hessian(&self.sums) if self.pairing.normals else self.point_hessian

    @property
    def point_hessian(self):
        """What `hessian` would be if gaps counted alike in every direction."""
        cdef double square = self.sums.moments.source_square
        cdef mat3 turns = expanded(self.sums.arm_squares, -1, square)
        cdef mat3 mixed_terms = skew(self.sums.moments.first.source)
        hessian = np.zeros((6, 6))
        cdef double[:, ::1] entries = hessian
        cdef int i, j
        for i in range(3):
            entries[3 + i, 3 + i] = self.sums.moments.second.weight
            for j in range(3):
                entries[i, j] = (<double*>&turns)[3 * i + j]
                entries[i, 3 + j] = entries[3 + j, i] = (<double*>&mixed_terms)[3 * i + j]
        return hessian

    @property
    def rmse(self):
        """The root mean square distance of the pairs; NaN if there are none."""
        return sqrt(self.sums.gap_square / self.pairs) if self.pairs else NAN

    @property
    def inlier_fraction(self):
        """The share of the finite source points that are paired."""
        return self.pairs / self.points
