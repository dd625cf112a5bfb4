# Whether writing `out` could change an input before it has been read.

cimport numpy as cnp


ctypedef struct Extent:
    char* low
    char* high


cdef Extent extent_of(cnp.ndarray array) noexcept:
    cdef char* start = <char*>cnp.PyArray_DATA(array)
    cdef Extent extent = Extent(start, start + cnp.PyArray_ITEMSIZE(array))
    cdef Py_ssize_t reach
    cdef int axis
    for axis in range(array.ndim):
        reach = (array.shape[axis] - 1) * array.strides[axis]
        extent.low += min(reach, 0)
        extent.high += max(reach, 0)
    return extent


cdef inline bint extents_meet(Extent a, Extent b) noexcept nogil:
    return a.low < b.high and b.low < a.high


cdef bint may_overlap(cnp.ndarray a, cnp.ndarray b) noexcept:
    return extents_meet(extent_of(a), extent_of(b))


cdef Extent first_row_extent(const Rows* rows, Extent extent) noexcept nogil:
    """Widen an extent to hold the first row."""
    cdef int i
    for i in range(rows.width):
        extent.low = min(extent.low, rows.data + rows.offsets[i])
        extent.high = max(extent.high, rows.data + rows.offsets[i] + rows.item_size)
    return extent


cdef bint rows_keep_step(const Rows* source, const Rows* target) noexcept nogil:
    """Whether each target row can meet only its own source row, which is read first."""
    cdef int i
    if source.table or source.ndim != target.ndim:
        return False
    for i in range(source.ndim):
        if source.dims[i] != target.dims[i] or source.strides[i] != target.strides[i]:
            return False

    cdef bint same_places = source.data == target.data and source.item_size == target.item_size
    for i in range(min(source.width, target.width)):
        same_places = same_places and source.offsets[i] == target.offsets[i]
    if same_places and source.width <= target.width:
        return True

    # Columns of one table: both rows fit between one row and the next.
    cdef Extent both = first_row_extent(target, Extent(target.data, target.data))
    both = first_row_extent(source, both)
    cdef Py_ssize_t stride = source.strides[0]
    return source.ndim == 1 and both.high - both.low <= max(stride, -stride)
