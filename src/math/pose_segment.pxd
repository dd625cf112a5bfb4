# cython: cdivision=True
# The path from one sample of a trajectory to the next, worked out once for all the times on it.

from .elementary cimport cos_sin_of_half_angle, phase
from .lanes cimport NAN, invert, mask, rarely, real, select, splat
from .pose cimport pose, pose_select
from .pose_group cimport pose_is_finite
from .pose_paths cimport along_helix, along_line, path_between, pose_path
from .quaternion cimport conjugate, scale
from .rotation cimport rotate_rescaled
from .vector cimport vec3, vec_add, vec_scale, vec_subtract


ctypedef struct segment:
    pose_path path
    phase half_turn


cdef inline segment segment_between(pose a, pose b) noexcept nogil:
    cdef pose_path path = path_between(a, b)
    return segment(path, cos_sin_of_half_angle(path.turn.half_angle))


cdef inline pose along_segment(segment piece, real t, bint screw) noexcept nogil:
    """The pose at a fraction t: all NaN if an end is missing, but for a finite start at t = 0."""
    cdef pose_path path = piece.path
    cdef pose result = along_helix(path, piece.half_turn, t) if screw else along_line(path, t)
    cdef mask missing = invert(pose_is_finite(result))
    cdef pose start = pose(path.turn.start, path.start)
    cdef real factor
    if rarely(missing):
        factor = select((t == 0) & pose_is_finite(start), splat(1), splat(NAN))
        start = pose(scale(start.rotation, factor), vec_scale(start.translation, factor))
        result = pose_select(missing, start, result)
    return result


cdef inline vec3 deskew_point(
    segment piece, real t, vec3 point, pose reference, bint screw
) noexcept nogil:
    """A point measured at a fraction t, as seen from a reference pose with a unit quaternion."""
    # Positions are taken from the reference first, or map coordinates would round the point.
    piece.path.start = vec_subtract(piece.path.start, reference.translation)
    piece.path.end = vec_subtract(piece.path.end, reference.translation)
    cdef pose sensor = along_segment(piece, t, screw)
    point = vec_add(rotate_rescaled(sensor.rotation, splat(1), point), sensor.translation)
    return rotate_rescaled(conjugate(reference.rotation), splat(1), point)
