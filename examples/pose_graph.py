"""Optimise a 3-D pose graph by Gauss-Newton, with quatc's Jacobians and SciPy's sparse solver."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import numpy as np
from g2o import Graph, read_graph
from plotting import add_plot_option, save_figure

from quatc.xyzw import pose

try:
    from scipy import sparse
    from scipy.sparse.csgraph import connected_components
    from scipy.sparse.linalg import splu
except ImportError:
    sys.exit("error: this example needs SciPy: python -m pip install scipy")

# It has converged once a step changes the cost by less than this share, or moves next to nothing.
COST_TOLERANCE = 1e-8
STEP_TOLERANCE = 1e-10


def synthetic_graph(laps: int = 8, poses_a_lap: int = 50) -> Graph:
    """Return a drive up a spiral ramp: drifting odometry, and sightings of the lap below."""
    count = laps * poses_a_lap
    step = [0, 0, 2 * np.pi / poses_a_lap, 2, 0, 3 / poses_a_lap]
    truth = pose.exp(np.outer(np.arange(count), step))
    edges = np.array([(i, i + gap) for gap in (1, poses_a_lap) for i in range(count - gap)])
    sigma = np.repeat([0.01, 0.05], 3)  # radians, then metres
    noise = np.random.default_rng(0).normal(0, sigma, (len(edges), 6))
    measured = pose.plus(pose.relative(*truth[edges.T]), noise)
    odometry = pose.cumulative_product(np.vstack([truth[0], measured[: count - 1]]))
    return Graph(odometry, edges, measured, np.tile(np.diag(sigma**-2), (len(edges), 1, 1)))


def linearize(graph: Graph) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return each edge's residual, and its Jacobians by body steps of the first and second pose."""
    predicted = pose.relative(*graph.poses.take(graph.edges.T, axis=0))
    # A body step of the second pose is a body step of `predicted`. One of the first pose moves
    # the frame that `predicted` is given in, which acts as a world step of the measurement.
    return (
        pose.minus(predicted, graph.measured),
        pose.jacobian.minus(predicted, graph.measured, wrt="b", tangent="world"),
        pose.jacobian.minus(predicted, graph.measured, wrt="a", tangent="body"),
    )


def cost(graph: Graph) -> float:
    """Return half the sum of rᵀΩr over the edges, for residuals r and information matrices Ω."""
    residuals = pose.minus(pose.relative(*graph.poses[graph.edges.T]), graph.measured)
    return float(np.einsum("ei,eij,ej->", residuals, graph.information, residuals) / 2)


def free_poses(graph: Graph) -> np.ndarray:
    """Return which poses may move. In each connected part with no fixed pose, the first is held."""
    count = len(graph.poses)
    links = sparse.coo_matrix((np.ones(len(graph.edges)), graph.edges.T), (count, count))
    _, parts = connected_components(links, directed=False)
    _, first = np.unique(parts, return_index=True)
    free = np.ones(count, bool)
    free[np.delete(first, parts[[*graph.fixed]])] = free[[*graph.fixed]] = False
    return free


def block_rows(blocks: np.ndarray, columns: np.ndarray, width: int) -> sparse.csc_matrix:
    """Return the matrix with one 6×6 block in each row of blocks, at the given block columns."""
    shape = 6 * len(blocks), 6 * width
    return sparse.bsr_matrix((blocks, columns, np.arange(len(blocks) + 1)), shape).tocsc()


def gauss_newton_step(graph: Graph, free: np.ndarray) -> np.ndarray:
    """Return the body twist of each pose that minimises the linearised cost."""
    residuals, by_first, by_second = linearize(graph)
    count, (first, second) = len(graph.poses), graph.edges.T
    jacobian = block_rows(by_first, first, count) + block_rows(by_second, second, count)
    jacobian = jacobian[:, np.flatnonzero(np.repeat(free, 6))]
    weighted = jacobian.T @ block_rows(graph.information, np.arange(len(first)), len(first))
    try:
        # The matrix is positive definite, so it needs no pivoting, which would make it denser.
        factors = splu((weighted @ jacobian).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
    except RuntimeError:
        raise ValueError("the information matrices leave some pose free to move") from None
    twists = np.zeros((count, 6))
    twists[free] = factors.solve(-(weighted @ residuals.ravel())).reshape(-1, 6)
    return twists


def optimize(graph: Graph, most_steps: int) -> Graph:
    """Return the graph with better poses, and print the cost at each step."""
    free, before = free_poses(graph), cost(graph)
    print(f"{'step':>4}{'cost':>20}\n{0:>4}{before:>20.10g}")
    for step in range(1, most_steps + 1):
        twists = gauss_newton_step(graph, free)
        graph = graph._replace(poses=pose.plus(graph.poses, twists))
        after = cost(graph)
        print(f"{step:>4}{after:>20.10g}")
        if abs(after - before) <= COST_TOLERANCE * before or np.abs(twists).max() < STEP_TOLERANCE:
            print("converged")
            return graph
        before = after
    print("not converged: pass more --steps, or start from better poses")
    return graph


def draw(before: Graph, after: Graph, path: Path) -> None:
    """Draw the edges of both graphs from above."""
    with save_figure(path, columns=2) as panels:
        for panel, title, graph in zip(panels, ("Before", "After"), (before, after), strict=True):
            # One line, broken by a NaN after each edge, is much faster to draw than many.
            ends = np.insert(graph.poses[graph.edges, :2], 2, np.nan, axis=1)
            panel.plot(*ends.reshape(-1, 2).T, linewidth=0.4)
            panel.set(title=f"{title}: cost {cost(graph):.6g}", xlabel="x", ylabel="y")
            panel.set_aspect("equal", adjustable="datalim")


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="a 3-D g2o file; else synthetic")
    parser.add_argument("--steps", type=int, default=30, help="the most steps to take")
    add_plot_option(parser)
    options = parser.parse_args()
    if options.steps < 1:
        parser.error("--steps must be at least 1")
    try:
        graph = read_graph(options.file) if options.file else synthetic_graph()
        print(f"{len(graph.poses):,} poses and {len(graph.edges):,} edges\n")
        optimized = optimize(graph, options.steps)
        if options.plot:
            draw(graph, optimized, options.plot)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
