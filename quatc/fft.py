"""The Fourier transform of series `(..., N, 4)` and images `(..., H, W, 4)` of quaternions.

A pure unit quaternion plays the part of i, and the exponential multiplies from the left or from
the right. The scaling and the order of the frequencies are those of `numpy.fft`.

Examples
--------
>>> image = np.insert(np.random.default_rng(0).random((6, 8, 3)), 0, 0, axis=-1)  # 0, R, G, B
>>> np.allclose(quatc.fft.ifft2(quatc.fft.fft2(image)), image)
True
"""

import typing as _t

from quatc._api.fft import *  # noqa: F403
from quatc._core import publish as _publish

if not _t.TYPE_CHECKING:
    __all__ = _publish.publish(globals())
