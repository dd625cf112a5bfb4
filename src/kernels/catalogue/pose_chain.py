"""The running product of a series of poses."""

from builder.declarations import Check, Operation, Topic
from builder.poses import ANY_POSE, POSE

TOPIC = Topic(
    "pose_chain",
    ["pose", "pose_group", "pose_chain"],
    [
        Operation(
            "cumulative_product",
            {"a": POSE},
            ANY_POSE,
            "chain_on(state, a)",
            ["nan_policy"],
            checks=[
                Check(
                    "a",
                    "invert(pose_is_finite(a)) & everywhere(not option & OMIT_NAN)",
                    'is not finite; pass nan_policy="omit" to skip such rows',
                )
            ],
            keeps_non_finite=True,
            state="running_pose",
        ),
    ],
)
