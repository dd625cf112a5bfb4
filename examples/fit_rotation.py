"""Fit a camera's rotation to the pixels of known directions, with SciPy and exact Jacobians.

This is a star tracker's problem. It has no closed form, as the errors are in pixels and some
matches are wrong. The unknown is a rotation vector that `quatc.plus` adds to a first guess, so
the solver sees three free numbers and no constraint.
"""

from __future__ import annotations

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tables import read_table

import quatc

try:
    from scipy.optimize import least_squares
except ImportError:
    sys.exit("error: this example needs SciPy: python -m pip install scipy")

COLUMNS = "x y z u v"
# Beyond about so many pixels, a match loses its weight.
NOISE_SCALE = 1.0
INLIER_PIXELS = 3 * NOISE_SCALE


@dataclass(frozen=True)
class Sightings:
    """Directions in the world, and their pixels from the centre of a camera that looks along z."""

    directions: np.ndarray
    pixels: np.ndarray
    focal_length: float

    def errors(self, world_from_camera: np.ndarray) -> np.ndarray:
        """Return the predicted pixels less the measured ones, `(N, 2)`."""
        rays = quatc.rotate_inverse(world_from_camera, self.directions)
        return self.focal_length * rays[:, :2] / rays[:, 2:] - self.pixels

    def errors_by_step(self, world_from_camera: np.ndarray) -> np.ndarray:
        """Return the Jacobian of all the errors by a step in the camera's frame, `(2N, 3)`."""
        rays = quatc.rotate_inverse(world_from_camera, self.directions)[..., np.newaxis]
        by_step = quatc.jacobian.rotate_inverse(world_from_camera, self.directions, tangent="body")
        projected = (by_step[:, :2] - rays[:, :2] / rays[:, 2:] * by_step[:, 2:]) / rays[:, 2:]
        return self.focal_length * projected.reshape(-1, 3)

    def first_guess(self) -> np.ndarray:
        """Return the closed-form fit of the rays, which trusts every match."""
        rays = np.column_stack([self.pixels, np.full(len(self.pixels), self.focal_length)])
        return quatc.align_vectors(unit(rays), unit(self.directions))


class Fit(NamedTuple):
    """A rotation, the covariance of a step from it in the camera's frame, and the good matches."""

    world_from_camera: np.ndarray
    covariance: np.ndarray
    inliers: np.ndarray


def unit(vectors: np.ndarray) -> np.ndarray:
    """Return vectors of length 1."""
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def fit(sightings: Sightings, guess: np.ndarray) -> Fit:
    """Return the rotation near `guess` with the least robust error."""

    def errors(w: np.ndarray) -> np.ndarray:
        return sightings.errors(quatc.plus(guess, w)).ravel()

    def jacobian(w: np.ndarray) -> np.ndarray:
        step_by_w = quatc.jacobian.plus(guess, w, wrt="w", tangent="body")
        return sightings.errors_by_step(quatc.plus(guess, w)) @ step_by_w

    solution = least_squares(errors, np.zeros(3), jacobian, loss="cauchy", f_scale=NOISE_SCALE)
    rotation = quatc.plus(guess, solution.x)

    residuals = sightings.errors(rotation)
    inliers = np.linalg.norm(residuals, axis=1) < INLIER_PIXELS
    rows = sightings.errors_by_step(rotation)[np.repeat(inliers, 2)]
    if len(rows) < 4 or np.linalg.matrix_rank(rows) < 3:
        raise ValueError("no rotation fits two different sightings; is the focal length right?")
    variance = np.sum(residuals[inliers] ** 2) / (len(rows) - 3)
    return Fit(rotation, variance * np.linalg.inv(rows.T @ rows), inliers)


def synthetic_sightings(truth: np.ndarray, focal_length: float, count: int = 200) -> Sightings:
    """Return sightings with half a pixel of noise, a tenth of them matched wrongly."""
    rng = np.random.default_rng(0)
    pixels = rng.uniform(-500, 500, (count, 2))
    directions = quatc.rotate(truth, np.column_stack([pixels, np.full(count, focal_length)]))
    pixels += rng.normal(0, 0.5, pixels.shape)
    pixels[::10] = rng.uniform(-500, 500, pixels[::10].shape)
    return Sightings(unit(directions), pixels, focal_length)


def read_sightings(path: Path, focal_length: float) -> Sightings:
    """Return the sightings in a file, without the rows that hold NaN or infinity."""
    table = read_table(path, COLUMNS)
    usable = np.isfinite(table).all(axis=1)
    if not usable.all():
        print(f"skipped {np.sum(~usable)} of {len(table)} rows, which are not finite")
    if not table[:, :3].any(axis=1).all():
        raise ValueError(f"{path}: a direction is zero")
    if usable.sum() < 2:
        raise ValueError(f"{path}: a rotation needs at least two sightings")
    return Sightings(table[usable, :3], table[usable, 3:], focal_length)


def report(result: Fit) -> None:
    """Print the angles, with their uncertainty carried over from the tangent space."""
    q = result.world_from_camera
    angles_by_step = quatc.jacobian.to_euler(q, "ZYX", degrees=True, tangent="body")
    deviations = np.sqrt(np.diag(angles_by_step @ result.covariance @ angles_by_step.T))
    print(f"{result.inliers.sum()} of {len(result.inliers)} sightings fit")
    print("world from camera, w x y z:", *(f"{part:.8f}" for part in q))
    angles = quatc.to_euler(q, "ZYX", degrees=True)
    for name, angle, deviation in zip(("yaw", "pitch", "roll"), angles, deviations, strict=True):
        print(f"{name:<6}{angle:10.4f} +- {deviation:.4f} degrees")


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        help=f"rows of `{COLUMNS}`: a direction, and its pixel from the centre; else synthetic",
    )
    parser.add_argument("--focal-length", type=float, default=1000, help="in pixels")
    options = parser.parse_args()
    if not 0 < options.focal_length < np.inf:
        parser.error("--focal-length must be positive")
    truth = quatc.from_euler([40, -25, 110], "ZYX", degrees=True)
    try:
        if options.file:
            sightings = read_sightings(options.file, options.focal_length)
        else:
            sightings = synthetic_sightings(truth, options.focal_length)
        result = fit(sightings, sightings.first_guess())
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")
    report(result)
    if not options.file:
        error = quatc.distance(result.world_from_camera, truth, degrees=True)
        print(f"{error:.4f} degrees from the truth")


if __name__ == "__main__":
    main()
