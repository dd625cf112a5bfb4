"""Find the rigid motion that fits one range scan on to another."""

from __future__ import annotations

import argparse
import re
import sys
import time
import warnings
from pathlib import Path

import numpy as np
from plotting import add_plot_option, save_figure
from synthetic_scans import synthetic_scan

import quatc
from clouds import FORMATS, read_cloud

SYNTHETIC_DEGREES = 25
POINTS_DRAWN = 4000


def size_of(points: np.ndarray) -> float:
    """Return the diagonal of the box around a cloud, less its stray points."""
    finite = points[np.isfinite(points).all(axis=1)]
    if not len(finite):
        raise ValueError("the target holds no finite points")
    return float(np.linalg.norm(np.subtract(*np.percentile(finite, [99, 1], axis=0))))


def draw(path: Path, source: np.ndarray, target: np.ndarray, steps: list[quatc.IcpResult]) -> None:
    """Plot the scans from above, before and after, and the error at each iteration."""
    source, target = (cloud[:: len(cloud) // POINTS_DRAWN + 1] for cloud in (source, target))
    with save_figure(path, columns=3) as (before, after, progress):
        for axes, title, moved in [
            (before, "Before", source),
            (after, "After", steps[-1].apply(source)),
        ]:
            axes.plot(*target[:, :2].T, ".", markersize=1, label="target")
            axes.plot(*moved[:, :2].T, ".", markersize=1, label="source")
            axes.set(title=title, xlabel="x", ylabel="y", aspect="equal")
            axes.locator_params(nbins=5)
        before.legend(markerscale=8)
        progress.plot([step.iterations for step in steps], [step.rmse for step in steps], ".-")
        progress.set(title="Distance between pairs", xlabel="iteration", ylabel="RMSE")


def register(source: np.ndarray, target: np.ndarray, options: argparse.Namespace) -> None:
    """Run the whole job."""
    reach = size_of(target) / 25 if options.max_distance is None else options.max_distance
    print(f"{len(source):,} points on to {len(target):,}, pairs within {reach:.3g}\n")
    steps = []

    def report(step: quatc.IcpResult) -> None:
        steps.append(step)
        print(f"{step.iterations:4}  RMSE {step.rmse:<10.4g} {step.inlier_fraction:.1%} paired")

    start = time.perf_counter()
    names = ("method", "voxel_size", "loss", "loss_scale")
    settings = {"max_distance": reach, **{name: getattr(options, name) for name in names}}
    initial = quatc.recognize(source, [target], **settings)[0] if options.search else None
    result = quatc.icp(source, target, initial, **settings, callback=report)
    verdict = "Converged" if result.converged else "Did not converge"
    print(f"\n{verdict} in {result.iterations} iterations, {time.perf_counter() - start:.2f} s")
    print(f"The motion turns by {quatc.angle(result.rotation, degrees=True):.2f} degrees:")
    print(np.array2string(result.matrix, precision=6, suppress_small=True))
    if options.plot:
        draw(options.plot, source, target, steps)


def as_flags(message: object) -> str:
    """Return one of quatc's messages with its advice spelt as this command's options."""
    text = str(message).replace("a better initial pose", "--search")
    text = re.sub(r'\b(method|loss)="(\w+)"', r"--\1=\2", text)
    return re.sub(r"(?<![\w/])(max|voxel|loss)_(distance|size|scale)\b", r"--\1-\2", text)


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", type=Path, help=f"{FORMATS}; else synthetic")
    parser.add_argument("target", nargs="?", type=Path, help="the scan to fit it on to")
    parser.add_argument("--max-distance", type=float, help="default: 4%% of the target's size")
    parser.add_argument("--method", choices=["plane", "point", "gicp"], default="plane")
    parser.add_argument("--voxel-size", type=float, help="thin the scans to cubes of this side")
    parser.add_argument("--loss", choices=["squared", "huber", "cauchy"], default="squared")
    parser.add_argument("--loss-scale", type=float, help="a distance, for huber and cauchy")
    parser.add_argument("--search", action="store_true", help="try many starting rotations first")
    add_plot_option(parser)
    options = parser.parse_args()
    warnings.formatwarning = lambda message, *_: f"warning: {as_flags(message)}\n"
    if options.source and not options.target:
        parser.error("give two scans, or none")
    try:
        if options.source:
            scans = read_cloud(options.source), read_cloud(options.target)
        else:
            print(f"Synthetic scans, {SYNTHETIC_DEGREES} degrees apart")
            scans = synthetic_scan(SYNTHETIC_DEGREES, seed=1), synthetic_scan(0)
        register(*scans, options)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {as_flags(error)}")


if __name__ == "__main__":
    main()
