"""Rotating vectors and comparing rotations."""

from builder.declarations import (
    DIRECTION,
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    VECTOR,
    Operation,
    Results,
    Topic,
)

ROTATE = {"q": ROTATION, "v": VECTOR}
PAIR = {"p": ROTATION, "q": ROTATION}

TOPIC = Topic(
    "rotation",
    ["elementary", "vector", "matrix", "quaternion", "rotation", "rotvec"],
    [
        Operation("rotate", ROTATE, VECTOR, keeps_non_finite=True, light=True),
        Operation("rotate_inverse", ROTATE, VECTOR, keeps_non_finite=True, light=True),
        Operation("sandwich", {"q": QUATERNION, "v": VECTOR}, VECTOR),
        Operation("rotate_by_rotvec", {"w": VECTOR, "v": VECTOR}, VECTOR, keeps_non_finite=True),
        Operation("skew", {"v": VECTOR}, MATRIX, keeps_non_finite=True),
        Operation("relative", PAIR, QUATERNION, keeps_non_finite=True),
        Operation(
            "angle",
            {"q": ROTATION},
            REAL,
            "from_radians(angle(q), option & DEGREES)",
            ["degrees"],
            keeps_non_finite=True,
        ),
        Operation(
            "distance",
            PAIR,
            REAL,
            "from_radians(distance(p, q), option & DEGREES)",
            ["degrees"],
            keeps_non_finite=True,
        ),
        Operation("canonical", {"q": ROTATION}, QUATERNION, keeps_non_finite=True),
        Operation("from_two_vectors", {"source": DIRECTION, "target": DIRECTION}, QUATERNION),
        Operation(
            "swing_twist",
            {"q": ROTATION, "axis": DIRECTION},
            Results("swing_and_twist", {"swing": QUATERNION, "twist": QUATERNION}),
        ),
        Operation(
            "project_geodesic", {"q": ROTATION, "origin": ROTATION, "axis": DIRECTION}, QUATERNION
        ),
    ],
)
