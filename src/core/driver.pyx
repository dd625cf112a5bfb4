# cython: auto_pickle=False, binding=False
"""The one place that turns arguments into rows for a kernel, and its rows into results.

It owns conversion, shapes, broadcasting, `out`, overlap, component order, threads and errors.
"""

cimport numpy as cnp

cnp.import_array()

include "driver/options.pxi"
include "driver/signature.pxi"
include "driver/named.pxi"
include "driver/arguments.pxi"
include "driver/rows.pxi"
include "driver/blocks.pxi"
include "driver/overlap.pxi"
include "driver/batch.pxi"
include "driver/single.pxi"
include "driver/foreign.pxi"
include "driver/short.pxi"
include "driver/plans.pxi"
include "driver/operation.pxi"
include "driver/functions.pxi"
include "driver/methods.pxi"
