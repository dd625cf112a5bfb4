# The iteration: solve for the motion that best closes the pairs, move, and pair again.

cimport cython
from libc.math cimport NAN, sqrt

from math.algebra cimport multiply
from math.lanes cimport EPSILON, SMALLEST
from math.pose cimport pose
from math.quaternion cimport normalize, quat
from math.registration cimport horn, similarity
from math.rotation cimport canonical, distance, rotate, rotate_inverse
from math.rotation_matrix cimport to_matrix
from math.rotvec cimport from_rotvec
from math.vector cimport length, vec3, vec_add, vec_scale, vec_subtract, vec_zero

import numpy as np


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


cdef vec3 placed(const Placement* placement, vec3 p) noexcept:
    return vec_add(rotate(placement.rotation, vec_subtract(p, placement.pivot)), placement.position)


cdef pose point_step(const Sums* sums) noexcept:
    cdef similarity motion = horn(sums.moments, False).motion
    return pose(motion.rotation, motion.translation)


cdef pose plane_step(const Sums* sums) except *:
    """A Gauss-Newton step on the distances along the normals."""
    system = np.empty((6, 7))
    cdef double[:, ::1] entries = system
    cdef double squared_lengths = sums.moments.source_square + sums.gap_square
    cdef int i, j
    for i in range(6):
        for j in range(7):
            entries[i, j] = sums.equations[min(i, j)][max(i, j)]
        entries[i, i] += DAMPING * (squared_lengths if i < 3 else sums.moments.second.weight)
        if entries[i, i] < SMALLEST:
            entries[i, i] = 1
    cdef double[::1] step = np.linalg.solve(system[:, :6], system[:, 6])
    return pose(from_rotvec(vec3(step[0], step[1], step[2])), vec3(step[3], step[4], step[5]))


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
        self, Cloud source not None, Cloud target not None, normals, double max_distance, start
    ):
        """Pair the points at the pose `start`: w, x, y, z, and then a translation."""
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
        self.points = source.counts.sum()

        cdef double numbers[7]
        numbers = start
        cdef pose motion = (<pose*>numbers)[0]
        self.now = Placement(normalize(motion.rotation), vec_zero(), motion.translation)
        self.pair()
        if self.pairs:
            self.pair_about_centre(self.now)

    cdef void pair(self) except *:
        self.pairing.rotation = to_matrix(self.now.rotation)
        self.pairing.pivot, self.pairing.position = self.now.pivot, self.now.position
        pair_all(&self.pairing, &self.sums)
        self.pairs = self.sums.moments.second.weight

    cdef void pair_about_centre(self, Placement following) except *:
        """Move to a placement, taking the centre of the present pairs as its pivot."""
        cdef vec3 arm = vec_scale(self.sums.moments.first.source, 1 / self.pairs)
        cdef vec3 centre = vec_add(self.now.pivot, rotate_inverse(self.now.rotation, arm))
        self.now = Placement(following.rotation, centre, placed(&following, centre))
        self.pair()

    def step(self):
        """Do one iteration. There must be pairs."""
        cdef pose change
        if self.pairing.normals:
            change = plane_step(&self.sums)
        else:
            change = point_step(&self.sums)
        self.earlier[self.iterations % LONGEST_CYCLE] = self.now
        self.iterations += 1
        self.pair_about_centre(Placement(
            normalize(multiply(change.rotation, self.now.rotation)),
            self.now.pivot,
            vec_add(self.now.position, change.translation),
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
    def pose(self):
        """The present motion, laid out as `start` is."""
        cdef quat q = canonical(self.now.rotation)
        cdef vec3 t = placed(&self.now, vec_zero())
        return np.array((q.w, q.x, q.y, q.z, t.x, t.y, t.z))

    @property
    def rmse(self):
        """The root mean square distance of the pairs; NaN if there are none."""
        return sqrt(self.sums.gap_square / self.pairs) if self.pairs else NAN

    @property
    def inlier_fraction(self):
        """The share of the finite source points that are paired."""
        return self.pairs / self.points
