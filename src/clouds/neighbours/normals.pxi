# The normal at each point of a cloud: across the plane that best fits its nearest neighbours.

from libc.math cimport INFINITY

from math.eigen cimport dominant_eigenvector
from math.forms cimport mat4
from math.matrix cimport mat3, mat_add, mat_scale
from math.quaternion cimport pure, vector_part
from math.statistics cimport expanded, outer_square
from math.vector cimport cross, direction, vec3, vec_add_scaled, vec_subtract, vec_zero
from quatc._core.parallel cimport run_tasks

import numpy as np

# Neighbours lie on a line if their variance across it is under this share of that along it.
cdef double THINNEST = 1e-10


ctypedef struct Survey:
    const Tree* tree
    vec3* normals


cdef inline double diagonal_sum(mat3 m) noexcept nogil:
    return m.x.x + m.y.y + m.z.z


cdef vec3 thinnest_direction(mat3 scatter) noexcept nogil:
    """The eigenvector of the least eigenvalue; zero if the scatter spans no plane."""
    cdef mat3 m = mat_scale(scatter, 1 / diagonal_sum(scatter))
    # The adjugate has the same eigenvectors, and this one leads.
    m = mat3(cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y))
    if not diagonal_sum(m) > THINNEST:
        return vec_zero()
    cdef mat4 padded = mat4(pure(vec_zero()), pure(m.x), pure(m.y), pure(m.z))
    return direction(vector_part(dominant_eigenvector(padded)))


cdef vec3 normal_at(const Tree* tree, Py_ssize_t leaf, Py_ssize_t site) noexcept nogil:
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
    return thinnest_direction(scatter)


cdef bint survey_leaf(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Tree* tree = (<Survey*>context).tree
    cdef Py_ssize_t leaf = first_node(tree.depth) + task, site
    for site in range(first_site(tree, leaf, tree.depth), first_site(tree, leaf + 1, tree.depth)):
        (<Survey*>context).normals[site] = normal_at(tree, leaf, site)
    return False


def estimate_normals(Cloud cloud not None):
    """A unit normal of either sign for each of `cloud.points`; zero where there is no plane."""
    normals = np.empty((cloud.tree.size, 3))
    cdef Survey survey = Survey(&cloud.tree, <vec3*>address_of(normals))
    run_tasks(survey_leaf, &survey, len(cloud.leaves), True)
    return normals
