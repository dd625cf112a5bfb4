# Finds the distinct, finite points of an array, and counts the copies of each.

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from clouds.arrays cimport PointRows, address_of, is_finite_point, point_at
from clouds.hashing cimport mixed
from clouds.tree cimport Site
from math.vector cimport vec3, vec_scale

import numpy as np


cdef enum:
    ROWS_BETWEEN_SIGNALS = 65536


# The points met so far, and an open hash table that finds them.
ctypedef struct DistinctPoints:
    Site* sites
    Py_ssize_t count
    double* copies  # by the row of a site
    Py_ssize_t* table  # the number of a site plus one, or zero
    int table_bits


cdef inline uint64_t bits_of(double x) noexcept nogil:
    cdef uint64_t bits
    x = x if x != 0 else 0  # -0 is the same place
    memcpy(&bits, &x, sizeof(bits))
    return bits


cdef inline void add_point(DistinctPoints* found, vec3 p, Py_ssize_t row) noexcept nogil:
    cdef uint64_t slot = mixed(mixed(mixed(0, bits_of(p.x)), bits_of(p.y)), bits_of(p.z))
    cdef const Site* other
    slot >>= 64 - found.table_bits
    while found.table[slot]:
        other = &found.sites[found.table[slot] - 1]
        if other.point.x == p.x and other.point.y == p.y and other.point.z == p.z:
            found.copies[other.row] += 1
            return
        slot = (slot + 1) & ((1ULL << found.table_bits) - 1)
    found.sites[found.count], found.copies[row] = Site(p, row), 1
    found.count += 1
    found.table[slot] = found.count


cdef Py_ssize_t find_distinct(
    PointRows rows, double scale, const unsigned char* usable, Site* sites, double* copies
) except -1:
    """Fill in `sites` from the scaled rows, and `copies` at their rows; return how many there are.

    Rows whose flag in `usable` is zero are skipped. It may be NULL.
    """
    cdef int table_bits = (<object>rows.count).bit_length() + 1
    cdef Py_ssize_t slots = <Py_ssize_t>1 << table_bits, start, row
    table = np.empty(slots, np.intp)
    cdef DistinctPoints found = DistinctPoints(
        sites, 0, copies, <Py_ssize_t*>address_of(table), table_bits
    )
    cdef vec3 p
    # Left to the system, all of a huge table would be cleared during the first few rows.
    for start in range(0, slots, ROWS_BETWEEN_SIGNALS):
        PyErr_CheckSignals()
        with nogil:
            memset(
                found.table + start, 0,
                min(slots - start, <Py_ssize_t>ROWS_BETWEEN_SIGNALS) * sizeof(Py_ssize_t),
            )
    for start in range(0, rows.count, ROWS_BETWEEN_SIGNALS):
        PyErr_CheckSignals()
        with nogil:
            for row in range(start, min(start + ROWS_BETWEEN_SIGNALS, rows.count)):
                p = vec_scale(point_at(&rows, row), scale)
                if is_finite_point(p) and (not usable or usable[row]):
                    add_point(&found, p, row)
    return found.count


cdef double gather_copies(
    const Site* sites, Py_ssize_t count, const double* copies, double* by_site
) except -1:
    """Put the counts of copies in the order of the sites, and return their sum."""
    cdef double total = 0
    cdef Py_ssize_t start, i
    for start in range(0, count, ROWS_BETWEEN_SIGNALS):
        PyErr_CheckSignals()
        with nogil:
            for i in range(start, min(start + ROWS_BETWEEN_SIGNALS, count)):
                by_site[i] = copies[sites[i].row]
                total += by_site[i]
    return total
