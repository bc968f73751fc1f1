int addCap(Ray ray, real y, real radius, real *roots, int count) {
  real t = (y - ray.origin.y) / ray.direction.y;
  real3 p = ray.origin + t * ray.direction;
  roots[count] = t;
  return p.x * p.x + p.z * p.z <= radius * radius && isfinite(t) ? count + 1 : count;
}

/** Keeps the roots on the wall that lie between the ends, and adds those on the caps. */
int applyEnds(Ends *ends, Ray ray, int wallHits, real bottomRadius, real topRadius, real *roots) {
  int count = 0;
  for (int i = 0; i < wallHits; i++) {
    real y = ray.origin.y + roots[i] * ray.direction.y;
    if (ends->minimum < y && y < ends->maximum) roots[count++] = roots[i];
  }
  if (!ends->closed) return count;
  return addCap(ray, ends->maximum, topRadius, roots, addCap(ray, ends->minimum, bottomRadius, roots, count));
}

/** The normal of a cap, if the point is nearer to one than to the wall; otherwise the wall's. */
real3 capNormal(Ends *ends, real y, real distanceToWall, real3 wallNormal) {
  real toTop = fabs(y - ends->maximum);
  real toBottom = fabs(y - ends->minimum);
  if (!ends->closed || !(lesser(toTop, toBottom) < distanceToWall)) return wallNormal;
  return (real3)(0, toTop <= toBottom ? 1 : -1, 0);
}
