// The precision of the SIMD kernel. Its rounding is far below EPSILON, so nothing more is allowed for it.

#pragma OPENCL EXTENSION cl_khr_fp64 : enable

typedef double real;
typedef double2 real2;
typedef double3 real3;
typedef double4 real4;

#define REAL(literal) literal
#define ROUNDING 0
#define NEGLIGIBLE_RATIO NEGLIGIBLE
