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


# A pose whose position is counted from a nearby origin, as map coordinates would round it.
ctypedef struct local_pose:
    pose local
    vec3 origin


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


cdef inline pose along_segment_from(segment piece, real t, vec3 origin, bint screw) noexcept nogil:
    piece.path.start = vec_subtract(piece.path.start, origin)
    piece.path.end = vec_subtract(piece.path.end, origin)
    return along_segment(piece, t, screw)


cdef inline local_pose reference_pose(segment piece, real t, bint screw) noexcept nogil:
    cdef vec3 origin = piece.path.start
    return local_pose(along_segment_from(piece, t, origin, screw), origin)


cdef inline vec3 deskew_point(
    segment piece, real t, vec3 point, local_pose reference, bint screw
) noexcept nogil:
    """A point measured at a fraction t, as seen from the reference."""
    cdef pose sensor = along_segment_from(piece, t, reference.origin, screw)
    cdef vec3 offset = vec_subtract(sensor.translation, reference.local.translation)
    point = vec_add(rotate_rescaled(sensor.rotation, splat(1), point), offset)
    return rotate_rescaled(conjugate(reference.local.rotation), splat(1), point)
