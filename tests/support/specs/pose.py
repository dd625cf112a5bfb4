"""Only a pose's quaternion is scale-free, so test_pose.py tries the rule about norms."""

from support.arguments import GIVES_QUATERNION, REAL, ROTATION, VECTOR, Kind, spec
from support.specs.dual import HOMOGENEOUS, MOTION

POSE = Kind((7,), quaternion_axes=(-1,), meaningless=[1, 2, 3, 0, 0, 0, 0])
TWIST = Kind((6,))
TOP_ROWS = Kind(
    (3, 4),
    lambda rng, count: HOMOGENEOUS.rows(rng, count)[:, :3].copy(),
    meaningless=HOMOGENEOUS.meaningless[:3],
)
Q = GIVES_QUATERNION
TWO, WITH_POINT, STEP = (
    {"a": POSE, "b": POSE},
    {"a": POSE, "v": VECTOR},
    {"a": POSE, "twist": TWIST},
)
BODY, WORLD, WORLD_STEP = {"tangent": "body"}, {"tangent": "world"}, {"frame": "world"}


def jacobians(arrays, *keywords):
    return [spec(keywords=some, **arrays) for some in keywords]


_SPECS = {
    "from_parts": spec(Q, q=ROTATION, translation=VECTOR),
    "to_parts": spec((*Q, ()), a=POSE),
    "from_matrix": [spec(Q, m=HOMOGENEOUS), spec(Q, m=TOP_ROWS)],
    "to_matrix": spec(a=POSE),
    "from_dual": spec(Q, d=MOTION),
    "to_dual": spec(Q, a=POSE),
    "multiply": spec(Q, **TWO),
    "inverse": spec(Q, a=POSE),
    "relative": spec(Q, **TWO),
    "transform": spec(**WITH_POINT),
    "transform_inverse": spec(**WITH_POINT),
    "cumulative_product": spec(Q, series=True, a=POSE),
    "exp": spec(Q, twist=TWIST),
    "log": spec(a=POSE),
    "plus": spec(Q, **STEP),
    "minus": [spec(**TWO), spec(keywords=WORLD_STEP, **TWO)],
    "adjoint": spec(a=POSE),
    "left_jacobian": spec(twist=TWIST),
    "right_jacobian": spec(twist=TWIST),
    "left_jacobian_inverse": spec(twist=TWIST),
    "right_jacobian_inverse": spec(twist=TWIST),
    "transform_covariance": spec(a=POSE, covariance=Kind((6, 6))),
    "interpolate": [spec(Q, {"path": path}, **TWO, t=REAL) for path in ("split", "screw")],
    "jacobian.multiply": jacobians(TWO, BODY),
    "jacobian.inverse": jacobians({"a": POSE}, WORLD),
    "jacobian.relative": jacobians(TWO, BODY),
    "jacobian.transform": jacobians(WITH_POINT, BODY, {"wrt": "v"} | BODY),
    "jacobian.transform_inverse": jacobians(WITH_POINT, BODY),
    "jacobian.exp": jacobians({"twist": TWIST}, WORLD),
    "jacobian.log": jacobians({"a": POSE}, BODY),
    "jacobian.plus": jacobians(STEP, {"wrt": "twist"} | BODY),
    "jacobian.minus": jacobians(TWO, {"wrt": "b"} | WORLD),
}
SPECS = {f"pose.{name}": specs for name, specs in _SPECS.items()}

TESTED_APART = {
    "pose.identity": "core/test_pose.py",
    "pose.resample": "series/test_pose_trajectories.py",
    "pose.deskew": "series/test_pose_trajectories.py",
}
