# cython: cdivision=True
# The covariance of a twist, carried into another frame.

from .lanes cimport everywhere, mask, real, select
from .matrix cimport mat3, mat_apply
from .pose cimport pose, twist6
from .rotation_matrix cimport to_matrix
from .twist_map cimport mat6
from .vector cimport cross, vec3, vec_add


cdef inline mat6 moved_and_transposed(mat3 turn, vec3 shift, mat6 m) noexcept nogil:
    """Ad mᵀ, for the adjoint of a rotation matrix and a translation: each row becomes a column."""
    cdef mat6 result
    cdef real* numbers = <real*>&result
    cdef twist6* rows = <twist6*>&m
    cdef twist6 moved
    cdef int i, j
    for j in range(6):
        moved.angular = mat_apply(turn, rows[j].angular)
        moved.linear = vec_add(mat_apply(turn, rows[j].linear), cross(shift, moved.angular))
        for i in range(6):
            numbers[6 * i + j] = (<real*>&moved)[i]
    return result


cdef inline mat6 transform_covariance(pose a, mat6 covariance) noexcept nogil:
    """Ad Σ Adᵀ, which is exactly symmetric if Σ is."""
    cdef mat3 turn = to_matrix(a.rotation)
    cdef mat6 result = moved_and_transposed(turn, a.translation, covariance)
    result = moved_and_transposed(turn, a.translation, result)

    cdef real* given = <real*>&covariance
    cdef real* made = <real*>&result
    cdef mask symmetric = everywhere(True)
    cdef int i, j
    for i in range(6):
        for j in range(i):
            symmetric = symmetric & (given[6 * i + j] == given[6 * j + i])
    for i in range(6):
        for j in range(i):
            made[6 * j + i] = select(symmetric, made[6 * i + j], made[6 * j + i])
    return result
