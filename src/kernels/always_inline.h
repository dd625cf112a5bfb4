/* A formula left out of line would pass its registers through memory. */
#if defined(__SANITIZE_ADDRESS__)
/* Instrumented and inlined, the kernels would take many minutes to compile. */
#define CYTHON_INLINE inline
#elif defined(__GNUC__)
#define CYTHON_INLINE inline __attribute__((always_inline))
#else
#define CYTHON_INLINE __forceinline
#endif
