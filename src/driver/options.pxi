# Keyword arguments, checked and merged into the integer `option` that a kernel takes.

from kernels.options cimport DEGREES, FLAG, OMIT_NAN, WORLD
from math.euler cimport euler_sequence

import itertools
import sys


# In the order of OPTION_NAMES, which are what the catalogue calls them.
cdef enum OptionKind:
    SEQUENCE_OPTION
    DEGREES_OPTION
    FRAME_OPTION
    TANGENT_OPTION
    NAN_POLICY_OPTION
    FLAG_OPTION
    INTEGER_OPTION

cdef tuple OPTION_NAMES = ("seq", "degrees", "frame", "tangent", "nan_policy", "flag", "integer")


cdef dict euler_sequences():
    cdef dict codes = {}
    for first, second, third in itertools.product(range(3), repeat=3):
        if first != second != third:
            name = "xyz"[first] + "xyz"[second] + "xyz"[third]
            codes[sys.intern(name)] = euler_sequence(first, second, third, False)
            codes[sys.intern(name.upper())] = euler_sequence(first, second, third, True)
    return codes


cdef dict EULER_SEQUENCES = euler_sequences()


cpdef int sequence_code(object seq) except -1:
    if not isinstance(seq, str):
        raise TypeError(f'seq must be a string such as "ZYX", not {type(seq).__name__}')
    code = EULER_SEQUENCES.get(seq)
    if code is None:
        raise ValueError(
            'seq must be three axes with no neighbours alike, all from "xyz" (extrinsic) '
            f'or all from "XYZ" (intrinsic), not {seq!r}'
        )
    return code


cpdef int choice(str name, object value, tuple allowed) except -1:
    """The position of a string among those allowed."""
    cdef int position
    for position in range(len(allowed)):
        if value is allowed[position]:
            return position
    if isinstance(value, str) and value in allowed:
        return allowed.index(value)
    raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}")


cdef inline int option_bits(OptionKind kind, object value) except -1:
    if kind == SEQUENCE_OPTION:
        return sequence_code(value)
    if kind == DEGREES_OPTION:
        return DEGREES if value else 0
    if kind == FLAG_OPTION:
        return FLAG if value else 0
    if kind == NAN_POLICY_OPTION:
        return OMIT_NAN * choice("nan_policy", value, ("raise", "omit"))
    if kind == INTEGER_OPTION:
        return value
    return WORLD * choice(OPTION_NAMES[<int>kind], value, ("body", "world"))
