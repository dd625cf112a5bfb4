from math.quaternion cimport quat


cdef class QuaternionValue:
    cdef quat value


cdef bint read_row(object source, int width, double* numbers) except -1
cdef object new_array(const double* numbers, int ndim, int rows, int columns)
cpdef int euler_option(object seq, bint degrees) except -1
