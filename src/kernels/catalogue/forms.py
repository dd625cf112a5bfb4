"""A quaternion in other forms: as a real or complex matrix, and in polar form."""

from builder.declarations import (
    AXIS_NEEDED,
    QUATERNION,
    QUATERNION_MAP,
    REAL,
    VECTOR,
    Layout,
    Operation,
    Results,
    Topic,
)

ONE = {"q": QUATERNION}
SU2 = Layout("su2", (2, 2), is_complex=True)
POLAR = Results("polar", {"norm": REAL, "angle": REAL, "axis": VECTOR})

TOPIC = Topic(
    "forms",
    ["vector", "quaternion", "polar", "forms"],
    [
        Operation("left_matrix", ONE, QUATERNION_MAP, keeps_non_finite=True),
        Operation("right_matrix", ONE, QUATERNION_MAP, keeps_non_finite=True),
        Operation("to_su2", ONE, SU2, keeps_non_finite=True),
        Operation("from_su2", {"u": SU2}, QUATERNION, keeps_non_finite=True),
        Operation("to_polar", ONE, POLAR),
        Operation(
            "from_polar",
            {"norm": REAL, "angle": REAL, "axis": VECTOR},
            QUATERNION,
            checks=[AXIS_NEEDED],
        ),
    ],
)
