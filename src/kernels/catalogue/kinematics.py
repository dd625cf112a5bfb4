"""Time derivatives, and the parts of `differentiate` that go row by row."""

from builder.declarations import MATRIX, QUATERNION, REAL, ROTATION, VECTOR, Topic
from builder.rates import finiteness, framed, unframed

TOPIC = Topic(
    "kinematics",
    ["vector", "matrix", "quaternion", "kinematics"],
    [
        framed("derivative", QUATERNION, q=ROTATION, omega=VECTOR),
        framed("second_derivative", QUATERNION, q=ROTATION, omega=VECTOR, alpha=VECTOR),
        framed("angular_velocity", VECTOR, q=ROTATION, q_dot=QUATERNION),
        framed("angular_acceleration", VECTOR, q=ROTATION, q_dot=QUATERNION, q_ddot=QUATERNION),
        framed("matrix_derivative", MATRIX, m=MATRIX, omega=VECTOR),
        finiteness("nan_if_any_rotation_missing", q=ROTATION),
        unframed("rate_between", VECTOR, turn_in=VECTOR, turn_out=VECTOR, h_in=REAL, h_out=REAL),
    ],
)
