/** What a path needs to know about a hit. `scattered` is the share of light that is not absorbed. */
typedef struct {
  Surface surface;
  real3 eye;
  real3 trueNormal;
  real3 albedo;
  real scattered;
  Finish *finish;
  Placement *placement;
} Vertex;

/** The unit normal of the surface as it truly lies at a hit, on either side. */
real3 trueNormalAt(Work *work, const Crossing *hit, Ray ray) {
  Placement *shape = hit->placement;
  if (!hasFormula(shape)) return normalToWorld(shape, flatNormal(cornersOf(work, shape, hit->face)));
  real3 objectPoint = transformPoint(&shape->inverse, ray.origin + ray.direction * hit->t);
  return normalToWorld(shape, formulaNormal(work, shape, objectPoint));
}

/** Keeps a blended normal on the eye's side, and starts rays on the right side of the true surface. */
void guardBlendedNormal(Work *work, const Crossing *hit, Ray ray, Vertex *vertex) {
  Surface *surface = &vertex->surface;
  real3 trueNormal = trueNormalAt(work, hit, ray);
  if (dot3(trueNormal, vertex->eye) < 0) trueNormal = -trueNormal;
  if (dot3(surface->normal, trueNormal) < 0) surface->normal = -surface->normal;
  if (dot3(surface->normal, vertex->eye) <= 0) surface->normal = trueNormal;
  surface->cosine = dot3(surface->normal, vertex->eye);
  surface->overPoint = surface->point + trueNormal * surface->offset;
  surface->reflected = ray.direction + surface->normal * (2 * surface->cosine);
  vertex->trueNormal = trueNormal;
}

void prepareVertex(Work *work, const Crossing *hit, Ray ray, Vertex *vertex) {
  Surface *surface = &vertex->surface;
  prepareSurface(work, hit, ray, surface);
  vertex->eye = -ray.direction;
  vertex->trueNormal = surface->normal;
  vertex->placement = hit->placement;
  int kind = hit->placement->kind;
  if (kind == SHAPE_KIND_MESH || kind == SHAPE_KIND_SMOOTH_TRIANGLE) guardBlendedNormal(work, hit, ray, vertex);

  paintSurface(work, hit, surface);
  Finish *finish = &surface->material->finish;
  vertex->finish = finish;
  vertex->albedo = surface->material->pattern ? fmin(fromSrgb(surface->color), (real3)(1)) : rgb(&finish->albedo);
  vertex->scattered = finish->matte * greatest(vertex->albedo) + finish->gloss + finish->smooth;
}
