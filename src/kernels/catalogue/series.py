"""Scans: operations in which each row of a series depends on the one before."""

from builder.declarations import QUATERNION, ROTATION, Check, Operation, Topic

TOPIC = Topic(
    "series",
    ["quaternion", "series"],
    [
        Operation(
            "cumulative_product",
            {"q": QUATERNION},
            QUATERNION,
            "multiply_on(state, q)",
            ["nan_policy"],
            checks=[
                Check(
                    "q",
                    "everywhere(state.has_skipped and not option & OMIT_NAN)",
                    'is not finite; pass nan_policy="omit" to skip such rows',
                )
            ],
            keeps_non_finite=True,
            state="running_product",
        ),
        Operation(
            "advance",
            {"steps": QUATERNION},
            QUATERNION,
            "advance(state, steps, option & WORLD)",
            ["frame"],
            keeps_non_finite=True,
            state="running_product",
        ),
        Operation(
            "unflip",
            {"q": ROTATION},
            QUATERNION,
            "unflip_next(state, q)",
            keeps_non_finite=True,
            state="quat",
        ),
    ],
)
