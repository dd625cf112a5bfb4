# cython: auto_pickle=False, binding=False
"""Point clouds in k-d trees, and the iteration that fits one on to another.

Each include cimports or includes what it uses. The last two also take a `Cloud`, from the first.
"""

include "neighbours/cloud.pxi"
include "neighbours/normals.pxi"
include "neighbours/alignment.pxi"
