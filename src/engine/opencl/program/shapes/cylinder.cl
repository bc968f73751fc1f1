int intersectCylinderWall(Ray ray, real *roots) {
  real3 o = ray.origin;
  real3 d = ray.direction;
  real a = d.x * d.x + d.z * d.z;
  if (a <= NEGLIGIBLE * NEGLIGIBLE * d.y * d.y) return 0;
  real moment = o.z * d.x - o.x * d.z;
  return solveQuadratic(a, o.x * d.x + o.z * d.z, o.x * o.x + o.z * o.z - 1, a - moment * moment, roots);
}

int intersectCylinder(Ends *ends, Ray ray, real *roots) {
  return applyEnds(ends, ray, intersectCylinderWall(ray, roots), 1, 1, roots);
}

real3 cylinderNormal(Ends *ends, real3 p) {
  real fromAxis = sqrt(p.x * p.x + p.z * p.z);
  return capNormal(ends, p.y, fabs(fromAxis - 1), (real3)(p.x, 0, p.z));
}
