# What the driver knows about an operation.

cimport cython
cimport numpy as cnp

from kernels.block cimport MAX_OPERANDS, Kernel


cdef enum:
    MAX_WIDTH = 64  # reals in the row of one operand
    MAX_TOTAL_WIDTH = 128  # and of all operands together
    SHORT_BATCH_NUMBERS = 2048  # in all operands of a batch that `call_short` takes
    MAX_LANES = 16
    MAX_DIMS = 64
    MAX_OPTIONS = 4


cdef enum Kind:
    MAP  # each row by itself
    SCAN  # row after row along the last batch axis
    SUM  # added up along the last batch axis


ctypedef struct RowShape:
    int ndim
    cnp.npy_intp dims[2]
    int lines, columns  # the dims, filled up with ones
    int width
    bint is_complex
    bint is_quaternion
    bint scalar_last  # the order into which named components are put


# One compilation of an operation's loop.
ctypedef struct Build:
    Kernel kernel
    int lanes
    bint float32


@cython.final
cdef class Signature:
    """A kernel with its shapes, for one component order."""

    cdef readonly str name
    cdef readonly list declaration, builds
    cdef Kind kind
    cdef readonly bint scalar_last
    cdef bint has_direct_path, reads_strided, gives_one_quaternion
    cdef int inputs, operands, short_rows
    cdef RowShape shapes[MAX_OPERANDS]
    cdef int option_count
    cdef OptionKind options[MAX_OPTIONS]
    cdef list names
    cdef list checks
    cdef Build single, float64, float32

    def __init__(self, list declaration, list builds, bint scalar_last):
        """`builds` holds (address of the kernel's table entry, lanes): scalar, float64, float32."""
        self.name, kind, inputs, outputs, options, self.reads_strided, self.checks = declaration
        self.declaration, self.builds = declaration, builds
        self.kind = SCAN if kind == "scan" else SUM if kind == "sum" else MAP
        self.scalar_last = scalar_last
        self.inputs = len(inputs)
        self.operands = len(inputs) + len(outputs)
        self.option_count = len(options)
        if self.operands > MAX_OPERANDS or self.option_count > MAX_OPTIONS:
            raise ValueError(f"{self.name} has too many arguments")
        cdef int i, total = 0
        for i, name in enumerate(options):
            self.options[i] = <OptionKind><int>OPTION_NAMES.index(name)
        self.names = []
        self.has_direct_path = self.kind == MAP
        for i, (name, dims, is_complex, is_quaternion, order) in enumerate(inputs + outputs):
            self.names.append(name)
            self.shapes[i] = row_shape(dims, is_complex)
            self.shapes[i].is_quaternion = is_quaternion
            self.shapes[i].scalar_last = order == "xyzw" or (order == "module" and scalar_last)
            self.has_direct_path = self.has_direct_path and not is_complex
            total += self.shapes[i].width
        if total > MAX_TOTAL_WIDTH:
            raise ValueError(f"the rows of {self.name} are too wide")
        self.short_rows = SHORT_BATCH_NUMBERS // (total * MAX_LANES) * MAX_LANES
        self.gives_one_quaternion = (
            self.has_direct_path and len(outputs) == 1 and self.shapes[self.inputs].is_quaternion
        )
        self.single = self.float64 = build_at(builds[0], False)
        if len(builds) > 1:
            self.float64 = build_at(builds[1], False)
        self.float32 = build_at(builds[2], True) if len(builds) > 2 else self.float64


cdef Build build_at(tuple entry, bint float32):
    return Build((<Kernel*><size_t>entry[0])[0], entry[1], float32)


cdef RowShape row_shape(dims, bint is_complex=False) except *:
    cdef RowShape shape
    shape.ndim = len(dims)
    shape.width = 2 if is_complex else 1
    shape.is_complex = is_complex
    shape.is_quaternion = shape.scalar_last = False
    for axis, size in enumerate(dims):
        shape.dims[axis] = size
        shape.width *= size
    shape.lines = shape.dims[0] if shape.ndim == 2 else 1
    shape.columns = shape.dims[shape.ndim - 1] if shape.ndim else 1
    if shape.ndim > 2 or shape.width > MAX_WIDTH:
        raise ValueError(f"rows of shape {dims} are too large")
    return shape


cdef tuple row_dims(const RowShape* shape):
    return tuple([shape.dims[axis] for axis in range(shape.ndim)])
