# Symmetric 3×3 matrices, such as the scatter of some points.

from math.matrix cimport mat3
from math.statistics cimport symmetric
from math.vector cimport cross


cdef inline symmetric symmetric_sum(symmetric a, symmetric b) noexcept nogil:
    return symmetric(a.xx + b.xx, a.yy + b.yy, a.zz + b.zz, a.xy + b.xy, a.xz + b.xz, a.yz + b.yz)


cdef inline symmetric upper_triangle(mat3 m) noexcept nogil:
    return symmetric(m.x.x, m.y.y, m.z.z, m.x.y, m.x.z, m.y.z)


cdef inline mat3 adjugate(mat3 m) noexcept nogil:
    """The inverse of a symmetric matrix, times its determinant."""
    return mat3(cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y))
