/* A formula left out of line would pass its registers through memory. */
#if defined(QUATC_NO_FORCED_INLINING)
/* For builds that must compile quickly rather than run quickly. */
#define CYTHON_INLINE inline
#elif defined(__GNUC__) || defined(__clang__)
#define CYTHON_INLINE inline __attribute__((always_inline))
#else
#define CYTHON_INLINE __forceinline
#endif
