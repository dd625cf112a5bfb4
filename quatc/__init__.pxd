# What `cimport quatc` offers: the library's own formulas, inline and without the GIL.
#
# Only the names here are promised. See docs/cython.md.

from quatc._math.algebra cimport (
    cayley, commutator, divide, inverse, multiply, multiply_conjugate, sqrt,
)
from quatc._math.euler cimport euler_sequence, from_euler, to_euler
from quatc._math.interpolation cimport axis_angle_lerp, nlerp, slerp
from quatc._math.matrix cimport mat3, skew
from quatc._math.polar cimport exp, log, power
from quatc._math.quaternion cimport conjugate, dot, identity, norm, normalize, pure, quat
from quatc._math.rotation cimport (
    angle, canonical, distance, from_two_vectors, project_geodesic, relative, rotate,
    rotate_inverse, sandwich,
)
from quatc._math.rotation_matrix cimport from_matrix, to_matrix
from quatc._math.rotvec cimport (
    from_axis_angle, from_mrp, from_rotvec, rotate_by_rotvec, to_mrp, to_rotvec,
)
from quatc._math.tangent cimport (
    left_jacobian, left_jacobian_inverse, minus, plus, right_jacobian, right_jacobian_inverse,
)
from quatc._math.vector cimport vec3
