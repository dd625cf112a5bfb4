"""The compiled operations of each topic, for x, y, z, w unless the name says otherwise."""

from quatc._core.loader import deferred_operations

algebra = deferred_operations("algebra", True)
conversions = deferred_operations("conversions", True)
conversions_scalar_first = deferred_operations("conversions")
dual = deferred_operations("dual", True)
dual_scalar_first = deferred_operations("dual")
interpolation = deferred_operations("interpolation", True)
own = deferred_operations("compat_scipy", True)
own_scalar_first = deferred_operations("compat_scipy")
pose = deferred_operations("pose", True)
rotation = deferred_operations("rotation", True)
