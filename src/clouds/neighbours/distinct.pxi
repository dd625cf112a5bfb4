# Counting the copies of each point, so that everything after works on distinct, finite ones.

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport isfinite
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from clouds.hashing cimport mixed
from math.vector cimport vec3

import numpy as np

cdef Py_ssize_t ROWS_BETWEEN_SIGNALS = 65536


cdef inline uint64_t bits_of(double x) noexcept nogil:
    cdef uint64_t bits
    x = x if x != 0 else 0  # -0 is the same place
    memcpy(&bits, &x, sizeof(bits))
    return bits


cdef inline Py_ssize_t first_copy(
    const vec3* points, Py_ssize_t row, Py_ssize_t* table, int bits
) noexcept nogil:
    """The first row at this row's place, by an open hash table of 2^bits rows, each plus one."""
    cdef vec3 p = points[row], other
    cdef uint64_t slot = mixed(mixed(mixed(0, bits_of(p.x)), bits_of(p.y)), bits_of(p.z))
    slot >>= 64 - bits
    while table[slot]:
        other = points[table[slot] - 1]
        if other.x == p.x and other.y == p.y and other.z == p.z:
            return table[slot] - 1
        slot = (slot + 1) & ((1ULL << bits) - 1)
    table[slot] = row + 1
    return row


cdef object count_copies(const double[:, ::1] cloud):
    """For each row, how many rows are at its place; zero unless it is finite and the first."""
    cdef Py_ssize_t size = cloud.shape[0], start = 0, row
    bits = (<object>size).bit_length() + 1
    counts = np.zeros(size)
    cdef double[::1] copies = counts
    cdef Py_ssize_t[::1] table = np.zeros(1 << bits, np.intp)
    cdef int table_bits = bits
    cdef const vec3* points = <const vec3*>&cloud[0, 0] if size else NULL
    while start < size:
        PyErr_CheckSignals()
        with nogil:
            for row in range(start, min(start + ROWS_BETWEEN_SIGNALS, size)):
                if isfinite(points[row].x) and isfinite(points[row].y) and isfinite(points[row].z):
                    copies[first_copy(points, row, &table[0], table_bits)] += 1
        start += ROWS_BETWEEN_SIGNALS
    return counts
