/** The matte and glossy answer to light from a direction. */
typedef struct {
  /** The BRDF times the cosine. */
  real3 share;
  /** How likely `scatter` is to choose that direction: 0 if no light from there is scattered. */
  real pdf;
} Scattering;

/** Smith's term for the facets that others hide. */
real smith(real cosine, real alphaSquared) {
  return sqrt(alphaSquared + (1 - alphaSquared) * cosine * cosine);
}

Scattering bsdf(const Vertex *vertex, real3 direction) {
  Scattering scattering = {(real3)(0), 0};
  Finish *finish = vertex->finish;
  real3 normal = vertex->surface.normal;
  real toLight = dot3(normal, direction);
  if (toLight <= 0 || vertex->scattered == 0) return scattering;
  real tinted = finish->matte * toLight / PI;
  real pdf = tinted * greatest(vertex->surface.albedo);
  real white = 0;

  if (finish->gloss > 0) {
    // GGX. A narrow highlight depends on a tiny sine, which float32 would lose if it were got from the cosine.
    real toEye = vertex->surface.cosine;
    real3 halfway = vertex->eye + direction;
    real3 aside = cross3(halfway, normal);
    real lengthSquared = dot3(halfway, halfway);
    real squared = finish->alpha * finish->alpha;
    real tilt = (dot3(aside, aside) + (toLight + toEye) * (toLight + toEye) * squared) / lengthSquared;
    real facets = finish->gloss * (squared / tilt) / (PI * tilt);
    real eyeTerm = smith(toEye, squared);
    white = facets * toLight / (2 * (toLight * eyeTerm + toEye * smith(toLight, squared)));
    pdf += facets / (2 * (toEye + eyeTerm));
    if (finish->isMetal) {
      // At a glancing angle every metal turns white.
      real slant = 1 - sqrt(lengthSquared) / 2;
      real whitened = slant * slant * (slant * slant) * slant;
      tinted += white * (1 - whitened);
      white *= whitened;
    }
  }

  scattering.share = vertex->surface.albedo * tinted + white;
  scattering.pdf = pdf / vertex->scattered;
  return scattering;
}

/** Glass reflects or refracts, each as often as its share of the light. A mirror always reflects. */
void scatterSmoothly(Work *work, Path *path, Vertex *vertex, real choice) {
  path->throughput *= vertex->scattered;
  path->pdf = INFINITY;
  if (vertex->surface.material->transparency > 0 && passThrough(work, path, vertex, choice)) return;
  path->ray.origin = vertex->surface.overPoint;
  path->ray.direction = vertex->surface.reflected;
}

/** Turns the path to its next direction, and says whether there is one. `choice` picks the way of scattering. */
bool scatter(Work *work, Path *path, Vertex *vertex, real choice) {
  Finish *finish = vertex->finish;
  real chosen = choice * vertex->scattered;
  if (chosen < finish->smooth) {
    scatterSmoothly(work, path, vertex, chosen / finish->smooth);
    return true;
  }

  real2 uv = draw(path, DRAW_FOR_DIRECTION);
  bool isGlossy = chosen < finish->smooth + finish->gloss;
  path->ray.origin = vertex->surface.overPoint;
  path->ray.direction = isGlossy ? glossDirection(vertex, uv) : cosineDirection(vertex->surface.normal, uv);
  Scattering scattering = bsdf(vertex, path->ray.direction);
  if (!(scattering.pdf > 0)) return false;
  path->pdf = scattering.pdf;
  path->throughput *= scattering.share / scattering.pdf;
  return true;
}
