# transforms3d: arithmetic on quaternions, which are w, x, y, z.
# It uses values.pxi.

cimport numpy as cnp

from math.algebra cimport multiply
from math.polar cimport exp, log, power
from math.quaternion cimport conjugate, identity, negate, norm, normalize, quat, vector_part
from math.rotation cimport rotate, sandwich
from math.vector cimport vec3

from quatc._core.driver cimport float64_scalar, read_row

from collections.abc import Iterator
from operator import length_hint

import numpy as np

from quatc._api import namespace as api


cdef bint has_floats(source) except -1:
    """Whether this is surely float64, which it is quicker to see than to ask NumPy."""
    if cnp.PyArray_Check(source):
        return cnp.PyArray_TYPE(<cnp.ndarray>source) == cnp.NPY_FLOAT64
    for item in source:
        if isinstance(item, float):
            return True
    return False


cdef bint is_stack(source) except -1:
    if cnp.PyArray_Check(source):
        return cnp.PyArray_NDIM(<cnp.ndarray>source) > 1
    for item in source:
        return not isinstance(item, (float, int)) and np.ndim(item) > 0
    return False


cdef bint holds_named_quaternions(source) except -1:
    """Whether the first row of a stack is a quaternion object, and not an array of numbers."""
    while not is_named_quaternion(source):
        if cnp.PyArray_IsAnyScalar(source) or cnp.PyArray_IsZeroDim(source):
            return False
        if not length_hint(source):
            return False
        source = next(iter(source))
    return True


cdef object with_iterators_listed(source, int depth=0):
    """A stack is looked at twice, which a generator does not allow."""
    if depth < cnp.NPY_MAXDIMS and (type(source) in (list, tuple) or isinstance(source, Iterator)):
        return [with_iterators_listed(item, depth + 1) for item in source]
    return source


cdef object components_first(source, str name):
    """Make a factor of `qmult` plain. In a stack of them the components run down the first axis."""
    cdef quat unused
    if cnp.PyArray_CheckExact(source):
        if cnp.PyArray_ISNUMBER(source):
            return source
    elif type(source) in (list, tuple) and read_row(source, 4, &unused.w):
        return source
    source = with_iterators_listed(source)
    ordered = in_order(source, name)
    if ordered is not source and holds_named_quaternions(source):
        return np.moveaxis(ordered, -1, 0)
    return ordered


cdef object stacked_product(q1, q2):
    """With the components along the first axis."""
    product = api.multiply(np.moveaxis(q1, 0, -1), np.moveaxis(q2, 0, -1))
    return np.moveaxis(product, -1, 0)


def qmult(q1, q2):
    """Return the product, in which `q2` acts first. Integers stay integers.

    Parameters
    ----------
    q1, q2 : array_like, shape (4, ...)
        w, x, y, z along the first axis.

    Returns
    -------
    ndarray, shape (4, ...)

    Examples
    --------
    >>> qmult([3, 1, -2, 1], [2, -1, 2, 3])
    array([ 8, -9, -2, 11])
    """
    q1, q2 = components_first(q1, "q1"), components_first(q2, "q2")
    if is_stack(q1) or is_stack(q2):
        product = stacked_product(q1, q2)
    else:
        product = wxyz_array(multiply(read_wxyz(q1, "q1"), read_wxyz(q2, "q2")))
    if has_floats(q1) or has_floats(q2):
        return product
    dtype = np.promote_types(np.asarray(q1).dtype, np.asarray(q2).dtype)
    return product.astype(dtype) if dtype.kind in "if" else product


def qconjugate(q):
    """Return the quaternion, or each row of them, with its vector part negated.

    Parameters
    ----------
    q : array_like, shape (..., 4)
        w, x, y, z.

    Returns
    -------
    ndarray, shape (..., 4)

    Examples
    --------
    >>> qconjugate([1, 2, 3, 4])
    array([ 1., -2., -3., -4.])
    """
    cdef quat value
    if read_row(q, 4, &value.w):
        return wxyz_array(conjugate(value))
    q = in_order(q, "q")
    if is_stack(q):
        return api.conjugate(q).astype(np.float64, copy=False)
    return wxyz_array(conjugate(read_wxyz(q, "q")))


def qnorm(q):
    """Return the length of a quaternion.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    float

    Examples
    --------
    >>> float(qnorm([1, 1, 1, 1]))
    2.0
    """
    cdef quat value
    if read_row(q, 4, &value.w):
        return float64_scalar(norm(value))
    return np.linalg.norm(in_order(q, "q"))


def qisunit(q):
    """Return whether the length is within about 1e-5 of one.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    bool

    Examples
    --------
    >>> qisunit([0.5, 0.5, 0.5, 0.5])
    True
    """
    return is_close(qnorm(q), 1, 1e-5, 1e-8)


def qinverse(q):
    """Return the conjugate over the length, which is the inverse only of a unit quaternion.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> qinverse([1, 1, 1, 1])
    array([ 0.5, -0.5, -0.5, -0.5])
    """
    return wxyz_array(conjugate(normalize(read_wxyz(q, "q"))))


def qexp(q):
    """Return the exponential. As in transforms3d, every real quaternion gives one.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(qexp([0, np.pi / 2, 0, 0]), [0, 1, 0, 0])
    True
    """
    cdef quat value = read_wxyz(q, "q")
    return narrowed_like(wxyz_array(identity() if is_real(value) else exp(value)), q)


def qlog(q):
    """Return the logarithm. As in transforms3d, every real quaternion gives one.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(qlog([0, 1, 0, 0]), [0, np.pi / 2, 0, 0])
    True
    """
    cdef quat value = read_wxyz(q, "q")
    return narrowed_like(wxyz_array(identity() if is_real(value) else log(value)), q)


def qpow(q, double n):
    """Return a real power. As in transforms3d, every real quaternion gives one.

    Parameters
    ----------
    q : array_like, shape (4,)
        w, x, y, z.
    n : float
        The exponent.

    Returns
    -------
    ndarray, shape (4,)
        w, x, y, z.

    Examples
    --------
    >>> np.allclose(qpow([0, 2, 0, 0], 2), [-4, 0, 0, 0])
    True
    """
    cdef quat value = read_wxyz(q, "q")
    return narrowed_like(wxyz_array(identity() if is_real(value) else power(value, n)), q)


def rotate_vector(v, q, bint is_normalized=True):
    """Return q v q*, which also scales by |q|² unless `is_normalized` is false.

    Parameters
    ----------
    v : array_like, shape (3,)
    q : array_like, shape (4,)
        w, x, y, z.
    is_normalized : bool, optional
        Whether to take `q` as it is, and not scale it to length one.

    Returns
    -------
    ndarray, shape (3,)

    Examples
    --------
    >>> rotate_vector([1, 0, 0], [1, 1, 1, 1])
    array([0., 4., 0.])
    """
    cdef vec3 vector
    if not read_row(v, 3, &vector.x):
        filled = np.empty(3)
        filled[:] = in_order(v, "v")
        vector = read_vector(filled, "v")
    cdef quat value = read_wxyz(q, "q")
    return vector_array(sandwich(value, vector) if is_normalized else rotate(value, vector))


def nearly_equivalent(q1, q2, double rtol=1e-5, double atol=1e-8):
    """Return whether `q1` or its negative is close to `q2`, in the sense of `numpy.allclose`.

    Parameters
    ----------
    q1, q2 : array_like, shape (4,)
        w, x, y, z.
    rtol, atol : float, optional
        The relative and the absolute tolerance.

    Returns
    -------
    bool

    Examples
    --------
    >>> nearly_equivalent([1, 0, 0, 0], [-1, 0, 0, 1e-9])
    True
    """
    cdef quat p, q
    if read_row(q1, 4, &p.w) and read_row(q2, 4, &q.w):
        return all_close(p, q, rtol, atol) or all_close(negate(p), q, rtol, atol)
    q1, q2 = in_order(q1, "q1"), in_order(q2, "q2")
    return np.allclose(q1, q2, rtol, atol) or np.allclose(np.negative(q1), q2, rtol, atol)
