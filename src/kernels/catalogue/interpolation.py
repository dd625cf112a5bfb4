"""Moving from one rotation to another."""

from builder.declarations import QUATERNION, REAL, ROTATION, VECTOR, Layout, Operation, Topic

BLEND = {"p": ROTATION, "q": ROTATION, "t": REAL}
ARC = Layout("arc", (8,))

TOPIC = Topic(
    "interpolation",
    ["vector", "quaternion", "interpolation"],
    [
        Operation(
            "slerp",
            BLEND,
            QUATERNION,
            "slerp(p, q, t, option & FLAG)",
            ["flag"],
            keeps_non_finite=True,
        ),
        Operation("nlerp", BLEND, QUATERNION, keeps_non_finite=True),
        Operation("axis_angle_lerp", BLEND, QUATERNION),
        Operation(
            "arc_between",
            {"q": ROTATION, "following": QUATERNION},
            ARC,
            "arc_between(q, following, True)",
            keeps_non_finite=True,
        ),
        Operation("sample_arc", {"path": ARC, "t": REAL}, QUATERNION, keeps_non_finite=True),
        Operation(
            "arc_about",
            {"start": QUATERNION, "axis": VECTOR, "half_angle": REAL},
            ARC,
            "arc(start, axis, half_angle)",
            keeps_non_finite=True,
        ),
    ],
)
