int intersectConeWall(Ray ray, real *roots) {
  real3 signs = (real3)(1, -1, 1);
  real3 d = ray.direction;
  real a = dot3(d * signs, d);
  if (ROUNDING == 0 && fabs(a) <= 0x1p-52f * dot3(d, d)) {
    // The book's -c/2b, kept for the reason given in the library's cone.ts. In float32, a may be 0 by mere rounding.
    real h = dot3(ray.origin * signs, d);
    roots[0] = -dot3(ray.origin * signs, ray.origin) / (4 * h);
    return h != 0 ? 1 : 0;
  }

  // From far away, h and c are small differences of large squares. So start where the line is nearest the tip.
  real start = -dot3(ray.origin, d) / dot3(d, d);
  real3 o = ray.origin + d * start;
  real3 moment = cross3(o, d);
  int count = solveQuadratic(a, dot3(o * signs, d), dot3(o * signs, o), dot3(moment * signs, moment), roots);
  for (int i = 0; i < count; i++) roots[i] += start;
  return count;
}

int intersectCone(Ends *ends, Ray ray, real *roots) {
  return applyEnds(ends, ray, intersectConeWall(ray, roots), ends->minimum, ends->maximum, roots);
}

real3 coneNormal(Ends *ends, real3 p) {
  real fromAxis = sqrt(p.x * p.x + p.z * p.z);
  return capNormal(ends, p.y, fabs(fromAxis - fabs(p.y)), (real3)(p.x, p.y > 0 ? -fromAxis : fromAxis, p.z));
}
