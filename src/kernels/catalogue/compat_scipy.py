"""What `quatc.compat.scipy` needs beyond the core's own operations."""

from builder.declarations import (
    MATRIX,
    QUATERNION,
    REAL,
    VECTOR,
    Check,
    Layout,
    Operation,
    Results,
    Topic,
)

STORED = Layout("quat", (4,), always_scalar_last=True)
TRANSFORM = Layout("homogeneous", (4, 4))
# These two hold the words of SciPy's errors that callers match.
ZERO_NORM = "is zero or NaN. Found zero norm quaternions in `quat`."
IMPROPER = "is a reflection or singular. Non-positive determinant."


def operation(
    name: str,
    inputs: dict[str, Layout],
    result: Layout | Results,
    expression: str = "",
    *checks: Check,
) -> Operation:
    """Declare an operation that passes NaN on by itself, with a flag if it reads one."""
    flagged = any("FLAG" in text for text in (expression, *(check.fails for check in checks)))
    options = ["flag"] * flagged
    return Operation(name, inputs, result, expression, options, checks, keeps_non_finite=True)


TOPIC = Topic(
    "compat_scipy",
    ["vector", "matrix", "quaternion", "algebra", "rotvec", "pose", "compat_scipy"],
    [
        operation(
            "from_quat",
            {"quat": QUATERNION},
            STORED,
            "normalize(quat)",
            Check("quat", "has_no_direction(quat, option & FLAG)", ZERO_NORM),
        ),
        operation(
            "compose",
            {"rotation": STORED, "other": STORED},
            STORED,
            "normalize(multiply(rotation, other))",
            Check("rotation", "has_no_direction(rotation, option & FLAG)", ZERO_NORM),
            Check("other", "has_no_direction(other, option & FLAG)", ZERO_NORM),
        ),
        operation(
            "from_matrix",
            {"matrix": MATRIX},
            STORED,
            "signed_from_matrix(matrix, option & FLAG)",
            Check("matrix", "is_nan(result.w) & everywhere(not option & FLAG)", IMPROPER),
        ),
        operation("unscaled_matrix", {"q": STORED}, MATRIX),
        Operation(
            "turned",
            {"q": STORED, "v": VECTOR},
            VECTOR,
            "turned(q, v, option & FLAG)",
            ["flag"],
            keeps_non_finite=True,
            light=True,
        ),
        operation(
            "to_rotvec",
            {"q": STORED},
            VECTOR,
            "vec_from_radians(canonical_rotvec(q), option & FLAG)",
        ),
        Operation(
            "read_euler",
            {"q": STORED},
            Results("euler_reading", {"angles": VECTOR, "locked": REAL}),
            "read_euler(q, option, option & DEGREES)",
            ["seq", "degrees"],
            keeps_non_finite=True,
        ),
        operation("placed", {"q": STORED, "translation": VECTOR}, TRANSFORM),
        operation(
            "rigid",
            {"m": TRANSFORM},
            TRANSFORM,
            "rigid(m)",
            Check("m", "is_refused_transform(m, result)", "is not a rigid transform"),
        ),
        operation("moved", {"m": TRANSFORM, "v": VECTOR}, VECTOR, "moved(m, v, option & FLAG)"),
        operation("undone", {"m": TRANSFORM}, TRANSFORM),
        operation("chained", {"a": TRANSFORM, "b": TRANSFORM}, TRANSFORM),
    ],
    float32=False,
)
