/* Threads, an atomic counter and a clock, none of which touches the interpreter. */
#ifndef QUATC_NATIVE_THREADS_H
#define QUATC_NATIVE_THREADS_H

#include <stdint.h>

typedef void (*quatc_routine)(void *);

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <windows.h>

typedef struct {
    quatc_routine routine;
    void *argument;
    HANDLE handle;
} quatc_thread;

static unsigned __stdcall quatc_thread_main(void *self) {
    ((quatc_thread *)self)->routine(((quatc_thread *)self)->argument);
    return 0;
}

static int quatc_thread_start(quatc_thread *thread) {
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, quatc_thread_main, thread, 0, NULL);
    return thread->handle != NULL;
}

static void quatc_thread_join(quatc_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

static int64_t quatc_fetch_add(int64_t *counter, int64_t amount) {
    return InterlockedExchangeAdd64(counter, amount);
}

static double quatc_seconds(void) {
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

#else

#include <pthread.h>
#include <time.h>

typedef struct {
    quatc_routine routine;
    void *argument;
    pthread_t handle;
} quatc_thread;

static void *quatc_thread_main(void *self) {
    ((quatc_thread *)self)->routine(((quatc_thread *)self)->argument);
    return NULL;
}

static int quatc_thread_start(quatc_thread *thread) {
    /* musl's default stack is too small for a kernel's buffers, and glibc's needlessly large. */
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return 0;
    pthread_attr_setstacksize(&attributes, 1 << 20);
    int started = pthread_create(&thread->handle, &attributes, quatc_thread_main, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static void quatc_thread_join(quatc_thread *thread) { pthread_join(thread->handle, NULL); }

static int64_t quatc_fetch_add(int64_t *counter, int64_t amount) {
    return __atomic_fetch_add(counter, amount, __ATOMIC_RELAXED);
}

static double quatc_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
#endif
