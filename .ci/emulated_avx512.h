/* The AVX-512 intrinsics that quatc uses, taken from SIMDe, for check-avx512. */
#include <immintrin.h>
#include <simde/x86/avx512/cast.h>
#include <simde/x86/avx512/cmp.h>
#include <simde/x86/avx512/fmadd.h>
#include <simde/x86/avx512/insert.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov_mask.h>
#include <simde/x86/avx512/sqrt.h>

#define _mm512_castpd256_pd512 simde_mm512_castpd256_pd512
#define _mm512_castps128_ps512 simde_mm512_castps128_ps512
#define _mm512_cmp_pd_mask simde_mm512_cmp_pd_mask
#define _mm512_cmp_ps_mask simde_mm512_cmp_ps_mask
#define _mm512_fmadd_pd simde_mm512_fmadd_pd
#define _mm512_fmadd_ps simde_mm512_fmadd_ps
#define _mm512_insertf32x4 simde_mm512_insertf32x4
#define _mm512_insertf64x4 simde_mm512_insertf64x4
#define _mm512_max_pd simde_mm512_max_pd
#define _mm512_max_ps simde_mm512_max_ps
#define _mm512_min_pd simde_mm512_min_pd
#define _mm512_min_ps simde_mm512_min_ps
#define _mm512_movepi32_mask simde_mm512_movepi32_mask
#define _mm512_movepi64_mask simde_mm512_movepi64_mask
#define _mm512_sqrt_pd simde_mm512_sqrt_pd
#define _mm512_sqrt_ps simde_mm512_sqrt_ps

/* SIMDe 0.7 lacks these two. */
#define _mm512_mask_cmp_pd_mask(mask, a, b, test) ((mask) & _mm512_cmp_pd_mask(a, b, test))
#define _mm512_mask_cmp_ps_mask(mask, a, b, test) ((mask) & _mm512_cmp_ps_mask(a, b, test))
