/* New np.float64 objects, which would otherwise cost more than the formulas that give them.
 *
 * An immutable object that only we still hold can be given a new value unseen, as CPython's `zip`
 * does with its tuple. There are two, since a loop holds its last result while it gets the next.
 */
#ifndef QUATC_FLOAT64_SCALARS_H
#define QUATC_FLOAT64_SCALARS_H

#include "numpy/arrayscalars.h"

static PyObject *quatc_fresh_float64(double number) {
    PyObject *scalar = PyArrayScalar_New(Double);
    if (scalar) PyArrayScalar_ASSIGN(scalar, Double, number);
    return scalar;
}

#ifdef Py_GIL_DISABLED
#define quatc_float64_scalar quatc_fresh_float64
#else
static inline PyObject *quatc_float64_scalar(double number) {
    static PyObject *kept[2];
    static int oldest;
    for (int i = 0; i < 2; i++) {
        if (kept[i] && Py_REFCNT(kept[i]) == 1) {
            PyArrayScalar_ASSIGN(kept[i], Double, number);
            return Py_NewRef(kept[i]);
        }
    }
    PyObject *scalar = quatc_fresh_float64(number);
    oldest = !oldest;
    Py_XSETREF(kept[oldest], Py_XNewRef(scalar));
    return scalar;
}
#endif

#endif
