"""The compiled operations, for x, y, z, w unless the name says otherwise."""

from quatc._loader import operations

algebra = operations("algebra", scalar_last=True)
conversions = operations("conversions", scalar_last=True)
dual = operations("dual", scalar_last=True)
own = operations("compat_scipy", scalar_last=True)
rotation = operations("rotation", scalar_last=True)
tangent = operations("tangent", scalar_last=True)

conversions_scalar_first = operations("conversions")
dual_scalar_first = operations("dual")
own_scalar_first = operations("compat_scipy")
