// Each test takes a ray in object space, leaves each t at which its line meets the shape in `roots`, in any order,
// and returns how many there are.

#define MOST_ROOTS 4

/**
 * The roots of at^2 + 2ht + c, in the form that never subtracts two nearly equal numbers. Far from a shape, h^2 - ac
 * would do just that, so each caller gets the discriminant from the cross product of origin and direction.
 * If a is 0, the first root is infinite or NaN, which no query accepts.
 */
int solveQuadratic(real a, real h, real c, real discriminant, real *roots) {
  if (!(discriminant >= 0)) return 0;
  real q = -(h + copysign(sqrt(discriminant), h));
  roots[0] = q / a;
  roots[1] = discriminant == 0 ? q / a : c / q;
  return 2;
}

int intersectSphere(Ray ray, real *roots) {
  real a = dot3(ray.direction, ray.direction);
  real3 moment = cross3(ray.origin, ray.direction);
  real c = dot3(ray.origin, ray.origin) - 1;
  return solveQuadratic(a, dot3(ray.direction, ray.origin), c, a - dot3(moment, moment), roots);
}

/** Where a line enters and leaves a box. Within a face it gives NaN, which `greater` and `lesser` pass over. */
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

int intersectCylinderWall(Ray ray, real *roots) {
  real3 o = ray.origin;
  real3 d = ray.direction;
  real a = d.x * d.x + d.z * d.z;
  if (a <= NEGLIGIBLE * NEGLIGIBLE * d.y * d.y) return 0;
  real moment = o.z * d.x - o.x * d.z;
  return solveQuadratic(a, o.x * d.x + o.z * d.z, o.x * o.x + o.z * o.z - 1, a - moment * moment, roots);
}

int intersectConeWall(Ray ray, real *roots) {
  real3 signs = (real3)(1, -1, 1);
  real3 d = ray.direction;
  real a = dot3(d * signs, d);
  if (ROUNDING == 0 && fabs(a) <= 0x1p-52f * dot3(d, d)) {
    // The book's -c/2b, kept for the reason given in shapes/cone.ts. In float32, a may be 0 by mere rounding.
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

int addCap(Ray ray, real y, real radius, real *roots, int count) {
  real t = (y - ray.origin.y) / ray.direction.y;
  real3 p = ray.origin + t * ray.direction;
  roots[count] = t;
  return p.x * p.x + p.z * p.z <= radius * radius && isfinite(t) ? count + 1 : count;
}

int intersectCylinderOrCone(Placement *shape, Ray ray, real *roots) {
  bool isCone = shape->kind == SHAPE_KIND_CONE;
  int wallHits = isCone ? intersectConeWall(ray, roots) : intersectCylinderWall(ray, roots);
  int count = 0;
  for (int i = 0; i < wallHits; i++) {
    real y = ray.origin.y + roots[i] * ray.direction.y;
    if (shape->minimum < y && y < shape->maximum) roots[count++] = roots[i];
  }
  if (!shape->closed) return count;
  count = addCap(ray, shape->minimum, isCone ? shape->minimum : 1, roots, count);
  return addCap(ray, shape->maximum, isCone ? shape->maximum : 1, roots, count);
}

bool runsAlongPlane(Placement *plane, Ray worldRay) {
  real rise = dot3(vec(&plane->normal), worldRay.direction);
  return rise * rise <= NEGLIGIBLE_RATIO * NEGLIGIBLE_RATIO * dot3(worldRay.direction, worldRay.direction);
}

bool hasFormula(Placement *shape) {
  return shape->kind <= SHAPE_KIND_CONE;
}

/** The test for a world ray and any shape that has a formula. */
int intersectShape(Placement *shape, Ray worldRay, real *roots) {
  Ray ray = transformRay(&shape->inverse, worldRay);
  if (shape->kind == SHAPE_KIND_SPHERE) return intersectSphere(ray, roots);
  if (shape->kind == SHAPE_KIND_CUBE) return intersectCube(ray, roots);
  if (shape->kind != SHAPE_KIND_PLANE) return intersectCylinderOrCone(shape, ray, roots);
  roots[0] = -ray.origin.y / ray.direction.y;
  return runsAlongPlane(shape, worldRay) ? 0 : 1;
}
