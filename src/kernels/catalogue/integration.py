"""The parts of `integrate` that go row by row: its checks, and the factor of each step."""

from builder.declarations import QUATERNION, REAL, ROTATION, VECTOR, Operation, Topic
from builder.rates import finiteness, framed, unframed

STEP = {"start": VECTOR, "middle": VECTOR, "end": VECTOR, "h": REAL}

TOPIC = Topic(
    "integration",
    ["vector", "quaternion", "integration"],
    [
        finiteness("nan_if_any_rate_missing", omega=VECTOR),
        Operation("checked_start", {"q0": ROTATION}, QUATERNION, "q0", keeps_non_finite=True),
        unframed("euler_step", QUATERNION, start=VECTOR, h=REAL),
        unframed("exp_step", QUATERNION, start=VECTOR, end=VECTOR, h=REAL),
        framed("rk4_step", QUATERNION, **STEP),
        framed("magnus4_step", QUATERNION, **STEP),
    ],
)
