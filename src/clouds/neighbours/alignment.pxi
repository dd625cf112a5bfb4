# The iteration: solve for the motion that best closes the pairs, move, and pair again.
# It uses `Cloud`, of cloud.pxi.

cimport cython
from libc.math cimport INFINITY, NAN, sqrt

from clouds.arrays cimport address_of
from clouds.costs cimport CAUCHY, HUBER, SQUARED, Loss, Sums, arm_square
from math.algebra cimport multiply
from math.lanes cimport EPSILON, clamp
from math.quaternion cimport normalize, quat
from math.rotation cimport canonical, distance, rotate, rotate_inverse
from math.rotation_matrix cimport to_matrix
from math.vector cimport length, vec3, vec_add, vec_scale, vec_subtract, vec_zero

import numpy as np

include "pairs.pxi"
include "steps.pxi"


cdef enum:
    # With normals it minimises one distance and pairs by another, so it can end in a short cycle.
    LONGEST_CYCLE = 16

cdef dict LOSS_KINDS = {"squared": SQUARED, "huber": HUBER, "cauchy": CAUCHY}
# Beyond these the weights of pairs would vanish or be NaN, and their ratios change no further.
cdef double LEAST_LOSS_SCALE = 1e-50, LARGEST_LOSS_SCALE = 1e150


# Takes p to `rotation` (p - `pivot`) + `position`. With the pivot kept amid the paired points,
# no sum cancels, however far they are from the origin.
ctypedef struct Placement:
    quat rotation
    vec3 pivot
    vec3 position


cdef vec3 placed(const Placement* placement, vec3 p) noexcept:
    return vec_add(rotate(placement.rotation, vec_subtract(p, placement.pivot)), placement.position)


cdef vec3* normals_of(normals, Cloud cloud) except? NULL:
    if normals is None:
        return NULL
    if normals.shape != cloud.points.shape or normals.dtype != float or not normals.flags.carray:
        raise ValueError("expected a contiguous float64 normal for each point")
    return <vec3*>address_of(normals)


@cython.final
cdef class Alignment:
    """A source cloud on its way to a target.

    Without normals it fits points to points, with the target's it fits them to planes, and with
    both clouds' it is generalised ICP.
    """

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
        rotation,
        translation,
        *,
        source_normals,
        target_normals,
        double max_distance,
        str loss,
        double loss_scale,
    ):
        """Pair the points after the given motion. `rotation` is w, x, y, z."""
        self.pairing.source_normals = normals_of(source_normals, source)
        self.pairing.target_normals = normals_of(target_normals, target)
        loss_scale = clamp(loss_scale, LEAST_LOSS_SCALE, LARGEST_LOSS_SCALE)
        self.pairing.loss = Loss(LOSS_KINDS[loss], loss_scale * loss_scale)
        matches = np.zeros((source.tree.size, sizeof(Match)), np.uint8)
        sums = np.empty((pair_task_count(&source.tree), sizeof(Sums)), np.uint8)
        self.memory = (source, target, source_normals, target_normals, matches, sums)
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
        cdef bint in_range = self.sums.gap_square + arm_square(&self.sums) < INFINITY
        self.pairs = self.sums.pairs if in_range else 0

    cdef void pair_about_centre(self, Placement following) except *:
        """Move to a placement, taking the centre of the present pairs as its pivot."""
        cdef vec3 arm = vec_scale(self.sums.arms, 1 / self.sums.weight)
        cdef vec3 centre = vec_add(self.now.pivot, rotate_inverse(self.now.rotation, arm))
        self.now = Placement(following.rotation, centre, placed(&following, centre))
        self.pair()

    def step(self):
        """Do one iteration. There must be pairs."""
        cdef Step change
        if self.pairing.target_normals:
            change = gauss_newton_step(&self.sums)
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
        cdef double radius = sqrt(arm_square(&self.sums) / self.sums.weight)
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
    def pivot(self):
        """The point of the source, amid its paired points, about which the Hessians turn."""
        return np.array((self.now.pivot.x, self.now.pivot.y, self.now.pivot.z))

    @property
    def hessian(self):
        """The 6×6 Σ JᵀWJ, for a turn about the pivot and a shift, in the target's axes."""
        return metric_hessian(&self.sums) if self.pairing.target_normals else self.point_hessian

    @property
    def point_hessian(self):
        """What `hessian` would be if gaps counted alike in every direction."""
        return point_hessian(&self.sums)

    @property
    def rmse(self):
        """The root mean square distance of the pairs; NaN if there are none."""
        return sqrt(self.sums.gap_square / self.pairs) if self.pairs else NAN

    @property
    def inlier_fraction(self):
        """The share of the finite source points that are paired."""
        return self.pairs / self.points
