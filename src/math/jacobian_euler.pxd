# cython: cdivision=True
# Jacobians of Euler angles.
#
# They are worked out for the extrinsic angles (a, b, c), on the axes of `on_euler_axes`. There,
# in the body frame, a turns about (1, 0, 0), b about (0, cos a, -sin a), and c about
# (along, off sin a, off cos a). So `along` and `off` are the parts of the third turn's axis along
# the first turn's and at right angles to it. At gimbal lock those axes line up, and `off` is zero.

from .elementary cimport cos_sin, phase, to_radians
from .euler cimport (
    EULER_INTRINSIC, EULER_REPEATS, axes_of, euler_axes, extrinsic_order, from_euler, on_euler_axes,
    phase_sum,
)
from .jacobian cimport ambient_argument, ambient_result, mirrored, quat3
from .jacobian_rotation cimport mat_from_radians, mat_to_radians
from .lanes cimport EPSILON, NAN, SMALLEST, real, select, splat
from .matrix cimport mat3, transpose
from .quaternion cimport quat, scale
from .rotation_matrix cimport to_matrix
from .rotvec cimport vec_to_radians
from .vector cimport length, vec3, vec_add_scaled, vec_negate, vec_scale, x_axis


cdef inline int mirrored_sequence(int sequence) noexcept nogil:
    """Swap intrinsic and extrinsic but keep the letters, as from "xyz" to "XYZ".

    With the angles negated, that sequence gives the conjugate rotation.
    """
    cdef euler_axes axes = axes_of(sequence)
    cdef int third = axes.first if sequence & EULER_REPEATS else axes.other
    return (sequence & ~3 | third) ^ EULER_INTRINSIC


cdef inline vec3 off_euler_axes(vec3 v, euler_axes axes) noexcept nogil:
    """Take a vector from the axes of `on_euler_axes` back to x, y, z."""
    cdef real u[3]
    u[axes.first] = v.x
    u[axes.second] = v.y
    u[axes.other] = v.z * splat(axes.handedness)
    return vec3(u[0], u[1], u[2])


cdef inline mat3 rows_by_angle(vec3 a, vec3 b, vec3 c, int sequence) noexcept nogil:
    """Stack one row for each of the angles a, b, c, in the caller's order and on x, y, z."""
    cdef euler_axes axes = axes_of(sequence)
    if not sequence & EULER_REPEATS:
        c = vec_scale(c, splat(axes.handedness))
    if sequence & EULER_INTRINSIC:
        a, c = c, a
    return mat3(off_euler_axes(a, axes), off_euler_axes(b, axes), off_euler_axes(c, axes))


cdef inline mat3 euler_step_map(phase a, phase b, int sequence) noexcept nogil:
    """The matrix that takes a small change of the angles to a body step."""
    cdef real along = b.cos if sequence & EULER_REPEATS else -b.sin
    cdef real off = b.sin if sequence & EULER_REPEATS else b.cos
    return transpose(rows_by_angle(
        x_axis(), vec3(splat(0), a.cos, -a.sin), vec3(along, off * a.sin, off * a.cos), sequence
    ))


cdef inline mat3 from_euler_tangent_jacobian(
    vec3 angles, int sequence, bint degrees, bint world
) noexcept nogil:
    if world:
        angles, sequence = vec_negate(angles), mirrored_sequence(sequence)
    angles = extrinsic_order(vec_to_radians(angles, degrees), sequence)
    return mat_to_radians(euler_step_map(cos_sin(angles.x), cos_sin(angles.y), sequence), degrees)


cdef inline quat3 from_euler_jacobian(vec3 angles, int sequence, bint degrees) noexcept nogil:
    angles = vec_to_radians(angles, degrees)
    cdef quat q = scale(from_euler(angles, sequence), to_radians(splat(1), degrees))
    # Get the sines of the angles from those of the half angles. `from_euler` needs the same ones,
    # so the compiler computes them only once.
    angles = extrinsic_order(angles, sequence)
    cdef phase a = cos_sin(0.5 * angles.x), b = cos_sin(0.5 * angles.y)
    return ambient_result(q, euler_step_map(phase_sum(a, a), phase_sum(b, b), sequence))


cdef inline mat3 to_euler_tangent_jacobian(
    quat q, int sequence, bint degrees, bint world
) noexcept nogil:
    """NaN at gimbal lock, and wherever rounding cannot tell q from it."""
    cdef bint repeats = sequence & EULER_REPEATS
    if world:
        sequence = mirrored_sequence(sequence)
    # The axis of c is a row of the rotation matrix, so no angle is needed.
    cdef mat3 m = to_matrix(on_euler_axes(mirrored(q, world), axes_of(sequence)))
    cdef vec3 axis = m.x if repeats else m.z
    cdef real off = length(vec3(splat(0), axis.y, axis.z))
    # An `off` below `noise` may be mere rounding error. But as in `to_euler`, with a repeated axis
    # a tiny middle angle is known to all its digits.
    cdef real noise = splat(8 * EPSILON)
    if repeats:
        noise = select(axis.x > 0, splat(SMALLEST), noise)
    cdef real reciprocal = select(off > noise, 1 / off, splat(NAN))
    cdef vec3 toward = vec_scale(vec3(splat(0), axis.y, axis.z), reciprocal)
    cdef vec3 c = vec_scale(toward, reciprocal)
    cdef vec3 b = vec3(toward.x, toward.z, -toward.y)
    # Mirroring negates the middle angle, but with a repeated axis the lines above take that angle
    # as positive. So its row needs the opposite sign.
    if world and repeats:
        b = vec_negate(b)
    return mat_from_radians(
        rows_by_angle(vec_add_scaled(x_axis(), c, -axis.x), b, c, sequence), degrees
    )


cdef inline quat3 to_euler_jacobian(quat q, int sequence, bint degrees) noexcept nogil:
    return ambient_argument(to_euler_tangent_jacobian(q, sequence, degrees, False), q, False)
