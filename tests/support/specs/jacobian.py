"""One call for each kernel. test_jacobian.py tries every argument and tangent."""

from support.arguments import DIVISOR, QUATERNION, REAL, ROTATION, VECTOR, spec

# What runs over the components of a quaternion.
ROWS, COLUMNS, BOTH, NEITHER = ((-2,),), ((-1,),), ((-2, -1),), ((),)
BODY, WORLD = {"tangent": "body"}, {"tangent": "world"}
BY_Q, BY_T = {"wrt": "q"}, {"wrt": "t"}
PAIR = {"p": ROTATION, "q": ROTATION}


def of_rotation(keywords=None, **others):
    """The ambient Jacobian shrinks as q grows, so there q is a DIVISOR and not scale-free."""
    keywords = keywords or {}
    return [
        spec(COLUMNS, keywords, q=DIVISOR, **others),
        spec(NEITHER, keywords | WORLD, q=ROTATION, **others),
    ]


_SPECS = {
    "pure": spec(ROWS, v=VECTOR),
    "multiply": [spec(BOTH, p=QUATERNION, q=QUATERNION), spec(NEITHER, WORLD, **PAIR)],
    "multiply_conjugate": spec(BOTH, BY_Q, p=QUATERNION, q=QUATERNION),
    "divide": [
        spec(BOTH, BY_Q, p=QUATERNION, q=DIVISOR),
        spec(NEITHER, BY_Q | WORLD, **PAIR),
    ],
    "conjugate": spec(BOTH, q=QUATERNION),
    "inverse": [spec(BOTH, q=DIVISOR), spec(NEITHER, BODY, q=ROTATION)],
    "normalize": [spec(BOTH, q=DIVISOR), spec(NEITHER, BODY, q=ROTATION)],
    "exp": spec(BOTH, q=QUATERNION),
    "log": spec(BOTH, q=DIVISOR),
    "power": [
        spec(BOTH, q=QUATERNION, t=REAL),
        spec(ROWS, BY_T, q=QUATERNION, t=REAL),
        spec(NEITHER, BODY, q=ROTATION, t=REAL),
        spec(NEITHER, BY_T | BODY, q=ROTATION, t=REAL),
    ],
    "to_polar": spec(COLUMNS, q=QUATERNION),
    "sandwich": [
        spec(COLUMNS, q=QUATERNION, v=VECTOR),
        spec(NEITHER, {"wrt": "v"}, q=QUATERNION, v=VECTOR),
    ],
    "rotate": [*of_rotation(v=VECTOR), spec(NEITHER, {"wrt": "v"}, q=ROTATION, v=VECTOR)],
    "rotate_inverse": of_rotation(v=VECTOR),
    "relative": [spec(BOTH, p=DIVISOR, q=ROTATION), spec(NEITHER, BODY, **PAIR)],
    "angular": spec(COLUMNS, {"frame": "world"}, q=DIVISOR),
    "to_matrix": of_rotation(),
    "to_rotvec": of_rotation(),
    "from_rotvec": [spec(ROWS, w=VECTOR), spec(NEITHER, BODY, w=VECTOR)],
    "to_euler": of_rotation({"seq": "ZYX"}),
    "from_euler": [
        spec(ROWS, {"seq": "zxz"}, angles=VECTOR),
        spec(NEITHER, {"seq": "ZYX"} | WORLD, angles=VECTOR),
    ],
    "slerp": [
        spec(BOTH, p=DIVISOR, q=ROTATION, t=REAL),
        spec(ROWS, BY_T, **PAIR, t=REAL),
        spec(NEITHER, BY_Q | BODY, **PAIR, t=REAL),
        spec(NEITHER, BY_T | WORLD, **PAIR, t=REAL),
    ],
    "plus": [
        spec(BOTH, q=DIVISOR, w=VECTOR),
        spec(ROWS, {"wrt": "w"}, q=ROTATION, w=VECTOR),
        spec(NEITHER, {"wrt": "w"} | WORLD, q=ROTATION, w=VECTOR),
    ],
    "minus": [spec(COLUMNS, p=DIVISOR, q=ROTATION), spec(NEITHER, BY_Q | WORLD, **PAIR)],
}
SPECS = {f"jacobian.{name}": specs for name, specs in _SPECS.items()}
