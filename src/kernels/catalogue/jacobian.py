"""The Jacobians.

A kernel has one result shape. So a function's Jacobians by two arguments can share one if their
shapes agree, and the option `by_second` chooses between them. A name with `_tangent` is for
`tangent="body"` or `"world"`, and one with `_rate` is the derivative by `t`.
"""

from collections.abc import Mapping

from builder.declarations import (
    DIVISOR,
    MATRIX,
    QUATERNION,
    QUATERNION_MAP,
    REAL,
    ROTATION,
    VECTOR,
    Check,
    Layout,
    Operation,
    Topic,
    nonzero_quaternion,
)

# For each option: the kind that the driver checks it as, and the expression by which a formula
# reads it from the integer `option`. `frame` and `tangent` use the same bit of that integer, so a
# kernel that needs both takes the second as `tangent_is_world`.
OPTIONS = {
    "by_second": ("integer", "option & 1"),
    "seq": ("seq", "option"),
    "degrees": ("degrees", "option & DEGREES"),
    "shortest": ("flag", "option & FLAG"),
    "frame": ("frame", "(option & WORLD) != 0"),
    "tangent": ("tangent", "(option & WORLD) != 0"),
    "tangent_is_world": ("flag", "(option & FLAG) != 0"),
}

# A_BY_B is the layout of the Jacobian of a result A by an argument B.
VECTOR_BY_QUATERNION = Layout("quat3", (3, 4), quaternion_axes=(1,))
QUATERNION_BY_VECTOR = Layout("quat3", (4, 3), quaternion_axes=(0,), by_columns=True)
QUATERNION_BY_REAL = Layout("quat", (4, 1), quaternion_axes=(0,))
VECTOR_BY_REAL = Layout("vec3", (3, 1))
POLAR_BY_QUATERNION = Layout("polar_rows", (5, 4), quaternion_axes=(1,))
MATRIX_BY_QUATERNION = Layout("mat9x4", (9, 4), quaternion_axes=(1,))
MATRIX_BY_VECTOR = Layout("mat9x3", (9, 3))

ANY = {"q": QUATERNION}
ANY_TWO = {"p": QUATERNION, "q": QUATERNION}
ONE = {"q": ROTATION}
TWO = {"p": ROTATION, "q": ROTATION}
SANDWICH = {**ANY, "v": VECTOR}
ROTATE = {**ONE, "v": VECTOR}
STEP = {**ONE, "w": VECTOR}
BLEND = {**TWO, "t": REAL}
ANGLES = {"angles": VECTOR}
# These kernels pass every input through `rescale`, which turns a non-finite one into NaN. Every
# entry of the result is then NaN, so the loop need not check for such rows.
SPREAD_NAN = {
    *("inverse", "inverse_tangent", "normalize", "relative", "log", "angular", "to_matrix"),
    *("to_rotvec", "to_rotvec_tangent", "to_euler", "to_euler_tangent", "minus", "minus_tangent"),
}
NO_INVERSE = Check("q", "is_zero(q) & (t < 0)", "is a zero quaternion, which has no inverse")


def kernel(name: str, inputs: Mapping[str, Layout], result: Layout, *options: str) -> Operation:
    """Declare the formula `name`_jacobian, which takes the inputs and then the options."""
    arguments = ", ".join([*inputs, *(OPTIONS[option][1] for option in options)])
    kinds = [OPTIONS[option][0] for option in options]
    formula = f"{name}_jacobian({arguments})"
    return Operation(name, inputs, result, formula, kinds, keeps_non_finite=name in SPREAD_NAN)


ALGEBRA = [
    Operation("pure", {"v": VECTOR}, QUATERNION_BY_VECTOR, "pure_jacobian()"),
    Operation("conjugate", ANY, QUATERNION_MAP, "conjugate_jacobian()"),
    kernel("inverse", {"q": DIVISOR}, QUATERNION_MAP),
    kernel("inverse_tangent", ONE, MATRIX, "tangent"),
    kernel("normalize", ONE, QUATERNION_MAP),
    Operation("normalize_tangent", ONE, MATRIX, "mat_identity()", ["tangent"]),
    kernel("multiply", ANY_TWO, QUATERNION_MAP, "by_second"),
    kernel("multiply_tangent", TWO, MATRIX, "by_second", "tangent"),
    kernel("multiply_conjugate", ANY_TWO, QUATERNION_MAP, "by_second"),
    kernel("divide", {"p": QUATERNION, "q": DIVISOR}, QUATERNION_MAP, "by_second"),
    kernel("divide_tangent", TWO, MATRIX, "by_second", "tangent"),
    kernel("relative", TWO, QUATERNION_MAP, "by_second"),
    kernel("relative_tangent", TWO, MATRIX, "by_second", "tangent"),
]

POLAR = [
    kernel("exp", ANY, QUATERNION_MAP),
    kernel(
        "log",
        {"q": nonzero_quaternion("has no logarithm")},
        QUATERNION_MAP,
    ),
    kernel("to_polar", ANY, POLAR_BY_QUATERNION),
    Operation(
        "power", {**ANY, "t": REAL}, QUATERNION_MAP, "power_jacobian(q, t)", checks=[NO_INVERSE]
    ),
    Operation("power_rate", {**ANY, "t": REAL}, QUATERNION_BY_REAL, checks=[NO_INVERSE]),
    kernel("power_tangent", {**ONE, "t": REAL}, MATRIX, "tangent"),
    Operation(
        "power_tangent_rate",
        {**ONE, "t": REAL},
        VECTOR_BY_REAL,
        "power_tangent_rate(q)",
        ["tangent"],
    ),
]

ROTATIONS = [
    kernel("angular", ONE, VECTOR_BY_QUATERNION, "frame"),
    kernel("sandwich", SANDWICH, VECTOR_BY_QUATERNION),
    Operation("sandwich_matrix", SANDWICH, MATRIX, "sandwich_matrix(q)"),
    # The Jacobian by v: of `rotate`, or with the flag set, of `rotate_inverse`.
    Operation(
        "rotation_matrix",
        ROTATE,
        MATRIX,
        "to_matrix(mirrored(q, option & FLAG))",
        ["flag", "tangent"],
    ),
    kernel("rotate", ROTATE, VECTOR_BY_QUATERNION),
    kernel("rotate_tangent", ROTATE, MATRIX, "tangent"),
    kernel("rotate_inverse", ROTATE, VECTOR_BY_QUATERNION),
    kernel("rotate_inverse_tangent", ROTATE, MATRIX, "tangent"),
]

CONVERSIONS = [
    kernel("to_matrix", ONE, MATRIX_BY_QUATERNION),
    kernel("to_matrix_tangent", ONE, MATRIX_BY_VECTOR, "tangent"),
    kernel("to_rotvec", ONE, VECTOR_BY_QUATERNION, "degrees"),
    kernel("to_rotvec_tangent", ONE, MATRIX, "degrees", "tangent"),
    kernel("from_rotvec", {"w": VECTOR}, QUATERNION_BY_VECTOR, "degrees"),
    kernel("from_rotvec_tangent", {"w": VECTOR}, MATRIX, "degrees", "tangent"),
    kernel("to_euler", ONE, VECTOR_BY_QUATERNION, "seq", "degrees"),
    kernel("to_euler_tangent", ONE, MATRIX, "seq", "degrees", "tangent"),
    kernel("from_euler", ANGLES, QUATERNION_BY_VECTOR, "seq", "degrees"),
    kernel("from_euler_tangent", ANGLES, MATRIX, "seq", "degrees", "tangent"),
]

STEPS = [
    kernel("plus", STEP, QUATERNION_MAP, "frame"),
    kernel("plus_step", STEP, QUATERNION_BY_VECTOR, "frame"),
    kernel("plus_tangent", STEP, MATRIX, "frame", "by_second", "tangent_is_world"),
    kernel("minus", TWO, VECTOR_BY_QUATERNION, "frame", "by_second"),
    kernel("minus_tangent", TWO, MATRIX, "frame", "by_second", "tangent_is_world"),
    kernel("slerp", BLEND, QUATERNION_MAP, "shortest", "by_second"),
    kernel("slerp_tangent", BLEND, MATRIX, "shortest", "by_second", "tangent"),
    Operation(
        "slerp_rate", BLEND, QUATERNION_BY_REAL, "slerp_rate(p, q, t, option & FLAG)", ["flag"]
    ),
    Operation(
        "slerp_tangent_rate",
        BLEND,
        VECTOR_BY_REAL,
        "slerp_tangent_rate(p, q, option & FLAG, option & WORLD)",
        ["flag", "tangent"],
    ),
]

TOPIC = Topic(
    "jacobian",
    [
        *("vector", "matrix", "quaternion", "forms", "rotation_matrix", "jacobian"),
        *(f"jacobian_{part}" for part in ("algebra", "polar", "rotation", "euler", "steps")),
    ],
    [*ALGEBRA, *POLAR, *ROTATIONS, *CONVERSIONS, *STEPS],
)
