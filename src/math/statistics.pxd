# cython: cdivision=True
# Means and spreads of rotations, as terms to add up and what follows from their sums, in float64.

from .algebra cimport multiply
from .eigen cimport dominant_of_sum, eigenvector, mat4_scale, trace
from .elementary cimport acute_angle
from .forms cimport mat4
from .lanes cimport PI, absolute, clamp, invert, larger, mask, real, select, splat, square_root
from .matrix cimport mat3, mat_apply
from .quaternion cimport (
    add_scaled, conjugate, dot, identity, is_finite, rescaled, rescale, normalize, quat,
    quat_select, vector_part,
)
from .reduction cimport counts, flag, is_extreme
from .rotation cimport canonical, canonical_sign
from .tangent cimport minus, plus
from .vector cimport cross, direction, floored_length, vec3, vec_dot, vec_scale


# A symmetric 3×3 matrix.
ctypedef struct symmetric:
    real xx
    real yy
    real zz
    real xy
    real xz
    real yz


ctypedef struct weighted_rotation:
    quat q
    real weight


# Σ weight q qᵀ, over unit q = (w, u).
ctypedef struct scatter:
    real ww
    vec3 wu
    symmetric uu


ctypedef struct chordal:
    quat mean
    real tied  # 1 if other rotations do as well, else 0
    real extreme  # 1 if the sums cannot be trusted until the weights are rescaled, else 0


# Weighted sums over the turns from a trial mean to each sample, of half angle h and axis n.
# Half the sum of their squared angles has gradient -`rotvec` and Hessian `h_cot_h` I + `axial`.
ctypedef struct geodesic_sums:
    vec3 rotvec  # 2h n
    real h_cot_h
    symmetric axial  # (1 - h cot h) n nᵀ
    real h_tan_h
    real weight


ctypedef struct descent:
    quat mean
    real moving  # 1 until the steps have vanished, then 0
    real unproved  # 0 once the mean is proved to be the one lowest minimum, else 1


# The same turns, for `is_unproved`.
ctypedef struct bound_sums:
    real h_cot_h
    symmetric h_tan_h  # times n nᵀ


ctypedef struct cost_sums:
    real squared_angle
    real weight


ctypedef struct tangent_sums:
    symmetric squares
    real weight


cdef inline symmetric outer_square(vec3 v, real factor) noexcept nogil:
    """factor v vᵀ."""
    cdef vec3 s = vec_scale(v, factor)
    return symmetric(s.x * v.x, s.y * v.y, s.z * v.z, s.x * v.y, s.x * v.z, s.y * v.z)


cdef inline mat3 expanded(symmetric s, real factor, real shift) noexcept nogil:
    """factor s + shift I."""
    return mat3(
        vec3(factor * s.xx + shift, factor * s.xy, factor * s.xz),
        vec3(factor * s.xy, factor * s.yy + shift, factor * s.yz),
        vec3(factor * s.xz, factor * s.yz, factor * s.zz + shift),
    )


cdef inline vec3 solve_symmetric(mat3 m, vec3 v) noexcept nogil:
    cdef mat3 adjugate = mat3(cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y))
    return vec_scale(mat_apply(adjugate, v), 1 / vec_dot(adjugate.x, m.x))


cdef inline weighted_rotation sample(quat q, real weight) noexcept nogil:
    """The row as it is, or a harmless one of no weight if it is to be skipped."""
    cdef mask used = counts(weight) & is_finite(q)
    return weighted_rotation(quat_select(used, q, identity()), select(used, weight, splat(0)))


cdef inline scatter scatter_of(weighted_rotation row) noexcept nogil:
    cdef rescaled m = rescale(row.q)
    cdef real factor = row.weight / m.square
    cdef vec3 u = vector_part(m.q)
    return scatter(factor * m.q.w * m.q.w, vec_scale(u, factor * m.q.w), outer_square(u, factor))


cdef inline chordal chordal_mean(scatter s) noexcept nogil:
    cdef mat4 m = mat4(
        quat(s.ww, s.wu.x, s.wu.y, s.wu.z),
        quat(s.wu.x, s.uu.xx, s.uu.xy, s.uu.xz),
        quat(s.wu.y, s.uu.xy, s.uu.yy, s.uu.yz),
        quat(s.wu.z, s.uu.xz, s.uu.yz, s.uu.zz),
    )
    cdef eigenvector leading = dominant_of_sum(mat4_scale(m, 1 / trace(m)))
    return chordal(canonical(leading.vector), leading.tied, flag(is_extreme(trace(m))))


cdef inline geodesic_sums geodesic_terms(weighted_rotation row, quat unit_mean) noexcept nogil:
    cdef quat turn = multiply(conjugate(unit_mean), rescale(row.q).q)
    cdef vec3 u = vector_part(turn)
    # Both are too large by the norm of the turn, which cancels in every ratio below.
    cdef real sine = floored_length(u), cosine = larger(splat(1e-30), absolute(turn.w))
    cdef real reciprocal = 1 / (sine * cosine)
    cdef real cosecant = reciprocal * cosine
    cdef real weighted_angle = row.weight * acute_angle(sine, cosine)
    cdef real h_cot_h = weighted_angle * cosecant * cosine
    return geodesic_sums(
        vec_scale(u, 2 * weighted_angle * cosecant * canonical_sign(turn)),
        h_cot_h,
        outer_square(u, (row.weight - h_cot_h) * cosecant * cosecant),
        weighted_angle * (reciprocal * sine * sine),
        row.weight,
    )


cdef inline descent descend(descent state, geodesic_sums s) noexcept nogil:
    """One step towards a minimum of the squared angles. A state that has stopped keeps its bits."""
    cdef real share = 1 / s.weight
    cdef vec3 downhill = vec_scale(s.rotvec, share)
    cdef real slope = square_root(vec_dot(downhill, downhill))
    # Near the minimum this is Newton's step. Further off, the Hessian is blended with its upper
    # bound I, with which no step can overshoot.
    cdef real damping = clamp(4 * slope, 1e-6, 1)
    share = share * (1 - damping)
    cdef mat3 hessian = expanded(s.axial, share, share * s.h_cot_h + damping)
    cdef vec3 step = solve_symmetric(hessian, downhill)
    # The test of `is_unproved`, with the trace standing in for the largest eigenvalue.
    cdef mask unproved = s.h_tan_h > s.h_cot_h * splat(1 - 1e-6)
    cdef mask moving = state.moving != 0
    return descent(
        quat_select(moving, canonical(plus(state.mean, step, False)), state.mean),
        flag(moving & (slope > splat(1e-10))),
        select(moving, flag(unproved), state.unproved),
    )


cdef inline bound_sums bound_terms(weighted_rotation row, quat unit_mean) noexcept nogil:
    cdef geodesic_sums terms = geodesic_terms(row, unit_mean)
    cdef vec3 axis = direction(vector_part(multiply(conjugate(unit_mean), rescale(row.q).q)))
    return bound_sums(terms.h_cot_h, outer_square(axis, terms.h_tan_h))


cdef inline real is_unproved(bound_sums s) noexcept nogil:
    """0 if a minimum is certain to be the one lowest, else 1.

    A squared angle is convex in (q · mean)², so its tangent line bounds it from below. The sum of
    those bounds is higher at every other rotation than at the minimum, where it is exact, if
    Σ h cot h I - Σ h tan h n nᵀ is positive definite.
    """
    cdef mat3 m = expanded(s.h_tan_h, splat(-1) / s.h_cot_h, splat(1 - 1e-6))
    cdef vec3 minors = cross(m.x, m.y)
    # Positive entries all along the diagonal also rule out a matrix so large that the rest cancels.
    cdef mask diagonal = (m.x.x > 0) & (m.y.y > 0) & (m.z.z > 0)
    return flag(invert(diagonal & (minors.z > 0) & (vec_dot(minors, m.z) > 0)))


cdef inline cost_sums cost_of(weighted_rotation row, quat centre) noexcept nogil:
    """The weighted squared angle from a centre whose norm is near 1."""
    cdef quat turn = multiply(conjugate(centre), rescale(row.q).q)
    cdef real half_angle = acute_angle(floored_length(vector_part(turn)), absolute(turn.w))
    return cost_sums(4 * row.weight * half_angle * half_angle, row.weight)


cdef inline mask may_divert_descent(
    weighted_rotation row, quat centre, real radius, real total_weight
) noexcept nogil:
    """Whether this sample's ridge may lie within `radius` of a mean within `radius` of `centre`.

    The ridge is where the sample is half a turn away. The mean is at least π weight / total_weight
    from it, or else a step across it would lead further down. The centre is under 2 `radius` from
    it only if the cosine of half its angle to the sample is under `radius`.
    """
    cdef rescaled m = rescale(row.q)
    cdef real overlap = dot(m.q, centre)
    cdef mask near = overlap * overlap < radius * radius * m.square * dot(centre, centre)
    return near & (row.weight > 0) & (splat(PI) * row.weight < radius * total_weight)


cdef inline tangent_sums tangent_terms(weighted_rotation row, quat mean, bint world) noexcept nogil:
    return tangent_sums(outer_square(minus(row.q, mean, world), row.weight), row.weight)


cdef inline mat3 covariance(tangent_sums s) noexcept nogil:
    return expanded(s.squares, 1 / s.weight, splat(0))


cdef inline quat perturbed(quat mean, real sigma, quat noise, bint embedded) noexcept nogil:
    """A Gaussian rotation, from four standard normal numbers or else the last three of them."""
    if embedded:
        return normalize(add_scaled(normalize(mean), noise, 0.5 * sigma))
    return plus(mean, vec_scale(vector_part(noise), sigma), True)
