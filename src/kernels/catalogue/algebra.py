"""The quaternion algebra and its other forms."""

from builder.declarations import (
    AXIS_NEEDED,
    DIVISOR,
    QUATERNION,
    QUATERNION_MAP,
    REAL,
    VECTOR,
    Check,
    Layout,
    Operation,
    Results,
    Topic,
    nonzero_quaternion,
)

ONE = {"q": QUATERNION}
TWO = {"p": QUATERNION, "q": QUATERNION}
SU2 = Layout("su2", (2, 2), is_complex=True)
POLAR = Results("polar", {"norm": REAL, "angle": REAL, "axis": VECTOR})

TOPIC = Topic(
    "algebra",
    ["vector", "quaternion", "algebra", "polar", "forms"],
    [
        Operation("pure", {"v": VECTOR}, QUATERNION, keeps_non_finite=True),
        Operation("multiply", TWO, QUATERNION, keeps_non_finite=True, light=True),
        Operation("multiply_conjugate", TWO, QUATERNION, keeps_non_finite=True),
        Operation("divide", {"p": QUATERNION, "q": DIVISOR}, QUATERNION, keeps_non_finite=True),
        Operation("commutator", TWO, QUATERNION),
        Operation("dot", TWO, REAL, "wide_dot(p, q)", keeps_non_finite=True),
        Operation("conjugate", ONE, QUATERNION, keeps_non_finite=True),
        Operation("inverse", {"q": DIVISOR}, QUATERNION, keeps_non_finite=True),
        Operation("norm", ONE, REAL, keeps_non_finite=True),
        Operation(
            "normalize",
            {"q": nonzero_quaternion("has no direction")},
            QUATERNION,
            keeps_non_finite=True,
        ),
        Operation("exp", ONE, QUATERNION),
        Operation(
            "log",
            {"q": nonzero_quaternion("has no logarithm")},
            QUATERNION,
        ),
        Operation(
            "power",
            {"q": QUATERNION, "t": REAL},
            QUATERNION,
            checks=[
                Check("q", "is_zero(q) & (t < 0)", "is a zero quaternion, which has no inverse")
            ],
        ),
        Operation("sqrt", ONE, QUATERNION),
        Operation(
            "cayley",
            ONE,
            QUATERNION,
            checks=[
                Check("q", "is_zero(one_plus(q))", "is -1, so 1 + q is zero and has no inverse")
            ],
        ),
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
