// The book's recursion, as a loop. A colour is a weighted sum over a tree of rays, so each ray adds its own part to
// the sum, and the rays that it spawns wait on a stack.

/** A ray that waits its turn. `strength` scales its colour, and `weight` decides when it is too faint to trace. */
typedef struct {
  Ray ray;
  real strength;
  real weight;
  int bounces;
} Bounce;

typedef struct {
  int count;
  Bounce stack[BOUNCES_SIZE];
} Bounces;

/** Stacks a ray, unless it is too faint. */
void pushBounce(Work *work, Bounces *waiting, const Bounce *parent, Ray ray, real share, real factor) {
  real weight = parent->weight * share * lesser(factor, 1);
  Bounce bounce = {ray, parent->strength * share * factor, weight, parent->bounces + 1};
  if (bounce.bounces > SURE_BOUNCES && bounce.weight < FAINT) return;
  if (HAS_ROOM(BOUNCES, waiting->count)) waiting->stack[waiting->count++] = bounce;
}

void spawnRays(Work *work, Bounces *waiting, const Bounce *parent, const Surface *surface) {
  Material *material = surface->material;
  bool isGlassy = material->reflective > 0 && material->transparency > 0;
  real reflectance = isGlassy ? schlick(surface) : 1;
  Ray ray;
  if (material->transparency != 0 && refract(parent->ray, surface, &ray)) {
    pushBounce(work, waiting, parent, ray, isGlassy ? 1 - reflectance : 1, material->transparency);
  }
  if (material->reflective != 0) {
    ray.origin = surface->overPoint;
    ray.direction = surface->reflected;
    pushBounce(work, waiting, parent, ray, reflectance, material->reflective);
  }
}

/** The light of whatever one ray meets. The rays that leave from there are stacked. */
real3 traceBounce(Work *work, Bounces *waiting, const Bounce *current, Frame *frame, uint seed) {
  Crossing hit = findNearest(work, current->ray);
  if (!hit.placement) {
    return current->bounces == 0 && frame->transparent ? (real3)(0) : environmentAt(work, current->ray.direction);
  }
  Surface surface;
  prepareSurface(work, &hit, current->ray, false, &surface);

  real3 color = surface.look.emission;
  for (int i = 0; i < work->scene->lightCount; i++) {
    color += lighting(work, AT(Light, work->scene->lights) + i, &surface, deriveSeed(seed, i));
  }
  if (current->bounces < frame->depth) {
    if (surface.material->transparency > 0) findRefractiveIndices(work, current->ray, hit.placement, &surface);
    spawnRays(work, waiting, current, &surface);
  }
  return color;
}

/** The colour of one of a pixel's samples. */
real3 sampleColor(Work *work, Frame *frame, int pixel, uint pixelSeed, int sample) {
  uint seed = deriveSeed(deriveSeed(pixelSeed, SEED_FOR_LIGHTS), sample);
  Bounce current = {sampleRay(frame, pixel, pixelSeed, sample), 1, 1, 0};
  Bounces waiting;
  waiting.count = 0;
  real3 sum = (real3)(0);
  while (true) {
    sum += current.strength * traceBounce(work, &waiting, &current, frame, seed);
    if (waiting.count == 0) return sum;
    current = waiting.stack[--waiting.count];
  }
}
