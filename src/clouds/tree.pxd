# The layout of a k-d tree with no pointers: node 1 is the root, and 2n and 2n + 1 are the children
# of n. The leaves are filled from the left, so every loop over a leaf has a fixed length, which
# lets the compiler vectorise it.
#
# Each node keeps the tight box of its points. A scan is a thin surface, so that prunes far more
# than the splitting planes would, above all for queries that lie off the surface.

from libc.stdint cimport int64_t

from math.vector cimport vec3


cdef enum:
    LEAF_SIZE = 16


# A distinct point, and the first row of the caller's array that holds it.
ctypedef struct Site:
    vec3 point
    int64_t row


# The boxes of the two children of a node, by axis. An empty child lies at infinity.
ctypedef struct Fork:
    double low[3][2]
    double high[3][2]


# The points of a leaf, by axis. Empty places lie at infinity.
ctypedef struct Leaf:
    double coordinates[3][LEAF_SIZE]


ctypedef struct Tree:
    Site* sites  # in the order of the leaves
    Fork* forks  # by node
    Leaf* leaves
    Py_ssize_t size  # the number of sites
    int depth  # the level of the leaves; the root's is 0


cdef inline Py_ssize_t first_node(int level) noexcept nogil:
    return <Py_ssize_t>1 << level


cdef inline Py_ssize_t first_site(const Tree* tree, Py_ssize_t node, int level) noexcept nogil:
    return min(((node - first_node(level)) << (tree.depth - level)) * LEAF_SIZE, tree.size)


cdef inline Py_ssize_t leaf_count(const Tree* tree) noexcept nogil:
    return (tree.size + LEAF_SIZE - 1) // LEAF_SIZE
