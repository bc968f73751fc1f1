bool runsAlongPlane(Placement *plane, Ray worldRay) {
  real rise = dot3(vec(&plane->normal), worldRay.direction);
  return rise * rise <= NEGLIGIBLE_RATIO * NEGLIGIBLE_RATIO * dot3(worldRay.direction, worldRay.direction);
}

int intersectPlane(Placement *plane, Ray ray, Ray worldRay, real *roots) {
  roots[0] = -ray.origin.y / ray.direction.y;
  real3 d = ray.direction;
  if (moves(plane)) return d.y * d.y <= NEGLIGIBLE_RATIO * NEGLIGIBLE_RATIO * dot3(d, d) ? 0 : 1;
  return runsAlongPlane(plane, worldRay) ? 0 : 1;
}

real3 planeNormal(void) {
  return (real3)(0, 1, 0);
}
