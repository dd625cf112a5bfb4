# cython: auto_pickle=False, binding=False
"""The one place that turns arguments into rows for a kernel, and its rows into results.

It owns conversion, shapes, broadcasting, `out`, overlap, component order, threads and errors.
"""

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_CheckExact
from cpython.object cimport PyObject
from libc.math cimport INFINITY, NAN, ldexp
from libc.stdint cimport (
    int8_t, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t,
)
from libc.string cimport memcpy, memset

from kernels.block cimport MAX_OPERANDS, STATE_SIZE, Block, Kernel
from kernels.options cimport DEGREES, FLAG, OMIT_NAN, WORLD
from math.euler cimport euler_sequence

from quatc._parallel cimport run_tasks

import itertools
import numbers
import sys

import numpy as np

cnp.import_array()

include "driver/options.pxi"
include "driver/signature.pxi"
include "driver/arguments.pxi"
include "driver/rows.pxi"
include "driver/blocks.pxi"
include "driver/overlap.pxi"
include "driver/batch.pxi"
include "driver/single.pxi"
include "driver/operation.pxi"
