/** A Look record, in private memory. */
typedef struct {
  real3 emission;
  real3 tint;
  real3 specularColor;
  real3 sheenColor;
  real roughness;
  real metallic;
  real transmission;
  real specular;
  real clearcoat;
  real clearcoatRoughness;
  real sheenRoughness;
} SurfaceLook;

/** The library's Surface. `albedo` is set only for paths. */
typedef struct {
  real3 point;
  real3 overPoint;
  real3 normal;
  real3 trueNormal;
  real3 coatNormal;
  real3 lift;
  real3 reflected;
  real3 color;
  real3 albedo;
  SurfaceLook look;
  /** The cosine between the normal and the way back to the eye. */
  real cosine;
  /** How far from the surface the rays that leave it start. */
  real offset;
  real n1;
  real n2;
  Material *material;
  bool inside;
  bool isThin;
  /** Another shape whose surface is in the same place. */
  Placement *alongside;
  int alongsideLeaves;
} Surface;

SurfaceLook lookOf(Look *look) {
  SurfaceLook copy = {rgb(&look->emission), rgb(&look->tint), rgb(&look->specularColor), rgb(&look->sheenColor),
                      look->roughness, look->metallic, look->transmission, look->specular,
                      look->clearcoat, look->clearcoatRoughness, look->sheenRoughness};
  return copy;
}

/** The unit normal of the surface as it truly lies at a hit, on either side. */
real3 trueNormalAt(Work *work, const Crossing *hit, Ray ray) {
  Placement *shape = hit->placement;
  if (!hasFormula(shape)) return normalToWorld(shape, flatNormal(cornersOf(work, shape, hit->face)));
  real3 objectPoint = transformPoint(&shape->inverse, ray.origin + ray.direction * hit->t);
  return normalToWorld(shape, formulaNormal(work, shape, objectPoint));
}

/** Keeps a blended normal on the eye's side. */
void guardBlendedNormal(Work *work, const Crossing *hit, Ray ray, Surface *surface) {
  real3 trueNormal = trueNormalAt(work, hit, ray);
  if (dot3(trueNormal, ray.direction) > 0) trueNormal = -trueNormal;
  if (dot3(surface->normal, trueNormal) < 0) surface->normal = -surface->normal;
  if (dot3(surface->normal, ray.direction) >= 0) surface->normal = trueNormal;
  surface->trueNormal = trueNormal;
}

/** Sets the surface's colour and look. */
void paintSurface(Work *work, const Crossing *hit, bool asLight, Surface *surface) {
  Material *material = surface->material;
  surface->look = lookOf(&material->look);
  surface->color = rgb(&material->color);
  surface->albedo = rgb(&material->albedo);
  if (!material->pattern) return;
  Spot inWorld = {surface->overPoint, surface->normal};
  Spot inObject = transformSpot(&hit->placement->inverse, inWorld);
  surface->color = paintAt(work, AT(Pattern, material->pattern), inObject, meshUv(work, hit));
  if (asLight) surface->albedo = fmin(fromSrgb(surface->color), (real3)(1));
}

/** The one step from a hit to its surface: all but n1 and n2, which only transparent surfaces need. */
void prepareSurface(Work *work, const Crossing *hit, Ray ray, bool asLight, Surface *surface) {
  Placement *shape = hit->placement;
  real3 point = ray.origin + ray.direction * hit->t;
  real3 objectPoint = transformPoint(&shape->inverse, point);
  real3 objectNormal = localNormalAt(work, hit, objectPoint);
  real3 normal = normalToWorld(shape, objectNormal);
  surface->inside = dot3(normal, ray.direction) > 0;
  surface->normal = surface->trueNormal = surface->inside ? -normal : normal;
  surface->lift = (real3)(0);
  bool mayBlend = shape->kind == SHAPE_KIND_MESH || shape->kind == SHAPE_KIND_SMOOTH_TRIANGLE;
  if (asLight && mayBlend) guardBlendedNormal(work, hit, ray, surface);
  surface->coatNormal = surface->normal;

  surface->point = point;
  surface->offset = offsetAt(work, hit, ray, objectPoint, objectNormal);
  surface->overPoint = point + surface->trueNormal * surface->offset;
  surface->cosine = -dot3(surface->normal, ray.direction);
  surface->reflected = ray.direction + surface->normal * (2 * surface->cosine);
  surface->material = AT(Material, shape->material);
  surface->isThin = shape->isThin;
  surface->n1 = surface->n2 = 1;
  surface->alongside = work->alongside;
  surface->alongsideLeaves = work->alongsideLeaves;
  paintSurface(work, hit, asLight, surface);
}

/** Where a ray starts that leaves on the eye's side in a unit direction. */
real3 originToward(const Surface *surface, real3 direction) {
  return surface->overPoint + surface->lift * lesser(greater(1 - dot3(direction, surface->trueNormal) / GRAZING, 0), 1);
}

real3 underPoint(const Surface *surface) {
  return surface->point - surface->trueNormal * surface->offset;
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
  out->origin = underPoint(surface);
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
