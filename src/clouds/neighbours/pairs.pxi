# One pass over the source: pair each point with its nearest in the target, and sum over the pairs.
#
# Tasks are cut by the source alone and their sums added in order, so threads change no bit.

from libc.math cimport INFINITY, nextafter, sqrt
from libc.string cimport memset

from clouds.search cimport Nearest, search_from, square_between
from clouds.tree cimport Tree, first_node
from math.matrix cimport mat3, mat_apply
from math.registration cimport moments_add, moments_of, pair_moments
from math.statistics cimport outer_square, symmetric
from math.vector cimport cross, vec3, vec_add, vec_dot, vec_subtract
from quatc._core.parallel cimport run_tasks

cdef Py_ssize_t TASK_POINTS = 256
# Keeps rounding errors from vouching for a match that is no longer the nearest.
cdef double SAFE_SHARE = 1 - 1e-12


# What the last search for one source point found. All zeros before the first.
ctypedef struct Match:
    vec3 searched_at
    double clearance  # from there to every other target point
    Py_ssize_t site  # or -1, if none was in range
    Py_ssize_t leaf


# An arm runs from the pivot to a moved source point, and a gap from there to its partner.
ctypedef struct Sums:
    pair_moments moments  # of the arm, and arm + gap
    symmetric arm_squares
    double gap_square
    double equations[6][7]  # the upper triangle of A, and b, in A (turn, shift) = b, for planes


ctypedef struct Pairing:
    const Tree* source
    const double* counts
    const Tree* target
    const vec3* normals  # or NULL
    double max_distance
    Match* matches
    Sums* sums  # for each task
    # A source point p goes to `rotation` (p - `pivot`) + `position`.
    mat3 rotation
    vec3 pivot
    vec3 position


cdef inline bint still_holds(const Pairing* job, const Match* match, vec3 point) noexcept nogil:
    """Whether the point has moved too little for any other to have come nearer, or into range."""
    cdef double reach = job.max_distance
    if match.site >= 0:
        reach = sqrt(square_between(point, job.target.sites[match.site].point))
    return reach + sqrt(square_between(point, match.searched_at)) < match.clearance


cdef inline void add_symmetric(symmetric* total, symmetric s) noexcept nogil:
    total[0] = symmetric(
        total.xx + s.xx, total.yy + s.yy, total.zz + s.zz,
        total.xy + s.xy, total.xz + s.xz, total.yz + s.yz,
    )


cdef inline void add_plane(Sums* sums, vec3 arm, vec3 gap, vec3 n, double count) noexcept nogil:
    cdef vec3 lever = cross(arm, n)
    cdef double row[7]
    row[:] = [lever.x, lever.y, lever.z, n.x, n.y, n.z, vec_dot(gap, n)]
    cdef int i, j
    for i in range(6):
        for j in range(i, 7):
            sums.equations[i][j] += count * row[i] * row[j]


cdef bint pair_task(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Pairing* job = <Pairing*>context
    cdef double bound = nextafter(job.max_distance * job.max_distance, INFINITY), count
    cdef Py_ssize_t leaf = first_node(job.target.depth), i
    cdef vec3 arm, point, gap
    cdef Match* match
    cdef Nearest query
    cdef Sums sums
    memset(&sums, 0, sizeof(sums))
    for i in range(task * TASK_POINTS, min((task + 1) * TASK_POINTS, job.source.size)):
        arm = mat_apply(job.rotation, vec_subtract(job.source.sites[i].point, job.pivot))
        point = vec_add(arm, job.position)
        match = &job.matches[i]
        if not still_holds(job, match, point):
            # With no match of its own yet, a point starts from that of the one before it.
            query = Nearest(point, bound, INFINITY, -1, match.leaf if match.leaf else leaf)
            search_from(job.target, query.leaf, &query)
            leaf = query.leaf
            match[0] = Match(point, SAFE_SHARE * sqrt(query.others), query.site, leaf)
        if match.site < 0:
            continue
        count = job.counts[i]
        gap = vec_subtract(vec_subtract(job.target.sites[match.site].point, job.position), arm)
        sums.moments = moments_add(sums.moments, moments_of(arm, vec_add(arm, gap), count))
        add_symmetric(&sums.arm_squares, outer_square(arm, count))
        sums.gap_square += count * vec_dot(gap, gap)
        if job.normals:
            add_plane(&sums, arm, gap, job.normals[match.site], count)
    job.sums[task] = sums
    return False


cdef inline Py_ssize_t pair_task_count(const Tree* source) noexcept:
    return (source.size + TASK_POINTS - 1) // TASK_POINTS


cdef void pair_all(Pairing* job, Sums* total) except *:
    cdef Py_ssize_t tasks = pair_task_count(job.source), task
    cdef size_t i
    run_tasks(pair_task, job, tasks, True)
    total[0] = job.sums[0]
    for task in range(1, tasks):
        for i in range(sizeof(Sums) // sizeof(double)):
            (<double*>total)[i] += (<double*>&job.sums[task])[i]
