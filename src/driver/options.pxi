# Keyword arguments as the integer `option` that a kernel takes.

cdef dict euler_sequences():
    cdef dict codes = {}
    for first, second, third in itertools.product(range(3), repeat=3):
        if first != second != third:
            name = "xyz"[first] + "xyz"[second] + "xyz"[third]
            codes[name] = euler_sequence(first, second, third, False)
            codes[name.upper()] = euler_sequence(first, second, third, True)
    return codes


cdef dict EULER_SEQUENCES = euler_sequences()


cpdef int euler_option(object seq, bint degrees) except -1:
    if not isinstance(seq, str):
        raise TypeError(f'seq must be a string such as "ZYX", not {type(seq).__name__}')
    code = EULER_SEQUENCES.get(seq)
    if code is None:
        raise ValueError(
            'seq must be three axes with no neighbours alike, all from "xyz" (extrinsic) '
            f'or all from "XYZ" (intrinsic), not {seq!r}'
        )
    return <int>code | (EULER_DEGREES if degrees else 0)


cpdef int choice(str name, object value, tuple allowed) except -1:
    """The position of a string among those allowed."""
    cdef int position
    if isinstance(value, str):
        for position in range(len(allowed)):
            if value == allowed[position]:
                return position
    raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}, not {value!r}")


cpdef bint omits_nan(object nan_policy) except -1:
    return choice("nan_policy", nan_policy, ("raise", "omit"))
