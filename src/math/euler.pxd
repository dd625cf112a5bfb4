# cython: cdivision=True
# Euler angles in all 24 sequences.

from .elementary cimport arctan2, cos_sin, phase
from .lanes cimport (
    EPSILON, SMALLEST, absolute, mask, product_difference, rarely, real, select, splat,
)
from .quaternion cimport rescale, quat
from .vector cimport length, vec3


# A sequence of axes is packed into one integer. An intrinsic sequence is an extrinsic one read
# backwards, so the integer always describes the extrinsic form: bits 0-1 hold its first axis, bits
# 2-3 its second, and two flags follow.
cdef enum:
    EULER_REPEATS = 16  # the third axis is the first again
    EULER_INTRINSIC = 32


ctypedef struct euler_axes:
    int first
    int second
    int other  # the axis that is neither of those
    int handedness  # 1 if first × second = other, else -1


cdef inline int euler_sequence(int first, int second, int third, bint intrinsic) noexcept nogil:
    """The code of a sequence of axes, with 0, 1, 2 for x, y, z."""
    return (
        (third if intrinsic else first)
        | second << 2
        | (EULER_REPEATS if first == third else 0)
        | (EULER_INTRINSIC if intrinsic else 0)
    )


cdef inline euler_axes axes_of(int sequence) noexcept nogil:
    cdef int first = sequence & 3, second = sequence >> 2 & 3
    cdef bint cyclic = second - first == 1 or second - first == -2
    return euler_axes(first, second, 3 - first - second, 1 if cyclic else -1)


cdef inline vec3 extrinsic_order(vec3 angles, int sequence) noexcept nogil:
    return vec3(angles.z, angles.y, angles.x) if sequence & EULER_INTRINSIC else angles


cdef inline quat from_euler(vec3 angles, int sequence) noexcept nogil:
    cdef euler_axes axes = axes_of(sequence)
    cdef real hand = splat(axes.handedness)
    angles = extrinsic_order(angles, sequence)
    cdef phase a = cos_sin(0.5 * angles.x), b = cos_sin(0.5 * angles.y)
    cdef phase c = cos_sin(0.5 * angles.z)
    # The product of the first two turns. Working on the axes (first, second, first × second) lets
    # one formula serve every sequence.
    cdef quat q = quat(b.cos * a.cos, b.cos * a.sin, b.sin * a.cos, -b.sin * a.sin)
    cdef quat turned  # the axis of the third turn, as a pure quaternion, times q
    if sequence & EULER_REPEATS:
        turned = quat(-q.x, q.w, -q.z, q.y)
    else:
        turned = quat(-q.z, -q.y, q.x, q.w)
        c.sin = c.sin * hand
    cdef real u[3]
    u[axes.first] = c.cos * q.x + c.sin * turned.x
    u[axes.second] = c.cos * q.y + c.sin * turned.y
    u[axes.other] = (c.cos * q.z + c.sin * turned.z) * hand
    return quat(c.cos * q.w + c.sin * turned.w, u[0], u[1], u[2])


cdef inline quat on_euler_axes(quat q, euler_axes axes) noexcept nogil:
    """q with its vector part written on the axes (first, second, first × second)."""
    cdef real u[3]
    u[0] = q.x
    u[1] = q.y
    u[2] = q.z
    return quat(q.w, u[axes.first], u[axes.second], u[axes.other] * splat(axes.handedness))


cdef inline phase phase_sum(phase a, phase b) noexcept nogil:
    """The complex product, whose angle is the sum of theirs."""
    return phase(a.cos * b.cos - a.sin * b.sin, product_difference(a.sin, b.cos, -a.cos, b.sin))


cdef inline phase phase_select(mask where, phase a, real cos, real sin) noexcept nogil:
    return phase(select(where, cos, a.cos), select(where, sin, a.sin))


cdef inline vec3 to_euler(quat q, int sequence) noexcept nogil:
    """The angles, by the direct method of Bernardes and Viollet (2022).

    From q come two points in the plane. The direction of `half_sum` is half the sum of the first
    and third angles, and that of `half_gap` is half their difference. Near gimbal lock one of the
    points is tiny and its direction uncertain. Both angles inherit that same error, so it cancels
    when they are turned back into a rotation.
    """
    cdef euler_axes axes = axes_of(sequence)
    cdef bint repeats = sequence & EULER_REPEATS
    q = on_euler_axes(rescale(q).q, axes)
    cdef phase half_sum = phase(q.w, q.x), half_gap = phase(q.y, q.z)
    if not repeats:
        half_sum = phase(q.w - q.y, q.z + q.x)
        half_gap = phase(q.w + q.y, q.z - q.x)

    cdef phase third = phase_sum(half_sum, half_gap)
    cdef real spread = length(vec3(third.cos, third.sin, splat(0)))
    cdef real sum_size = absolute(half_sum.cos) + absolute(half_sum.sin)
    cdef real gap_size = absolute(half_gap.cos) + absolute(half_gap.sin)
    cdef real middle
    if repeats:
        middle = arctan2(2 * spread, (q.w * q.w + q.x * q.x) - (q.y * q.y + q.z * q.z))
    else:
        middle = arctan2(2 * (q.w * q.y - q.x * q.z), spread)

    # Gimbal lock is where one of the points is lost in rounding error. With a repeated axis,
    # `half_gap` is two components of q as they are, so a tiny one is a true, tiny rotation.
    cdef mask no_sum = sum_size <= gap_size * splat(2 * EPSILON)
    cdef mask no_gap = gap_size <= (splat(SMALLEST) if repeats else sum_size * splat(2 * EPSILON))
    cdef real mirror
    if rarely(no_sum | no_gap):
        # Any direction will do for the lost point. Take the one that makes the caller's third angle
        # zero.
        mirror = splat(1 if sequence & EULER_INTRINSIC else -1)
        half_sum = phase_select(no_sum, half_sum, half_gap.cos, half_gap.sin * mirror)
        half_gap = phase_select(no_gap, half_gap, half_sum.cos, half_sum.sin * mirror)
        third = phase_select(
            no_sum | no_gap,
            third,
            phase_sum(half_sum, half_gap).cos,
            phase_sum(half_sum, half_gap).sin,
        )
    cdef phase first = phase_sum(half_sum, phase(half_gap.cos, -half_gap.sin))
    if not repeats:
        third.sin = third.sin * splat(axes.handedness)
    return extrinsic_order(
        vec3(arctan2(first.sin, first.cos), middle, arctan2(third.sin, third.cos)), sequence
    )
