/* For quick builds only. GCC takes longer to read all of <immintrin.h> than to compile a small
 * kernel, so this reads the parts that AVX2 needs, and has it skip the rest.
 */
#if defined(__AVX2__) && !defined(__AVX512F__) && !defined(__clang__)
#define _IMMINTRIN_H_INCLUDED
#include <smmintrin.h>

#include <avxintrin.h>

#include <avx2intrin.h>
#include <fmaintrin.h>
#endif
