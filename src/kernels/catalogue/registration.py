"""Weighted sums along a series, and the means and motions that follow from them."""

from builder.declarations import (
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

# Rows that pass from one operation to the next, the same in either component order.
PAIR_TOTALS = Layout("weighted_pair", (7,))
ORIGINS = Layout("point_pair", (6,))
CORRELATION = Layout("correlation", (11,))
MOMENTS = Layout("pair_moments", (18,))
FIT = Layout("fit", (11,))
MOTION = Layout("similarity", (8,))  # how a FIT begins
SCATTER = Layout("scatter", (10,))
GEODESIC_SUMS = Layout("geodesic_sums", (12,))
TANGENT_SUMS = Layout("tangent_sums", (7,))

FLAGS = {"tied": REAL, "extreme": REAL}
SIMILARITY = {"rotation": QUATERNION, "translation": VECTOR, "scale": REAL}
REGISTERED = Results("registered", {**SIMILARITY, "rmse": REAL, **FLAGS})
DESCENT = {"mean": QUATERNION, "moving": REAL, "doubtful": REAL}
PAIRS = {"source": VECTOR, "target": VECTOR, "weights": REAL}
SAMPLES = {"q": QUATERNION, "weights": REAL}


def first_sum(name: str, inputs: dict[str, Layout], result: Layout, term: str) -> Operation:
    """Declare the first pass over a series, which checks its rows. Later ones need not."""
    tests = {REAL: "is_finite_weight", VECTOR: "vec_is_finite", ROTATION: "is_finite"}
    checks = [
        Check(
            argument,
            f"invert({tests[layout]}({argument})) & everywhere(not option & OMIT_NAN)",
            'is not finite; pass nan_policy="omit" to skip such rows',
        )
        for argument, layout in inputs.items()
    ]
    checks.append(Check("weights", "weights < 0", "is negative"))
    return Operation(
        name, inputs, result, term, ["nan_policy"], checks, keeps_non_finite=True, sums=True
    )


def later_sum(
    name: str, inputs: dict[str, Layout], result: Layout, term: str, *options: str
) -> Operation:
    """Declare a pass over rows that have been checked."""
    return Operation(name, inputs, result, term, options, keeps_non_finite=True, sums=True)


def step(
    name: str, inputs: dict[str, Layout], result: Layout | Results, formula: str = "", *options: str
) -> Operation:
    """Declare what is done once a series, between the passes."""
    return Operation(name, inputs, result, formula, options, keeps_non_finite=True)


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
        {**PAIRS, "origins": ORIGINS, "motion": MOTION},
        REAL,
        f"squared_miss(motion, {SHIFTED_PAIR})",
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

STATISTICS = [
    first_sum("sum_scatter", {**SAMPLES, "q": ROTATION}, SCATTER, "scatter_of(sample(q, weights))"),
    step("chordal_mean", {"sums": SCATTER}, Results("chordal", {"mean": QUATERNION, **FLAGS})),
    later_sum(
        "sum_geodesics",
        {**SAMPLES, "mean": QUATERNION},
        GEODESIC_SUMS,
        "geodesic_terms(sample(q, weights), mean)",
    ),
    step(
        "descend",
        {**DESCENT, "sums": GEODESIC_SUMS},
        Results("descent", DESCENT),
        "descend(descent(mean, moving, doubtful), sums)",
    ),
    later_sum(
        "sum_tangents",
        {**SAMPLES, "mean": QUATERNION},
        TANGENT_SUMS,
        "tangent_terms(sample(q, weights), mean, option & WORLD)",
        "frame",
    ),
    step("covariance", {"sums": TANGENT_SUMS}, MATRIX),
    Operation(
        "perturbed",
        {"mean": ROTATION, "sigma": REAL, "noise": Layout("quat", (4,))},
        QUATERNION,
        "perturbed(mean, sigma, noise, option & FLAG)",
        ["flag"],
        [Check("sigma", "sigma < 0", "is negative")],
        keeps_non_finite=True,
    ),
]

TOPIC = Topic(
    "fitting",
    ["vector", "matrix", "quaternion", "rotation", "reduction", "registration", "statistics"],
    [*REGISTRATION, *STATISTICS],
    float32=False,
)
