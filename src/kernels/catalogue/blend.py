"""The weighted blend of rigid motions."""

from builder.declarations import REAL, Check, Layout, Topic
from builder.reductions import later_sum, row_checks, step

DUAL = Layout("dual_quat", (8,), quaternion_axes=(0,))
NO_ROTATION = Check(
    "d", "real_part_is_zero(d) & (result > 0)", "has a zero real part, which is not a rotation"
)

BLEND = [
    step(
        "weight_in_use",
        {"d": DUAL, "weights": REAL},
        REAL,
        "select(dual_is_finite(d) & counts(weights), weights, splat(0))",
        "nan_policy",
        checks=[*row_checks({"d": "dual_is_finite"}), NO_ROTATION],
    ),
    later_sum(
        "sum_motions",
        {"d": DUAL, "weight": REAL, "heaviest": DUAL, "largest_weight": REAL},
        DUAL,
        "blend_term(d, weight / largest_weight, heaviest.real_part)",
    ),
    step("normalize", {"total": DUAL}, DUAL, "dual_normalize(total)"),
]

TOPIC = Topic("blend", ["quaternion", "reduction", "dual", "blend"], BLEND)
