# `BSpline`: on each interval, the cumulative basis functions as polynomials in x = u - ½.
# About the middle their coefficients are small, so little cancels when they are summed.

from libc.string cimport memset

from math.curves cimport (
    MAX_DEGREE, SHORT_DEGREE, factor_size, long_bspline_piece, piece_head, short_bspline_piece,
)
from math.lanes cimport NAN
from math.vector cimport ray, to_ray, vec3

short_degree, max_degree = SHORT_DEGREE, MAX_DEGREE


ctypedef struct Polynomial:
    double of_power[MAX_DEGREE + 1]


cdef void find_cumulative(const double* step, int degree, Polynomial* cumulative) noexcept nogil:
    """The `degree` cumulative functions that are not constant over `step[0]`."""
    # The knots on either side, nearest first.
    cdef double left[MAX_DEGREE]
    cdef double right[MAX_DEGREE]
    cdef Polynomial basis[MAX_DEGREE + 1]
    cdef double low, high, part, later = 0
    cdef int order, i, power
    left[0], right[0] = -0.5, 0.5
    for i in range(1, degree):
        left[i] = left[i - 1] - step[-i] / step[0]
        right[i] = right[i - 1] + step[i] / step[0]
    memset(basis, 0, (degree + 1) * sizeof(Polynomial))
    basis[0].of_power[0] = 1
    for order in range(degree):
        # Cox and de Boor: each function keeps (high - x) of (high - low), and hands the rest on.
        for i in range(order, -1, -1):
            low, high = left[order - i], right[i]
            for power in range(order, -1, -1):
                part = basis[i].of_power[power] / (high - low)
                basis[i].of_power[power] = high * part
                basis[i].of_power[power + 1] -= part
                basis[i + 1].of_power[power] -= low * part
                basis[i + 1].of_power[power + 1] += part
                # A cumulative function's slope is degree × part. A sum of slopes would cancel.
                if order == degree - 1:
                    cumulative[i].of_power[power + 1] = part * degree / (power + 1)
    for i in range(degree - 1, -1, -1):
        later += basis[i + 1].of_power[0]
        cumulative[i].of_power[0] = later


cdef void write_factors(
    const Knot* controls, const double* step, int degree, double* factors
) noexcept nogil:
    cdef Polynomial cumulative[MAX_DEGREE]
    cdef double* factor
    cdef ray turn
    cdef int i, power
    find_cumulative(step, degree, cumulative)
    for i in range(degree):
        factor, turn = factors + i * factor_size(degree), to_ray(controls[i].turn)
        (<vec3*>factor)[0] = turn.direction
        for power in range(degree + 1):
            factor[3 + degree - power] = 0.5 * turn.length * cumulative[i].of_power[power]


cdef inline int bspline_width(int degree) noexcept nogil:
    if degree <= SHORT_DEGREE:
        return sizeof(short_bspline_piece) // sizeof(double)
    return sizeof(long_bspline_piece) // sizeof(double)


cdef int build_bspline(Series series, int degree) except -1 nogil:
    cdef Py_ssize_t i
    cdef const double* step
    cdef piece_head* head
    for i in range(series.count):
        count_visit(series.visits)
        series.knots[i].row = i
    link(series, series.count)
    for i in range(series.count - degree):
        count_visit(series.visits)
        step = series.steps + degree + i
        if step[0] > 0:
            head = <piece_head*>(series.table + i * bspline_width(degree))
            head[0] = piece_head(series.knots[i].q, 1 / step[0], NAN)
            write_factors(series.knots + i, step, degree, <double*>(head + 1))
    return 0


def bspline_pieces(series, steps, int degree):
    """The steps are those between all knots; the table starts at knot number `degree`."""
    count = series.shape[1]
    if not 1 <= degree <= min(MAX_DEGREE, count - 1) or steps.shape[1] != count + degree:
        raise ValueError("the degree, control points and knots do not go together")
    stamps = count - degree + 1
    return build_table(build_bspline, series, steps, stamps, bspline_width(degree), degree)
