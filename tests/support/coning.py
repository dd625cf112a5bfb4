"""Coning: a tilt whose axis circles the vertical. Its rate never commutes with its past."""

import numpy as np

TILT, SPEED = 0.7, 3.0


def attitude(t):
    cos, sin = np.cos(SPEED * t), np.sin(SPEED * t)
    half = np.sin(TILT / 2)
    return np.stack([np.cos(TILT / 2) + 0 * cos, half * cos, half * sin, 0 * cos], axis=-1)


def rate(t, frame):
    cos, sin = np.cos(SPEED * t), np.sin(SPEED * t)
    vertical = (1 - np.cos(TILT)) * {"body": -1, "world": 1}[frame] + 0 * cos
    return SPEED * np.stack([-np.sin(TILT) * sin, np.sin(TILT) * cos, vertical], axis=-1)


def stamps(steps, uneven):
    """Two seconds. Uneven steps differ up to fivefold, in a pattern that refining keeps."""
    lengths = np.resize([1, 3, 2, 5] if uneven else [1], steps)
    return np.append(0, lengths.cumsum()) * (2 / lengths.sum())


def order_of(error):
    """The power of the step with which `error(steps)` falls."""
    return np.log2(error(200) / error(400))
