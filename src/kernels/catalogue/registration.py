"""Weighted sums over pairs of points, and the motions that follow from them."""

from builder.declarations import (
    DIRECTION,
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    VECTOR,
    Check,
    Layout,
    Operation,
    Results,
    Topic,
)
from builder.reductions import FLAGS, first_sum, later_sum, step

# Rows that pass from one operation to the next, the same in either component order.
PAIR_TOTALS = Layout("weighted_pair", (7,))
ORIGINS = Layout("point_pair", (6,))
CORRELATION = Layout("correlation", (11,))
MOMENTS = Layout("pair_moments", (18,))
FIT = Layout("fit", (11,))

SIMILARITY = {"rotation": QUATERNION, "translation": VECTOR, "scale": REAL}
REGISTERED = Results("registered", {**SIMILARITY, "rmse": REAL, **FLAGS})
PAIRS = {"source": VECTOR, "target": VECTOR, "weights": REAL}
BEST_ROTATION = Results("best_rotation", {"rotation": QUATERNION, **FLAGS})
FINITE_AXIS = [Check("axis", "invert(vec_is_finite(axis))", "is not finite")]

UNSHIFTED_PAIR = "pair_from(no_shift(), source, target, weights)"
SHIFTED_PAIR = "pair_from(origins, source, target, weights)"

REGISTRATION = [
    first_sum("sum_correlation", PAIRS, CORRELATION, f"pair_moments_of({UNSHIFTED_PAIR}).second"),
    step("align", {"sums": CORRELATION}, BEST_ROTATION),
    step(
        "align_about", {"sums": CORRELATION, "axis": DIRECTION}, BEST_ROTATION, checks=FINITE_AXIS
    ),
    first_sum("sum_pairs", PAIRS, PAIR_TOTALS, f"weighed({UNSHIFTED_PAIR})"),
    step("centroids", {"sums": PAIR_TOTALS}, ORIGINS),
    later_sum(
        "sum_moments", {**PAIRS, "origins": ORIGINS}, MOMENTS, f"pair_moments_of({SHIFTED_PAIR})"
    ),
    step(
        "horn",
        {"sums": MOMENTS, "origins": ORIGINS},
        FIT,
        "with_range_checked(horn(sums, option & FLAG), sums, origins)",
        "flag",
    ),
    step(
        "horn_about",
        {"sums": MOMENTS, "origins": ORIGINS, "axis": DIRECTION},
        FIT,
        "with_range_checked(horn_about(sums, axis, option & FLAG), sums, origins)",
        "flag",
        checks=FINITE_AXIS,
    ),
    later_sum(
        "sum_misses",
        {**PAIRS, "origins": ORIGINS, "best": FIT},
        REAL,
        f"squared_miss(best.motion, {SHIFTED_PAIR})",
    ),
    step("conclude", {"best": FIT, "origins": ORIGINS, "squares": REAL}, REGISTERED),
    step(
        "register_triple",
        {"source": MATRIX, "target": MATRIX},
        REGISTERED,
        "register_triple(source, target, option & FLAG)",
        "flag",
    ),
    step(
        "sizes",
        PAIRS,
        Results("pair_sizes", {"source": REAL, "target": REAL, "weight": REAL}),
        f"sizes_of({UNSHIFTED_PAIR})",
    ),
    step(
        "rescale",
        {**PAIRS, "exponents": VECTOR},
        Results("weighted_pair", {"source": VECTOR, "target": VECTOR, "weight": REAL}),
        f"pair_rescaled({UNSHIFTED_PAIR}, exponents)",
    ),
    step(
        "matrix",
        {**SIMILARITY, "rotation": ROTATION},
        Layout("mat4", (4, 4)),
        "similarity_matrix(similarity(rotation, translation, scale))",
    ),
    Operation(
        "transform",
        {**SIMILARITY, "rotation": ROTATION, "points": VECTOR},
        VECTOR,
        "vec_add_scaled(translation, rotate(rotation, points), scale)",
    ),
]


TOPIC = Topic(
    "registration",
    ["vector", "matrix", "quaternion", "forms", "rotation", "reduction", "registration"],
    REGISTRATION,
    float32=False,
)
