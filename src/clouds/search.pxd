# cython: cdivision=True
# Exact searches that start at a leaf and work outwards. A good guess prunes nearly everything.

from libc.math cimport INFINITY

from clouds.tree cimport LEAF_SIZE, Fork, Leaf, Tree, first_node
from math.lanes cimport larger, smaller
from math.vector cimport vec3, vec_dot, vec_subtract


cdef enum:
    MOST_NEIGHBOURS = 20
    MOST_CANDIDATES = 48


# All distances are squared. A search looks only for sites nearer than `bound`, and lowers it.
ctypedef struct Nearest:
    vec3 point
    double bound
    double others  # no site but the one found is nearer than this
    Py_ssize_t site  # or -1
    Py_ssize_t leaf


# Keeping the nearest in order as they come would mispredict a branch for most of them. So all sites
# within the bound are listed, and `keep_nearest` sorts out the rest.
ctypedef struct Neighbourhood:
    vec3 point
    double bound
    Py_ssize_t wanted  # at most `MOST_NEIGHBOURS`
    Py_ssize_t count
    double squares[MOST_CANDIDATES + LEAF_SIZE + 1]
    Py_ssize_t sites[MOST_CANDIDATES + LEAF_SIZE + 1]


ctypedef fused Query:
    Nearest
    Neighbourhood


cdef inline double square_between(vec3 a, vec3 b) noexcept nogil:
    cdef vec3 gap = vec_subtract(a, b)
    return vec_dot(gap, gap)


cdef inline void squares_to_boxes(vec3 p, const Fork* fork, double* squares) noexcept nogil:
    cdef int i
    for i in range(2):
        squares[i] = square_between(p, vec3(
            smaller(larger(p.x, fork.low[0][i]), fork.high[0][i]),
            smaller(larger(p.y, fork.low[1][i]), fork.high[1][i]),
            smaller(larger(p.z, fork.low[2][i]), fork.high[2][i]),
        ))


cdef inline void squares_to_points(vec3 p, const Leaf* leaf, double* squares) noexcept nogil:
    cdef int i
    for i in range(LEAF_SIZE):
        squares[i] = square_between(
            p, vec3(leaf.coordinates[0][i], leaf.coordinates[1][i], leaf.coordinates[2][i])
        )


cdef inline double least_of(const double* squares) noexcept nogil:
    """Of a leaf's sixteen, in rounds: compilers do not vectorise a running minimum."""
    cdef double four[4]
    cdef int i
    for i in range(4):
        four[i] = smaller(squares[i], squares[i + 4])
        four[i] = smaller(four[i], smaller(squares[i + 8], squares[i + 12]))
    return smaller(smaller(four[0], four[2]), smaller(four[1], four[3]))


cdef inline void keep_nearest(Neighbourhood* query) noexcept nogil:
    """Cut the list to the sites wanted. Of those at one distance, the first found stay."""
    # An insertion sort made of minima and maxima, so with no branch, two numbers at a time.
    cdef double least[MOST_NEIGHBOURS]
    cdef Py_ssize_t wanted = query.wanted, ties = 0, kept = 0, i, j
    cdef double square, other, held
    for j in range(MOST_NEIGHBOURS):
        least[j] = INFINITY
    query.squares[query.count] = INFINITY
    for i in range(0, query.count, 2):
        square, other = query.squares[i], query.squares[i + 1]
        for j in range(wanted):
            held, square = smaller(least[j], square), larger(least[j], square)
            least[j], other = smaller(held, other), larger(held, other)
    cdef double limit = least[wanted - 1]
    for j in range(wanted):
        ties += least[j] == limit
    for i in range(query.count):
        square = query.squares[i]
        query.squares[kept], query.sites[kept] = square, query.sites[i]
        ties -= square == limit
        kept += (square < limit) | ((square == limit) & (ties >= 0))
    query.count, query.bound = kept, limit


cdef inline bint is_in_reach(Query* query, double square) noexcept nogil:
    if square < query.bound:
        return True
    if Query is Nearest:
        query.others = smaller(query.others, square)
    return False


cdef inline void search_leaf(const Tree* tree, Py_ssize_t leaf, Query* query) noexcept nogil:
    cdef Py_ssize_t number = leaf - first_node(tree.depth), found = 0, i
    cdef double squares[LEAF_SIZE]
    squares_to_points(query.point, &tree.leaves[number], squares)
    cdef double least, bound = query.bound
    if Query is Neighbourhood:
        found = query.count
        for i in range(LEAF_SIZE):
            query.squares[found], query.sites[found] = squares[i], number * LEAF_SIZE + i
            found += squares[i] < bound
        query.count = found
        if found > MOST_CANDIDATES:
            keep_nearest(query)
    else:
        least = least_of(squares)
        if not is_in_reach(query, least):
            return
        for i in range(LEAF_SIZE):
            found = i if squares[i] <= least else found
        squares[found] = bound  # The best so far joins the others.
        query.bound, query.others = least, smaller(query.others, least_of(squares))
        query.site, query.leaf = number * LEAF_SIZE + found, leaf


cdef inline void search_below(const Tree* tree, Py_ssize_t node, Query* query) noexcept nogil:
    if node >= first_node(tree.depth):
        search_leaf(tree, node, query)
        return
    cdef double squares[2]
    squares_to_boxes(query.point, &tree.forks[node], squares)
    cdef Py_ssize_t nearer = 2 * node + (squares[1] < squares[0])
    if is_in_reach(query, smaller(squares[0], squares[1])):
        search_below(tree, nearer, query)
        if is_in_reach(query, larger(squares[0], squares[1])):
            search_below(tree, nearer ^ 1, query)


cdef inline void search_from(const Tree* tree, Py_ssize_t leaf, Query* query) noexcept nogil:
    """Search a leaf, then the other child of each node above it."""
    cdef Py_ssize_t node = leaf
    cdef double squares[2]
    search_leaf(tree, leaf, query)
    while node > 1:
        squares_to_boxes(query.point, &tree.forks[node >> 1], squares)
        if is_in_reach(query, squares[~node & 1]):
            search_below(tree, node ^ 1, query)
        node >>= 1


cdef inline void find_neighbourhood(
    const Tree* tree, Py_ssize_t leaf, Neighbourhood* query
) noexcept nogil:
    """List the nearest sites. `bound` comes in as a guess at their reach, and goes out as it.

    The guess changes only the speed: a search that finds too few is made again, wider.
    """
    cdef double margin = 1.6, bound = query.bound * margin
    cdef int attempt = 0
    while True:
        query.bound, query.count = bound, 0
        search_from(tree, leaf, query)
        if query.count >= query.wanted:
            keep_nearest(query)
            return
        if bound == INFINITY:
            return
        attempt += 1
        if attempt < 3 and query.count:
            # On a surface, the count grows as the squared distance does.
            bound *= margin * query.wanted / query.count
        else:
            bound = INFINITY
