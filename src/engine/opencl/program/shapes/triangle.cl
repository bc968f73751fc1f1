// The watertight test of the library's triangle.ts, with what depends on the ray alone worked out once.

typedef struct {
  real3 p1;
  real3 p2;
  real3 p3;
} Corners;

/** A ray with its axes turned so that it runs mostly along z. The z of its direction is a reciprocal. */
typedef struct {
  real3 origin;
  real3 direction;
  int along;
} ShearedRay;

/** The corners of a face of a mesh or, with no face, of a placement that is one triangle. */
Corners cornersOf(Work *work, Placement *shape, Face *face) {
  if (face) {
    Corners corners = {vec(AT(Vec3, face->p1)), vec(AT(Vec3, face->p2)), vec(AT(Vec3, face->p3))};
    return corners;
  }
  Triangle *triangle = AT(Triangle, shape->detail);
  Corners corners = {vec(&triangle->p1), vec(&triangle->p2), vec(&triangle->p3)};
  return corners;
}

real3 turnToZ(real3 v, int axis) {
  return axis == 0 ? v.yzx : axis == 1 ? v.zxy : v;
}

ShearedRay aimAtTriangles(Ray objectRay) {
  real3 size = fabs(objectRay.direction);
  int along = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  real3 direction = turnToZ(objectRay.direction, along);
  ShearedRay sheared = {turnToZ(objectRay.origin, along), (real3)(direction.xy, 1 / direction.z), along};
  return sheared;
}

/** A corner as the ray sees it: x and y beside the ray, and z as the t at which the ray passes it. */
real3 seenFrom(const ShearedRay *ray, real3 corner) {
  real3 relative = turnToZ(corner, ray->along) - ray->origin;
  real t = relative.z * ray->direction.z;
  return (real3)(relative.xy - t * ray->direction.xy, t);
}

/** Whether the ray's line meets the triangle. If so, `found` has t, u, v, and 1 as `side` if it is seen from behind. */
bool intersectTriangle(const ShearedRay *ray, Corners corners, Crossing *found) {
  real3 a = seenFrom(ray, corners.p1);
  real3 b = seenFrom(ray, corners.p2);
  real3 c = seenFrom(ray, corners.p3);
  real w1 = b.x * c.y - b.y * c.x;
  real w2 = c.x * a.y - c.y * a.x;
  real w3 = a.x * b.y - a.y * b.x;
  if (lesser(w1, lesser(w2, w3)) < 0 && greater(w1, greater(w2, w3)) > 0) return false;

  real area = w1 + w2 + w3;
  found->t = (w1 * a.z + w2 * b.z + w3 * c.z) / area;
  found->u = w2 / area;
  found->v = w3 / area;
  found->side = area * ray->direction.z > 0;
  return isfinite(found->t);
}

real3 interpolate(real3 first, real3 second, real3 third, const Crossing *hit) {
  return second * hit->u + third * hit->v + first * (1 - hit->u - hit->v);
}

real3 flatNormal(Corners corners) {
  return normalized(cross3(corners.p3 - corners.p1, corners.p2 - corners.p1));
}
