/* The loads and stores that transposes.h is written in; builder/transposes.py explains pieces. */

#if defined(__clang__)
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (quatc_bits){__VA_ARGS__})
#endif

/* Loading one vector ahead lets its shuffles overlap the arithmetic, given 32 registers. */
#define LOADS_AHEAD (sizeof(quatc_real) == 64)

/* The hardware fetches too late for stores, and for any stream that crosses a page. */
QUATC_INLINE void prefetch(const quatc_scalar *rows, int width, int for_writing) {
#if QUATC_LANES > 1
    _Pragma("GCC unroll 64")
    for (int offset = 0; offset < width * QUATC_VECTOR_BYTES; offset += 64) {
        const void *ahead = (const void *)((uintptr_t)rows + offset + 1024);
        for_writing ? __builtin_prefetch(ahead, 1) : __builtin_prefetch(ahead, 0);
    }
#endif
}

#if QUATC_LANES > 1 && QUATC_VECTOR_BYTES == 32
QUATC_INLINE quatc_real load_pieces(const quatc_scalar *from, int width) {
    return QUATC_X86(insertf128)(
        QUATC_BY_TYPE(_mm256_castpd128_pd256(_mm_loadu_pd(from)),
                      _mm256_castps128_ps256(_mm_loadu_ps(from))),
        QUATC_BY_TYPE(_mm_loadu_pd, _mm_loadu_ps)(from + width * QUATC_LANES / 2), 1);
}
QUATC_INLINE void store_pieces(quatc_scalar *to, int width, quatc_real value) {
    _mm_storeu_ps((float *)to, _mm256_castps256_ps128((__m256)value));
    _mm_storeu_ps((float *)(to + width * QUATC_LANES / 2),
                  _mm256_extractf128_ps((__m256)value, 1));
}
#else
QUATC_INLINE quatc_real load_pieces(const quatc_scalar *from, int width) {
    quatc_real value;
    memcpy(&value, from, sizeof value);
#if QUATC_LANES > 1 && QUATC_VECTOR_BYTES == 64
    /* Else the compiler loads it again for each shuffle, each time across two cache lines. */
    __asm__("" : "+v"(value));
#endif
    return value;
}
QUATC_INLINE void store_pieces(quatc_scalar *to, int width, quatc_real value) {
    memcpy(to, &value, sizeof value);
}
#endif

/* Rows of three or four numbers that lie `stride` bytes apart are read 16 bytes at a time, as if
 * they were contiguous rows of four. Of three, the middle one is read twice, so that no load goes
 * past the row. */
#if QUATC_LANES > 1
typedef uint64_t chunk __attribute__((vector_size(16)));

QUATC_INLINE const void *row_at(const quatc_scalar *rows, Py_ssize_t stride, int row) {
    return (const char *)rows + row * stride;
}

QUATC_INLINE chunk load_chunk(const quatc_scalar *rows, Py_ssize_t stride, int width, int index) {
    const int per_row = QUATC_BY_TYPE(2, 1);
    const quatc_scalar *row = row_at(rows, stride, index / per_row);
    const quatc_scalar *last_two = row + width - 2;
    if (QUATC_IS_FLOAT32 && width == 3) {
        uint64_t low, high;
        memcpy(&low, row, sizeof low);
        memcpy(&high, last_two, sizeof high);
        return (chunk){low, high};
    }
    chunk value;
    memcpy(&value, index % per_row ? last_two : row, sizeof value);
    return value;
}

/* What load_pieces would give for register `index` of those rows of four. */
QUATC_INLINE quatc_real load_strided(
    const quatc_scalar *rows, Py_ssize_t stride, int width, int index
) {
#define CHUNK(index) load_chunk(rows, stride, width, index)
#if QUATC_VECTOR_BYTES == 64
    if (!QUATC_IS_FLOAT32 && width == 4) {
        __m512d low = _mm512_castpd256_pd512(_mm256_loadu_pd(row_at(rows, stride, 2 * index)));
        __m256d high = _mm256_loadu_pd(row_at(rows, stride, 2 * index + 1));
        return (quatc_real)_mm512_insertf64x4(low, high, 1);
    }
    __m512 value = _mm512_castps128_ps512((__m128)CHUNK(4 * index));
    value = _mm512_insertf32x4(value, (__m128)CHUNK(4 * index + 1), 1);
    value = _mm512_insertf32x4(value, (__m128)CHUNK(4 * index + 2), 2);
    return (quatc_real)_mm512_insertf32x4(value, (__m128)CHUNK(4 * index + 3), 3);
#elif QUATC_VECTOR_BYTES == 32
    __m256 value = _mm256_castps128_ps256((__m128)CHUNK(index));
    return (quatc_real)_mm256_insertf128_ps(value, (__m128)CHUNK(index + 4), 1);
#else
    return (quatc_real)CHUNK(index);
#endif
#undef CHUNK
}
#endif
