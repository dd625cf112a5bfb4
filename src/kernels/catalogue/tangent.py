"""Steps in the tangent space, and the Jacobians of the exponential map."""

from builder.declarations import MATRIX, QUATERNION, ROTATION, VECTOR, Operation, Topic

TOPIC = Topic(
    "tangent",
    ["vector", "matrix", "quaternion", "tangent"],
    [
        Operation(
            "plus",
            {"q": ROTATION, "w": VECTOR},
            QUATERNION,
            "plus(q, w, option & WORLD)",
            ["frame"],
            keeps_non_finite=True,
        ),
        Operation(
            "minus",
            {"p": ROTATION, "q": ROTATION},
            VECTOR,
            "minus(p, q, option & WORLD)",
            ["frame"],
            keeps_non_finite=True,
        ),
        *(
            Operation(f"{side}_jacobian{suffix}", {"w": VECTOR}, MATRIX, keeps_non_finite=True)
            for side in ("left", "right")
            for suffix in ("", "_inverse")
        ),
    ],
)
