/** The library's Computations. `color` is the surface's own, after its pattern. */
typedef struct {
  real3 point;
  real3 overPoint;
  real3 normal;
  real3 reflected;
  real3 color;
  /** The cosine between the normal and the way back to the eye. */
  real cosine;
  /** How far from the surface the rays that leave it start. */
  real offset;
  real n1;
  real n2;
  Material *material;
  bool inside;
} Surface;

/** The library's `prepareComputations`, all but n1 and n2, which only transparent surfaces need. */
void prepareSurface(Work *work, const Crossing *hit, Ray ray, Surface *surface) {
  Placement *shape = hit->placement;
  real3 point = ray.origin + ray.direction * hit->t;
  real3 objectPoint = transformPoint(&shape->inverse, point);
  real3 objectNormal = localNormalAt(work, hit, objectPoint);
  real3 normal = normalToWorld(shape, objectNormal);
  real cosine = -dot3(normal, ray.direction);
  if (cosine < 0) normal = -normal;

  surface->point = point;
  surface->offset = offsetAt(work, hit, ray, objectPoint, objectNormal);
  surface->overPoint = point + normal * surface->offset;
  surface->inside = cosine < 0;
  surface->normal = normal;
  surface->cosine = fabs(cosine);
  surface->reflected = ray.direction + normal * (2 * surface->cosine);
  surface->material = AT(Material, shape->material);
  surface->n1 = surface->n2 = 1;
}

/** Sets the surface's colour, from its pattern if it has one. */
void paintSurface(Work *work, const Crossing *hit, Surface *surface) {
  Material *material = surface->material;
  surface->color = rgb(&material->color);
  if (!material->pattern) return;
  Spot inWorld = {surface->overPoint, surface->normal};
  Spot inObject = transformSpot(&hit->placement->inverse, inWorld);
  surface->color = paintAt(work, AT(Pattern, material->pattern), inObject, meshUv(work, hit));
}

/** By Snell's law, the square of the cosine of the refracted ray's angle; negative under total internal reflection. */
real transmittedCosineSquared(const Surface *surface) {
  real ratio = surface->n1 / surface->n2;
  return 1 - ratio * ratio * (1 - surface->cosine * surface->cosine);
}

/** Whether the ray goes on through the surface. If so, `out` is the ray that it becomes. */
bool refract(Ray ray, const Surface *surface, Ray *out) {
  real squared = transmittedCosineSquared(surface);
  if (!(squared >= 0)) return false;
  real ratio = surface->n1 / surface->n2;
  out->origin = surface->point - surface->normal * surface->offset;
  out->direction = surface->normal * (ratio * surface->cosine - sqrt(squared)) + ray.direction * ratio;
  return true;
}

real schlick(const Surface *surface) {
  real cosine = surface->cosine;
  if (surface->n1 > surface->n2) {
    real squared = transmittedCosineSquared(surface);
    if (!(squared >= 0)) return 1;
    cosine = sqrt(squared);
  }
  real contrast = (surface->n1 - surface->n2) / (surface->n1 + surface->n2);
  real headOn = contrast * contrast;
  real slant = 1 - cosine;
  return headOn + (1 - headOn) * (slant * slant) * (slant * slant) * slant;
}
