/** `checkAxis` on all three axes of a box. Within a face it gives NaN, which `greater` and `lesser` pass over. */
real2 spanInBox(real3 low, real3 high, Ray ray) {
  real3 toLow = (low - ray.origin) / ray.direction;
  real3 toHigh = (high - ray.origin) / ray.direction;
  real3 entries = select(toLow, toHigh, signbit(ray.direction));
  real3 exits = select(toHigh, toLow, signbit(ray.direction));
  return (real2)(greater(greater(greater(-INFINITY, entries.x), entries.y), entries.z),
                 lesser(lesser(lesser(INFINITY, exits.x), exits.y), exits.z));
}

int intersectCube(Ray ray, real *roots) {
  real2 span = spanInBox((real3)(-1), (real3)(1), ray);
  roots[0] = span.x;
  roots[1] = span.y;
  return span.x <= span.y && isfinite(span.x) ? 2 : 0;
}

real3 cubeNormal(real3 p) {
  real3 size = fabs(p);
  real3 signs = copysign((real3)(1), p);
  if (size.x >= size.y && size.x >= size.z) return (real3)(signs.x, 0, 0);
  return size.y >= size.z ? (real3)(0, signs.y, 0) : (real3)(0, 0, signs.z);
}
