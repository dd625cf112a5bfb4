"""The rotation, angular velocity and angular acceleration on a piece of each kind of curve."""

from builder.declarations import QUATERNION, REAL, VECTOR, Layout, Operation, Topic

BSPLINE = "bspline_motion(piece.factors, option & ~WORLD, u)"
# The reals in a piece, and its motion. Every operation takes the degree, to be called alike.
CURVES = {
    "spline": (18, "spline_motion(piece, u)"),
    "squad": (18, "squad_motion(piece, u)"),
    "short_bspline": (27, BSPLINE),
    "long_bspline": (54, BSPLINE),
}
QUANTITIES = {
    "rotation": (QUATERNION, "rotation_on(piece.head, u, {})", []),
    "velocity": (VECTOR, "velocity_on(piece.head, {}, option & WORLD)", ["frame"]),
    "acceleration": (VECTOR, "acceleration_on(piece.head, {}, option & WORLD)", ["frame"]),
}

TOPIC = Topic(
    "curves",
    ["vector", "quaternion", "curves"],
    [
        Operation(
            f"{curve}_{quantity}",
            {"piece": Layout(f"{curve}_piece", (width,)), "u": REAL},
            result,
            expression.format(motion),
            ["integer", *options],
            keeps_non_finite=True,
        )
        for curve, (width, motion) in CURVES.items()
        for quantity, (result, expression, options) in QUANTITIES.items()
    ],
)
