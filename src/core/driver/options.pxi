# Keyword arguments, checked and merged into the integer `option` that a kernel takes.

from kernels.options cimport DEGREES, FLAG, OMIT_NAN, WORLD
from math.euler cimport euler_sequence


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


cpdef int sequence_code(object seq) except -1:
    if not isinstance(seq, str):
        raise TypeError(f'seq must be a string such as "ZYX", not {type(seq).__name__}')
    cdef unsigned first, second, third, x
    if len(<str>seq) == 3:
        first, second, third = ord((<str>seq)[0]), ord((<str>seq)[1]), ord((<str>seq)[2])
        x = c"X" if first < c"x" else c"x"
        first, second, third = first - x, second - x, third - x
        if max(first, second, third) < 3 and first != second != third:
            return euler_sequence(first, second, third, x == c"X")
    raise ValueError(
        'seq must be three axes with no neighbours alike, all from "xyz" (extrinsic) '
        f'or all from "XYZ" (intrinsic), not {seq!r}'
    )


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
