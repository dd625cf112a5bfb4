# A cloud that is ready to search: it owns the memory of a tree.

cimport cython

from clouds.arrays cimport PointRows, address_of, rows_of
from clouds.tree cimport Fork, Leaf, Site, Tree, first_node, leaf_count

import numpy as np

include "distinct.pxi"
include "building.pxi"


cdef object site_dtype():
    """`Site`, as the compiler lays it out."""
    cdef Site site
    return np.dtype({
        "names": ["point", "row"],
        "formats": [(np.float64, 3), np.int64],
        "offsets": [<char*>&site.point - <char*>&site, <char*>&site.row - <char*>&site],
        "itemsize": sizeof(Site),
    })


cdef object SITE = site_dtype()


@cython.final
cdef class Cloud:
    """The distinct, finite rows of a float array `(N, 3)`, with near ones together.

    They are divided by `unit`, a power of two. `usable` may hold a flag for each row.
    """

    cdef Tree tree
    cdef object forks, leaves
    cdef readonly object points
    cdef readonly object rows  # where each point came first in the array
    cdef readonly object counts  # how often it came
    cdef readonly double total  # of the counts

    def __cinit__(self, points, str name, double unit=1, usable=None):
        cdef PointRows rows = rows_of(points)
        cdef unsigned char* flags = NULL
        if usable is not None:
            usable = np.ascontiguousarray(usable, np.bool_).reshape(rows.count)
            flags = <unsigned char*>address_of(usable)
        sites, copies_by_row = np.empty(rows.count, SITE), np.empty(rows.count)
        cdef double* copies = <double*>address_of(copies_by_row)
        self.tree.sites = <Site*>address_of(sites)
        self.tree.size = find_distinct(rows, 1 / unit, flags, self.tree.sites, copies)
        if not self.tree.size:
            raise ValueError(f"{name} holds no finite points")
        self.points, self.rows = sites["point"][:self.tree.size], sites["row"][:self.tree.size]

        self.tree.depth = (<object>leaf_count(&self.tree) - 1).bit_length()
        self.forks = np.empty((first_node(self.tree.depth), sizeof(Fork)), np.uint8)
        self.leaves = np.empty((leaf_count(&self.tree), sizeof(Leaf)), np.uint8)
        self.tree.forks = <Fork*>address_of(self.forks)
        self.tree.leaves = <Leaf*>address_of(self.leaves)
        build_tree(&self.tree)

        self.counts = np.empty(self.tree.size)
        self.total = gather_copies(
            self.tree.sites, self.tree.size, copies, <double*>address_of(self.counts)
        )
