// The library's path/trace.ts, which draws the same numbers.

/** Russian roulette: ends dim paths at random, and makes the survivors brighter by as much as was lost. */
bool survivesRoulette(Path *path) {
  real survival = sqrt(dot3(path->throughput, path->throughput) / 3) / WORTH_KEEPING;
  if (survival >= 1) return true;
  if (draw(path, DRAW_FOR_ROULETTE).x >= survival) return false;
  path->throughput /= survival;
  return true;
}

void gatherEmission(Work *work, Path *path, const Crossing *hit, real3 emission, bool wasSampled) {
  bool mayShare = wasSampled && work->scene->lightTree && greatest(emission) > 0;
  gather(path, emission * (mayShare ? powerHeuristic(path->pdf, lightPdf(work, &path->receiver, path->ray, hit)) : 1));
}

/** A surface that is only ambient gives off the light that makes it look as it does in the book. */
void gatherGlow(Work *work, Path *path, const Vertex *vertex) {
  real3 light = (real3)(0);
  for (int i = 0; i < work->scene->lightCount; i++) {
    light += equivalentIntensity(work, AT(Light, work->scene->lights) + i, vertex->surface.overPoint);
  }
  gather(path, fromSrgb(vertex->surface.color * light * vertex->lobes.glow));
}

/** Gathers the light at the path's next vertex and turns the path there. It says whether the path goes on. */
bool extendPath(Work *work, Path *path, Frame *frame, int vertices) {
  bool samplesLights = frame->lightSampling;
  // The vertex before may have found the same light, by sampling it.
  bool wasSampled = samplesLights && path->pdf < INFINITY;
  work->start = path->start;
  work->rayUse = path->rayUse;
  Crossing hit = findByChance(work, path->ray, USES_EXTRAS ? draw(path, DRAW_FOR_ALPHA).x : 0);
  work->start = 0;
  if (path->bounces == 0) hit = withinSight(frame, path->ray, hit);
  if (vertices > 0 && !path->passes) path->isSeenThrough = false;
  real beyond = beyondPane(work, hit.t);
  path->throughput *= survivingIn(work, mediumAt(path, path->mediumCount - 1), hit.t - path->start);
  if (FOR_BACKDROP && noteBackdrop(work, path, frame, vertices, &hit)) return false;
  if (!hit.placement) {
    if (vertices == 0 ? frame->transparent : path->isSeenThrough) return false;
    SkyLight sky = skyLightFrom(work, path->ray.direction);
    gather(path, sky.light * (wasSampled ? balanceHeuristic(path->pdf, sky.pdf) : 1));
    noteGuide(work->guide, vertices, path->sum, 0, 0);
    return false;
  }
  Vertex vertex;
  prepareVertex(work, path, &hit, path->ray, &vertex);
  if (!vertex.surface.material->letsLightThrough) path->isSeenThrough = false;
  if (!showsHiddenBack(&hit, &vertex.surface)) {
    gatherEmission(work, path, &hit, emissionOf(&vertex.surface, path->ray), wasSampled);
    if (vertex.lobes.glow > 0) gatherGlow(work, path, &vertex);
    if (vertex.surface.material->unlit) gather(path, vertex.surface.albedo);
  }
  noteGuide(work->guide, vertices, path->sum, &vertex, hit.t);
  if (vertex.scattered == 0 && !vertex.isInner) return false;
  if (path->bounces == 1) path->direct = path->sum;

  Ray ray = path->ray;
  Receiver receiver = path->receiver;
  real pdf = path->pdf;
  bool mayBounce = path->bounces < frame->depth;
  bool isPane = USES_EXTRAS && vertex.surface.isThin;
  real2 choices = draw(path, DRAW_FOR_CHOICES);
  if (!FOR_BACKDROP && vertex.isRough && !vertex.isInner) gatherDirect(work, path, &vertex, samplesLights && mayBounce, choices.y);
  if (!(mayBounce || isPane) || !scatter(work, path, &vertex, choices.x)) return false;
  bool isClear = path->passes && path->pdf == INFINITY;
  if (!isClear) path->rayUse = RAY_USE_LIGHT;
  if (!(isPane && isClear)) {
    path->start = 0;
    path->bounces++;
    return mayBounce;
  }
  // A shadow ray from the vertex before goes this way too, so what the path finds is still weighed against that.
  path->ray = ray;
  path->receiver = receiver;
  path->pdf = pdf;
  path->start = beyond;
  if (path->bounces == 1) path->direct = (real3)(NAN);
  return true;
}

/** One sample that is not a number would spoil its whole pixel. */
real tame(real channel) {
  return channel > 0 ? lesser(channel, BRIGHTEST) : 0;
}

/** The light that comes back by one of a pixel's paths. */
real3 sampleColor(Work *work, Frame *frame, int pixel, uint pixelSeed, int sample) {
  uint seed = deriveSeed(pixelSeed, SEED_FOR_PATH);
  Path path;
  path.ray = sampleRay(frame, pixel, pixelSeed, sample);
  path.throughput = (real3)(1);
  path.sum = (real3)(0);
  path.direct = (real3)(NAN);
  path.pdf = INFINITY;
  path.vertexSeed = deriveSeed(seed, 0);
  path.isSeenThrough = frame->transparentGlass;
  path.seed = seed;
  path.sample = sample;
  path.spectrum = -1;
  path.start = 0;
  path.bounces = 0;
  path.rayUse = RAY_USE_SIGHT;
  path.mediumCount = frame->mediumCount;
  for (int i = 0; i < path.mediumCount; i++) path.media[i] = AT(Placement, frame->media[i]);

  startGuide(work->guide);

  int vertices = 0;
  while (extendPath(work, &path, frame, vertices)) {
    if (vertices >= SAFE_BOUNCES && !survivesRoulette(&path)) break;
    path.vertexSeed = deriveSeed(seed, ++vertices);
  }
  // Until a path has a direct part, this is not a number, and nothing is clamped.
  real3 indirect = path.sum - path.direct;
  if (greatest(indirect) > frame->clamp) path.sum = path.direct + indirect * (frame->clamp / greatest(indirect));
  return (real3)(tame(path.sum.x), tame(path.sum.y), tame(path.sum.z));
}
