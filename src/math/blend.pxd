# cython: cdivision=True
# The weighted blend of rigid motions, as terms to add up.

from .dual cimport dual_normalize, dual_quat
from .lanes cimport real, select, sign_of
from .quaternion cimport dot, pure, quat, quat_select, scale
from .rotation cimport canonical_sign
from .vector cimport vec_zero


cdef inline dual_quat blend_term(dual_quat d, real weight, quat pivot) noexcept nogil:
    """The unit d on the side of the pivot, times the weight. With no weight, d may be anything."""
    d = dual_normalize(d)
    cdef real side = dot(d.real_part, pivot)
    # A half turn away both sides are as near; the choice must not depend on the signs given.
    side = select(side == 0, canonical_sign(d.real_part) * canonical_sign(pivot), sign_of(side))
    return dual_quat(
        quat_select(weight > 0, scale(d.real_part, side * weight), pure(vec_zero())),
        quat_select(weight > 0, scale(d.dual_part, side * weight), pure(vec_zero())),
    )
