# Returns true to stop the tasks that come after it.
ctypedef bint (*Task)(void* context, Py_ssize_t index) noexcept nogil

cdef Py_ssize_t run_tasks(Task task, void* context, Py_ssize_t count, bint interruptible) except -2
