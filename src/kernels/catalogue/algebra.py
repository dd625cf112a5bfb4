"""The quaternion algebra."""

from builder.declarations import (
    DIVISOR,
    QUATERNION,
    REAL,
    VECTOR,
    Check,
    Operation,
    Topic,
    nonzero_quaternion,
)

ONE = {"q": QUATERNION}
TWO = {"p": QUATERNION, "q": QUATERNION}

TOPIC = Topic(
    "algebra",
    ["vector", "quaternion", "algebra", "polar"],
    [
        Operation("pure", {"v": VECTOR}, QUATERNION, keeps_non_finite=True),
        Operation("multiply", TWO, QUATERNION, keeps_non_finite=True, light=True),
        Operation("multiply_conjugate", TWO, QUATERNION, keeps_non_finite=True),
        Operation("divide", {"p": QUATERNION, "q": DIVISOR}, QUATERNION, keeps_non_finite=True),
        Operation("commutator", TWO, QUATERNION),
        Operation("dot", TWO, REAL, "wide_dot(p, q)", keeps_non_finite=True),
        Operation("conjugate", ONE, QUATERNION, keeps_non_finite=True),
        Operation("inverse", {"q": DIVISOR}, QUATERNION, keeps_non_finite=True),
        Operation("add", TWO, QUATERNION, keeps_non_finite=True),
        Operation("subtract", TWO, QUATERNION, keeps_non_finite=True),
        Operation("negate", ONE, QUATERNION, keeps_non_finite=True),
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
    ],
)
