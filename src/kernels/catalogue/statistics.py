"""Weighted sums of rotations along a series, and the means and spreads that follow from them."""

from builder.declarations import (
    MATRIX,
    QUATERNION,
    REAL,
    ROTATION,
    Check,
    Layout,
    Operation,
    Results,
    Topic,
)
from builder.reductions import FLAGS, first_sum, later_sum, step

# Rows that pass from one operation to the next, the same in either component order.
SCATTER = Layout("scatter", (10,))
GEODESIC_SUMS = Layout("geodesic_sums", (12,))
TANGENT_SUMS = Layout("tangent_sums", (7,))
BOUND_SUMS = Layout("bound_sums", (7,))
COST_SUMS = Layout("cost_sums", (2,))

DESCENT = {"mean": QUATERNION, "moving": REAL, "unproved": REAL}
SAMPLES = {"q": QUATERNION, "weights": REAL}
NO_ROTATION = Check(
    "q",
    "is_zero(q) & counts(weights)",
    "is a zero quaternion, which is not a rotation",
    "rarely_extreme(q)",
)

STATISTICS = [
    first_sum("sum_scatter", SAMPLES, SCATTER, "scatter_of(sample(q, weights))", NO_ROTATION),
    step("weight_in_use", SAMPLES, REAL, "sample(q, weights).weight"),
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
        "descend(descent(mean, moving, unproved), sums)",
    ),
    later_sum(
        "sum_bounds",
        {**SAMPLES, "mean": QUATERNION},
        BOUND_SUMS,
        "bound_terms(sample(q, weights), mean)",
    ),
    step("is_unproved", {"sums": BOUND_SUMS}, REAL),
    later_sum(
        "sum_costs",
        {**SAMPLES, "centre": QUATERNION},
        COST_SUMS,
        "cost_of(sample(q, weights), centre)",
    ),
    later_sum(
        "count_ridges",
        {**SAMPLES, "centre": QUATERNION, "radius": REAL, "total": REAL},
        REAL,
        "flag(may_divert_descent(sample(q, weights), centre, radius, total))",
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
    "statistics",
    ["vector", "matrix", "quaternion", "reduction", "statistics"],
    STATISTICS,
    float32=False,
)
