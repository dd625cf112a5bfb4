"""Weighted sums over pairs of points, and the motions that follow from them."""

from builder.declarations import (
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    VECTOR,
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


UNSHIFTED_PAIR = "pair_from(no_shift(), source, target, weights)"
SHIFTED_PAIR = "pair_from(origins, source, target, weights)"

REGISTRATION = [
    first_sum("sum_correlation", PAIRS, CORRELATION, f"pair_moments_of({UNSHIFTED_PAIR}).second"),
    step(
        "align", {"sums": CORRELATION}, Results("best_rotation", {"rotation": QUATERNION, **FLAGS})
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
        "horn_in_range(sums, origins, option & FLAG)",
        "flag",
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
    Operation(
        "transform",
        {**SIMILARITY, "rotation": ROTATION, "points": VECTOR},
        VECTOR,
        "vec_add_scaled(translation, rotate(rotation, points), scale)",
    ),
]


TOPIC = Topic(
    "registration",
    ["vector", "matrix", "quaternion", "rotation", "reduction", "registration"],
    REGISTRATION,
    float32=False,
)
