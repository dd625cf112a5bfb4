# The hash behind the tables of points and of cubes, and behind the tree's choice of pivots.

from libc.stdint cimport uint64_t


cdef inline uint64_t mixed(uint64_t state, uint64_t value) noexcept nogil:
    """A hash whose high bits depend on every bit of both arguments."""
    state ^= value
    return (state ^ (state >> 32)) * 0x9E3779B97F4A7C15ULL
