/* What Microsoft's C library has and Wine 8's lacks. */
#ifndef __clang__
#define _crt_va_start __builtin_va_start
#define _crt_va_arg __builtin_va_arg
#define _crt_va_end __builtin_va_end
#define _crt_va_copy __builtin_va_copy
#endif

#include <complex.h>
#include <math.h>

double fma(double, double, double);
float fmaf(float, float, float);

typedef struct { long double _Val[2]; } _Lcomplex;
double creal(_Dcomplex), cimag(_Dcomplex);
float crealf(_Fcomplex), cimagf(_Fcomplex);
long double creall(_Lcomplex), cimagl(_Lcomplex);

/* The linker asks for this name in any program that uses floating point. */
__declspec(selectany) int _fltused = 1;

/* On Windows a long double is a double. */
#define atan2l atan2
#define cosl cos
#define expl exp
#define fabsl fabs
#define logl log
#define powl pow
#define sinl sin
#define sqrtl sqrt
