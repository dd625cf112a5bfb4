"""Time derivatives, and the parts of `differentiate` and `integrate` that go row by row."""

from builder.declarations import (
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    VECTOR,
    Layout,
    Operation,
    Topic,
)

STEP = {"start": VECTOR, "middle": VECTOR, "end": VECTOR, "h": REAL}


def unframed(name: str, result: Layout, **inputs: Layout) -> Operation:
    """Declare a formula that passes on NaN by itself."""
    return Operation(name, inputs, result, keeps_non_finite=True)


def framed(name: str, result: Layout, **inputs: Layout) -> Operation:
    """Declare such a formula whose last argument says whether rates are in the world frame."""
    expression = f"{name}({', '.join(inputs)}, option & WORLD)"
    return Operation(name, inputs, result, expression, ["frame"], keeps_non_finite=True)


def finiteness(name: str, **inputs: Layout) -> Operation:
    """Declare a pass over a series that gives zero if all of it is finite, else NaN."""
    return Operation(name, inputs, REAL, "splat(0)", sums=True)


TOPIC = Topic(
    "kinematics",
    ["vector", "matrix", "quaternion", "kinematics", "integration"],
    [
        framed("derivative", QUATERNION, q=ROTATION, omega=VECTOR),
        framed("second_derivative", QUATERNION, q=ROTATION, omega=VECTOR, alpha=VECTOR),
        framed("angular_velocity", VECTOR, q=ROTATION, q_dot=QUATERNION),
        framed("angular_acceleration", VECTOR, q=ROTATION, q_dot=QUATERNION, q_ddot=QUATERNION),
        framed("matrix_derivative", MATRIX, m=MATRIX, omega=VECTOR),
        finiteness("nan_if_any_rotation_missing", q=ROTATION),
        unframed("rate_between", VECTOR, turn_in=VECTOR, turn_out=VECTOR, h_in=REAL, h_out=REAL),
        finiteness("nan_if_any_rate_missing", omega=VECTOR),
        Operation("checked_start", {"q0": ROTATION}, QUATERNION, "q0", keeps_non_finite=True),
        unframed("euler_step", QUATERNION, start=VECTOR, h=REAL),
        unframed("exp_step", QUATERNION, start=VECTOR, end=VECTOR, h=REAL),
        framed("rk4_step", QUATERNION, **STEP),
        framed("magnus4_step", QUATERNION, **STEP),
    ],
)
