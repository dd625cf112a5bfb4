# A k-d tree with no pointers: node 1 is the root, and 2n and 2n + 1 are the parts of n. The leaves
# are filled from the left, so every loop has a fixed length, for the compiler to vectorise.
#
# Each node keeps the tight box of its points. A scan is a thin surface, so that prunes far more
# than the splitting planes would, above all for queries that lie off the surface.

cimport cython
from libc.math cimport INFINITY, nextafter
from libc.stdint cimport int64_t, uint64_t

from clouds.hashing cimport mixed
from math.lanes cimport larger, smaller
from math.vector cimport vec3, vec_subtract
from quatc._core.parallel cimport run_tasks

import numpy as np


cdef enum:
    LEAF_SIZE = 16
    LEVELS_IN_CACHE = 8  # the lowest ones, which a task builds all together


ctypedef struct Site:
    vec3 point
    int64_t row

cdef object SITE = np.dtype([("point", np.float64, 3), ("row", np.int64)])


ctypedef struct Box:
    vec3 low
    vec3 high


# The boxes of the two parts of a node, by axis. An empty part lies at infinity.
ctypedef struct Fork:
    double low[3][2]
    double high[3][2]


# The points of a leaf, by axis. Empty places lie at infinity.
ctypedef struct Leaf:
    double coordinates[3][LEAF_SIZE]


ctypedef struct Tree:
    Site* sites
    Fork* forks
    Leaf* leaves
    Py_ssize_t size
    int depth  # the level of the leaves


ctypedef struct Construction:
    Tree* tree
    int first_level
    int last_level


cdef inline Py_ssize_t first_node(int level) noexcept nogil:
    return <Py_ssize_t>1 << level


cdef inline Py_ssize_t first_site(const Tree* tree, Py_ssize_t node, int level) noexcept nogil:
    return min(((node - first_node(level)) << (tree.depth - level)) * LEAF_SIZE, tree.size)


cdef inline double coordinate(const vec3* point, int axis) noexcept nogil:
    return (<const double*>point)[axis]


cdef Box box_around(const Site* sites, Py_ssize_t count) noexcept nogil:
    cdef vec3 low = sites[0].point if count else vec3(INFINITY, INFINITY, INFINITY), high = low, p
    cdef Py_ssize_t i
    for i in range(1, count):
        p = sites[i].point
        low = vec3(smaller(low.x, p.x), smaller(low.y, p.y), smaller(low.z, p.z))
        high = vec3(larger(high.x, p.x), larger(high.y, p.y), larger(high.z, p.z))
    return Box(low, high)


cdef inline int longest_axis(Box box) noexcept nogil:
    cdef vec3 side = vec_subtract(box.high, box.low)
    return 0 if side.x >= larger(side.y, side.z) else 1 if side.y >= side.z else 2


cdef Py_ssize_t partition(Site* sites, Py_ssize_t count, int axis, double limit) noexcept nogil:
    """Move the sites below a limit to the front and count them, with no branch to mispredict."""
    cdef Py_ssize_t below = 0, i
    cdef bint is_below
    for i in range(count):
        is_below = coordinate(&sites[i].point, axis) < limit
        sites[i], sites[below] = sites[below], sites[i]
        below += is_below
    return below


cdef void put_lowest_first(
    Site* sites, Py_ssize_t count, int axis, Py_ssize_t wanted
) noexcept nogil:
    """Quickselect. Its pivots are scattered by a hash, as scans come in every kind of order."""
    cdef uint64_t state = 0
    cdef Py_ssize_t below
    cdef double pivot
    while 0 < wanted < count:
        state = mixed(state, count)
        pivot = coordinate(&sites[(state >> 16) % <uint64_t>count].point, axis)
        below = partition(sites, count, axis, pivot)
        if below > wanted:
            count = below
            continue
        if below == 0:
            below = partition(sites, count, axis, nextafter(pivot, INFINITY))
            if below > wanted:
                return
        sites += below
        count -= below
        wanted -= below


cdef void fill_leaf(Leaf* leaf, const Site* sites, Py_ssize_t count) noexcept nogil:
    cdef int axis, i
    for axis in range(3):
        for i in range(LEAF_SIZE):
            leaf.coordinates[axis][i] = coordinate(&sites[i].point, axis) if i < count else INFINITY


cdef void build_node(Tree* tree, Py_ssize_t node, int level, int last_level) noexcept nogil:
    cdef Py_ssize_t start = first_site(tree, node, level)
    cdef Py_ssize_t count = first_site(tree, node + 1, level) - start
    cdef Site* sites = tree.sites + start
    cdef Box box = box_around(sites, count)
    cdef int axis
    for axis in range(3):
        tree.forks[node >> 1].low[axis][node & 1] = coordinate(&box.low, axis)
        tree.forks[node >> 1].high[axis][node & 1] = coordinate(&box.high, axis)
    if count == 0:
        return
    if level == tree.depth:
        fill_leaf(&tree.leaves[node - first_node(level)], sites, count)
        return
    put_lowest_first(
        sites, count, longest_axis(box), first_site(tree, 2 * node + 1, level + 1) - start
    )
    if level < last_level:
        build_node(tree, 2 * node, level + 1, last_level)
        build_node(tree, 2 * node + 1, level + 1, last_level)


cdef bint build_task(void* context, Py_ssize_t task) noexcept nogil:
    cdef Construction* job = <Construction*>context
    build_node(job.tree, first_node(job.first_level) + task, job.first_level, job.last_level)
    return False


cdef void build(Tree* tree) except *:
    cdef Construction job = Construction(tree, 0, 0)
    while job.first_level <= tree.depth:
        if tree.depth - job.first_level <= LEVELS_IN_CACHE:
            job.last_level = tree.depth
        run_tasks(build_task, &job, first_node(job.first_level), True)
        job.first_level = job.last_level = job.last_level + 1


cdef void* address_of(array) except NULL:
    cdef unsigned char[::1] memory = array.reshape(-1).view(np.uint8)
    return &memory[0]


@cython.final
cdef class Cloud:
    """The distinct, finite rows of a float64 array `(N, 3)`, with near ones together."""

    cdef Tree tree
    cdef object forks, leaves
    cdef readonly object points
    cdef readonly object rows  # where each came first in the array
    cdef readonly object counts  # how often it came

    def __cinit__(self, points, str name):
        points = points.reshape(len(points), 3)
        counts = count_copies(points)
        rows = np.flatnonzero(counts)
        if not len(rows):
            raise ValueError(f"{name} holds no finite points")
        sites = np.empty(len(rows), SITE)
        self.points, self.rows = sites["point"], sites["row"]
        self.points[...], self.rows[...] = points.take(rows, axis=0), rows
        cdef object leaf_count = (len(rows) - 1) // LEAF_SIZE + 1
        self.tree.size, self.tree.depth = len(rows), (leaf_count - 1).bit_length()
        self.forks = np.empty((first_node(self.tree.depth), sizeof(Fork)), np.uint8)
        self.leaves = np.empty((leaf_count, sizeof(Leaf)), np.uint8)
        self.tree.sites = <Site*>address_of(sites)
        self.tree.forks = <Fork*>address_of(self.forks)
        self.tree.leaves = <Leaf*>address_of(self.leaves)
        build(&self.tree)
        self.counts = counts.take(self.rows)
