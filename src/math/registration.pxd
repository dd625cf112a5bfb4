# cython: cdivision=True
# The motion that best carries points on to their partners, by Horn's method, in float64.
#
# Each set of points is first shifted to an origin near its centroid, so that no sum cancels.
# The sum of `moments_of` the shifted pairs gives `horn` their motion, and `about_origins` then
# undoes the shift.

from .eigen cimport dominant_of_sum, eigenvector
from .forms cimport mat4, mat4_apply
from .lanes cimport (
    EPSILON, SMALLEST, absolute, larger, mask, rarely, real, select, sign_of, splat, square_root,
    times_power_of_two,
)
from .matrix cimport mat3, mat_add, mat_apply, mat_scale
from .quaternion cimport (
    dot, from_parts, identity, is_finite, pure, quat, quat_select, shifted, vector_part,
)
from .reduction cimport counts, flag, is_extreme
from .rotation cimport canonical, from_two_vectors, rotate_rescaled
from .rotation_matrix cimport alignment_form, to_matrix
from .vector cimport (
    direction, vec3, vec_add, vec_add_scaled, vec_divide, vec_dot, vec_largest, vec_scale,
    vec_select, vec_subtract, vec_zero,
)


ctypedef struct point_pair:
    vec3 source
    vec3 target


ctypedef struct weighted_pair:
    vec3 source
    vec3 target
    real weight


# The largest component of each point, and the weight.
ctypedef struct pair_sizes:
    real source
    real target
    real weight


# Weighted sums over pairs of vectors: all that the best rotation depends on.
ctypedef struct correlation:
    mat3 products  # target sourceᵀ
    real size  # each pair's largest product; the rounding of `products` is relative to this
    real weight


ctypedef struct pair_moments:
    correlation second
    point_pair first  # the weighted sums of the points
    real source_square  # and of |source|²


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


cdef inline pair_sizes sizes_of(weighted_pair p) noexcept nogil:
    return pair_sizes(vec_largest(p.source), vec_largest(p.target), p.weight)


cdef inline weighted_pair pair_rescaled(weighted_pair p, vec3 exponents) noexcept nogil:
    """The source, the target and the weight, each divided exactly by its own power of two."""
    return weighted_pair(
        vector_part(shifted(pure(p.source), -exponents.x)),
        vector_part(shifted(pure(p.target), -exponents.y)),
        times_power_of_two(p.weight, -exponents.z),
    )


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


cdef inline mat3 relative_products(correlation c) noexcept nogil:
    """The products, scaled so that none exceeds 1/2."""
    return mat_scale(c.products, splat(0.5) / larger(splat(SMALLEST), c.size))


cdef inline real extreme_flag(correlation c) noexcept nogil:
    return flag(is_extreme(c.weight) | is_extreme(c.size))


cdef inline best_rotation align(correlation c) noexcept nogil:
    """The rotation that maximises the weighted sum of target · rotated source."""
    cdef mat3 products = relative_products(c)
    # Adding 1 to every eigenvalue makes the highest one the largest in magnitude as well, even
    # for mirrored points.
    cdef mat4 form = alignment_form(products, splat(1))
    cdef eigenvector leading = dominant_of_sum(form)
    cdef quat q = canonical(leading.vector)
    if rarely(leading.tied != 0):
        q = quat_select(leading.tied != 0, smallest_of_tied(products, form, q), q)
    return best_rotation(q, leading.tied, extreme_flag(c))


cdef inline best_rotation align_about(correlation c, vec3 axis) noexcept nogil:
    """As `align`, among the rotations about one axis. Where all do as well, the identity."""
    cdef mat3 m = relative_products(c)
    cdef vec3 n = direction(axis)
    # The sum to maximise is a constant + cosine cos θ + sine sin θ. Here `cosine` is
    # trace(m) - nᵀ m n, arranged so that what lies along a coordinate axis drops out exactly.
    cdef real sine = vec_dot(n, vec3(m.z.y - m.y.z, m.x.z - m.z.x, m.y.x - m.x.y))
    cdef real cosine = (
        n.x * (n.x * (m.y.y + m.z.z) - n.y * (m.x.y + m.y.x))
        + n.y * (n.y * (m.z.z + m.x.x) - n.z * (m.y.z + m.z.y))
        + n.z * (n.z * (m.x.x + m.y.y) - n.x * (m.z.x + m.x.z))
    )
    cdef real amplitude = square_root(sine * sine + cosine * cosine)
    # Rounding alone leaves nearly this much in a long sum.
    cdef mask tied = amplitude <= splat(5e-14)
    # tan(θ/2) = sin / (1 + cos) = (1 - cos) / sin: take the form that does not cancel.
    cdef real major = amplitude + absolute(cosine)
    cdef quat q = from_parts(
        select(cosine < 0, absolute(sine), major),
        vec_scale(n, select(cosine < 0, sign_of(sine) * major, sine)),
    )
    return best_rotation(canonical(quat_select(tied, identity(), q)), flag(tied), extreme_flag(c))


cdef inline vec3 transform(similarity motion, vec3 point) noexcept nogil:
    cdef quat q = motion.rotation
    return vec_add_scaled(motion.translation, rotate_rescaled(q, dot(q, q), point), motion.scale)


cdef inline mat4 similarity_matrix(similarity motion) noexcept nogil:
    """The homogeneous matrix. Its rotation may have any norm."""
    cdef mat3 m = mat_scale(to_matrix(motion.rotation), motion.scale)
    return mat4(
        quat(m.x.x, m.x.y, m.x.z, motion.translation.x),
        quat(m.y.x, m.y.y, m.y.z, motion.translation.y),
        quat(m.z.x, m.z.y, m.z.z, motion.translation.z),
        quat(splat(0), splat(0), splat(0), splat(1)),
    )


cdef inline point_pair centroids_of(pair_moments m) noexcept nogil:
    return centroids(weighted_pair(m.first.source, m.first.target, m.second.weight))


cdef inline correlation about_centroids(pair_moments m) noexcept nogil:
    """The correlation of the centred points: that of the points, less that of the centroids."""
    cdef point_pair centre = centroids_of(m)
    cdef correlation c = correlation_add(
        m.second, correlation_of(centre.source, centre.target, -m.second.weight)
    )
    c.weight = m.second.weight
    return c


cdef inline fit fit_with_rotation(
    pair_moments m, correlation centred, best_rotation best, bint with_scale
) noexcept nogil:
    """The least-squares motion that has a given rotation."""
    cdef point_pair centre = centroids_of(m)
    cdef similarity motion = similarity(best.rotation, vec_zero(), splat(1))
    cdef real spread, agreement
    if with_scale:
        spread = m.source_square - vec_dot(m.first.source, centre.source)
        agreement = form_at(alignment_form(centred.products, splat(0)), best.rotation)
        # Where the source points coincide, every scale fits.
        motion.scale = select(
            spread > m.source_square * splat(1e-13), larger(splat(0), agreement) / spread, splat(1)
        )
    motion.translation = vec_subtract(centre.target, transform(motion, centre.source))
    return fit(motion, centred.weight, best.tied, splat(0))


cdef inline fit horn(pair_moments m, bint with_scale) noexcept nogil:
    """The least-squares motion. It is rigid unless `with_scale`."""
    cdef correlation centred = about_centroids(m)
    return fit_with_rotation(m, centred, align(centred), with_scale)


cdef inline fit horn_about(pair_moments m, vec3 axis, bint with_scale) noexcept nogil:
    """As `horn`, among the motions that rotate about one axis."""
    cdef correlation centred = about_centroids(m)
    cdef fit result = fit_with_rotation(m, centred, align_about(centred, axis), with_scale)
    # Points that run opposite ways along the axis can fit best at scale 0, where any angle will do.
    result.tied = select(result.motion.scale == 0, splat(1), result.tied)
    return result


cdef inline fit with_range_checked(fit result, pair_moments m, point_pair origins) noexcept nogil:
    """The fit with `extreme` filled in.

    The origins count too, so that points which coincide at an ordinary place do not pass for tiny.
    """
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


cdef inline registered conclude(fit best, point_pair origins, real squares) noexcept nogil:
    """The result. `squares` is the sum of `squared_miss`, as the moments give half its digits."""
    cdef similarity s = about_origins(best.motion, origins)
    cdef real rmse = square_root(squares / best.weight)
    return registered(s.rotation, s.translation, s.scale, rmse, best.tied, best.extreme)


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
    cdef fit best = with_range_checked(horn(m, with_scale), m, origins)
    cdef similarity s = best.motion
    return conclude(best, origins, squared_miss(s, a) + squared_miss(s, b) + squared_miss(s, c))
