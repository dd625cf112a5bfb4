# Euler angles as tf and transforms3d spell them and choose among them.
# It uses rotations.pxi and values.pxi.

from libc.math cimport atan2, copysign, fabs

from math.elementary cimport arctan2
from math.euler cimport (
    EULER_INTRINSIC, EULER_REPEATS, axes_of, euler_axes, euler_sequence, extrinsic_order,
    from_euler,
)
from math.matrix cimport mat3
from math.quaternion cimport quat
from math.vector cimport length, vec3

import itertools
import sys


# Each name of a sequence, with its (first axis, odd order, first axis repeats, rotating).
AXES_TUPLES = {}


cdef dict spell_sequences():
    """Fill `AXES_TUPLES`, and return the core's code of each name and each tuple."""
    cdef dict codes = {}
    cdef int first, second, third
    for key in itertools.product(range(3), range(2), range(2), range(2)):
        first, odd, repeats, rotating = key
        second = (first + 1 + odd) % 3
        third = first if repeats else 3 - first - second
        letters = "xyz"[first] + "xyz"[second] + "xyz"[third]
        name = sys.intern("r" + letters[::-1] if rotating else "s" + letters)
        code = euler_sequence(first, second, third, False) | (EULER_INTRINSIC if rotating else 0)
        codes[name] = codes[key] = code
        AXES_TUPLES[name] = key
    return codes


cdef dict SEQUENCES = spell_sequences()
# Closer than this to gimbal lock, reading both outer angles from the small entries loses digits.
cdef double NEAR_LOCK = 0.01


cdef int read_sequence(axes) except -1:
    code = SEQUENCES.get(axes)
    if code is None and isinstance(axes, str):
        code = SEQUENCES.get(axes.lower())
    if code is None:
        raise KeyError(f'axes must be a sequence such as "sxyz" or "rzyz", not {axes!r}')
    return code


cdef quat turn_of_angles(double first, double second, double third, axes) except *:
    return from_euler(vec3(first, second, third), read_sequence(axes))


cdef double signed_angle(double y, double x) noexcept:
    """The core's arctangent, but with the sign of zero choosing between -π and π, as in C."""
    return atan2(y, x) if y == 0 else copysign(arctan2(fabs(y), x), y)


cdef inline vec3 in_axis_order(vec3 v, euler_axes axes) noexcept:
    cdef double* parts = &v.x
    return vec3(parts[axes.first], parts[axes.second], parts[axes.other])


cdef inline tuple angles_of_matrix(mat3 m, axes):
    return angles_with_lock_width(m, axes, TINY)


def euler_with_lock_width(matrix, axes, double lock_width):
    """Return Euler angles as `mat2euler` does, with the caller's idea of gimbal lock."""
    return angles_with_lock_width(read_corner(matrix, "the matrix"), axes, lock_width)


cdef tuple angles_with_lock_width(mat3 m, axes, double lock_width):
    """Read the angles off the entries. Within about `lock_width` of gimbal lock, one is zero.

    The core's `to_euler` agrees for rotations, up to the choice among equivalent angles. Only
    the entries give the originals' choice, and their answer for a matrix that is no rotation.
    """
    cdef int sequence = read_sequence(axes)
    cdef euler_axes order = axes_of(sequence)
    cdef bint repeats = sequence & EULER_REPEATS
    cdef vec3* rows = &m.x
    m = mat3(
        in_axis_order(rows[order.first], order),
        in_axis_order(rows[order.second], order),
        in_axis_order(rows[order.other], order),
    )
    # The sine and cosine of each outer angle, times a factor that vanishes at the lock.
    cdef vec3 first = vec3(m.x.y, m.x.z, 0) if repeats else vec3(m.z.y, m.z.z, 0)
    cdef vec3 third = vec3(m.y.x, -m.z.x, 0) if repeats else vec3(m.y.x, m.x.x, 0)
    cdef double factor = length(first if repeats else third)
    cdef vec3 across = m.z if repeats else vec3(-m.x.x, -m.x.y, -m.x.z)
    if not factor > lock_width:
        third = vec3(0, 1, 0)
        first = vec3(-m.y.z, m.y.y, 0)
    elif factor < NEAR_LOCK:
        # Undo the third turn, so that the first makes up for whatever error that one has.
        first.x = -(third.y * m.y.z + third.x * across.z)
        first.y = third.y * m.y.y + third.x * across.y
    cdef vec3 angles = vec3(
        signed_angle(first.x, first.y) * order.handedness,
        (signed_angle(factor, m.x.x) if repeats else signed_angle(-m.z.x, factor))
        * order.handedness,
        signed_angle(third.x, third.y) * order.handedness,
    )
    angles = extrinsic_order(angles, sequence)
    return angles.x, angles.y, angles.z
