# One pass over the source: pair each point with its nearest in the target, and sum over the pairs.
#
# Tasks are cut by the source alone and their sums added in order, so threads change no bit.

from libc.math cimport INFINITY, nextafter, sqrt
from libc.string cimport memset

from clouds.costs cimport Loss, Pair, Sums, add_gicp_pair, add_plane_pair, add_point_pair
from clouds.search cimport Nearest, search_from, square_between
from clouds.tree cimport Tree, first_node
from math.matrix cimport mat3, mat_apply
from math.vector cimport vec3, vec_add, vec_subtract
from quatc._core.parallel cimport run_tasks

cdef Py_ssize_t TASK_POINTS = 256
# Shrinks a clearance, so that rounding cannot keep a match that has ceased to be the nearest.
cdef double SAFE_SHARE = 1 - 1e-12


# What the last search for one source point found. All zeros before the first.
ctypedef struct Match:
    vec3 searched_at
    double clearance  # no other target point is nearer than this to `searched_at`
    Py_ssize_t site  # or -1, if none was in range
    Py_ssize_t leaf


ctypedef struct Pairing:
    const Tree* source
    const double* counts
    const Tree* target
    # Neither, to fit points to points; the target's alone, to planes; both, for generalised ICP.
    const vec3* source_normals
    const vec3* target_normals
    Loss loss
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


cdef bint pair_task(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Pairing* job = <Pairing*>context
    cdef double bound = nextafter(job.max_distance * job.max_distance, INFINITY)
    cdef Py_ssize_t leaf = first_node(job.target.depth), i
    cdef vec3 arm, point, gap, normal
    cdef Pair pair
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
        gap = vec_subtract(vec_subtract(job.target.sites[match.site].point, job.position), arm)
        pair = Pair(arm, gap, job.counts[i])
        if not job.target_normals:
            add_point_pair(&sums, &pair, job.loss)
        elif not job.source_normals:
            add_plane_pair(&sums, &pair, job.loss, job.target_normals[match.site])
        else:
            normal = mat_apply(job.rotation, job.source_normals[i])
            add_gicp_pair(&sums, &pair, job.loss, normal, job.target_normals[match.site])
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
