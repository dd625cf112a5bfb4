# cython: auto_pickle=False, binding=False
"""Thins a cloud to the centroid of each occupied cube, in order of the cubes' first points.

Each block of rows first adds up its own points by cube. A cube may appear in many blocks, so the
cubes are then dealt into buckets by their hash, and each bucket adds later tallies into the first.
Both steps are cut by the input alone and add in the order of the rows, so threads change no bit.
"""

from cpython.mem cimport PyMem_RawCalloc, PyMem_RawFree, PyMem_RawMalloc
from libc.math cimport fabs
from libc.stdint cimport int64_t, uint16_t, uint64_t
from libc.string cimport memcpy, memset

from clouds.arrays cimport PointRows, address_of, is_finite_point, point_at, rows_of
from clouds.hashing cimport mixed
from math.vector cimport vec3, vec_add, vec_add_scaled, vec_divide, vec_subtract, vec_zero
from quatc._core.parallel cimport Task, run_tasks

import numpy as np


cdef enum:
    BLOCK_BITS = 12
    BLOCK_ROWS = 1 << BLOCK_BITS
    MOST_BUCKET_BITS = 10

# Any further from the origin, float64 could not tell the sides of a cube apart.
cdef double CUBE_LIMIT = 2.0**52
MOST_CUBES = CUBE_LIMIT


ctypedef struct Cube:
    int64_t x
    int64_t y
    int64_t z


# Points of one cube. They are measured from the first, so that map coordinates lose no digit.
ctypedef struct Tally:
    Cube cube
    vec3 offsets  # summed
    double count  # zero once it has been added into an earlier tally
    Py_ssize_t first_row


ctypedef struct Block:
    Tally* tallies  # in order of their first rows; the two arrays below share its allocation
    uint16_t* by_bucket  # the numbers of the tallies, sorted by bucket
    uint16_t* bucket_starts  # within `by_bucket`, and then its end
    Py_ssize_t tally_count
    Py_ssize_t centroid_count
    Py_ssize_t first_centroid
    bint out_of_range


ctypedef struct Thinning:
    PointRows rows
    double size
    Block* blocks
    Py_ssize_t block_count
    int bucket_bits  # at least 1
    char* centroids  # of the type of the rows


cdef inline int64_t floor_of(double x) noexcept nogil:
    """`floor` itself is slow on the oldest x86-64, for which this module is built."""
    cdef int64_t truncated = <int64_t>x
    return truncated - (truncated > x)


cdef inline uint64_t hash_of(Cube cube) noexcept nogil:
    return mixed(mixed(mixed(0, cube.x), cube.y), cube.z)


cdef inline bint is_same(Cube a, Cube b) noexcept nogil:
    return not ((a.x ^ b.x) | (a.y ^ b.y) | (a.z ^ b.z))


cdef inline Py_ssize_t bucket_of(const Thinning* job, Cube cube) noexcept nogil:
    return hash_of(cube) >> (64 - job.bucket_bits)


cdef Py_ssize_t tally_rows(const Thinning* job, Py_ssize_t start, Tally* tallies) noexcept nogil:
    """Add up one block; return its number of cubes, or -1 if a point is too many cubes away."""
    cdef uint16_t table[2 * BLOCK_ROWS]  # the number of a tally plus one, or zero
    memset(table, 0, sizeof(table))
    cdef PointRows rows = job.rows
    cdef Py_ssize_t count = 0, row, slot
    cdef vec3 p, place
    cdef Cube cube
    cdef Tally* tally
    for row in range(start, min(start + BLOCK_ROWS, rows.count)):
        p = point_at(&rows, row)
        # Multiplying by the reciprocal would put some points on a face into the wrong cube.
        place = vec3(p.x / job.size, p.y / job.size, p.z / job.size)
        if not fabs(place.x) + fabs(place.y) + fabs(place.z) < CUBE_LIMIT:
            if is_finite_point(p):
                return -1
            continue
        cube = Cube(floor_of(place.x), floor_of(place.y), floor_of(place.z))
        slot = hash_of(cube) >> (63 - BLOCK_BITS)
        while table[slot] and not is_same(tallies[table[slot] - 1].cube, cube):
            slot = (slot + 1) & (2 * BLOCK_ROWS - 1)
        if table[slot]:
            tally = &tallies[table[slot] - 1]
            tally.offsets = vec_add(
                tally.offsets, vec_subtract(p, point_at(&rows, tally.first_row))
            )
            tally.count += 1
        else:
            tallies[count] = Tally(cube, vec_zero(), 1, row)
            count += 1
            table[slot] = <uint16_t>count
    return count


cdef bint keep_tallies(const Thinning* job, Block* block, const Tally* tallies) noexcept nogil:
    """Copy a block's tallies and sort them by bucket. Return false if memory ran out."""
    cdef Py_ssize_t count = block.tally_count, buckets = 1 << job.bucket_bits, i, bucket
    block.tallies = <Tally*>PyMem_RawMalloc(
        count * sizeof(Tally) + (count + buckets + 1) * sizeof(uint16_t)
    )
    if not block.tallies:
        return False
    memcpy(block.tallies, tallies, count * sizeof(Tally))
    block.by_bucket = <uint16_t*>(block.tallies + count)
    block.bucket_starts = block.by_bucket + count
    # A counting sort: each entry holds the end of its bucket, and falls to its start as it fills.
    cdef uint16_t* edges = block.bucket_starts
    memset(edges, 0, (buckets + 1) * sizeof(uint16_t))
    for i in range(count):
        edges[bucket_of(job, tallies[i].cube)] += 1
    for bucket in range(buckets):
        edges[bucket + 1] += edges[bucket]
    for i in range(count):
        bucket = bucket_of(job, tallies[i].cube)
        edges[bucket] -= 1
        block.by_bucket[edges[bucket]] = <uint16_t>i
    return True


cdef bint tally_block(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Thinning* job = <Thinning*>context
    cdef Block* block = &job.blocks[task]
    cdef Tally* scratch = <Tally*>PyMem_RawMalloc(BLOCK_ROWS * sizeof(Tally))
    if not scratch:
        return True
    block.tally_count = tally_rows(job, task * BLOCK_ROWS, scratch)
    block.out_of_range = block.tally_count < 0
    cdef bint failed = block.out_of_range or not keep_tallies(job, block, scratch)
    PyMem_RawFree(scratch)
    return failed


cdef inline void merge_into(Tally* first, Tally* later, const PointRows* rows) noexcept nogil:
    cdef vec3 between = vec_subtract(
        point_at(rows, later.first_row), point_at(rows, first.first_row)
    )
    first.offsets = vec_add(first.offsets, vec_add_scaled(later.offsets, between, later.count))
    first.count += later.count
    later.count = 0


cdef bint merge_bucket(void* context, Py_ssize_t bucket) noexcept nogil:
    cdef const Thinning* job = <Thinning*>context
    cdef Py_ssize_t count = 0, slot, number, i
    for number in range(job.block_count):
        count += job.blocks[number].bucket_starts[bucket + 1]
        count -= job.blocks[number].bucket_starts[bucket]
    cdef int bits = 1
    while (<Py_ssize_t>1 << bits) < 2 * count:
        bits += 1
    cdef Tally** table = <Tally**>PyMem_RawCalloc(<size_t>1 << bits, sizeof(Tally*))
    if not table:
        return True
    cdef const Block* block
    cdef Tally* tally
    for number in range(job.block_count):
        block = &job.blocks[number]
        for i in range(block.bucket_starts[bucket], block.bucket_starts[bucket + 1]):
            tally = &block.tallies[block.by_bucket[i]]
            # The highest bits of the hash are the same throughout a bucket.
            slot = (hash_of(tally.cube) << job.bucket_bits) >> (64 - bits)
            while table[slot] and not is_same(table[slot].cube, tally.cube):
                slot = (slot + 1) & ((<Py_ssize_t>1 << bits) - 1)
            if table[slot]:
                merge_into(table[slot], tally, &job.rows)
            else:
                table[slot] = tally
    PyMem_RawFree(table)
    return False


cdef bint count_centroids(void* context, Py_ssize_t task) noexcept nogil:
    cdef Block* block = &(<Thinning*>context).blocks[task]
    cdef Py_ssize_t count = 0, i
    for i in range(block.tally_count):
        count += block.tallies[i].count != 0
    block.centroid_count = count
    return False


cdef bint write_centroids(void* context, Py_ssize_t task) noexcept nogil:
    cdef const Thinning* job = <Thinning*>context
    cdef const Block* block = &job.blocks[task]
    cdef Py_ssize_t row = block.first_centroid, i
    cdef const Tally* tally
    cdef float* narrow
    cdef vec3 p
    for i in range(block.tally_count):
        tally = &block.tallies[i]
        if tally.count == 0:
            continue
        p = vec_add(point_at(&job.rows, tally.first_row), vec_divide(tally.offsets, tally.count))
        if job.rows.float32:
            narrow = <float*>job.centroids + 3 * row
            narrow[0], narrow[1], narrow[2] = <float>p.x, <float>p.y, <float>p.z
        else:
            (<vec3*>job.centroids)[row] = p
        row += 1
    return False


cdef void run_all(Task task, Thinning* job, Py_ssize_t count) except *:
    """Run tasks that stop only if a point is out of range, or else for want of memory."""
    if run_tasks(task, job, count, True) < 0:
        return
    cdef Py_ssize_t number
    for number in range(job.block_count):
        if job.blocks[number].out_of_range:
            raise OverflowError("a point lies too many cubes from the origin")
    raise MemoryError


def centroids(points, double size):
    """The centroids of a float array `(N, 3)`, in its type. `size` must be positive and finite.

    It raises `OverflowError` if |x| + |y| + |z| of a finite point reaches `MOST_CUBES` sizes.
    """
    cdef Thinning job
    job.rows, job.size = rows_of(points), size
    job.block_count = (job.rows.count + BLOCK_ROWS - 1) // BLOCK_ROWS
    job.bucket_bits = min((<object>job.block_count | 1).bit_length(), MOST_BUCKET_BITS)
    blocks = np.zeros((job.block_count, sizeof(Block)), np.uint8)
    job.blocks = <Block*>address_of(blocks)
    cdef Py_ssize_t count = 0, number
    try:
        run_all(tally_block, &job, job.block_count)
        if job.block_count > 1:
            run_all(merge_bucket, &job, 1 << job.bucket_bits)
        run_all(count_centroids, &job, job.block_count)
        for number in range(job.block_count):
            job.blocks[number].first_centroid = count
            count += job.blocks[number].centroid_count
        result = np.empty((count, 3), np.float32 if job.rows.float32 else np.float64)
        job.centroids = <char*>address_of(result)
        run_all(write_centroids, &job, job.block_count)
        return result
    finally:
        for number in range(job.block_count):
            PyMem_RawFree(job.blocks[number].tallies)
