int intersectSphere(Ray ray, real *roots) {
  real a = dot3(ray.direction, ray.direction);
  real3 moment = cross3(ray.origin, ray.direction);
  real c = dot3(ray.origin, ray.origin) - 1;
  return solveQuadratic(a, dot3(ray.direction, ray.origin), c, a - dot3(moment, moment), roots);
}

real3 sphereNormal(real3 objectPoint) {
  return objectPoint;
}
