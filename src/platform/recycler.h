/* A free list for one extension type that holds no references.
 *
 * Making and dropping the object is most of the cost of a product of two quaternions, and
 * Cython's own free list is several calls away for a type with a base in another module.
 */
#ifndef QUATC_RECYCLER_H
#define QUATC_RECYCLER_H

/* Only the GIL guards the list. */
#ifdef Py_GIL_DISABLED
#define QUATC_SPARES 0
#else
#define QUATC_SPARES 16
#endif

static PyTypeObject *quatc_recycled_type;
static PyObject *quatc_spares[QUATC_SPARES + 1];
static int quatc_spare_count;

static inline PyObject *quatc_allocate(void) {
    if (quatc_spare_count == 0) return PyObject_New(PyObject, quatc_recycled_type);
    return PyObject_Init(quatc_spares[--quatc_spare_count], quatc_recycled_type);
}

static void quatc_release(PyObject *self) {
    PyTypeObject *type = Py_TYPE(self);
    if (type == quatc_recycled_type && quatc_spare_count < QUATC_SPARES)
        quatc_spares[quatc_spare_count++] = self;
    else
        type->tp_free(self);
    if (quatc_recycled_type->tp_flags & Py_TPFLAGS_HEAPTYPE) Py_DECREF(type);
}

static void quatc_recycle(PyTypeObject *type) {
    quatc_recycled_type = type;
    type->tp_dealloc = quatc_release;
}

#endif
