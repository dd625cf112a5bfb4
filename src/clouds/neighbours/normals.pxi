# The normal at each point of a cloud: across the plane that best fits its nearest neighbours.
# It uses `Cloud`, of cloud.pxi.

from libc.math cimport INFINITY

from clouds.arrays cimport address_of
from clouds.search cimport NEIGHBOURHOOD, Neighbourhood, search_from
from clouds.tree cimport Tree, first_node, first_site, leaf_count
from math.eigen cimport dominant_eigenvector
from math.forms cimport mat4
from math.matrix cimport mat3, mat_add, mat_apply, mat_scale
from math.quaternion cimport pure, vector_part
from math.statistics cimport expanded, outer_square
from math.vector cimport cross, direction, vec3, vec_add_scaled, vec_dot, vec_subtract, vec_zero
from quatc._core.parallel cimport run_tasks

import numpy as np

# Neighbours lie on a line if their variance across it is under this share of that along it.
cdef double THINNEST = 1e-10


ctypedef struct FittedPlane:
    vec3 normal
    double variance  # of the normal, in radians², judged by how far the points lie off the plane


ctypedef struct Survey:
    const Tree* tree
    vec3* normals
    double* variances  # summed over each leaf


cdef inline double diagonal_sum(mat3 m) noexcept nogil:
    return m.x.x + m.y.y + m.z.z


cdef FittedPlane plane_of(mat3 scatter) noexcept nogil:
    """The normal is the eigenvector of the least eigenvalue, or zero if the points are in line."""
    cdef mat3 m = mat_scale(scatter, 1 / diagonal_sum(scatter))
    # The adjugate has the same eigenvectors, and this one leads.
    m = mat3(cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y))
    if not diagonal_sum(m) > THINNEST:
        return FittedPlane(vec_zero(), 0)
    cdef mat4 padded = mat4(pure(vec_zero()), pure(m.x), pure(m.y), pure(m.z))
    cdef vec3 normal = direction(vector_part(dominant_eigenvector(padded)))
    # The spread across the plane over that along each of its axes, added up.
    cdef double thickness = diagonal_sum(m) / vec_dot(normal, mat_apply(m, normal)) - 1
    return FittedPlane(normal, thickness / NEIGHBOURHOOD)


cdef FittedPlane plane_at(const Tree* tree, Py_ssize_t leaf, Py_ssize_t site) noexcept nogil:
    cdef Neighbourhood near
    near.point, near.bound, near.count = tree.sites[site].point, INFINITY, 0
    search_from(tree, leaf, &near)
    cdef vec3 centre = vec_zero()
    cdef vec3 arms[NEIGHBOURHOOD]
    cdef int i
    for i in range(near.count):
        arms[i] = vec_subtract(tree.sites[near.sites[i]].point, near.point)
        centre = vec_add_scaled(centre, arms[i], 1.0 / near.count)
    cdef mat3 scatter = mat3(vec_zero(), vec_zero(), vec_zero())
    for i in range(near.count):
        scatter = mat_add(scatter, expanded(outer_square(vec_subtract(arms[i], centre), 1), 1, 0))
    return plane_of(scatter)


cdef bint survey_leaf(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Survey* survey = <Survey*>context
    cdef const Tree* tree = survey.tree
    cdef Py_ssize_t leaf = first_node(tree.depth) + task, site
    cdef FittedPlane plane
    cdef double variance = 0
    for site in range(first_site(tree, leaf, tree.depth), first_site(tree, leaf + 1, tree.depth)):
        plane = plane_at(tree, leaf, site)
        survey.normals[site] = plane.normal
        variance += plane.variance
    survey.variances[task] = variance
    return False


def estimate_normals(Cloud cloud not None):
    """A unit normal of either sign for each of `cloud.points`, and the normals' mean variance.

    A normal is zero where the neighbours span no plane.
    """
    normals, variances = np.empty((cloud.tree.size, 3)), np.empty(leaf_count(&cloud.tree))
    cdef Survey survey = Survey(
        &cloud.tree, <vec3*>address_of(normals), <double*>address_of(variances)
    )
    run_tasks(survey_leaf, &survey, len(variances), True)
    return normals, float(variances.sum()) / cloud.tree.size
