"""The Jacobians of poses. Those of one function share a kernel wherever they have one shape."""

from collections.abc import Mapping

from builder.declarations import MATRIX, VECTOR, Layout, Operation, Topic
from builder.poses import POSE, TWIST

# Each option of a call: what the driver takes it as, and how a formula reads it.
OPTIONS = {
    "by_second": ("integer", "option & 1"),
    "inverse": ("flag", "(option & FLAG) != 0"),
    "frame": ("frame", "(option & WORLD) != 0"),
    "tangent": ("tangent", "(option & WORLD) != 0"),
    "tangent_is_world": ("flag", "(option & FLAG) != 0"),
}
STEP_OPTIONS = ("frame", "by_second", "tangent_is_world")

TWIST_MAP = Layout("mat6", (6, 6))
VECTOR_BY_TWIST = Layout("mat3x6", (3, 6))

ONE = {"a": POSE}
TWO = {"a": POSE, "b": POSE}
WITH_POINT = {"a": POSE, "v": VECTOR}
# These read all of every input, and so pass NaN and infinity on by themselves.
SPREAD_NAN = {"inverse", "exp", "log", "minus"}


def kernel(
    name: str, formula: str, inputs: Mapping[str, Layout], *options: str, result: Layout = TWIST_MAP
) -> Operation:
    """Declare a formula that takes the inputs and then the options."""
    call = f"{formula}({', '.join([*inputs, *(OPTIONS[option][1] for option in options)])})"
    return Operation(
        name,
        inputs,
        result,
        f"written_out({call})" if result is TWIST_MAP else call,
        [OPTIONS[option][0] for option in options],
        keeps_non_finite=name in SPREAD_NAN,
    )


TOPIC = Topic(
    "pose_jacobian",
    ["vector", "matrix", "pose", "pose_group", "twist_map", "pose_jacobian", "pose_covariance"],
    [
        Operation(
            "adjoint", ONE, TWIST_MAP, "written_out(adjoint(a, False))", keeps_non_finite=True
        ),
        Operation(
            "transform_covariance",
            {**ONE, "covariance": TWIST_MAP},
            TWIST_MAP,
            keeps_non_finite=True,
        ),
        kernel("multiply", "pose_multiply_jacobian", TWO, "by_second", "tangent"),
        kernel("inverse", "pose_inverse_jacobian", ONE, "tangent"),
        kernel("relative", "pose_relative_jacobian", TWO, "by_second", "tangent"),
        kernel(
            "transform",
            "pose_transform_jacobian",
            WITH_POINT,
            "inverse",
            "tangent",
            result=VECTOR_BY_TWIST,
        ),
        # It takes `tangent` only to check it.
        Operation(
            "transform_by_point",
            WITH_POINT,
            MATRIX,
            "pose_point_jacobian(a, option & FLAG)",
            ["flag", "tangent"],
        ),
        kernel("exp", "exp_map", {"twist": TWIST}, "tangent", "inverse"),
        kernel("log", "pose_log_jacobian", ONE, "tangent"),
        kernel("plus", "pose_plus_jacobian", {**ONE, "twist": TWIST}, *STEP_OPTIONS),
        kernel("minus", "pose_minus_jacobian", TWO, *STEP_OPTIONS),
    ],
)
