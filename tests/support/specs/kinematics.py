from support.arguments import GIVES_QUATERNION, QUATERNION, VECTOR, Kind, spec

# A derivative scales with its quaternion, so that is not free of scale.
ATTITUDE = Kind((4,), quaternion_axes=(-1,), meaningless=0)


def in_both_frames(result_axes=((),), **arrays):
    return [spec(result_axes, {"frame": frame}, **arrays) for frame in ("body", "world")]


SPECS = {
    "derivative": in_both_frames(GIVES_QUATERNION, q=ATTITUDE, omega=VECTOR),
    "second_derivative": in_both_frames(GIVES_QUATERNION, q=ATTITUDE, omega=VECTOR, alpha=VECTOR),
    "angular_velocity": in_both_frames(q=ATTITUDE, q_dot=QUATERNION),
    "angular_acceleration": in_both_frames(q=ATTITUDE, q_dot=QUATERNION, q_ddot=QUATERNION),
    "matrix_derivative": in_both_frames(m=Kind((3, 3)), omega=VECTOR),
}

TESTED_APART = {
    "differentiate": "rules/test_timed_series_rules.py",
    "integrate": "rules/test_timed_series_rules.py",
}
