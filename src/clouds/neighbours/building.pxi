# Sorts a tree's sites into its leaves, splitting each node across the longest side of its box.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, nextafter
from libc.stdint cimport uint64_t

from clouds.hashing cimport mixed
from clouds.tree cimport LEAF_SIZE, Leaf, Site, Tree, first_node, first_site
from math.lanes cimport larger, smaller
from math.vector cimport vec3, vec_subtract
from quatc._core.parallel cimport run_tasks


cdef enum:
    # A task builds a whole subtree if it has no more levels than this, so that it fits the cache,
    LEVELS_IN_CACHE = 8
    # and starts at least this far down, so that there are enough subtrees to share among threads.
    HIGHEST_SUBTREE = 4
    # Larger nodes take too long for one task. The calling thread splits them, and looks for Ctrl-C.
    MOST_TASK_SITES = 1 << 20


ctypedef struct Box:
    vec3 low
    vec3 high


ctypedef struct Construction:
    Tree* tree
    int first_level
    int last_level


cdef inline Py_ssize_t next_stop(Py_ssize_t done, Py_ssize_t count) except -1 nogil:
    """How far a pass over `count` sites may run before it asks again. It raises on Ctrl-C."""
    if count <= MOST_TASK_SITES:
        return count
    with gil:
        PyErr_CheckSignals()
    return min(done + MOST_TASK_SITES, count)


cdef inline double coordinate(const vec3* point, int axis) noexcept nogil:
    return (<const double*>point)[axis]


cdef int find_box(const Site* sites, Py_ssize_t count, Box* box) except -1 nogil:
    cdef vec3 low = sites[0].point if count else vec3(INFINITY, INFINITY, INFINITY), high = low, p
    cdef Py_ssize_t start, stop = 0, i
    while stop < count:
        start, stop = stop, next_stop(stop, count)
        for i in range(start, stop):
            p = sites[i].point
            low = vec3(smaller(low.x, p.x), smaller(low.y, p.y), smaller(low.z, p.z))
            high = vec3(larger(high.x, p.x), larger(high.y, p.y), larger(high.z, p.z))
    box[0] = Box(low, high)
    return 0


cdef inline int longest_axis(Box box) noexcept nogil:
    cdef vec3 side = vec_subtract(box.high, box.low)
    return 0 if side.x >= larger(side.y, side.z) else 1 if side.y >= side.z else 2


cdef Py_ssize_t partition(Site* sites, Py_ssize_t count, int axis, double limit) except -1 nogil:
    """Move the sites below a limit to the front and count them, with no branch to mispredict."""
    cdef Py_ssize_t below = 0, start, stop = 0, i
    cdef bint is_below
    while stop < count:
        start, stop = stop, next_stop(stop, count)
        for i in range(start, stop):
            is_below = coordinate(&sites[i].point, axis) < limit
            sites[i], sites[below] = sites[below], sites[i]
            below += is_below
    return below


cdef int put_lowest_first(
    Site* sites, Py_ssize_t count, int axis, Py_ssize_t wanted
) except -1 nogil:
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
        if below == 0:  # The pivot is the least value, so set its copies aside.
            below = partition(sites, count, axis, nextafter(pivot, INFINITY))
            if below > wanted:
                break
        sites += below
        count -= below
        wanted -= below
    return 0


cdef void fill_leaf(Leaf* leaf, const Site* sites, Py_ssize_t count) noexcept nogil:
    cdef int axis, i
    for axis in range(3):
        for i in range(LEAF_SIZE):
            leaf.coordinates[axis][i] = coordinate(&sites[i].point, axis) if i < count else INFINITY


cdef int build_node(Tree* tree, Py_ssize_t node, int level, int last_level) except -1 nogil:
    """Split a node, and those below it down to `last_level`."""
    cdef Py_ssize_t start = first_site(tree, node, level)
    cdef Py_ssize_t count = first_site(tree, node + 1, level) - start
    cdef Site* sites = tree.sites + start
    cdef Box box
    find_box(sites, count, &box)
    cdef int axis
    for axis in range(3):
        tree.forks[node >> 1].low[axis][node & 1] = coordinate(&box.low, axis)
        tree.forks[node >> 1].high[axis][node & 1] = coordinate(&box.high, axis)
    if count == 0:
        return 0
    if level == tree.depth:
        fill_leaf(&tree.leaves[node - first_node(level)], sites, count)
        return 0
    put_lowest_first(
        sites, count, longest_axis(box), first_site(tree, 2 * node + 1, level + 1) - start
    )
    if level < last_level:
        build_node(tree, 2 * node, level + 1, last_level)
        build_node(tree, 2 * node + 1, level + 1, last_level)
    return 0


cdef bint build_task(void* context, Py_ssize_t task) noexcept nogil:
    cdef Construction* job = <Construction*>context
    build_node(job.tree, first_node(job.first_level) + task, job.first_level, job.last_level)
    return False


cdef void build_tree(Tree* tree) except *:
    """Put the sites in order, and fill in the forks and the leaves."""
    cdef Construction job = Construction(tree, 0, 0)
    cdef int level = 0
    cdef Py_ssize_t node
    while level <= tree.depth:
        job.first_level = job.last_level = level
        if first_site(tree, first_node(level) + 1, level) > MOST_TASK_SITES:
            with nogil:
                for node in range(first_node(level), first_node(level + 1)):
                    build_node(tree, node, level, level)
        else:
            if level >= HIGHEST_SUBTREE and tree.depth - level <= LEVELS_IN_CACHE:
                job.last_level = tree.depth
            run_tasks(build_task, &job, first_node(level), True)
        level = job.last_level + 1
