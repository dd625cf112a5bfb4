"""A trajectory between its samples. `option` is 1 for the screw path."""

from builder.declarations import REAL, VECTOR, Layout, Operation, Topic
from builder.poses import ANY_POSE

SEGMENT = Layout("segment", (16,))
PLACE = {"piece": SEGMENT, "t": REAL}

TOPIC = Topic(
    "pose_segment",
    ["vector", "pose", "pose_segment"],
    [
        Operation(
            "segment_between", {"a": ANY_POSE, "b": ANY_POSE}, SEGMENT, keeps_non_finite=True
        ),
        Operation(
            "along_segment",
            PLACE,
            ANY_POSE,
            "along_segment(piece, t, option)",
            ["integer"],
            keeps_non_finite=True,
        ),
        Operation(
            "deskew",
            {**PLACE, "points": VECTOR, "reference": ANY_POSE},
            VECTOR,
            "deskew_point(piece, t, points, reference, option)",
            ["integer"],
            keeps_non_finite=True,
        ),
    ],
)
