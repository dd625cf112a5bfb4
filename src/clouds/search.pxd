# cython: cdivision=True
# Exact searches that start at a leaf and work outwards. A good guess prunes nearly everything.

from clouds.tree cimport LEAF_SIZE, Fork, Leaf, Tree, first_node
from math.lanes cimport larger, smaller
from math.vector cimport vec3, vec_dot, vec_subtract


cdef enum:
    NEIGHBOURHOOD = 20


# All distances are squared. A search looks only for sites nearer than `bound`, and lowers it.
ctypedef struct Nearest:
    vec3 point
    double bound
    double others  # no site but the one found is nearer than this
    Py_ssize_t site  # or -1
    Py_ssize_t leaf


ctypedef struct Neighbourhood:
    vec3 point
    double bound
    int count
    double squares[NEIGHBOURHOOD]  # nearest first
    Py_ssize_t sites[NEIGHBOURHOOD]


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


cdef inline void admit(Neighbourhood* query, Py_ssize_t site, double square) noexcept nogil:
    query.count = min(query.count + 1, <int>NEIGHBOURHOOD)
    cdef int place = query.count - 1
    while place and query.squares[place - 1] > square:
        query.squares[place], query.sites[place] = query.squares[place - 1], query.sites[place - 1]
        place -= 1
    query.squares[place], query.sites[place] = square, site
    if query.count == NEIGHBOURHOOD:
        query.bound = query.squares[NEIGHBOURHOOD - 1]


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
    cdef double least = least_of(squares)
    if not is_in_reach(query, least):
        return
    if Query is Neighbourhood:
        for i in range(LEAF_SIZE):
            if squares[i] < query.bound:
                admit(query, number * LEAF_SIZE + i, squares[i])
    else:
        for i in range(LEAF_SIZE):
            found = i if squares[i] <= least else found
        squares[found] = query.bound  # The best so far joins the others.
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
