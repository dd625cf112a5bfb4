from support.arguments import GIVES_QUATERNION, ROTATION, VECTOR, spec

FRAMES = [{"frame": "body"}, {"frame": "world"}]

SPECS = {
    "plus": [spec(GIVES_QUATERNION, frame, q=ROTATION, w=VECTOR) for frame in FRAMES],
    "minus": [spec(keywords=frame, p=ROTATION, q=ROTATION) for frame in FRAMES],
    "left_jacobian": spec(w=VECTOR),
    "right_jacobian": spec(w=VECTOR),
    "left_jacobian_inverse": spec(w=VECTOR),
    "right_jacobian_inverse": spec(w=VECTOR),
}
