"""Loops in which each step needs the last, written with quatc and with its formulas by hand.

They take a gyro's turns, one for each step, and an accelerometer's readings.
"""

from __future__ import annotations

import math

import numba
import numpy as np

import quatc

Vector = tuple[float, float, float]
Components = tuple[float, float, float, float]
GAIN = 2e-3  # the part of a tilt that one step corrects
# By hand, every number stays in a register, and the compiler may reorder the arithmetic.
by_hand = numba.njit(fastmath=True, error_model="numpy", inline="always")


@numba.njit
def dead_reckoning(turns: np.ndarray, readings: np.ndarray) -> np.ndarray:
    """Return the readings in the world frame, as the gyro alone sees it."""
    q, in_world = quatc.identity(), np.empty_like(readings)
    for i in range(len(turns)):
        quatc.rotate(q, readings[i], out=in_world[i])
        quatc.plus(q, turns[i], out=q)
    return in_world


@numba.njit
def complementary_filter(turns: np.ndarray, readings: np.ndarray) -> np.ndarray:
    """Return the last attitude of a near-upright body, whose readings correct its tilt."""
    q, up = quatc.identity(), np.empty(3)
    for i in range(len(turns)):
        quatc.rotate(q, readings[i], out=up)
        turn = turns[i, 0] + GAIN * up[1], turns[i, 1] - GAIN * up[0], turns[i, 2]
        quatc.plus(q, turn, out=q)
    return q


@by_hand
def rotate(q: Components, v: Vector) -> Vector:
    """Do as `quatc.rotate`."""
    (w, x, y, z), (vx, vy, vz) = q, v
    factor = 2 / (w * w + x * x + y * y + z * z)
    cx, cy, cz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    return (
        vx + factor * (w * cx + y * cz - z * cy),
        vy + factor * (w * cy + z * cx - x * cz),
        vz + factor * (w * cz + x * cy - y * cx),
    )


@by_hand
def plus(q: Components, turn: Vector) -> Components:
    """Do as `quatc.plus`."""
    (w, x, y, z), (tx, ty, tz) = q, turn
    scale = 1 / math.sqrt(w * w + x * x + y * y + z * z)
    angle = math.sqrt(tx * tx + ty * ty + tz * tz)
    c = math.cos(angle / 2)
    s = math.sin(angle / 2) / angle if angle else 0.5
    tx, ty, tz = s * tx, s * ty, s * tz
    return (
        scale * (w * c - x * tx - y * ty - z * tz),
        scale * (w * tx + x * c + y * tz - z * ty),
        scale * (w * ty - x * tz + y * c + z * tx),
        scale * (w * tz + x * ty - y * tx + z * c),
    )


@by_hand
def dead_reckoning_by_hand(turns: np.ndarray, readings: np.ndarray) -> np.ndarray:
    """Do as `dead_reckoning`."""
    q, in_world = (1.0, 0.0, 0.0, 0.0), np.empty_like(readings)
    for i in range(len(turns)):
        reading = readings[i, 0], readings[i, 1], readings[i, 2]
        in_world[i, 0], in_world[i, 1], in_world[i, 2] = rotate(q, reading)
        q = plus(q, (turns[i, 0], turns[i, 1], turns[i, 2]))
    return in_world


@by_hand
def complementary_filter_by_hand(turns: np.ndarray, readings: np.ndarray) -> np.ndarray:
    """Do as `complementary_filter`."""
    q = 1.0, 0.0, 0.0, 0.0
    for i in range(len(turns)):
        up = rotate(q, (readings[i, 0], readings[i, 1], readings[i, 2]))
        q = plus(q, (turns[i, 0] + GAIN * up[1], turns[i, 1] - GAIN * up[0], turns[i, 2]))
    return np.array(q)
