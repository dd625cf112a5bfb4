# The bits of a kernel's integer `option`. The six below these hold an Euler sequence.

cdef enum:
    DEGREES = 64
    WORLD = 128  # else the body frame
    OMIT_NAN = 256
    FLAG = 512  # whatever one other switch the operation has
