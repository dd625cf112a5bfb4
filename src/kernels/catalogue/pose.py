"""Poses of seven numbers: their other forms, their products, and paths between them."""

from builder.declarations import REAL, ROTATION, VECTOR, Layout, Operation, Topic
from builder.poses import (
    ANY_POSE,
    DUAL,
    HOMOGENEOUS,
    MOTION,
    PARTS,
    POSE,
    RIGID_MATRIX,
    TWIST,
    proper_rotation,
)

ONE = {"a": POSE}
TWO = {"a": POSE, "b": POSE}
WITH_POINT = {"a": POSE, "v": VECTOR}
SEGMENT = Layout("segment", (16,))
LOCAL_POSE = Layout("local_pose", (10,))
PLACE = {"piece": SEGMENT, "t": REAL}

# Each passes NaN and infinity on by itself: name, inputs, result, expression, options.
MAPS = [
    (
        "from_parts",
        {"q": ROTATION, "translation": VECTOR},
        ANY_POSE,
        "pose_normalize(pose(q, translation))",
    ),
    ("to_matrix", ONE, HOMOGENEOUS, "pose_to_matrix(a)"),
    ("from_dual", {"d": MOTION}, ANY_POSE, "dual_to_pose(d)"),
    ("to_dual", ONE, DUAL, "dual_from_pose(pose_normalize(a))"),
    ("multiply", TWO, ANY_POSE, "pose_multiply(a, b)"),
    ("inverse", ONE, ANY_POSE, "pose_inverse(a)"),
    ("relative", TWO, ANY_POSE, "pose_relative(a, b)"),
    ("transform", WITH_POINT, VECTOR, "pose_transform(a, v)"),
    ("transform_inverse", WITH_POINT, VECTOR, "pose_transform_inverse(a, v)"),
    ("exp", {"twist": TWIST}, ANY_POSE, "pose_exp(twist)"),
    ("log", ONE, TWIST, "pose_log(with_rescaled_rotation(a))"),
    ("plus", {**ONE, "twist": TWIST}, ANY_POSE, "pose_plus(a, twist, option & WORLD)", ["frame"]),
    ("minus", TWO, TWIST, "pose_minus(a, b, option & WORLD)", ["frame"]),
    ("interpolate", {**TWO, "t": REAL}, ANY_POSE, "pose_interpolate(a, b, t, option)", ["integer"]),
    # A trajectory between its samples. Here and just above, `option` is 1 for the screw path.
    ("segment_between", {"a": ANY_POSE, "b": ANY_POSE}, SEGMENT),
    ("along_segment", PLACE, ANY_POSE, "along_segment(piece, t, option)", ["integer"]),
    ("reference_pose", PLACE, LOCAL_POSE, "reference_pose(piece, t, option)", ["integer"]),
    (
        "deskew",
        {**PLACE, "points": VECTOR, "reference": LOCAL_POSE},
        VECTOR,
        "deskew_point(piece, t, points, reference, option)",
        ["integer"],
    ),
]


def from_matrix(name: str, layout: Layout, matrix: str) -> Operation:
    """Declare a conversion of `m`, given the expression that makes it a 4×4 matrix."""
    checks = [proper_rotation(matrix, "result.rotation")]
    return Operation(name, {"m": layout}, ANY_POSE, f"from_homogeneous({matrix})", checks=checks)


TOPIC = Topic(
    "pose",
    [
        *("vector", "quaternion", "rotation_matrix", "dual"),
        *("pose", "pose_group", "pose_paths", "pose_segment"),
    ],
    [
        *(Operation(*entry, keeps_non_finite=True) for entry in MAPS),
        Operation("to_parts", ONE, PARTS, "pose_normalize(a)"),
        from_matrix("from_matrix", RIGID_MATRIX, "m"),
        from_matrix("from_top_rows", Layout("top_rows", (3, 4)), "with_last_row(m)"),
    ],
)
