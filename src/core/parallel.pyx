"""Runs numbered tasks without the GIL, on as many threads as will pay for themselves.

Threads are started for a call and joined before it returns. So none is alive at a fork or
at shutdown, callers share nothing, and nothing is written after a call has ended.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t


cdef extern from "native_threads.h" nogil:
    ctypedef struct Thread "quatc_thread":
        void (*routine)(void*) noexcept nogil
        void* argument

    bint start_thread "quatc_thread_start"(Thread* thread)
    void join_thread "quatc_thread_join"(Thread* thread)
    int64_t fetch_add "quatc_fetch_add"(int64_t* counter, int64_t amount)
    double seconds "quatc_seconds"()


cdef extern from "cpu.h":
    int quatc_cpu_level()


cdef enum:
    MAX_THREADS = 256
    LONGEST_RUN = 64
    PROBE_TASKS = 2  # the first may meet cold caches or fresh pages

# Starting and joining a thread costs a few tens of microseconds.
cdef double SECONDS_PER_THREAD = 200e-6
# How long Ctrl-C may have to wait.
cdef double SECONDS_PER_ROUND = 0.1
cdef double SECONDS_PER_RUN = 0.01

cdef int64_t thread_limit = 1


ctypedef struct Queue:
    Task task
    void* context
    int64_t next
    int64_t end
    double deadline
    int threads
    int64_t longest_run  # of tasks that a thread claims at once


ctypedef struct Worker:
    Thread thread
    Queue* queue
    Py_ssize_t stopped_at


cdef void work(void* argument) noexcept nogil:
    """Claim runs of tasks, which get shorter towards the end.

    Long runs keep the threads far apart in a new result. Side by side, each would have the
    system clear the same huge page.
    """
    cdef Worker* worker = <Worker*>argument
    cdef Queue* queue = worker.queue
    cdef int64_t run, first, index
    while True:
        run = (queue.end - fetch_add(&queue.next, 0)) // (2 * queue.threads)
        run = max(1, min(run, queue.longest_run))
        first = fetch_add(&queue.next, run)
        for index in range(first, min(first + run, queue.end)):
            if queue.task(queue.context, index):
                worker.stopped_at = index
                # Earlier tasks were all claimed already, and will finish.
                fetch_add(&queue.next, queue.end)
                return
        if first + run >= queue.end or seconds() > queue.deadline:
            return


cdef Py_ssize_t run_round(Queue* queue) noexcept nogil:
    """Work until the queue's end or deadline; return the first task that stopped, or -1."""
    cdef Worker workers[MAX_THREADS]
    cdef int threads = queue.threads, started = 1, i
    queue.deadline = seconds() + SECONDS_PER_ROUND
    for i in range(threads):
        workers[i].queue = queue
        workers[i].stopped_at = -1
        workers[i].thread.routine = work
        workers[i].thread.argument = &workers[i]
    # A thread that cannot start leaves its share to the others.
    while started < threads and start_thread(&workers[started].thread):
        started += 1
    work(&workers[0])
    cdef Py_ssize_t first = workers[0].stopped_at
    for i in range(1, started):
        join_thread(&workers[i].thread)
        if workers[i].stopped_at >= 0 and (first < 0 or workers[i].stopped_at < first):
            first = workers[i].stopped_at
    return first


cdef Py_ssize_t run_tasks(Task task, void* context, Py_ssize_t count, bint interruptible) except -2:
    """Run tasks 0 to count - 1, of similar sizes; return the first that stopped, or -1.

    The first tasks are timed, so the number of threads suits the operation and the machine.
    """
    cdef Queue queue = Queue(task, context, 0, count, 0, 1, 1)
    cdef double cost = SECONDS_PER_ROUND, start, threads
    cdef Py_ssize_t stopped = -1
    cdef bint probing = True
    while stopped < 0 and queue.next < count:
        if interruptible:
            PyErr_CheckSignals()
        with nogil:
            if count == 1:
                return 0 if task(context, 0) else -1
            while probing and queue.next < count:
                start = seconds()
                if task(context, queue.next):
                    return queue.next
                cost = min(cost, seconds() - start)
                queue.next += 1
                probing = queue.next < PROBE_TASKS and cost < 10 * SECONDS_PER_THREAD
            threads = (count - queue.next) * min(1.0, cost / SECONDS_PER_THREAD)
            threads = min(threads, <double>fetch_add(&thread_limit, 0), <double>MAX_THREADS)
            queue.threads = <int>max(threads, 1.0)
            queue.longest_run = <int64_t>min(SECONDS_PER_RUN / max(cost, 1e-9), <double>LONGEST_RUN)
            if queue.next < count:
                stopped = run_round(&queue)
    return stopped


def set_thread_limit(int limit):
    global thread_limit
    thread_limit = limit


def get_thread_limit():
    return thread_limit


def cpu_level():
    """0 for the baseline, 1 for AVX2, 2 for AVX-512."""
    return quatc_cpu_level()
