# cython: cdivision=True
# The running product of a series of poses. Its state starts as zeros, and needs LANES == 1.

from .pose cimport pose
from .pose_group cimport (
    pose_is_finite, pose_rescale, product_of_rescaled, rescaled_pose, unit_of_rescaled_pose,
)
from .quaternion cimport identity
from .vector cimport vec_zero


ctypedef struct running_pose:
    rescaled_pose product
    bint started


cdef inline pose chain_on(running_pose* state, pose step) noexcept nogil:
    """Multiply on the right and return the product so far; a non-finite step is passed over."""
    if not state.started:
        state[0] = running_pose(pose_rescale(pose(identity(), vec_zero())), True)
    if pose_is_finite(step):
        state.product = pose_rescale(product_of_rescaled(state.product, step))
    # Only what is returned is normalised, so that no step waits for a square root.
    return unit_of_rescaled_pose(pose(state.product.rotation.q, state.product.translation))
