from math.quaternion cimport quat


cdef class QuaternionValue:
    cdef quat value


cdef bint read_row(object source, int width, double* numbers) except -1
cdef object new_array(const double* numbers, int ndim, int rows, int columns)
cdef object float64_scalar(double number)
cpdef int sequence_code(object seq) except -1
cpdef int choice(str name, object value, tuple allowed) except -1
