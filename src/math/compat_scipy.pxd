# cython: cdivision=True
# SciPy's choices among equal answers, and its rigid motions, which are kept as matrices.

from .elementary cimport arctan2
from .euler cimport (
    EULER_INTRINSIC, EULER_REPEATS, axes_of, euler_axes, extrinsic_order, on_euler_axes, to_euler,
)
from .lanes cimport (
    EPSILON, PI, absolute, clamp, invert, is_nan, larger, mask, product_difference, rarely, real,
    select, sign_of, splat,
)
from .matrix cimport mat3, mat_apply, mat_multiply, mat_scale, transpose
from .pose cimport homogeneous, linear_part, to_homogeneous
from .quaternion cimport dot, is_zero, quat, quat_select, scale, vector_part
from .rotation cimport canonical_sign
from .rotation_matrix cimport from_matrix, from_orthonormal, squared_defect
from .rotvec cimport to_rotvec, vec_from_radians
from .vector cimport vec3, vec_add, vec_is_zero, vec_negate, vec_scale, vec_subtract


ctypedef struct euler_reading:
    vec3 angles
    real locked  # 1 at gimbal lock, else 0


cdef inline mask has_no_direction(quat q, bint refuse_nan) noexcept nogil:
    return is_zero(q) | is_nan(dot(q, q)) if refuse_nan else is_zero(q)


cdef inline real square_difference(real a, real b) noexcept nogil:
    return product_difference(a, a, b, b)


cdef inline mat3 unscaled_matrix(quat q) noexcept nogil:
    """The matrix of v ↦ q v q*, without dividing by |q|². Quarter turns get exact zeros."""
    cdef vec3 s = vec_scale(vector_part(q), splat(2))
    cdef real outer = square_difference(q.w, q.z), inner = square_difference(q.x, q.y)
    cdef real last = square_difference(q.w, q.x) + square_difference(q.z, q.y)
    return mat3(
        vec3(outer + inner, s.x * q.y - s.z * q.w, s.x * q.z + s.y * q.w),
        vec3(s.x * q.y + s.z * q.w, outer - inner, s.y * q.z - s.x * q.w),
        vec3(s.x * q.z - s.y * q.w, s.y * q.z + s.x * q.w, last),
    )


cdef inline vec3 turned(quat q, vec3 v, bint inverse) noexcept nogil:
    if inverse:
        q.w = -q.w
    return mat_apply(unscaled_matrix(q), v)


cdef inline quat signed_from_matrix(mat3 m, bint assume_valid) noexcept nogil:
    """The nearest rotation, with the first of its largest components in x, y, z, w positive."""
    cdef quat q = from_orthonormal(m) if assume_valid else from_matrix(m)
    # The diagonal ranks the components as their sizes do, and its ties are exact.
    cdef quat rank = quat_select(
        squared_defect(m) < splat(1e-24),
        quat(m.x.x + m.y.y + m.z.z, m.x.x, m.y.y, m.z.z),
        quat(absolute(q.w), absolute(q.x), absolute(q.y), absolute(q.z)),
    )
    cdef real leader = select(
        larger(rank.x, rank.y) >= larger(rank.z, rank.w),
        select(rank.x >= rank.y, q.x, q.y),
        select(rank.z >= rank.w, q.z, q.w),
    )
    return scale(q, sign_of(leader))


cdef inline vec3 canonical_rotvec(quat q) noexcept nogil:
    """The rotation vector, which is the same for q and -q even at a half turn."""
    if rarely(q.w == 0):
        q = scale(q, select(q.w == 0, canonical_sign(q), splat(1)))
    return to_rotvec(q)


cdef inline real signed_arctan2(real y, real x) noexcept nogil:
    """In [-π, π]: the sign of a zero y counts."""
    return arctan2(absolute(y), x) * sign_of(1 / y)


cdef inline real within_half_turn(real angle) noexcept nogil:
    """Take off a whole turn, but leave ±π its sign even after rounding."""
    cdef mask beyond = absolute(angle) > splat(PI * (1 + 2 * EPSILON))
    return select(beyond, angle - sign_of(angle) * splat(2 * PI), clamp(angle, -PI, PI))


cdef inline vec3 summed_euler(quat q, int sequence, real middle, mask locked) noexcept nogil:
    """The outer angles from half their sum and half their gap, which tells π from -π."""
    cdef euler_axes axes = axes_of(sequence)
    cdef real hand = splat(1)
    q = on_euler_axes(q, axes)
    if not sequence & EULER_REPEATS:
        q = quat(q.w - q.y, q.x + q.z, q.w + q.y, q.z - q.x)
        hand = splat(axes.handedness)
    cdef real half_sum = signed_arctan2(q.x, q.w), half_gap = signed_arctan2(q.z, q.y)
    # A lock leaves only one of the two. The other is chosen to make the last angle zero.
    cdef real mirror = splat(1 if sequence & EULER_INTRINSIC else -1)
    half_gap = select(locked & (middle < 1), mirror * half_sum, half_gap)
    half_sum = select(locked & (middle > 1), mirror * half_gap, half_sum)
    cdef real third = within_half_turn(hand * half_sum + hand * half_gap)
    return extrinsic_order(vec3(within_half_turn(half_sum - half_gap), middle, third), sequence)


cdef inline euler_reading read_euler(quat q, int sequence, bint degrees) noexcept nogil:
    """Euler angles, of which the last is zero within 1e-7 rad of gimbal lock."""
    cdef vec3 angles = to_euler(q, sequence), summed
    cdef real tilt = angles.y - splat(PI / 2) if sequence & EULER_REPEATS else angles.y
    cdef mask locked = absolute(tilt) >= splat(PI / 2 - 1e-7)
    cdef real edge = splat(PI * (1 - 2 * EPSILON))
    cdef mask redo_first = locked | (absolute(angles.x) >= edge)
    cdef mask redo_last = locked | (absolute(angles.z) >= edge)
    if rarely(redo_first | redo_last):
        summed = summed_euler(q, sequence, angles.y, locked)
        angles.x = select(redo_first, summed.x, angles.x)
        angles.z = select(redo_last, summed.z, angles.z)
    return euler_reading(vec_from_radians(angles, degrees), select(locked, splat(1), splat(0)))


cdef inline vec3 offset_of(homogeneous m) noexcept nogil:
    return vec3(m.x.offset, m.y.offset, m.z.offset)


cdef inline homogeneous placed(quat q, vec3 translation) noexcept nogil:
    return to_homogeneous(mat_scale(unscaled_matrix(q), 1 / dot(q, q)), translation)


cdef inline homogeneous rigid(homogeneous m) noexcept nogil:
    """With the nearest rotation, which is NaN for a reflection or a singular matrix."""
    return placed(from_matrix(linear_part(m)), offset_of(m))


cdef inline mask is_refused_transform(homogeneous m, homogeneous made_rigid) noexcept nogil:
    return invert(vec_is_zero(m.last.linear) & (m.last.offset == 1)) | is_nan(made_rigid.x.linear.x)


cdef inline vec3 moved(homogeneous m, vec3 v, bint inverse) noexcept nogil:
    if inverse:
        return mat_apply(transpose(linear_part(m)), vec_subtract(v, offset_of(m)))
    return vec_add(mat_apply(linear_part(m), v), offset_of(m))


cdef inline homogeneous undone(homogeneous m) noexcept nogil:
    cdef mat3 back = transpose(linear_part(m))
    return to_homogeneous(back, vec_negate(mat_apply(back, offset_of(m))))


cdef inline homogeneous chained(homogeneous a, homogeneous b) noexcept nogil:
    return to_homogeneous(
        mat_multiply(linear_part(a), linear_part(b)), moved(a, offset_of(b), False)
    )
