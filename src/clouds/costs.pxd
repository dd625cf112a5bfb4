# cython: cdivision=True
# What one pair of points adds to the sums that an iteration is solved from.
#
# An arm runs from the pivot to a moved source point, and a gap from there to its partner. A small
# turn about the pivot and a shift move the point by J (turn, shift) = turn × arm + shift. A pair
# costs gapᵀ W gap, where W is I between points, n nᵀ against a plane, or `gicp_metric`.

from libc.math cimport fabs, sqrt

from clouds.symmetric cimport adjugate, symmetric_sum, upper_triangle
from math.lanes cimport larger, smaller
from math.matrix cimport mat3, mat_add, mat_apply, mat_scale, transpose
from math.registration cimport correlation, correlation_add, correlation_of
from math.statistics cimport expanded, outer_square, symmetric
from math.vector cimport cross, vec3, vec_add, vec_add_scaled, vec_dot, vec_scale


cdef enum LossKind:
    SQUARED
    HUBER
    CAUCHY


ctypedef struct Loss:
    LossKind kind
    double scale_square


# Σ JᵀWJ in its three blocks, and Σ JᵀW gap in its two.
ctypedef struct Equations:
    symmetric turns
    mat3 coupling  # a row for each axis of the turn, and a column for each of the shift
    symmetric shifts
    vec3 torque
    vec3 force


# Nothing but doubles, so that two can be added as arrays.
ctypedef struct Sums:
    # Here a pair counts once for each copy of its source point.
    double pairs
    double gap_square
    # From here on, that count is multiplied by the weight that the loss gives the pair.
    double weight
    double weighted_gap_square
    vec3 arms
    symmetric arm_squares
    # Only between points. A partner is arm + gap.
    vec3 partners
    correlation arms_with_partners
    # Only with normals.
    Equations equations


ctypedef struct Pair:
    vec3 arm
    vec3 gap
    double count


cdef inline double loss_weight(Loss loss, double square) noexcept nogil:
    """The slope of the loss against the squared distance, which is 1 for a close pair."""
    if loss.kind == SQUARED:
        return 1
    if loss.kind == HUBER:
        return sqrt(smaller(loss.scale_square / square, 1))
    return 1 / (1 + square / loss.scale_square)


cdef inline double arm_square(const Sums* sums) noexcept nogil:
    return sums.arm_squares.xx + sums.arm_squares.yy + sums.arm_squares.zz


cdef inline void add_lengths(Sums* sums, const Pair* pair, double weight) noexcept nogil:
    """Add what every method needs."""
    cdef double square = vec_dot(pair.gap, pair.gap)
    sums.pairs += pair.count
    sums.gap_square += pair.count * square
    sums.weight += weight
    sums.weighted_gap_square += weight * square
    sums.arms = vec_add_scaled(sums.arms, pair.arm, weight)
    sums.arm_squares = symmetric_sum(sums.arm_squares, outer_square(pair.arm, weight))


cdef inline void add_point_pair(Sums* sums, const Pair* pair, Loss loss) noexcept nogil:
    cdef double weight = pair.count * loss_weight(loss, vec_dot(pair.gap, pair.gap))
    cdef vec3 partner = vec_add(pair.arm, pair.gap)
    add_lengths(sums, pair, weight)
    sums.partners = vec_add_scaled(sums.partners, partner, weight)
    sums.arms_with_partners = correlation_add(
        sums.arms_with_partners, correlation_of(pair.arm, partner, weight)
    )


cdef inline void add_plane_pair(Sums* sums, const Pair* pair, Loss loss, vec3 n) noexcept nogil:
    cdef double distance = vec_dot(pair.gap, n)
    cdef double weight = pair.count * loss_weight(loss, distance * distance)
    cdef vec3 lever = cross(pair.arm, n), weighted = vec_scale(lever, weight)
    cdef Equations* e = &sums.equations
    add_lengths(sums, pair, weight)
    e.turns = symmetric_sum(e.turns, outer_square(lever, weight))
    e.coupling.x = vec_add_scaled(e.coupling.x, n, weighted.x)
    e.coupling.y = vec_add_scaled(e.coupling.y, n, weighted.y)
    e.coupling.z = vec_add_scaled(e.coupling.z, n, weighted.z)
    e.shifts = symmetric_sum(e.shifts, outer_square(n, weight))
    e.torque = vec_add_scaled(e.torque, weighted, distance)
    e.force = vec_add_scaled(e.force, vec_scale(n, weight), distance)


cdef inline double flatness() noexcept nogil:
    """In generalised ICP a point has the covariance I - flatness n nᵀ: a thin disc on its plane."""
    return 1 - 1e-3


cdef inline mat3 gicp_metric(vec3 a, vec3 b) noexcept nogil:
    """The inverse of the sum of the covariances of two points. A normal may be zero."""
    cdef mat3 m = expanded(symmetric_sum(outer_square(a, 1), outer_square(b, 1)), -flatness(), 2)
    cdef mat3 cofactors = adjugate(m)
    return expanded(upper_triangle(cofactors), 1 / vec_dot(cofactors.x, m.x), 0)


cdef inline double least_variance(vec3 a, vec3 b) noexcept nogil:
    """The least eigenvalue of the sum of the covariances of two points."""
    return 2 - flatness() * (larger(vec_dot(a, a), vec_dot(b, b)) + fabs(vec_dot(a, b)))


cdef inline void add_gicp_pair(
    Sums* sums, const Pair* pair, Loss loss, vec3 a, vec3 b
) noexcept nogil:
    """`a` and `b` are the normals of the two points, both in the target's axes."""
    cdef mat3 w = gicp_metric(a, b)
    cdef vec3 arm = pair.arm, force = mat_apply(w, pair.gap)
    cdef double weight = pair.count
    if loss.kind != SQUARED:
        # The cost, scaled to a squared distance: where the planes agree, that along their normal.
        weight *= loss_weight(loss, least_variance(a, b) * vec_dot(pair.gap, force))
    add_lengths(sums, pair, weight)
    w, force = mat_scale(w, weight), vec_scale(force, weight)
    # [arm]× W, and then that times [arm]×ᵀ.
    cdef mat3 coupling = transpose(mat3(cross(arm, w.x), cross(arm, w.y), cross(arm, w.z)))
    cdef mat3 turns = mat3(cross(arm, coupling.x), cross(arm, coupling.y), cross(arm, coupling.z))
    cdef Equations* e = &sums.equations
    e.turns = symmetric_sum(e.turns, upper_triangle(turns))
    e.coupling = mat_add(e.coupling, coupling)
    e.shifts = symmetric_sum(e.shifts, upper_triangle(w))
    e.torque, e.force = vec_add(e.torque, cross(arm, force)), vec_add(e.force, force)
