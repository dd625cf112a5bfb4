"""Conversions between quaternions and the other ways to write a rotation."""

from builder.declarations import (
    AXIS_NEEDED,
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    VECTOR,
    Check,
    Layout,
    Operation,
    Results,
    Topic,
)

ONE = {"q": ROTATION}
TWO_COLUMNS = Layout("two_columns", (6,))
# This row is x, y, z, w in `quatc` as well as in `quatc.xyzw`. Loading or storing it does the
# reordering, so the formula of `to_xyzw` is just `q`.
XYZW = Layout("quat", (4,), always_scalar_last=True)

TOPIC = Topic(
    "conversions",
    ["elementary", "vector", "matrix", "quaternion", "rotvec", "rotation_matrix", "euler"],
    [
        Operation("to_matrix", ONE, MATRIX, keeps_non_finite=True),
        Operation(
            "from_matrix",
            {"m": MATRIX},
            QUATERNION,
            checks=[
                Check(
                    "m",
                    "is_refused_matrix(m, result)",
                    "is a reflection or singular: its determinant is not positive",
                )
            ],
            keeps_non_finite=True,
        ),
        Operation(
            "to_rotvec",
            ONE,
            VECTOR,
            "vec_from_radians(to_rotvec(q), option & DEGREES)",
            ["degrees"],
            keeps_non_finite=True,
        ),
        Operation(
            "from_rotvec",
            {"w": VECTOR},
            QUATERNION,
            "from_rotvec(vec_to_radians(w, option & DEGREES))",
            ["degrees"],
            keeps_non_finite=True,
        ),
        Operation(
            "to_axis_angle",
            ONE,
            Results("axis_angle", {"axis": VECTOR, "angle": REAL}),
            "axis_angle_in(to_axis_angle(q), option & DEGREES)",
            ["degrees"],
            keeps_non_finite=True,
        ),
        Operation(
            "from_axis_angle",
            {"axis": VECTOR, "angle": REAL},
            QUATERNION,
            "from_axis_angle(axis, to_radians(angle, option & DEGREES))",
            ["degrees"],
            checks=[AXIS_NEEDED],
        ),
        Operation(
            "to_euler",
            ONE,
            VECTOR,
            "vec_from_radians(to_euler(q, option), option & DEGREES)",
            ["seq", "degrees"],
            keeps_non_finite=True,
        ),
        Operation(
            "from_euler",
            {"angles": VECTOR},
            QUATERNION,
            "from_euler(vec_to_radians(angles, option & DEGREES), option)",
            ["seq", "degrees"],
            keeps_non_finite=True,
        ),
        Operation("to_mrp", ONE, VECTOR, keeps_non_finite=True),
        Operation("from_mrp", {"mrp": VECTOR}, QUATERNION),
        Operation("to_6d", ONE, TWO_COLUMNS, keeps_non_finite=True),
        Operation(
            "from_6d",
            {"columns": TWO_COLUMNS},
            QUATERNION,
            checks=[
                Check(
                    "columns",
                    "is_refused_matrix(mat3(columns.first, columns.second, vec_zero()), result)",
                    "holds zero or parallel columns, which make a singular matrix",
                )
            ],
            keeps_non_finite=True,
        ),
        Operation("to_xyzw", {"q": QUATERNION}, XYZW, "q", keeps_non_finite=True),
        Operation("from_xyzw", {"q": XYZW}, QUATERNION, "q", keeps_non_finite=True),
        Operation("to_jpl", {"q": QUATERNION}, XYZW, "conjugate(q)", keeps_non_finite=True),
        Operation("from_jpl", {"q": XYZW}, QUATERNION, "conjugate(q)", keeps_non_finite=True),
    ],
)
