// Single precision throughout, for devices that have no other or are slow at it.

typedef float real;
typedef float2 real2;
typedef float3 real3;
typedef float4 real4;

/** For a number that a float cannot hold exactly. The others are written with `f` in both precisions. */
#define REAL(literal) literal##f

/** How wrong a short chain of arithmetic can be, as a share of the sizes of its terms: eight roundings. */
#define ROUNDING (4 * FLT_EPSILON)

/** A quantity this small beside the others in its formula counts as zero. */
#define NEGLIGIBLE_RATIO (2 * FLT_EPSILON)
