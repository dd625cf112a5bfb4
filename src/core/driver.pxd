from math.quaternion cimport quat


cdef class QuaternionValue:
    cdef quat value


cdef class QuaternionRows:
    cdef public object _array


ctypedef object (*NewValue)()

cdef bint read_row(object source, int width, double* numbers) except -1
cdef bint read_xyzw(object source, double* numbers) except -1
cdef void set_value_class(object cls, NewValue allocate) noexcept
cdef object wrap_numbers(const double* numbers)
cdef object wrap_rows(object array)
cdef object wrap_value_or_rows(object array)
cdef object new_array(const double* numbers, int ndim, int rows, int columns)
cdef object float64_scalar(double number)
cpdef int sequence_code(object seq) except -1
cpdef int choice(str name, object value, tuple allowed) except -1
