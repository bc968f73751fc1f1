/** What a path needs to know about a hit. `scattered` is the share of light that is not absorbed. */
typedef struct {
  Surface surface;
  real3 eye;
  real scattered;
  Finish *finish;
  Placement *placement;
} Vertex;

void prepareVertex(Work *work, const Crossing *hit, Ray ray, Vertex *vertex) {
  Surface *surface = &vertex->surface;
  prepareSurface(work, hit, ray, true, surface);
  vertex->eye = -ray.direction;
  vertex->placement = hit->placement;
  Finish *finish = &surface->material->finish;
  vertex->finish = finish;
  vertex->scattered = finish->matte * greatest(surface->albedo) + finish->gloss + finish->smooth;
}
