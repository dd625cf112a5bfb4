"""The layouts and checks that the catalogue's topics on rigid motions share."""

from builder.declarations import QUATERNION, VECTOR, Check, Layout, Results

ANY_POSE = Layout("pose", (7,), quaternion_at=3)
POSE = ANY_POSE.refusing(
    "rotation_is_zero", "has a zero quaternion, which is not a rotation", "rotation_rarely_extreme"
)
PARTS = Results("pose", {"rotation": QUATERNION, "translation": VECTOR})
TWIST = Layout("twist6", (6,))
DUAL = Layout("dual_quat", (8,), quaternion_axes=(0,))
MOTION = DUAL.refusing("real_part_is_zero", "has a zero real part, which is not a rotation")
HOMOGENEOUS = Layout("homogeneous", (4, 4))
RIGID_MATRIX = HOMOGENEOUS.refusing(
    "is_projective", "does not end in the row (0, 0, 0, 1); is it transposed?"
)


def proper_rotation(matrix: str, quaternion: str) -> Check:
    """Return the check that the argument `m`, as this 4×4 matrix, gave a quaternion."""
    return Check(
        "m",
        f"is_refused_matrix(linear_part({matrix}), {quaternion})",
        "is a reflection or singular: its determinant is not positive",
    )
