# cython: auto_pickle=False, binding=False
"""Point clouds in k-d trees, and the iteration that fits one on to another."""

include "neighbours/distinct.pxi"
include "neighbours/tree.pxi"
include "neighbours/search.pxi"
include "neighbours/normals.pxi"
include "neighbours/pairs.pxi"
include "neighbours/alignment.pxi"
