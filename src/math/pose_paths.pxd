# cython: cdivision=True
# Paths between two poses. The rotation follows `slerp`, and the position a line or a helix.

from .algebra cimport multiply_pure
from .elementary cimport cos_sin_of_half_angle, phase
from .interpolation cimport along_arc, arc, arc_between, is_far_along, with_true_axis
from .lanes cimport mask, rarely, real, select, splat
from .pose cimport pose
from .quaternion cimport add_scaled, scale
from .rotation cimport rotate_rescaled
from .tangent cimport axial_apply, axial_map
from .vector cimport vec3, vec_add, vec_add_scaled, vec_select, vec_subtract


ctypedef struct pose_path:
    arc turn
    vec3 start
    vec3 end


cdef inline pose_path path_between(pose a, pose b) noexcept nogil:
    return pose_path(arc_between(a.rotation, b.rotation, True), a.translation, b.translation)


cdef inline pose along_line(pose_path path, real t) noexcept nogil:
    # Stepping from the nearer end returns each end exactly.
    cdef mask late = t > 0.5
    cdef vec3 nearer = vec_select(late, path.end, path.start)
    return pose(
        along_arc(path.turn, t),
        vec_add_scaled(nearer, vec_subtract(path.end, path.start), select(late, t - 1, t)),
    )


cdef inline pose along_helix(pose_path path, phase whole, real t) noexcept nogil:
    """a exp(t log(a⁻¹b)), given the cosine and sine of half the whole turn.

    Only the difference of the two positions enters, and not the place of the screw's axis, which
    runs off to infinity as the turn vanishes.
    """
    cdef arc turn = path.turn
    if rarely(is_far_along(t)):
        turn = with_true_axis(turn, is_far_along(t))
        whole.sin = whole.sin * (turn.half_angle / path.turn.half_angle)
    cdef phase part = cos_sin_of_half_angle(t * turn.half_angle)
    # Across the axis the chord has this share of its length, and lags by (1 - t) half angles.
    cdef real share = select(whole.sin == 0, t, part.sin / whole.sin)
    cdef real diagonal = share * (part.cos * whole.cos + part.sin * whole.sin)
    cdef axial_map chord = axial_map(
        rotate_rescaled(turn.start, splat(1), turn.axis),
        diagonal,
        share * (part.sin * whole.cos - part.cos * whole.sin),
        t - diagonal,
    )
    return pose(
        add_scaled(scale(multiply_pure(turn.start, turn.axis), part.sin), turn.start, part.cos),
        vec_add(path.start, axial_apply(chord, vec_subtract(path.end, path.start))),
    )


cdef inline pose pose_interpolate(pose a, pose b, real t, bint screw) noexcept nogil:
    cdef pose_path path = path_between(a, b)
    if screw:
        return along_helix(path, cos_sin_of_half_angle(path.turn.half_angle), t)
    return along_line(path, t)
