// A fused multiply-add would round the two sides of a shared edge differently, and let rays slip between triangles.
#pragma OPENCL FP_CONTRACT OFF

#define PI REAL(3.141592653589793)

typedef struct {
  real3 origin;
  real3 direction;
} Ray;

real3 vec(Vec3 *v) {
  return (real3)(v->x, v->y, v->z);
}

real3 rgb(Rgb *color) {
  return (real3)(color->red, color->green, color->blue);
}

real3 xyz(Row *row) {
  return (real3)(row->x, row->y, row->z);
}

// The built-in dot, cross and normalize may round as they like. These round as the SIMD kernel does.

real dot3(real3 a, real3 b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

real3 cross3(real3 a, real3 b) {
  return a.yzx * b.zxy - a.zxy * b.yzx;
}

/** The zero vector stays zero. */
real3 normalized(real3 v) {
  real squared = dot3(v, v);
  return v * (squared > 0 ? 1 / sqrt(squared) : 0);
}

real3 transformVector(Affine *m, real3 v) {
  return (real3)(dot3(xyz(&m->x), v), dot3(xyz(&m->y), v), dot3(xyz(&m->z), v));
}

real3 transformPoint(Affine *m, real3 p) {
  return transformVector(m, p) + (real3)(m->x.w, m->y.w, m->z.w);
}

Ray transformRay(Affine *m, Ray ray) {
  Ray moved = {transformPoint(m, ray.origin), transformVector(m, ray.direction)};
  return moved;
}

real3 transformByTranspose(Affine *m, real3 v) {
  return xyz(&m->x) * v.x + xyz(&m->y) * v.y + xyz(&m->z) * v.z;
}

/** The sizes of the terms that `transformPoint` adds up, given those of the point. Rounding grows with them. */
real3 transformSizes(Affine *m, real3 sizes) {
  real3 turned = (real3)(dot3(fabs(xyz(&m->x)), sizes), dot3(fabs(xyz(&m->y)), sizes), dot3(fabs(xyz(&m->z)), sizes));
  return turned + fabs((real3)(m->x.w, m->y.w, m->z.w));
}

/** The point that lies `turn` of the way round the unit circle. */
real2 unitCircle(real turn) {
  return (real2)(cos(2 * PI * turn), sin(2 * PI * turn));
}

real fraction(real value) {
  return value - floor(value);
}

// Both pass over a NaN in `b`.

real lesser(real a, real b) {
  return b < a ? b : a;
}

real greater(real a, real b) {
  return b > a ? b : a;
}

real greatest(real3 v) {
  return greater(v.x, greater(v.y, v.z));
}
