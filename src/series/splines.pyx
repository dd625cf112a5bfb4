# cython: binding=False
"""Works out the pieces of curves (see `src/math/curves.pxd`), in linear time.

Each function takes series `(S, N, 4)` as w, x, y, z and the steps between their stamps, and
returns a table `(S, stamps, width)` with the piece that starts at each stamp. The row of a stamp
that starts no interval stays zero.
"""

# The loops over knots are as hot as a kernel's, so their formulas are inlined by force too.
cdef extern from *:
    """
    #undef CYTHON_INLINE
    #include "always_inline.h"
    """

include "splines/knots.pxi"
include "splines/spline.pxi"
include "splines/squad.pxi"
include "splines/bspline.pxi"
