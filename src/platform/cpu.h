/* Which instruction sets both the processor and the operating system support. */
#ifndef QUATC_CPU_H
#define QUATC_CPU_H

/* 0 for the baseline, 1 for AVX2 with FMA, 2 for AVX-512 F, DQ and VL. */
#if defined(__GNUC__) && defined(__x86_64__)

#include <cpuid.h>

static int quatc_has_all(unsigned value, unsigned bits) { return (value & bits) == bits; }

static int quatc_cpu_level(void) {
    const unsigned saves_ymm = 0x06, saves_zmm = 0xe6;
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !quatc_has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA))
        return 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!quatc_has_all(saved, saves_ymm) || !__get_cpuid_count(7, 0, &a, &b, &c, &d) ||
        !quatc_has_all(b, bit_AVX2))
        return 0;
    if (!quatc_has_all(saved, saves_zmm) ||
        !quatc_has_all(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512VL))
        return 1;
    return 2;
}

#else

static int quatc_cpu_level(void) { return 0; }

#endif
#endif
