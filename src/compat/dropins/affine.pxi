# General maps of 3-D space, for the functions of tf and transforms3d that are written in Python.
# It uses rotations.pxi and values.pxi.

from math.matrix cimport mat3, mat_add, mat_apply, mat_multiply, transpose
from math.vector cimport (
    cross, length, vec3, vec_dot, vec_negate, vec_scale, vec_subtract, vec_zero,
)

from quatc._core.driver cimport read_row


# With a zoom below this share of its column's length, a matrix is left to LAPACK.
cdef double NEARLY_SINGULAR = 1e-3


def displacement_along(double amount, direction, point, normal):
    """Return the 4×4 matrix that moves a point by `amount` times its distance from a plane."""
    cdef vec3 unit_normal = unit_or_nan(read_vector(normal, "normal", True))
    cdef vec3 step = vec_scale(unit_or_nan(read_vector(direction, "direction", True)), amount)
    cdef double offset = vec_dot(unit_normal, read_vector(point, "point", True))
    return homogeneous_array(
        mat_add(diagonal(1), outer_product(step, unit_normal)),
        vec_subtract(vec_zero(), vec_scale(step, offset)),
    )


def composed_3d(translation, rotation, zooms, shears):
    """Return what `affines.compose` does, or None unless the arguments are plain and 3-D."""
    cdef vec3 shift, z, s = vec_zero()
    if not (
        is_float64_square(rotation, 3)
        and read_row(translation, 3, &shift.x)
        and read_row(zooms, 3, &z.x)
        and (shears is None or read_row(shears, 3, &s.x))
    ):
        return None
    cdef mat3 upper = mat3(
        vec_scale(vec3(1, s.x, s.y), z.x), vec_scale(vec3(0, 1, s.z), z.y), vec3(0, 0, z.z)
    )
    cdef mat3 linear = mat_multiply(read_corner(rotation, "rotation"), upper)
    return homogeneous_array(without_negative_zeros(linear), shift)


def split_3d(linear):
    """Return what `rotation_zooms_shears` does, or None unless this is a 3×3 far from singular."""
    if not is_float64_square(linear, 3):
        return None
    cdef mat3 columns = transpose(read_corner(linear, "linear")), axes
    axes.x = unit_or_nan(columns.x)
    if vec_dot(cross(axes.x, unit_or_nan(columns.y)), columns.z) < 0:
        axes.x = vec_negate(axes.x)
    axes.y = unit_or_nan(cross(unit_or_nan(cross(axes.x, columns.y)), axes.x))
    axes.z = cross(axes.x, axes.y)
    # Each column in the rotation's own axes. The entries below the diagonal vanish.
    cdef vec3 second = mat_apply(axes, columns.y), third = mat_apply(axes, columns.z)
    cdef vec3 zooms = vec3(vec_dot(axes.x, columns.x), second.y, third.z)
    if not (
        zooms.y > NEARLY_SINGULAR * length(second) and zooms.z > NEARLY_SINGULAR * length(third)
    ):
        return None
    cdef vec3 shears = vec3(second.x / zooms.x + 0, third.x / zooms.x + 0, third.y / zooms.y + 0)
    rotation = matrix_array(without_negative_zeros(transpose(axes)))
    return rotation, vector_array(zooms), vector_array(shears)
