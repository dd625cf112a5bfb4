# pyquaternion: the many ways to describe a quaternion to its constructor.
# It uses pyquaternion.pxi, rotations.pxi and values.pxi.

from math.lanes cimport PI
from math.matrix cimport mat3
from math.quaternion cimport from_parts, quat
from math.rotvec cimport from_axis_angle
from math.vector cimport cross, vec3, vec_dot, vec_is_zero

from quatc._core.driver cimport read_row


cdef int read_items(source, int count, double* numbers) except -1:
    """Read whatever `float` takes. None and an empty sequence stand for zeros."""
    if source is None or len(source) == 0:
        source = [0] * count
    elif len(source) != count:
        raise ValueError(f"the sequence must hold {count} numbers, not {len(source)}")
    return read_numbers([float(item) for item in source], count, numbers, "the sequence")


cdef inline int read_or_zero(source, int count, double* numbers) except -1:
    if read_row(source, count, numbers):
        return 0
    return read_items(in_order(source, "the sequence"), count, numbers)


cdef inline vec3 vector_or_zero(source) except *:
    cdef vec3 v
    read_or_zero(source, 3, &v.x)
    return v


cdef inline quat quaternion_or_zero(source) except *:
    cdef quat q
    read_or_zero(source, 4, &q.w)
    return q


cdef quat from_one_argument(source) except *:
    cdef quat q = quat(0, 0, 0, 0)
    if isinstance(source, QuaternionBase):
        return (<QuaternionBase>source).load()
    if isinstance(source, (float, int)):
        return quat(source, 0, 0, 0)
    if read_row(source, 4, &q.w):
        return q
    if source is None:
        raise TypeError("a Quaternion cannot be made from None")
    # First, as `float` would take the scalar part of another library's quaternion.
    source = in_order(source, "the sequence")
    try:
        return quat(float(source), 0, 0, 0)
    except TypeError:
        pass
    read_items(source, 4, &q.w)
    return q


cdef quat from_scalar_and_vector(scalar, vector) except *:
    return from_parts(0 if scalar is None else float(scalar), vector_or_zero(vector))


cdef quat from_turn_keywords(dict keywords) except *:
    if "axis" not in keywords:
        raise ValueError("an angle needs an axis")
    cdef vec3 axis = vector_or_zero(keywords["axis"])
    # The first that is not zero counts.
    angle = keywords.get("radians")
    if not angle and keywords.get("degrees") is not None:
        angle = float(keywords["degrees"]) / 180 * PI
    if vec_is_zero(axis):
        raise ZeroDivisionError("axis must not be zero")
    return from_axis_angle(axis, angle or keywords.get("angle") or 0)


cdef int check_rotation(mat3 m, double rtol, double atol) except -1:
    cdef vec3* rows = &m.x
    cdef int i, j
    for i in range(3):
        for j in range(i + 1):
            if not is_close(vec_dot(rows[i], rows[j]), i == j, rtol, atol):
                raise ValueError("matrix must be orthogonal; rtol and atol set the tolerance")
    if not is_close(vec_dot(m.x, cross(m.y, m.z)), 1, rtol, atol):
        raise ValueError("matrix must have the determinant +1")
    return 0


cdef quat from_matrix_keywords(dict keywords) except *:
    matrix = keywords["matrix"]
    if not (is_float64_square(matrix, 3) or is_float64_square(matrix, 4)):
        if not hasattr(matrix, "shape"):
            raise TypeError(f"matrix must be an array, not {type(matrix).__name__}")
        if matrix.shape not in ((3, 3), (4, 4)):
            raise ValueError(f"matrix must be 3×3 or 4×4, not of shape {matrix.shape}")
    cdef mat3 m = read_corner(matrix, "matrix")
    # Rounding alone takes a float32 rotation past the usual tolerance.
    atol = keywords.get("atol", 2e-6 if is_float32_array(matrix) else 1e-8)
    check_rotation(m, keywords.get("rtol", 1e-5), atol)

    # This choice gives pyquaternion's sign.
    if m.z.z < 0:
        return with_positive_component(m, 1 if m.x.x > m.y.y else 2)
    return with_positive_component(m, 3 if m.x.x < -m.y.y else 0)


cdef quat from_keywords(dict keywords) except *:
    if "scalar" in keywords or "vector" in keywords:
        return from_scalar_and_vector(keywords.get("scalar"), keywords.get("vector"))
    if "real" in keywords or "imaginary" in keywords:
        return from_scalar_and_vector(keywords.get("real"), keywords.get("imaginary"))
    if "axis" in keywords or "radians" in keywords or "degrees" in keywords or "angle" in keywords:
        return from_turn_keywords(keywords)
    if "array" in keywords:
        return quaternion_or_zero(keywords["array"])
    if "matrix" in keywords:
        return from_matrix_keywords(keywords)
    # Any other names, such as w, x, y, z or a, b, c, d, are components in alphabetical order.
    values = [keywords[name] for name in sorted(keywords)]
    return quat(float(values[0]), 0, 0, 0) if len(values) == 1 else quaternion_or_zero(values)
