# What the driver hands a kernel. It is the same for every instruction set and float type.

cdef enum:
    NO_INPUT = -1
    MAX_OPERANDS = 10
    STATE_SIZE = 64  # doubles
    WIDEST_BY_COLUMNS = 8  # of the flat rows that a vector build can read from a column-major array


ctypedef struct Block:
    char* data[MAX_OPERANDS]  # inputs, then results: rows, padded to whole vectors
    Py_ssize_t strides[MAX_OPERANDS]  # of the inputs, for the vector builds of light operations
    Py_ssize_t column_strides[MAX_OPERANDS]  # of column-major inputs to a vector build; else 0
    int fixed_input  # one with a stride of zero, which they load only once, or NO_INPUT
    Py_ssize_t rows  # without the padding
    int option
    bint scalar_last
    double* state  # what a scan carries, or the totals of a sum
    int failed_check  # set by the kernel when it returns a row


# Returns the first row that fails a check, or -1.
ctypedef Py_ssize_t (*Kernel)(Block* block) noexcept nogil
