/* Which instruction sets both the processor and the operating system support. */
#ifndef QUATC_CPU_H
#define QUATC_CPU_H

/* 0 for the baseline, 1 for AVX2 with FMA, 2 for AVX-512 F, DQ and VL. */
#if (defined(__GNUC__) || defined(__clang__)) && defined(__x86_64__)

typedef struct { unsigned eax, ebx, ecx, edx; } quatc_registers;

/* Not from <cpuid.h>, whose macros clash with the functions of Windows' <intrin.h>. */
static quatc_registers quatc_cpuid(unsigned leaf) {
    quatc_registers r;
    __asm__("cpuid" : "=a"(r.eax), "=b"(r.ebx), "=c"(r.ecx), "=d"(r.edx) : "a"(leaf), "c"(0));
    return r;
}

/* One bit for each kind of register that the system saves when it switches threads. */
static unsigned quatc_saved_registers(void) {
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

static int quatc_has_all(unsigned value, unsigned bits) { return (value & bits) == bits; }

static int quatc_cpu_level(void) {
    const unsigned has_fma = 1u << 12, has_xgetbv = 1u << 27, has_avx = 1u << 28;
    const unsigned has_avx2 = 1u << 5, has_avx512 = 1u << 16 | 1u << 17 | 1u << 31;
    const unsigned saves_ymm = 0x06, saves_zmm = 0xe6;
    const unsigned last_leaf = quatc_cpuid(0).eax;
    if (last_leaf < 7 || !quatc_has_all(quatc_cpuid(1).ecx, has_fma | has_xgetbv | has_avx))
        return 0;
    const unsigned saved = quatc_saved_registers(), features = quatc_cpuid(7).ebx;
    if (!quatc_has_all(saved, saves_ymm) || !quatc_has_all(features, has_avx2)) return 0;
    return quatc_has_all(saved, saves_zmm) && quatc_has_all(features, has_avx512) ? 2 : 1;
}

#else

static int quatc_cpu_level(void) { return 0; }

#endif
#endif
