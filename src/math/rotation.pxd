# cython: cdivision=True
# Rotating vectors and comparing rotations. Any non-zero quaternion acts as its unit version.

from .algebra cimport multiply, multiply_conjugate
from .elementary cimport acute_angle
from .lanes cimport (
    EPSILON, HAS_FMA, absolute, mask, product_gap, rarely, real, select, sign_of, splat,
    square_root,
)
from .quaternion cimport (
    add_scaled, conjugate, dot, from_parts, identity, is_zero, rescaled, rescale, normalize,
    pure, quat, quat_select, shifted, vector_part,
)
from .vector cimport (
    any_normal, careful_cross, cross, direction, length, ray, to_ray, vec3, vec_add_scaled,
    vec_dot, vec_rescale, vec_scale, vec_select,
)


ctypedef struct swing_and_twist:
    quat swing
    quat twist


cdef inline vec3 rotate_rescaled(quat q, real square, vec3 v) noexcept nogil:
    """Rotate v by a q whose norm is near 1, as `rescale` leaves it. `square` is |q|²."""
    cdef vec3 u = vector_part(q)
    cdef vec3 arm = cross(u, v)
    # v + 2 (w arm + u × arm) / |q|², grouped so that the slow division is needed last.
    cdef vec3 change = vec3(
        q.w * arm.x + u.y * arm.z - u.z * arm.y,
        q.w * arm.y + u.z * arm.x - u.x * arm.z,
        q.w * arm.z + u.x * arm.y - u.y * arm.x,
    )
    return vec_add_scaled(v, change, 2 / square)


cdef inline vec3 rotate(quat q, vec3 v) noexcept nogil:
    cdef rescaled m = rescale(q)
    return rotate_rescaled(m.q, m.square, v)


cdef inline vec3 rotate_inverse(quat q, vec3 v) noexcept nogil:
    return rotate(conjugate(q), v)


cdef inline vec3 sandwich(quat q, vec3 v) noexcept nogil:
    cdef rescaled m = rescale(q)
    # Two products and no division, so that whole numbers give whole numbers.
    cdef quat product = multiply_conjugate(multiply(m.q, pure(v)), m.q)
    return vec_select(is_zero(q), vector_part(q), vector_part(shifted(product, 2 * m.exponent)))


cdef inline quat conjugate_product(quat p, quat q, bint careful) noexcept nogil:
    """p* q, whose vector part is exactly zero for q = ±p.

    Each component of that part is the difference of two `product_gap`s. Neither is larger than the
    vector part is long, so subtracting them loses no digits. Digits can be lost only within a gap,
    which `careful` prevents.
    """
    return quat(
        dot(p, q),
        product_gap(p.w, q.x, p.x, q.w, careful) - product_gap(p.y, q.z, p.z, q.y, careful),
        product_gap(p.w, q.y, p.y, q.w, careful) - product_gap(p.z, q.x, p.x, q.z, careful),
        product_gap(p.w, q.z, p.z, q.w, careful) - product_gap(p.x, q.y, p.y, q.x, careful),
    )


cdef inline quat turn_between(rescaled p, quat q) noexcept nogil:
    """p* q, whose vector part keeps its digits however near q is to ±p."""
    if HAS_FMA:
        return conjugate_product(p.q, q, True)
    # Without fused multiply-add the careful product is slow, so try to avoid it. As p* p is real,
    # subtracting ±p from q leaves the vector part of p* q unchanged. If their norms are alike, the
    # subtraction removes what would have cancelled, and the plain product is accurate.
    cdef real along = dot(p.q, q)
    cdef quat step = add_scaled(q, p.q, -sign_of(along))
    cdef vec3 u = vector_part(conjugate_product(p.q, step, False))
    cdef mask cancelled = 4 * vec_dot(u, u) < p.square * dot(step, step)
    if rarely(cancelled):
        u = vec_select(cancelled, vector_part(conjugate_product(p.q, q, True)), u)
    return from_parts(along, u)


cdef inline quat relative(quat p, quat q) noexcept nogil:
    return normalize(turn_between(rescale(p), rescale(q).q))


cdef inline real angle_of_rescaled(quat q) noexcept nogil:
    return 2 * acute_angle(length(vector_part(q)), absolute(q.w))


cdef inline real angle(quat q) noexcept nogil:
    return angle_of_rescaled(rescale(q).q)


cdef inline real distance(quat p, quat q) noexcept nogil:
    return angle_of_rescaled(turn_between(rescale(p), rescale(q).q))


cdef inline quat as_unit(quat q) noexcept nogil:
    """Normalise q, but return it bit for bit if it is already unit to within rounding."""
    return quat_select(absolute(dot(q, q) - 1) <= splat(3 * EPSILON), q, normalize(q))


cdef inline real canonical_sign(quat q) noexcept nogil:
    """The sign of the first non-zero component."""
    return sign_of(select(q.w != 0, q.w, select(q.x != 0, q.x, select(q.y != 0, q.y, q.z))))


cdef inline quat canonical(quat q) noexcept nogil:
    q = as_unit(q)
    # Adding zero turns -0 into 0, so that q and -q give the same bits.
    return add_scaled(quat(splat(0), splat(0), splat(0), splat(0)), q, canonical_sign(q))


cdef inline quat from_two_vectors(vec3 source, vec3 target) noexcept nogil:
    source = vec_rescale(source)
    target = vec_rescale(target)
    cdef ray normal = to_ray(careful_cross(source, target))
    cdef real along = vec_dot(source, target)
    # tan(θ/2) = sin / (1 + cos) = (1 - cos) / sin: take the form that does not cancel.
    cdef real major = square_root(vec_dot(source, source) * vec_dot(target, target))
    major = major + absolute(along)
    cdef mask obtuse = along < 0
    cdef mask parallel = normal.length == 0
    if rarely(parallel):
        normal.direction = vec_select(parallel, any_normal(source), normal.direction)
    return normalize(from_parts(
        select(obtuse, normal.length, major),
        vec_scale(normal.direction, select(obtuse, major, normal.length)),
    ))


cdef inline quat twist_about(quat rescaled_q, vec3 axis) noexcept nogil:
    """The rotation about `axis` that is nearest to q, or 1 if all are equally near."""
    axis = direction(axis)
    cdef real along = vec_dot(vector_part(rescaled_q), axis)
    cdef quat twist = from_parts(rescaled_q.w, vec_scale(axis, along))
    return normalize(quat_select(is_zero(twist), identity(), twist))


cdef inline swing_and_twist swing_twist(quat q, vec3 axis) noexcept nogil:
    q = normalize(q)
    cdef quat twist = twist_about(q, axis)
    return swing_and_twist(multiply_conjugate(q, twist), twist)


cdef inline quat project_geodesic(quat q, quat origin, vec3 axis) noexcept nogil:
    cdef quat offset = turn_between(rescale(origin), rescale(q).q)
    return multiply(normalize(origin), twist_about(offset, axis))
