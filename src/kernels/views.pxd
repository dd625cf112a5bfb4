# Typed memoryviews of memory that the driver already holds.
#
# Acquiring a view through the buffer protocol needs the GIL and costs about 200 ns.
# Filling in Cython's slice struct costs nothing, and a checked build still checks bounds.

from math.lanes cimport scalar


cdef extern from * nogil:
    """
    #define quatc_strided_view(start, rows, width, stride) ((__Pyx_memviewslice){ \\
        .memview = (struct __pyx_memoryview_obj *)Py_None, \\
        .data = (start), \\
        .shape = {(rows), (width)}, \\
        .strides = {(stride), sizeof(quatc_scalar)}, \\
        .suboffsets = {-1, -1}})
    #define quatc_view(start, rows, width) \\
        quatc_strided_view(start, rows, width, (width) * sizeof(quatc_scalar))
    """
    const scalar[:, ::1] input_view "quatc_view"(char* start, Py_ssize_t rows, int width) noexcept
    scalar[:, ::1] output_view "quatc_view"(char* start, Py_ssize_t rows, int width) noexcept
    const scalar[:, ::1] strided_view "quatc_strided_view"(
        char* start, Py_ssize_t rows, int width, Py_ssize_t stride
    ) noexcept
