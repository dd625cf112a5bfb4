"""The kernels of the Jacobians. `wrt` reaches them as the position of its name."""

from quatc._core.loader import operations

from .. import SCALAR_LAST

ops = operations("jacobian", SCALAR_LAST)
