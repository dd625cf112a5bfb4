"""The weighted blend of rigid motions."""

from builder.declarations import REAL, Check, Layout, Operation, Topic

DUAL = Layout("dual_quat", (8,), quaternion_axes=(0,))
MOTION = DUAL.refusing("real_part_is_zero", "has a zero real part, which is not a rotation")
STRICT = "everywhere(not option & OMIT_NAN)"
NOT_FINITE = 'is not finite; pass nan_policy="omit" to skip such rows'

TOPIC = Topic(
    "blend",
    ["quaternion", "reduction", "dual", "blend"],
    [
        Operation("normalize", {"d": MOTION}, DUAL, "dual_normalize(d)", keeps_non_finite=True),
        Operation(
            "blend_weight",
            {"d": MOTION, "weights": REAL},
            REAL,
            "select(dual_is_finite(d) & is_finite_weight(weights), weights, splat(0))",
            ["nan_policy"],
            checks=[
                Check("d", f"invert(dual_is_finite(d)) & {STRICT}", NOT_FINITE),
                Check("weights", f"invert(is_finite_weight(weights)) & {STRICT}", NOT_FINITE),
                Check("weights", "result < 0", "is negative"),
            ],
            keeps_non_finite=True,
        ),
        Operation(
            "blend_sum",
            {"d": DUAL, "weight": REAL, "pivot": DUAL, "heaviest": REAL},
            DUAL,
            "blend_term(d, weight / heaviest, pivot.real_part)",
            keeps_non_finite=True,
            sums=True,
        ),
    ],
)
