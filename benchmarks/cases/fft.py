"""The quaternion Fourier transform, beside the two complex ones that it cannot do without."""

from __future__ import annotations

from typing import Any

import numpy as np

from benchmarks.case import Case, Entry

SIDE = 1024


def image_data() -> dict[str, Any]:
    """Return an image of quaternions, and two complex images that hold as many numbers."""
    image = np.random.default_rng(0).normal(size=(SIDE, SIDE, 4))
    first, second = np.moveaxis(image.view(complex), -1, 0).copy()
    return {"image": image, "first": first, "second": second}


CASES = [
    Case(
        "The Fourier transform, time a pixel",
        f"`fft2`, {SIDE} × {SIDE}",
        image_data,
        Entry("quatc", "quatc.fft.fft2(image)"),
        [Entry("numpy", "np.fft.fft2(first), np.fft.fft2(second)", label="two complex `fft2`")],
        target=1 / 1.5,
        rows=SIDE**2,
        difference=None,
    )
]
