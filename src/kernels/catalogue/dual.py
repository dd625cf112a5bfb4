"""Rigid motions as dual quaternions."""

from builder.declarations import REAL, ROTATION, VECTOR, Operation, Topic
from builder.poses import DUAL, HOMOGENEOUS, MOTION, PARTS, RIGID_MATRIX, TWIST, proper_rotation

INVERTIBLE = DUAL.refusing("real_part_is_zero", "has a zero real part, so it has no inverse")

# Each passes NaN and infinity on by itself: name, inputs, result, expression.
MAPS = [
    (
        "from_pose",
        {"q": ROTATION, "translation": VECTOR},
        DUAL,
        "dual_from_pose(pose(normalize(q), translation))",
    ),
    ("to_matrix", {"d": MOTION}, HOMOGENEOUS, "dual_to_matrix(d)"),
    ("multiply", {"a": DUAL, "b": DUAL}, DUAL, "dual_multiply(a, b)"),
    ("conjugate", {"d": DUAL}, DUAL, "dual_conjugate(d)"),
    ("inverse", {"d": INVERTIBLE}, DUAL, "dual_inverse(d)"),
    ("normalize", {"d": MOTION}, DUAL, "dual_normalize(d)"),
    ("transform", {"d": MOTION, "v": VECTOR}, VECTOR, "dual_transform(d, v)"),
    ("exp", {"twist": TWIST}, DUAL, "dual_from_pose(pose_exp(twist))"),
    ("log", {"d": MOTION}, TWIST, "pose_log(dual_to_rescaled_pose(d))"),
    ("sclerp", {"a": MOTION, "b": MOTION, "t": REAL}, DUAL, "dual_sclerp(a, b, t)"),
]

TOPIC = Topic(
    "dual",
    ["vector", "matrix", "quaternion", "rotation_matrix", "pose", "dual"],
    [
        *(Operation(*entry, keeps_non_finite=True) for entry in MAPS),
        Operation("to_pose", {"d": MOTION}, PARTS, "dual_to_pose(d)"),
        Operation(
            "from_matrix",
            {"m": RIGID_MATRIX},
            DUAL,
            "dual_from_pose(from_homogeneous(m))",
            checks=[proper_rotation("m", "result.real_part")],
        ),
    ],
)
