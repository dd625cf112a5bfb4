# cython: cdivision=True
# The motion that best carries points on to their partners (Horn 1987, Umeyama 1991), in float64.
#
# Add up `moments_of` each pair, taken from origins near the centroids so that nothing cancels.
# `horn` then gives the motion between the shifted points, and `about_origins` undoes the shift.

from .eigen cimport dominant_of_sum, eigenvector
from .forms cimport mat4, mat4_apply
from .lanes cimport EPSILON, SMALLEST, larger, mask, rarely, real, select, splat, square_root
from .matrix cimport mat3, mat_add, mat_apply, mat_scale
from .quaternion cimport dot, identity, is_finite, pure, quat, quat_select
from .reduction cimport counts, flag, is_extreme
from .rotation cimport canonical, from_two_vectors, rotate_rescaled
from .rotation_matrix cimport alignment_form
from .vector cimport (
    vec3, vec_add, vec_add_scaled, vec_divide, vec_dot, vec_largest, vec_scale, vec_select,
    vec_subtract, vec_zero,
)


ctypedef struct point_pair:
    vec3 source
    vec3 target


ctypedef struct weighted_pair:
    vec3 source
    vec3 target
    real weight


# Weighted sums over pairs of vectors: all that the best rotation depends on.
ctypedef struct correlation:
    mat3 products  # target sourceᵀ
    real size  # of the largest product of each pair, so the measure of their rounding
    real weight


ctypedef struct pair_moments:
    correlation second
    point_pair first
    real source_square


# p -> scale rotate(rotation, p) + translation, with a unit rotation.
ctypedef struct similarity:
    quat rotation
    vec3 translation
    real scale


ctypedef struct fit:
    similarity motion
    real weight
    real tied  # 1 if other rotations do as well, else 0
    real extreme  # 1 if the sums cannot be trusted until the points are rescaled, else 0


ctypedef struct best_rotation:
    quat rotation
    real tied
    real extreme


ctypedef struct registered:
    quat rotation
    vec3 translation
    real scale
    real rmse
    real tied
    real extreme


cdef inline mask vec_is_finite(vec3 v) noexcept nogil:
    return is_finite(pure(v))


cdef inline weighted_pair pair_from(
    point_pair origins, vec3 source, vec3 target, real weight
) noexcept nogil:
    """A pair measured from the origins; all zeros if it is to be skipped."""
    cdef mask used = counts(weight) & vec_is_finite(source) & vec_is_finite(target)
    return weighted_pair(
        vec_select(used, vec_subtract(source, origins.source), vec_zero()),
        vec_select(used, vec_subtract(target, origins.target), vec_zero()),
        select(used, weight, splat(0)),
    )


cdef inline point_pair no_shift() noexcept nogil:
    return point_pair(vec_zero(), vec_zero())


cdef inline weighted_pair weighed(weighted_pair p) noexcept nogil:
    return weighted_pair(vec_scale(p.source, p.weight), vec_scale(p.target, p.weight), p.weight)


cdef inline point_pair centroids(weighted_pair total) noexcept nogil:
    return point_pair(
        vec_divide(total.source, total.weight), vec_divide(total.target, total.weight)
    )


cdef inline correlation correlation_of(vec3 source, vec3 target, real weight) noexcept nogil:
    cdef vec3 t = vec_scale(target, weight)
    cdef mat3 outer = mat3(vec_scale(source, t.x), vec_scale(source, t.y), vec_scale(source, t.z))
    return correlation(outer, vec_largest(source) * vec_largest(t), weight)


cdef inline correlation correlation_add(correlation a, correlation b) noexcept nogil:
    return correlation(mat_add(a.products, b.products), a.size + b.size, a.weight + b.weight)


cdef inline pair_moments moments_of(vec3 source, vec3 target, real weight) noexcept nogil:
    cdef point_pair first = point_pair(vec_scale(source, weight), vec_scale(target, weight))
    cdef real source_square = vec_dot(first.source, source)
    return pair_moments(correlation_of(source, target, weight), first, source_square)


cdef inline pair_moments pair_moments_of(weighted_pair p) noexcept nogil:
    return moments_of(p.source, p.target, p.weight)


cdef inline pair_moments moments_add(pair_moments a, pair_moments b) noexcept nogil:
    return pair_moments(
        correlation_add(a.second, b.second),
        point_pair(
            vec_add(a.first.source, b.first.source), vec_add(a.first.target, b.first.target)
        ),
        a.source_square + b.source_square,
    )


cdef inline real form_at(mat4 form, quat q) noexcept nogil:
    return dot(q, mat4_apply(form, q))


cdef inline quat smallest_of_tied(mat3 products, mat4 form, quat q) noexcept nogil:
    """The least turn that does as well as q, if the points lie on a line or coincide; else q."""
    cdef vec3 line = products.x
    line = vec_select(vec_largest(products.y) > vec_largest(line), products.y, line)
    line = vec_select(vec_largest(products.z) > vec_largest(line), products.z, line)
    cdef quat arc = from_two_vectors(line, mat_apply(products, line))
    cdef real enough = form_at(form, q) - splat(64 * EPSILON)
    return quat_select(
        form.w.w >= enough, identity(), quat_select(form_at(form, arc) >= enough, arc, q)
    )


cdef inline best_rotation align(correlation c) noexcept nogil:
    """The rotation that maximises the weighted sum of target · rotated source."""
    # At this scale a shift of 1 makes the leading eigenvalue dominant, for mirrored points too.
    cdef mat3 products = mat_scale(c.products, splat(0.5) / larger(splat(SMALLEST), c.size))
    cdef mat4 form = alignment_form(products, splat(1))
    cdef eigenvector leading = dominant_of_sum(form)
    cdef quat q = canonical(leading.vector)
    if rarely(leading.tied != 0):
        q = quat_select(leading.tied != 0, smallest_of_tied(products, form, q), q)
    return best_rotation(q, leading.tied, flag(is_extreme(c.weight) | is_extreme(c.size)))


cdef inline vec3 transform(similarity motion, vec3 point) noexcept nogil:
    cdef quat q = motion.rotation
    return vec_add_scaled(motion.translation, rotate_rescaled(q, dot(q, q), point), motion.scale)


cdef inline fit horn(pair_moments m, bint with_scale) noexcept nogil:
    """The least-squares motion. It is rigid unless `with_scale`."""
    cdef real weight = m.second.weight
    cdef point_pair centre = centroids(weighted_pair(m.first.source, m.first.target, weight))
    # About the centroids, the sums lack just what the centroids themselves would add.
    cdef correlation c = correlation_add(
        m.second, correlation_of(centre.source, centre.target, -weight)
    )
    c.weight = weight
    cdef best_rotation best = align(c)
    cdef similarity motion = similarity(best.rotation, vec_zero(), splat(1))
    cdef real spread, agreement
    if with_scale:
        spread = m.source_square - vec_dot(m.first.source, centre.source)
        agreement = larger(splat(0), form_at(alignment_form(c.products, splat(0)), best.rotation))
        # Every scale fits source points that coincide.
        motion.scale = select(
            spread > m.source_square * splat(1e-13), agreement / spread, splat(1)
        )
    motion.translation = vec_subtract(centre.target, transform(motion, centre.source))
    return fit(motion, weight, best.tied, splat(0))


cdef inline fit horn_in_range(pair_moments m, point_pair origins, bint with_scale) noexcept nogil:
    """`horn`, with `extreme` filled in. The origins tell coinciding points from tiny ones."""
    cdef fit result = horn(m, with_scale)
    cdef pair_moments whole = moments_add(
        m, moments_of(origins.source, origins.target, result.weight)
    )
    result.extreme = flag(
        is_extreme(result.weight) | is_extreme(whole.second.size) | is_extreme(whole.source_square)
    )
    return result


cdef inline similarity about_origins(similarity motion, point_pair origins) noexcept nogil:
    """The motion between points, given that between the points less their origins."""
    cdef vec3 moved = transform(motion, vec_subtract(vec_zero(), origins.source))
    motion.translation = vec_add(origins.target, moved)
    return motion


cdef inline real squared_miss(similarity motion, weighted_pair p) noexcept nogil:
    cdef vec3 miss = vec_subtract(p.target, transform(motion, p.source))
    return p.weight * vec_dot(miss, miss)


cdef inline registered conclude(fit shifted, point_pair origins, real squares) noexcept nogil:
    """`squares` sums `squared_miss`: taken from the moments, it would lose half its digits."""
    cdef similarity s = about_origins(shifted.motion, origins)
    cdef real rmse = square_root(squares / shifted.weight)
    return registered(s.rotation, s.translation, s.scale, rmse, shifted.tied, shifted.extreme)


cdef inline registered register_triple(mat3 source, mat3 target, bint with_scale) noexcept nogil:
    """Every step for three pairs of equal weight, one pair a row."""
    cdef point_pair origins = point_pair(source.x, target.x)
    cdef weighted_pair a = weighted_pair(vec_zero(), vec_zero(), splat(1))
    cdef weighted_pair b = weighted_pair(
        vec_subtract(source.y, source.x), vec_subtract(target.y, target.x), splat(1)
    )
    cdef weighted_pair c = weighted_pair(
        vec_subtract(source.z, source.x), vec_subtract(target.z, target.x), splat(1)
    )
    cdef pair_moments m = moments_add(pair_moments_of(b), pair_moments_of(c))
    m.second.weight = splat(3)
    cdef fit shifted = horn_in_range(m, origins, with_scale)
    cdef similarity s = shifted.motion
    return conclude(shifted, origins, squared_miss(s, a) + squared_miss(s, b) + squared_miss(s, c))
