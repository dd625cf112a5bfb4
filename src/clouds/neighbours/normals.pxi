# The normal at each point of a cloud: across the plane that best fits its nearest neighbours.
# It uses `Cloud`, of cloud.pxi.

from libc.math cimport INFINITY

from clouds.arrays cimport address_of
from clouds.search cimport MOST_NEIGHBOURS, Neighbourhood, find_neighbourhood
from clouds.symmetric cimport adjugate, symmetric_sum
from clouds.tree cimport Tree, first_node, first_site, leaf_count
from math.eigen cimport dominant_eigenvector
from math.forms cimport mat4
from math.matrix cimport mat3, mat_apply, mat_scale
from math.quaternion cimport pure, vector_part
from math.statistics cimport expanded, outer_square, symmetric
from math.vector cimport direction, vec3, vec_add, vec_dot, vec_subtract, vec_zero
from quatc._core.parallel cimport run_tasks

import numpy as np

# Neighbours lie on a line if their variance across it is under this share of that along it.
cdef double THINNEST = 1e-10


ctypedef struct FittedPlane:
    vec3 normal
    double variance  # of the normal, in radians², judged by how far the points lie off the plane


ctypedef struct Survey:
    const Tree* tree
    Py_ssize_t neighbours
    vec3* normals
    double* variances  # summed over each leaf


cdef inline double diagonal_sum(mat3 m) noexcept nogil:
    return m.x.x + m.y.y + m.z.z


cdef FittedPlane plane_of(mat3 scatter, Py_ssize_t points) noexcept nogil:
    """The normal is the eigenvector of the least eigenvalue, or zero if the points are in line."""
    cdef mat3 m = mat_scale(scatter, 1 / diagonal_sum(scatter))
    # The adjugate has the same eigenvectors, and this one leads.
    m = adjugate(m)
    if not diagonal_sum(m) > THINNEST:
        return FittedPlane(vec_zero(), 0)
    cdef mat4 padded = mat4(pure(vec_zero()), pure(m.x), pure(m.y), pure(m.z))
    cdef vec3 normal = direction(vector_part(dominant_eigenvector(padded)))
    # The spread across the plane over that along each of its axes, added up.
    cdef double thickness = diagonal_sum(m) / vec_dot(normal, mat_apply(m, normal)) - 1
    return FittedPlane(normal, thickness / points)


cdef mat3 scatter_of(const Tree* tree, const Neighbourhood* near) noexcept nogil:
    """Σ d dᵀ, for d from the centroid. Summing from one of the points makes little cancel."""
    cdef vec3 total = vec_zero(), arm
    cdef symmetric squares = outer_square(total, 0)
    cdef Py_ssize_t i
    for i in range(near.count):
        arm = vec_subtract(tree.sites[near.sites[i]].point, near.point)
        total, squares = vec_add(total, arm), symmetric_sum(squares, outer_square(arm, 1))
    return expanded(symmetric_sum(squares, outer_square(total, -1.0 / near.count)), 1, 0)


cdef bint survey_leaf(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Survey* survey = <Survey*>context
    cdef const Tree* tree = survey.tree
    cdef Py_ssize_t leaf = first_node(tree.depth) + task, site
    cdef FittedPlane plane
    cdef double variance = 0
    cdef Neighbourhood near
    near.wanted = survey.neighbours
    near.bound = INFINITY  # From then on, each point's reach is the guess for the next.
    for site in range(first_site(tree, leaf, tree.depth), first_site(tree, leaf + 1, tree.depth)):
        near.point = tree.sites[site].point
        find_neighbourhood(tree, leaf, &near)
        plane = plane_of(scatter_of(tree, &near), near.count)
        survey.normals[site] = plane.normal
        variance += plane.variance
    survey.variances[task] = variance
    return False


def estimate_normals(Cloud cloud not None, int neighbours=MOST_NEIGHBOURS):
    """A unit normal of either sign for each of `cloud.points`, and the normals' mean variance.

    Each is fitted to so many nearest points, its own included, and is zero if they span no plane.
    """
    if not 0 < neighbours <= MOST_NEIGHBOURS:
        raise ValueError(f"neighbours must be from 1 to {MOST_NEIGHBOURS}")
    normals, variances = np.empty((cloud.tree.size, 3)), np.empty(leaf_count(&cloud.tree))
    cdef Survey survey = Survey(
        &cloud.tree, neighbours, <vec3*>address_of(normals), <double*>address_of(variances)
    )
    run_tasks(survey_leaf, &survey, len(variances), True)
    return normals, float(variances.sum()) / cloud.tree.size
