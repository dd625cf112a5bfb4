"""Estimate attitude from an IMU log: by the gyro alone, and with an error-state Kalman filter.

Where Numba is installed the filter is one compiled loop, which the first run compiles and caches.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from plotting import add_plot_option, save_figure
from tables import read_table

import quatc

COLUMNS = "t gx gy gz ax ay az"
TICKS_A_SECOND = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}
UP = np.array([0.0, 0, 1])
SYNTHETIC_BIAS = np.array([0.01, -0.02, 0.005])

GYRO_NOISE = 1e-3  # rad/√s
BIAS_WALK = 1e-5  # rad/s/√s
UP_NOISE = 0.05  # rad: the accelerometer's noise, and the body's own acceleration
FIRST_BIAS_DOUBT = 0.05  # rad/s

IDENTITY = np.eye(6)
UP_COVARIANCE = UP_NOISE**2 * np.eye(3)
FIRST_COVARIANCE = np.diag(np.repeat([UP_NOISE, FIRST_BIAS_DOUBT], 3) ** 2)
DRIFT = np.diag(np.repeat([GYRO_NOISE, BIAS_WALK], 3) ** 2)  # the covariance gained each second


class Log(NamedTuple):
    """Seconds, body rates in rad/s, and accelerometer readings, which point up at rest."""

    times: np.ndarray
    gyro: np.ndarray
    accelerometer: np.ndarray


def read_log(path: Path, time_unit: str) -> Log:
    """Return the log in a file, without the rows in which a sensor dropped out."""
    table = read_table(path, COLUMNS)
    table = table[np.isfinite(table).all(axis=1) & table[:, 4:].any(axis=1)]
    if len(table) < 2:
        raise ValueError(f"{path} needs two rows with finite numbers and an accelerometer reading")
    steps = np.diff(table[:, 0]) / TICKS_A_SECOND[time_unit]
    if steps.min() < 0:
        raise ValueError(f"{path}: time goes backwards after t = {table[steps.argmin(), 0]}")
    if not 1e-6 < steps.mean() < 1:
        raise ValueError(f"{path}: samples are {steps.mean():.3g} s apart; is --time-unit right?")
    return Log(np.append(0, steps.cumsum()), table[:, 1:4], table[:, 4:])


def synthetic_log(samples: int = 3000) -> tuple[Log, np.ndarray]:
    """Return half a minute of swaying as a biased, noisy IMU sees it, and the true attitude."""
    rng = np.random.default_rng(0)
    times = rng.uniform(0.008, 0.012, samples).cumsum()
    angles = np.stack([0.8 * np.sin(times), 0.5 * np.sin(0.7 * times), times / 5], axis=1)
    truth = quatc.from_euler(angles, "xyz")
    gyro = quatc.differentiate(truth, times, frame="body") + SYNTHETIC_BIAS
    gravity = quatc.rotate_inverse(truth, 9.81 * UP)
    return Log(times, rng.normal(gyro, 0.01), rng.normal(gravity, 0.3)), truth


def jitted(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a function if Numba is installed, and SciPy, from which Numba takes its `@`."""
    if not (find_spec("numba") and find_spec("scipy")):
        return function
    import numba

    return numba.njit(cache=True)(function)


# The filter holds the attitude, the gyro's bias, and the covariance of their errors. The attitude's
# error is a small turn in the body frame: the truth is `plus(q, error)`.


@jitted
def predict(covariance: np.ndarray, turn: np.ndarray, step: float) -> np.ndarray:
    """Return the covariance after a turn that the gyro measured."""
    transition = IDENTITY.copy()
    quatc.to_matrix(quatc.from_rotvec(-turn), out=transition[:3, :3])
    by_bias = quatc.right_jacobian(turn, out=transition[:3, 3:])
    by_bias *= -step
    return transition @ covariance @ transition.T + step * DRIFT


@jitted
def correct(covariance: np.ndarray, q: np.ndarray, up: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the errors that a measured vertical shows, and the new covariance.

    The vertical says nothing of the heading.
    """
    expected = quatc.rotate_inverse(q, UP)
    sensitivity = np.zeros((3, 6))
    quatc.skew(expected, out=sensitivity[:, :3])
    spread = sensitivity @ covariance @ sensitivity.T + UP_COVARIANCE
    gain = covariance @ sensitivity.T @ np.linalg.inv(spread)
    # Joseph's form, which rounding cannot make indefinite.
    kept = IDENTITY - gain @ sensitivity
    return gain @ (up - expected), kept @ covariance @ kept.T + gain @ UP_COVARIANCE @ gain.T


@jitted
def track(
    attitudes: np.ndarray, biases: np.ndarray, rates: np.ndarray, steps: np.ndarray, ups: np.ndarray
) -> None:
    """Fill in the attitudes and the biases that follow the first."""
    covariance = FIRST_COVARIANCE.copy()
    for i in range(len(steps)):
        turn = (rates[i] - biases[i]) * steps[i]
        q = quatc.plus(attitudes[i], turn)
        error, covariance = correct(predict(covariance, turn, steps[i]), q, ups[i + 1])
        quatc.plus(q, error[:3], out=attitudes[i + 1])
        np.add(biases[i], error[3:], biases[i + 1])


def filtered(log: Log, start: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the filter's attitude and bias at each sample."""
    attitudes, biases = np.tile(start, (len(log.times), 1)), np.zeros((len(log.times), 3))
    mean_rates = (log.gyro[:-1] + log.gyro[1:]) / 2
    ups = log.accelerometer / np.linalg.norm(log.accelerometer, axis=1, keepdims=True)
    track(attitudes, biases, mean_rates, np.diff(log.times), ups)
    return attitudes, biases


def tilt_error(world_from_body: np.ndarray, up_in_body: np.ndarray) -> np.ndarray:
    """Return the degrees by which each attitude misses a vertical."""
    miss = quatc.from_two_vectors(quatc.rotate(world_from_body, up_in_body), UP)
    return quatc.angle(miss, degrees=True)


def report(log: Log, truth: np.ndarray | None, plot: Path | None) -> None:
    """Run the whole job."""
    start = quatc.from_two_vectors(log.accelerometer[0], UP)
    attitudes, biases = filtered(log, start)
    gyro_alone = quatc.integrate(start, log.gyro, log.times, frame="body")
    up = log.accelerometer if truth is None else quatc.rotate_inverse(truth, UP)
    errors = {"gyro alone": tilt_error(gyro_alone, up), "filter": tilt_error(attitudes, up)}

    print(f"{len(log.times):,} samples over {np.ptp(log.times):.1f} s")
    print(f"Median tilt from the {'accelerometer' if truth is None else 'truth'}:")
    for name, error in errors.items():
        print(f"  {name:<11}{np.median(error):7.2f} degrees")
    print("Gyro bias: {:.4f} {:.4f} {:.4f} rad/s".format(*biases[-1]))
    if plot:
        with save_figure(plot, columns=3) as (attitude, tilt, bias):
            angles = quatc.to_euler(attitudes, "xyz", degrees=True)
            attitude.plot(log.times, angles, label=["roll", "pitch", "yaw"])
            attitude.set(title="Filtered attitude", ylabel="degrees")
            tilt.plot(log.times, np.transpose([*errors.values()]), label=[*errors])
            tilt.set(title="Tilt error", ylabel="degrees")
            bias.plot(log.times, biases, label=["x", "y", "z"])
            bias.set(title="Gyro bias", ylabel="rad/s")
            for axes in attitude, tilt, bias:
                axes.set(xlabel="seconds")
                axes.legend()


def main() -> None:
    """Run the command."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "file", nargs="?", type=Path, help=f"rows of `{COLUMNS}`, gyro in rad/s; else synthetic"
    )
    parser.add_argument("--time-unit", choices=TICKS_A_SECOND, default="s", help="of the file's t")
    add_plot_option(parser)
    options = parser.parse_args()
    try:
        if options.file:
            report(read_log(options.file, options.time_unit), None, options.plot)
        else:
            report(*synthetic_log(), options.plot)
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
